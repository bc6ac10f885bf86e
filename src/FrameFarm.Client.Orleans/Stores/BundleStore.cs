using System.Collections.Concurrent;
using System.Security.Cryptography;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// The bundles that this process has at hand. Its workers share them, so a node fetches each asset once.
/// </summary>
internal sealed class BundleStore(IStore store, LimitSet limits)
{
    /// <summary>How many of the bundles that were last asked for stay in memory.</summary>
    private const int Capacity = 8;

    /// <summary>
    /// A large file is read and hashed in pieces, so that it never holds a thread for long.
    /// </summary>
    private const int PieceBytes = 1 << 20;

    private readonly Lock _lock = new();
    private readonly OrderedDictionary<string, Task<Bundle>> _bundles = [];
    private readonly ConcurrentDictionary<Loan, Bundle> _lent = [];
    private readonly SharedParts _parts = new();

    /// <summary>
    /// Makes a bundle known to this process alone. No store has it, so it stays until the loan is disposed
    /// of.
    /// </summary>
    public IDisposable Lend(Bundle bundle)
    {
        var loan = new Loan(this);
        _lent[loan] = bundle;
        return loan;
    }

    /// <summary>
    /// Makes a bundle known to the whole farm, writing only the parts that the store lacks.
    /// </summary>
    public async Task PublishAsync(Bundle bundle, CancellationToken cancellation)
    {
        foreach (var hash in bundle.Blobs.Keys.Append(bundle.Hash))
        {
            if (!await store.TouchAsync(StoreKeys.Blob(hash), cancellation))
            {
                var content = hash == bundle.Hash ? bundle.Manifest : bundle.Blobs[hash];
                using var scratch = store.NewScratch();
                await using (var file = File.Create(scratch.Path))
                {
                    await content.WriteToAsync(file, cancellation);
                }

                await store.PutAsync(StoreKeys.Blob(hash), scratch.Path, cancellation);
            }
        }
    }

    /// <summary>Long files, and the chunks of a recording, stay in the store until a frame needs them.</summary>
    /// <exception cref="FileNotFoundException">The store lacks a part.</exception>
    /// <exception cref="InvalidDataException">
    /// A part does not have the hash that it is stored under.
    /// </exception>
    public Task<Bundle> GetAsync(string hash) =>
        _lent.Values.FirstOrDefault(bundle => bundle.Hash == hash) is { } lent
            ? Task.FromResult(lent)
            : GetPublishedAsync(hash);

    /// <summary>
    /// For a bundle that is new to the farm: its long files and chunks too must be there, and within the limits.
    /// </summary>
    /// <inheritdoc cref="GetAsync" path="/exception"/>
    public async Task<Bundle> GetCheckedAsync(string hash)
    {
        var bundle = await GetAsync(hash);
        var chunks = bundle.Contents.ListChunks();
        var size = bundle.Blobs.Keys.Except(chunks).Sum(blob => bundle.Blobs[blob].FullLength());
        var others = bundle.Blobs.Keys.Except(chunks).Select(blob => LongFile.Behind(bundle.Blobs[blob]));
        foreach (var file in others.OfType<StoredLongFile>())
        {
            if (await LengthOfAsync(file.Hash) != file.Length)
            {
                throw new InvalidDataException(await file.DropIfDamagedAsync());
            }
        }

        foreach (var chunk in chunks)
        {
            size += await LengthOfAsync(chunk);
            limits.CheckSoFar(Limit.UnpackedSize, size);
        }

        return bundle;
    }

    private Task<Bundle> GetPublishedAsync(string hash)
    {
        lock (_lock)
        {
            if (!_bundles.Remove(hash, out var bundle) || bundle.IsFaulted || bundle.IsCanceled)
            {
                bundle = Task.Run(() => FetchAsync(hash));
            }

            _bundles.Insert(0, hash, bundle);
            if (_bundles.Count > Capacity)
            {
                _bundles.RemoveAt(Capacity);
            }

            return bundle;
        }
    }

    private static async Task<string> ReadAndHashAsync(Stream stream, byte[] content)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var rest = content.AsMemory();
        while (!rest.IsEmpty)
        {
            var piece = rest[..Math.Min(rest.Length, PieceBytes)];
            await stream.ReadExactlyAsync(piece);
            hash.AppendData(piece.Span);
            rest = rest[piece.Length..];
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>Many callers may wait for one fetch, so none of them can cancel it.</summary>
    private async Task<Bundle> FetchAsync(string hash)
    {
        _parts.Sweep();
        var builder = new BundleBuilder(await _parts.GetAsync(hash, ReadAsync), limits);
        var chunks = builder.ListChunks();
        foreach (var blob in builder.ListBlobs().Where(blob => !builder.IsLong(blob)))
        {
            if (chunks.Contains(blob))
            {
                builder.Defer(blob, () => ReadAndWait(blob));
            }
            else
            {
                builder.Add(blob, await _parts.GetAsync(blob, ReadAsync));
            }
        }

        builder.AddLongFiles(index => new StoredLongFile(store, index));
        return builder.Build();
    }

    /// <summary>Frames are painted on threads of their own, which may wait.</summary>
    private byte[] ReadAndWait(string hash) =>
        Task.Run(() => _parts.GetAsync(hash, ReadAsync)).GetAwaiter().GetResult();

    private async Task<byte[]> ReadAsync(string hash)
    {
        await using (var stream = await OpenAsync(hash))
        {
            limits.CheckHeld(stream.Length);
            if (stream.Length > Array.MaxLength)
            {
                throw new InvalidDataException(
                    $"The bundle's part {hash} is too large to be held in memory."
                );
            }

            var content = GC.AllocateUninitializedArray<byte>((int)stream.Length);
            if (await ReadAndHashAsync(stream, content) == hash)
            {
                return content;
            }
        }

        // While it is there, clients are told that the farm has it.
        await store.DeleteAsync(StoreKeys.Blob(hash), CancellationToken.None);
        throw new InvalidDataException(BlobFaults.Dropped(hash));
    }

    private async Task<long> LengthOfAsync(string hash)
    {
        await using var stream = await OpenAsync(hash);
        return stream.Length;
    }

    private async Task<Stream> OpenAsync(string hash)
    {
        try
        {
            return await store.OpenAsync(StoreKeys.Blob(hash), CancellationToken.None);
        }
        catch (FileNotFoundException error)
        {
            throw BlobFaults.Lacking(hash, error);
        }
    }

    private sealed class Loan(BundleStore bundles) : IDisposable
    {
        public void Dispose() => bundles._lent.TryRemove(this, out _);
    }
}
