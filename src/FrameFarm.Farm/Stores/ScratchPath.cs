namespace FrameFarm.Farm.Stores;

/// <summary>A hidden name for work in progress. Whatever file or folder still has that name at the end is removed.</summary>
internal sealed class ScratchPath(string folder) : IDisposable
{
    internal const string Pattern = ".framefarm-*";

    public string Path { get; } = System.IO.Path.Combine(folder, $".framefarm-{Guid.NewGuid():N}");

    public void Dispose() => Remove(Path);

    /// <summary>Removes what killed processes have left in a folder.</summary>
    internal static void Sweep(string folder, DateTimeOffset unusedSince)
    {
        foreach (var entry in new DirectoryInfo(folder).EnumerateFileSystemInfos(Pattern))
        {
            if (entry.LastWriteTimeUtc < unusedSince)
            {
                Remove(entry.FullName);
            }
        }
    }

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
