using System.Buffers;

namespace FrameFarm.Farm.Stores;

/// <summary>A file on a share, each read of which has a deadline.</summary>
internal sealed class SharedFileStream(FileStream file, SharedFolder folder, TimeSpan patience)
    : StoreStream(file.Length)
{
    private const int LongestRead = 1 << 20;

    protected override async Task<int> ReadAtAsync(
        long offset,
        Memory<byte> buffer,
        CancellationToken cancellation
    )
    {
        // A read that is given up may still write later, so it has a buffer of its own, which it then keeps.
        var wanted = Math.Min(buffer.Length, LongestRead);
        var own = ArrayPool<byte>.Shared.Rent(wanted);
        var count = await folder.CallAsync(
            _ => RandomAccess.Read(file.SafeFileHandle, own.AsSpan(0, wanted), offset),
            patience,
            cancellation
        );
        own.AsMemory(0, count).CopyTo(buffer);
        ArrayPool<byte>.Shared.Return(own);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        // Closing a file can hang as well.
        FileThreads.RunAsync(CloseFile).Ignore();
        base.Dispose(disposing);
    }

    private bool CloseFile()
    {
        file.Dispose();
        return true;
    }
}
