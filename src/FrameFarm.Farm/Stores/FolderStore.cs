namespace FrameFarm.Farm.Stores;

/// <summary>A store in a folder, which any number of processes and machines may share.</summary>
public sealed class FolderStore : IStore
{
    private readonly string _root;
    private readonly string _scratch;

    public FolderStore(string root)
    {
        _root = Path.GetFullPath(root);
        _scratch = Path.Combine(_root, "scratch");
        foreach (var folder in StoreKeys.Folders.Append("scratch"))
        {
            Directory.CreateDirectory(Path.Combine(_root, folder));
        }
    }

    /// <summary>The store serves one job and is then thrown away, so results are moved out of it instead of copied.</summary>
    public bool IsDisposable { get; init; }

    public ScratchPath NewScratch() => new(_scratch);

    public Task<bool> TouchAsync(string key, CancellationToken cancellation)
    {
        var file = new FileInfo(PathOf(key));

        // A power cut can leave a renamed file empty. Of all that is stored, only a story's own file may rightly be so.
        if (!file.Exists || (file.Length == 0 && !key.StartsWith("blobs/", StringComparison.Ordinal)))
        {
            return Task.FromResult(false);
        }

        try
        {
            file.LastWriteTimeUtc = DateTime.UtcNow;
            return Task.FromResult(true);
        }
        catch (Exception error) when (error is FileNotFoundException or UnauthorizedAccessException)
        {
            // It has just been swept, or it is another user's. Either way it is written anew.
            return Task.FromResult(false);
        }
    }

    public Task PutAsync(string key, string path, CancellationToken cancellation)
    {
        File.Move(path, PathOf(key), overwrite: true);
        return Task.CompletedTask;
    }

    public Task<Stream> OpenAsync(string key, CancellationToken cancellation) => Task.FromResult<Stream>(File.OpenRead(PathOf(key)));

    public Task CopyToAsync(string key, string path, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsDisposable)
        {
            File.Move(PathOf(key), path, overwrite: true);
        }
        else
        {
            File.Copy(PathOf(key), path, overwrite: true);
        }

        return Task.CompletedTask;
    }

    public Task DeleteAsync(string key, CancellationToken cancellation)
    {
        File.Delete(PathOf(key));
        return Task.CompletedTask;
    }

    public Task SweepAsync(DateTimeOffset unusedSince, CancellationToken cancellation)
    {
        foreach (var file in Files().Where(file => file.LastWriteTimeUtc < unusedSince))
        {
            cancellation.ThrowIfCancellationRequested();
            file.Delete();
        }

        ScratchPath.Sweep(_scratch, unusedSince);
        return Task.CompletedTask;
    }

    /// <summary>Removes the results that were used longest ago until the rest fit, but none that a running job may still need.</summary>
    public void Trim(long maxBytes, DateTimeOffset inUseSince)
    {
        long total = 0;
        foreach (var file in Files().OrderByDescending(file => file.LastWriteTimeUtc))
        {
            total += file.Exists ? file.Length : 0;
            if (total > maxBytes && file.LastWriteTimeUtc < inUseSince)
            {
                file.Delete();
            }
        }

        ScratchPath.Sweep(_scratch, inUseSince);
    }

    private IEnumerable<FileInfo> Files() => StoreKeys.Folders
        .SelectMany(folder => new DirectoryInfo(Path.Combine(_root, folder)).EnumerateFiles())
        .Where(file => StoreKeys.IsNamedByHash(file.Name));

    private string PathOf(string key) => Path.Combine(_root, key);
}
