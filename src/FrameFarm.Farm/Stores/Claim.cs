namespace FrameFarm.Farm.Stores;

/// <summary>
/// A locked file that shows other processes that this one is still at work. A kill unlocks it.
/// </summary>
internal static class Claim
{
    public const string Extension = ".claim";

    private const int MostTries = 2000;

    /// <summary>The file goes when the stream is disposed of.</summary>
    public static FileStream Make(string path)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                return Open(path, FileMode.OpenOrCreate, FileOptions.DeleteOnClose);
            }
            catch (IOException) when (tries < MostTries && File.Exists(path))
            {
                // Between making the file and locking it, another process has locked it for a moment to see
                // whether it is held.
                Thread.Sleep(1);
            }
        }
    }

    public static bool IsHeld(string path)
    {
        try
        {
            Open(path, FileMode.Open, FileOptions.None).Dispose();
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
    public static IEnumerable<FileInfo> AbandonedIn(string folder, string pattern) =>
        new DirectoryInfo(folder)
            .GetFiles(pattern + Extension)
            .Where(claim =>
                claim.LastWriteTimeUtc < DateTime.UtcNow.AddSeconds(-1) && !IsHeld(claim.FullName)
            );

    private static FileStream Open(string path, FileMode mode, FileOptions options) =>
        new(path, mode, FileAccess.Write, FileShare.None, bufferSize: 0, options);
}
