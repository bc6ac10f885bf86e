using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Cli;

/// <summary>The store in which local renders keep their results for the next.</summary>
internal sealed class RenderCache
{
    private const long MaxBytes = 5_000_000_000;

    /// <summary>Another render may be running, and need what it wrote this long ago.</summary>
    private static readonly TimeSpan InUseFor = TimeSpan.FromHours(6);

    private static readonly TimeSpan TrimEvery = TimeSpan.FromHours(1);

    /// <exception cref="BadRequestException">The folder cannot be made.</exception>
    public RenderCache(string? folder)
    {
        Folder = folder ?? Settings.Variable("FRAMEFARM_CACHE_DIR") ?? Settings.UserFolder("XDG_CACHE_HOME", ".cache");
        try
        {
            Store = new FolderStore(Folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadRequestException($"The cache cannot be kept in \"{Folder}\". Give another --cache-dir, or --no-cache. {error.Message}");
        }
    }

    public string Folder { get; }

    public FolderStore Store { get; }

    /// <summary>Listing a large cache takes a moment, so most renders skip it.</summary>
    public void TrimIfDue()
    {
        var stamp = Path.Combine(Folder, "scratch", "trimmed");
        if (DateTime.UtcNow - File.GetLastWriteTimeUtc(stamp) > TrimEvery)
        {
            File.WriteAllText(stamp, "");
            Store.Trim(MaxBytes, DateTimeOffset.UtcNow - InUseFor);
        }
    }
}
