namespace FrameFarm.Farm.Stores;

/// <summary>A disk or a quota has no room left. The message says whose, and what to do.</summary>
internal sealed class DiskFullException(string message, Exception cause) : IOException(message, cause)
{
    /// <summary>
    /// Whether this is the system's own error for a full disk, which names only a temporary file.
    /// </summary>
    public static bool IsCause(Exception error) =>
        error is IOException and not DiskFullException
        && error.HResult switch
        {
            28 or unchecked((int)0x80070027) or unchecked((int)0x80070070) => true,

            // Quotas have a number of their own on each system.
            122 => OperatingSystem.IsLinux(),
            69 => OperatingSystem.IsMacOS(),
            _ => false,
        };

    public static string MessageFor(string output) =>
        $"The disk is full, so {output} was not written. Free some space there, or choose another place.";
}
