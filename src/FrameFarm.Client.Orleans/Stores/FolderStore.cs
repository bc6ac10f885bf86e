using FrameFarm.Farm.Files;

namespace FrameFarm.Farm.Stores;

/// <summary>A store in a folder, which any number of processes and machines may share.</summary>
internal sealed class FolderStore : IStore
{
    /// <summary>A larger file is copied in pieces, each of which renews the deadline.</summary>
    private const int LargestWholeCopy = 8 << 20;

    private const int PieceBytes = 1 << 20;

    private const int EntriesInAPage = 1000;

    private readonly string _root;
    private readonly string _scratch;
    private readonly SharedFolder _share;

    /// <param name="root">The folder.</param>
    /// <param name="mark">
    /// The <see cref="Mark"/> of a store that was there before. Until it is back, nothing is made in its place.
    /// </param>
    public FolderStore(string root, string? mark = null)
    {
        _root = Path.GetFullPath(root);
        _scratch = Path.Combine(_root, "scratch");
        if (mark is null)
        {
            foreach (var folder in StoreKeys.Folders.Append(StoreKeys.ProjectFolder).Append("scratch"))
            {
                Directory.CreateDirectory(Path.Combine(_root, folder));
            }
        }

        _share = new SharedFolder(_root, mark);
    }

    /// <summary>What tells this store from any other folder at its path.</summary>
    public string Mark => _share.Mark;

    public bool IsDisposable { get; init; }

    /// <summary>
    /// It serves a command that someone is waiting for, so it has no outages and no deadlines: its faults are
    /// reported as they come.
    /// </summary>
    public bool IsLocal
    {
        get => field || IsDisposable;
        init;
    }

    /// <summary>How long a call may show no sign of life.</summary>
    public TimeSpan Patience { get; init; } = CallDeadline.UsualPatience;

    public string WhenFull { get; init; } =
        "The disk that holds the farm's store is full. "
        + "Free some space there, or give a lower --cache-size, and then retry the job.";

    public ScratchPath NewScratch()
    {
        Run(() => Restore(_scratch));
        return new ScratchPath(_scratch);
    }

    public async Task<bool> TouchAsync(string key, CancellationToken cancellation)
    {
        try
        {
            await RunAsync(_ => File.SetLastWriteTimeUtc(PathOf(key), DateTime.UtcNow), cancellation);
            return true;
        }
        catch (Exception error)
            when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            // If it is there but another user's, it is written anew.
            return false;
        }
    }

    public Task PutAsync(string key, string path, CancellationToken cancellation) =>
        RunAsync(
            _ =>
            {
                Restore(Path.GetDirectoryName(PathOf(key))!);
                BusyFiles.Replace(path, PathOf(key), _scratch);
            },
            cancellation
        );

    public Task<Stream> OpenAsync(string key, CancellationToken cancellation) =>
        CallAsync<Stream>(
            _ => IsLocal ? Open(key) : new SharedFileStream(Open(key), _share, Patience),
            cancellation
        );

    public Task CopyToAsync(string key, string path, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return RunAsync(deadline => CopyOut(key, path, deadline), cancellation);
    }

    public async Task DeleteAsync(string key, CancellationToken cancellation)
    {
        try
        {
            await RunAsync(_ => BusyFiles.Delete(PathOf(key)), cancellation);
        }
        catch (DirectoryNotFoundException)
        {
            // It has gone with its folder.
        }
    }

    public async IAsyncEnumerable<StoreEntry> List(string folder)
    {
        using var pages = Enumerate(folder).Chunk(EntriesInAPage).GetEnumerator();
        while (await CallAsync(_ => pages.MoveNext(), CancellationToken.None))
        {
            foreach (var entry in pages.Current)
            {
                yield return entry;
            }
        }

        // A share that drops out meanwhile may just end the list early.
        await RunAsync(_ => { }, CancellationToken.None);
    }

    public void SweepScratch(DateTimeOffset unusedSince) =>
        Run(() => ScratchPath.Sweep(_scratch, unusedSince));

    /// <summary>It always writes, since a client of NFS answers much else from its cache.</summary>
    public Task ProbeAsync(bool alsoWrite, CancellationToken cancellation) =>
        IsLocal ? Task.CompletedTask : RunAsync(_ => TryWriting(), cancellation);

    private void TryWriting()
    {
        try
        {
            Restore(_scratch);
            using var probe = new ScratchPath(_scratch);
            File.WriteAllBytes(probe.Path, []);
        }
        catch (IOException error) when (DiskFullException.IsCause(error))
        {
            // A full disk is there, and has its own message.
        }
        catch (UnauthorizedAccessException error)
        {
            throw new StoreRefusedException($"This user may not write to the folder {_root}.", error);
        }
    }

    private void Run(Action call)
    {
        if (IsLocal)
        {
            call();
        }
        else
        {
            _share.Call(call, Patience);
        }
    }

    private async Task<T> CallAsync<T>(Func<CallDeadline?, T> call, CancellationToken cancellation) =>
        IsLocal ? call(null) : await _share.CallAsync(call, Patience, cancellation);

    private Task<bool> RunAsync(Action<CallDeadline?> call, CancellationToken cancellation) =>
        CallAsync(
            deadline =>
            {
                call(deadline);
                return true;
            },
            cancellation
        );

    /// <summary>Someone may have emptied the store by removing its folders.</summary>
    private void Restore(string folder)
    {
        if (IsDisposable || Directory.Exists(folder))
        {
            return;
        }

        if (!IsLocal)
        {
            _share.CheckMark();
        }

        Directory.CreateDirectory(folder);
    }

    private FileStream Open(string key)
    {
        try
        {
            return BusyFiles.OpenRead(PathOf(key));
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw StoreFaults.Missing(key, error);
        }
    }

    private void CopyOut(string key, string path, CallDeadline? deadline)
    {
        if (IsDisposable)
        {
            File.Move(PathOf(key), path, overwrite: true);
            return;
        }

        using var source = Open(key);
        if (deadline is null || source.Length <= LargestWholeCopy)
        {
            // The file system may do this without moving any bytes.
            File.Copy(source.Name, path, overwrite: true);
            return;
        }

        using var target = File.Create(path);
        var piece = new byte[PieceBytes];
        while (source.Read(piece) is > 0 and var count)
        {
            deadline.Token.ThrowIfCancellationRequested();
            target.Write(piece, 0, count);
            deadline.Renew();
        }
    }

    private IEnumerable<StoreEntry> Enumerate(string folder)
    {
        var directory = new DirectoryInfo(PathOf(folder));
        foreach (var file in directory.Exists ? directory.EnumerateFiles() : [])
        {
            if (file.Exists)
            {
                yield return new StoreEntry($"{folder}/{file.Name}", file.Length, file.LastWriteTimeUtc);
            }
        }
    }

    private string PathOf(string key) => Path.Combine(_root, key);
}
