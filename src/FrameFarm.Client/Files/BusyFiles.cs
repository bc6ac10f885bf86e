using FrameFarm.Farm.Resilience;

namespace FrameFarm.Farm.Files;

/// <summary>
/// Reads, replaces and removes files that others may have open. Unix never minds that. Windows, and a share
/// that it serves, moves nothing onto an open file, and lets one be renamed or removed only if its readers
/// have allowed that.
/// </summary>
internal static class BusyFiles
{
    /// <summary>A virus scanner or an indexer holds a new file for a moment.</summary>
    private static readonly RetryPolicy Briefly = new(
        IsBusy,
        TimeSpan.FromMilliseconds(50),
        TimeProvider.System
    )
    {
        MaxRetries = 20,
    };

    public static FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

    public static void Delete(string path) => Retry(() => File.Delete(path));

    /// <summary>Whoever is reading the old file reads on.</summary>
    /// <param name="scratchFolder">On the same disk. The old file goes there if it is in the way.</param>
    /// <param name="moveOnto">Stands in for the system's own move, in tests.</param>
    public static void Replace(
        string source,
        string target,
        string scratchFolder,
        Action<string, string>? moveOnto = null
    )
    {
        moveOnto ??= (from, to) => File.Move(from, to, overwrite: true);
        Retry(() =>
        {
            try
            {
                moveOnto(source, target);
            }
            catch (Exception error) when (IsBusy(error) && File.Exists(target))
            {
                using var aside = new ScratchPath(scratchFolder);
                File.Move(target, aside.Path);
                MoveOrPutBack(aside.Path);
            }
        });

        void MoveOrPutBack(string old)
        {
            try
            {
                moveOnto(source, target);
            }
            catch when (!File.Exists(target))
            {
                File.Move(old, target);
                throw;
            }
        }
    }

    private static void Retry(Action action) =>
        Briefly.Run(() =>
        {
            action();
            return true;
        });

    private static bool IsBusy(Exception error)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        const int UnixBusy = 16;
        return error is UnauthorizedAccessException or IOException { HResult: SharingViolation or UnixBusy };
    }
}
