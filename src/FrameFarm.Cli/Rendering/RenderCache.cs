using FrameFarm.Cli.Configuration;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Cli.Rendering;

/// <summary>
/// The store in which local renders keep their results for the next. Each process that uses it holds a locked
/// file there, from which the others can tell what it may still need, and which a kill unlocks.
/// </summary>
internal sealed class RenderCache : IDisposable
{
    private const long UsualBytes = 5_000_000_000;

    private readonly string _claims;
    private FileStream _claim;

    /// <exception cref="BadRequestException">The folder cannot be made.</exception>
    public RenderCache(string? folder = null, long? maxBytes = null)
    {
        Folder = folder ?? Settings.UserFolder("XDG_CACHE_HOME", ".cache");
        MaxBytes = maxBytes ?? UsualBytes;
        var whenFull =
            $"The disk that holds the cache, {Folder}, is full. "
            + "Free some space there, as \"framefarm cache clear\" does, or give another --cache-dir, or --no-cache.";
        try
        {
            Store = new FolderStore(Folder) { IsLocal = true, WhenFull = whenFull };
            _claims = Directory.CreateDirectory(Path.Combine(Folder, "claims")).FullName;
            _claim = NewClaim();
        }
        catch (IOException error) when (DiskFullException.IsCause(error))
        {
            throw new DiskFullException(whenFull, error);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadRequestException(
                $"The cache cannot be kept in \"{Folder}\". Give another --cache-dir, or --no-cache. {error.Message}"
            );
        }
    }

    public string Folder { get; }

    public long MaxBytes { get; }

    public FolderStore Store { get; }

    /// <summary>
    /// Gives up this process's hold on what it has used so far, and removes what does not fit.
    /// </summary>
    public async Task TrimAsync(long maxBytes, CancellationToken cancellation)
    {
        _claim.Dispose();
        foreach (var abandoned in Claim.AbandonedIn(_claims, "*").ToList())
        {
            abandoned.Delete();
        }

        _claim = NewClaim();

        // Where the file system has no locks, no claim seems held, not even this process's own.
        var inUseSince = new DirectoryInfo(_claims)
            .GetFiles()
            .Where(claim => claim.FullName == _claim.Name || Claim.IsHeld(claim.FullName))
            .Min(claim => claim.LastWriteTimeUtc);
        Store.SweepScratch(inUseSince);
        await Store.TrimAsync(maxBytes, inUseSince, cancellation);
    }

    public void Dispose() => _claim.Dispose();

    private FileStream NewClaim() =>
        Claim.Make(Path.Combine(_claims, $"{Guid.NewGuid():N}{Claim.Extension}"));
}
