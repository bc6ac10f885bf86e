namespace FrameFarm.Farm.Files;

/// <summary>A disk or a quota has no room left. The message says whose, and what to do.</summary>
internal sealed class DiskFullException(string message, Exception cause) : IOException(message, cause)
{
    // An IOException's HResult is the errno on Unix, and wraps the Win32 error on Windows.
    private const int NoSpace = 28;
    private const int LinuxOverQuota = 122;
    private const int MacOverQuota = 69;
    private const int WindowsHandleDiskFull = unchecked((int)0x80070027);
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    /// <summary>
    /// Whether this is the system's own error for a full disk, which names only a temporary file.
    /// </summary>
    public static bool IsCause(Exception error) =>
        error is IOException and not DiskFullException
        && error.HResult switch
        {
            NoSpace or WindowsHandleDiskFull or WindowsDiskFull => true,
            LinuxOverQuota => OperatingSystem.IsLinux(),
            MacOverQuota => OperatingSystem.IsMacOS(),
            _ => false,
        };

    public static string MessageFor(string output) =>
        $"The disk is full, so {output} was not written. Free some space there, or choose another place.";
}
