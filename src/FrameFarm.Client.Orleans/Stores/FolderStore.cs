using FrameFarm.Farm.Files;

namespace FrameFarm.Farm.Stores;

/// <summary>A store in a folder, which any number of processes and machines may share.</summary>
internal sealed class FolderStore : IStore
{
    private readonly string _root;
    private readonly string _scratch;

    public FolderStore(string root)
    {
        _root = Path.GetFullPath(root);
        _scratch = Path.Combine(_root, "scratch");
        foreach (var folder in StoreKeys.Folders.Append(StoreKeys.ProjectFolder).Append("scratch"))
        {
            Directory.CreateDirectory(Path.Combine(_root, folder));
        }
    }

    public bool IsDisposable { get; init; }

    public string WhenFull { get; init; } =
        "The disk that holds the farm's store is full. "
        + "Free some space there, or give a lower --cache-size, and then retry the job.";

    public ScratchPath NewScratch() => new(_scratch);

    public Task<bool> TouchAsync(string key, CancellationToken cancellation)
    {
        var file = new FileInfo(PathOf(key));
        if (!file.Exists)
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

    public Task<Stream> OpenAsync(string key, CancellationToken cancellation) =>
        Task.FromResult<Stream>(File.OpenRead(PathOf(key)));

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

    public IAsyncEnumerable<StoreEntry> List(string folder) =>
        new DirectoryInfo(PathOf(folder))
            .EnumerateFiles()
            .Where(file => file.Exists)
            .Select(file => new StoreEntry($"{folder}/{file.Name}", file.Length, file.LastWriteTimeUtc))
            .ToAsyncEnumerable();

    public void SweepScratch(DateTimeOffset unusedSince) => ScratchPath.Sweep(_scratch, unusedSince);

    private string PathOf(string key) => Path.Combine(_root, key);
}
