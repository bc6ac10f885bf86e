using System.Security.Cryptography;
using FrameFarm.Bundles;

namespace FrameFarm.Farm.Stores;

/// <summary>A long file in the store. Only the pieces that are read are fetched, and each is checked.</summary>
internal sealed class StoredLongFile(IStore store, LongFileIndex index) : LongFile(index)
{
    private const int PieceLength = FileDigest.PieceLength;
    private const int LongestFetch = 16 * PieceLength;

    private string Key => StoreKeys.Blob(Hash);

    /// <summary>Clips are read on threads of their own, which may wait.</summary>
    public override void Read(long offset, Span<byte> target)
    {
        while (!target.IsEmpty)
        {
            var start = offset / PieceLength * PieceLength;
            var end = (offset + target.Length + PieceLength - 1) / PieceLength * PieceLength;
            var length = (int)Math.Min(Math.Min(end, Length) - start, LongestFetch);

            // After a failure the buffer is not given back, since a read that was given up may still fill it.
            var buffer = Buffers.Rent(length);
            Task.Run(() => FetchAsync(start, buffer.AsMemory(0, length))).GetAwaiter().GetResult();
            var skipped = (int)(offset - start);
            var count = Math.Min(target.Length, length - skipped);
            buffer.AsSpan(skipped, count).CopyTo(target);
            Buffers.Return(buffer);
            target = target[count..];
            offset += count;
        }
    }

    /// <summary>
    /// For when the store does not hold what the index says. Other bundles may share the file, so it is dropped
    /// only if it is itself at fault.
    /// </summary>
    /// <returns>What to tell the user.</returns>
    public async Task<string> DropIfDamagedAsync()
    {
        await using (var stream = await store.OpenAsync(Key, CancellationToken.None))
        {
            await using var buffered = new BufferedStream(stream, LongestFetch);
            if (Convert.ToHexStringLower(await SHA256.HashDataAsync(buffered)) == Hash)
            {
                return $"The bundle's list of the pieces of {Hash} is wrong. Make the bundle again.";
            }
        }

        await store.DeleteAsync(Key, CancellationToken.None);
        return BlobFaults.Dropped(Hash);
    }

    private async Task FetchAsync(long start, Memory<byte> pieces)
    {
        try
        {
            await store.ReadAsync(Key, start, pieces, CancellationToken.None);
            if (Index.Digest.Matches(start, pieces.Span))
            {
                return;
            }
        }
        catch (FileNotFoundException error)
        {
            throw BlobFaults.Lacking(Hash, error);
        }
        catch (EndOfStreamException)
        {
            // It is cut short, which is damage too.
        }

        throw new IOException(await DropIfDamagedAsync());
    }
}
