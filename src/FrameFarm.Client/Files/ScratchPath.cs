namespace FrameFarm.Farm.Files;

/// <summary>
/// A hidden name for work in progress. Whatever file or folder still has that name at the end is removed.
/// </summary>
internal sealed class ScratchPath(string folder) : IDisposable
{
    internal const string Pattern = ".framefarm-*";

    private FileStream? _claim;

    public string Path { get; } = System.IO.Path.Combine(folder, $".framefarm-{Guid.NewGuid():N}");

    /// <summary>
    /// For a folder of the user's, which nothing else sweeps. What killed processes have left there is
    /// removed first.
    /// </summary>
    public static ScratchPath Claimed(string folder)
    {
        var scratch = new ScratchPath(Directory.CreateDirectory(folder).FullName);
        scratch._claim = Claim.Make(scratch.Path + Claim.Extension);

        // On a file system without locks, every claim looks abandoned.
        if (Claim.IsHeld(scratch._claim.Name))
        {
            SweepAbandoned(folder);
        }

        return scratch;
    }

    public void Dispose()
    {
        try
        {
            Remove(Path);
            _claim?.Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A share has dropped out, or on Windows someone has the file open. That must not hide how the
            // work ended. The claim stays, unlocked, so that a later sweep finds what is left.
            _claim?.SafeFileHandle.Dispose();
        }
    }

    /// <summary>Removes what killed processes have left in a folder.</summary>
    internal static void Sweep(string folder, DateTimeOffset unusedSince)
    {
        var directory = new DirectoryInfo(folder);
        foreach (var entry in directory.Exists ? directory.EnumerateFileSystemInfos(Pattern) : [])
        {
            if (entry.LastWriteTimeUtc < unusedSince)
            {
                Remove(entry.FullName);
            }
        }
    }

    private static void SweepAbandoned(string folder)
    {
        try
        {
            foreach (var claim in Claim.AbandonedIn(folder, Pattern))
            {
                var stem = System.IO.Path.GetFileNameWithoutExtension(claim.Name);
                var leftovers = Directory.GetFileSystemEntries(folder, stem + "*");

                // The claim goes last, so that a sweep that is itself killed is taken up again.
                foreach (var path in leftovers.OrderBy(IsClaim))
                {
                    Remove(path);
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another process is sweeping too, or the files are another user's.
        }
    }

    private static bool IsClaim(string path) => path.EndsWith(Claim.Extension, StringComparison.Ordinal);

    private static void Remove(string path)
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    }
}
