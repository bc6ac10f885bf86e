using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Stores;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Server.Projects;

/// <summary>
/// Keeps the projects that were last used unpacked, so that a template is fetched once for many jobs.
/// </summary>
internal sealed class ProjectShelf(IStore store, NodeSettings node) : IDisposable
{
    /// <summary>How many stay while nobody uses them.</summary>
    private const int Capacity = 8;

    private readonly Lock _lock = new();

    /// <summary>The one that was used longest ago comes first.</summary>
    private readonly OrderedDictionary<string, Entry> _entries = [];

    /// <summary>Runs work in a project's folder, which other work may be reading too.</summary>
    /// <param name="files">Are put in a copy of the folder.</param>
    public Task<T> UseAsync<T>(StoredFile project, OwnFiles files, Func<ProjectFolder, Task<T>> work)
    {
        var key = $"{project.Hash} {project.Name} {project.Story}";
        var parent = Path.GetFullPath(Path.Combine(node.DataFolder, "projects"));
        if (files.ByPath.Count == 0)
        {
            return UseAsync(key, FetchAsync, work);
        }

        var names = string.Concat(files.ByPath.Select(file => $"\0{file.Key}\0{file.Value.Hash}"));
        return UseAsync(
            key + names,
            () => UseAsync(key, FetchAsync, bare => bare.WithAsync(files, store)),
            work
        );

        Task<ProjectFolder> FetchAsync() => ProjectFolder.FetchAsync(project, store, parent, node.Limits);
    }

    public void Dispose() => Evict(keep: 0);

    private async Task<T> UseAsync<T>(
        string key,
        Func<Task<ProjectFolder>> make,
        Func<ProjectFolder, Task<T>> work
    )
    {
        Entry? entry;
        lock (_lock)
        {
            if (!_entries.Remove(key, out entry) || entry.Folder.IsFaulted)
            {
                entry = new Entry(Task.Run(make));
            }

            _entries.Add(key, entry);
            entry.Users++;
        }

        try
        {
            return await work(await entry.Folder);
        }
        finally
        {
            lock (_lock)
            {
                entry.Users--;
            }

            Evict(Capacity);
        }
    }

    private void Evict(int keep)
    {
        List<KeyValuePair<string, Entry>> surplus;
        lock (_lock)
        {
            surplus = [.. _entries.Where(one => one.Value.Users == 0).SkipLast(keep)];
            surplus.ForEach(one => _entries.Remove(one.Key));
        }

        foreach (var (_, entry) in surplus.Where(one => one.Value.Folder.IsCompletedSuccessfully))
        {
            entry.Folder.Result.Dispose();
        }
    }

    private sealed record Entry(Task<ProjectFolder> Folder)
    {
        public int Users { get; set; }
    }
}
