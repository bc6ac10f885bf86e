using System.Collections.Concurrent;

namespace FrameFarm.Server.Preview;

/// <summary>
/// The files that one reading of a story looked for, found or not. Asking after these few works on every file
/// system and with every editor's way of saving, and ignores all else that goes on in the folder.
/// </summary>
internal sealed class WatchedFiles
{
    private readonly ConcurrentDictionary<string, (DateTime, long)?> _stamps = [];

    public bool HaveChanged => _stamps.Any(file => StampOf(file.Key) != file.Value);

    /// <summary>Call it before reading the file, so that a save in between is not missed.</summary>
    public void Add(string path) => _stamps.GetOrAdd(path, StampOf);

    private static (DateTime, long)? StampOf(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.LastWriteTimeUtc, file.Length) : null;
}
