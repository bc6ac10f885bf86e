using FrameFarm.Farm.Resilience;

namespace FrameFarm.Farm.Files;

/// <summary>
/// A locked file that shows other processes that this one is still at work. A kill unlocks it.
/// </summary>
internal static class Claim
{
    public const string Extension = ".claim";

    /// <summary>About two seconds of pauses, far longer than another process takes to try a lock.</summary>
    private const int MaxRetries = 2000;

    /// <summary>The file goes when the stream is disposed of.</summary>
    public static FileStream Make(string path)
    {
        // Between making the file and locking it, another process may lock it for a moment to see whether it
        // is held.
        var policy = new RetryPolicy(
            error => error is IOException && File.Exists(path),
            TimeSpan.FromMilliseconds(1),
            TimeProvider.System
        )
        {
            MaxRetries = MaxRetries,
        };
        return policy.Run(() => new HeldFile(path));
    }

    public static bool IsHeld(string path)
    {
        try
        {
            new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.None, bufferSize: 0).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is not FileNotFoundException;
        }
    }

    /// <summary>
    /// Those that killed processes have left. One just made may not be locked yet, so it does not count.
    /// </summary>
    public static IEnumerable<FileInfo> AbandonedIn(string folder, string pattern)
    {
        var madeBefore = DateTime.UtcNow.AddSeconds(-1);
        var claims = new DirectoryInfo(folder).GetFiles(pattern + Extension);
        return claims.Where(claim => claim.LastWriteTimeUtc < madeBefore && !IsHeld(claim.FullName));
    }

    /// <summary>
    /// It is not opened to be deleted on closing. Windows would do that on a kill too, and then nothing would
    /// show that the work beside it has been abandoned.
    /// </summary>
    private sealed class HeldFile(string path)
        : FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0)
    {
        protected override void Dispose(bool disposing)
        {
            var isGivenUp = disposing && CanWrite;
            base.Dispose(disposing);
            try
            {
                if (isGivenUp)
                {
                    BusyFiles.Delete(Name);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is unlocked, so the next sweep takes it.
            }
        }
    }
}
