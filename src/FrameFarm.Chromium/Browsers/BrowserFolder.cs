namespace FrameFarm.Chromium.Browsers;

/// <summary>A temporary folder for all that one browser writes. Only this user can look into it.</summary>
internal sealed class BrowserFolder : IDisposable
{
    private const string Prefix = "framefarm-profile-";

    /// <summary>This file is locked while the folder is in use. A kill unlocks it.</summary>
    private const string LockName = "in-use";

    /// <summary>A newer folder may not have been locked yet.</summary>
    private static readonly TimeSpan TimeToLock = TimeSpan.FromSeconds(10);

    private readonly FileStream _lock;

    public BrowserFolder()
    {
        Root = Directory.CreateTempSubdirectory(Prefix).FullName;
        _lock = Lock(Root, FileMode.CreateNew);

        // On a file system without locks, every folder looks abandoned.
        if (IsInUse(Root))
        {
            RemoveAbandoned();
        }
    }

    public string Root { get; }

    public string PathOf(string name) => Path.Combine(Root, name);

    public void Dispose()
    {
        _lock.Dispose();
        Remove(Root);
    }

    private static FileStream Lock(string folder, FileMode mode) =>
        new(Path.Combine(folder, LockName), mode, FileAccess.Write, FileShare.None);

    /// <summary>Another user's folder counts as in use, and so does one that has no lock file.</summary>
    private static bool IsInUse(string folder)
    {
        try
        {
            Lock(folder, FileMode.Open).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>
    /// A kill of all processes at once, as at a container's end, leaves nobody to clear up.
    /// </summary>
    private static void RemoveAbandoned()
    {
        var madeBefore = DateTime.UtcNow - TimeToLock;
        var folders = new DirectoryInfo(Path.GetTempPath()).GetDirectories($"{Prefix}*");
        var old = folders.Where(folder => folder.LinkTarget is null && folder.LastWriteTimeUtc < madeBefore);
        foreach (var folder in old.Where(folder => !IsInUse(folder.FullName)))
        {
            Remove(folder.FullName);
        }
    }

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has gone already, or else the next browser's start removes it.
        }
    }
}
