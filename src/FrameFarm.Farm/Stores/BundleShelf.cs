using System.Collections.Concurrent;
using System.Security.Cryptography;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// The bundles that this process has at hand. Its workers share them, so a node fetches each asset once.
/// </summary>
internal sealed class BundleShelf(IStore store)
{
    private const int Capacity = 8;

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
        foreach (
            var (hash, content) in bundle.Blobs.Append(KeyValuePair.Create(bundle.Hash, bundle.Manifest))
        )
        {
            if (!await store.TouchAsync(StoreKeys.Blob(hash), cancellation))
            {
                using var scratch = store.NewScratch();
                await File.WriteAllBytesAsync(scratch.Path, content, cancellation);
                await store.PutAsync(StoreKeys.Blob(hash), scratch.Path, cancellation);
            }
        }
    }

    /// <exception cref="FileNotFoundException">The store lacks a part.</exception>
    /// <exception cref="InvalidDataException">
    /// A part does not have the hash that it is stored under.
    /// </exception>
    public Task<Bundle> GetAsync(string hash) =>
        _lent.Values.FirstOrDefault(bundle => bundle.Hash == hash) is { } lent
            ? Task.FromResult(lent)
            : GetPublishedAsync(hash);

    private Task<Bundle> GetPublishedAsync(string hash)
    {
        lock (_lock)
        {
            if (!_bundles.Remove(hash, out var bundle) || bundle.IsFaulted)
            {
                bundle = Task.Factory.StartNew(
                    () => Fetch(hash),
                    default,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }

            _bundles.Insert(0, hash, bundle);
            if (_bundles.Count > Capacity)
            {
                _bundles.RemoveAt(Capacity);
            }

            return bundle;
        }
    }

    /// <summary>Blocks, since a bundle asks for its parts one by one.</summary>
    private Bundle Fetch(string hash)
    {
        _parts.Sweep();
        return Bundle.FromParts(Read(hash), Read, Ambient.Limits);

        ReadOnlyMemory<byte> Read(string part) =>
            _parts.Get(part, () => ReadAsync(part).GetAwaiter().GetResult());
    }

    private async Task<byte[]> ReadAsync(string hash)
    {
        byte[] content;
        try
        {
            await using var stream = await store.OpenAsync(StoreKeys.Blob(hash), CancellationToken.None);
            content = GC.AllocateUninitializedArray<byte>(checked((int)stream.Length));
            await stream.ReadExactlyAsync(content);
        }
        catch (FileNotFoundException error)
        {
            throw new FileNotFoundException(
                $"The store lacks the bundle's part {hash}. Every node needs the server's --store.",
                error
            );
        }

        if (Convert.ToHexStringLower(SHA256.HashData(content)) != hash)
        {
            // While it is there, clients are told that the farm has it.
            await store.DeleteAsync(StoreKeys.Blob(hash), CancellationToken.None);
            throw new InvalidDataException(
                $"The bundle's part {hash} was damaged, and has been dropped. Submit the story again."
            );
        }

        return content;
    }

    private sealed class Loan(BundleShelf shelf) : IDisposable
    {
        public void Dispose() => shelf._lent.TryRemove(this, out _);
    }
}
