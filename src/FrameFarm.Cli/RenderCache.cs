using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Cli;

/// <summary>
/// The store in which local renders keep their results for the next. Each process that uses it holds a locked file there, from
/// which the others can tell what it may still need, and which a kill unlocks.
/// </summary>
internal sealed class RenderCache : IDisposable
{
    private readonly string _claims;
    private FileStream _claim;

    /// <exception cref="BadRequestException">The folder cannot be made.</exception>
    public RenderCache(string? folder = null, long? maxBytes = null)
    {
        Folder = folder ?? Settings.UserFolder("XDG_CACHE_HOME", ".cache");
        MaxBytes = maxBytes ?? 5_000_000_000;
        try
        {
            Store = new FolderStore(Folder);
            _claims = Directory.CreateDirectory(Path.Combine(Folder, "claims")).FullName;
            _claim = Claim();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadRequestException(
                $"The cache cannot be kept in \"{Folder}\". Give another --cache-dir, or --no-cache. {error.Message}");
        }
    }

    public string Folder { get; }

    public long MaxBytes { get; }

    public FolderStore Store { get; }

    /// <summary>Gives up this process's hold on what it has used so far, and removes what does not fit.</summary>
    public async Task TrimAsync(long maxBytes, CancellationToken cancellation)
    {
        _claim.Dispose();
        _claim = Claim();
        var inUseSince = new DirectoryInfo(_claims).GetFiles("*.claim").Where(IsHeld).Min(claim => claim.LastWriteTimeUtc);
        Store.SweepScratch(inUseSince);
        await Store.TrimAsync(maxBytes, inUseSince, cancellation);
    }

    public void Dispose() => _claim.Dispose();

    /// <summary>One that is not was left by a killed process, and is removed.</summary>
    private static bool IsHeld(FileInfo claim)
    {
        try
        {
            Open(claim.FullName, FileMode.Open).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is not FileNotFoundException;
        }
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);

    private FileStream Claim() => Open(Path.Combine(_claims, $"{Guid.NewGuid():N}.claim"), FileMode.CreateNew);
}
