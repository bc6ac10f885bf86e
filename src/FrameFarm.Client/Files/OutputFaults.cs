using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Files;

/// <summary>
/// Words a failure to write an output by the output's own name, where the system names a hidden file.
/// </summary>
internal static class OutputFaults
{
    /// <summary>The errno EROFS.</summary>
    private const int ReadOnlyFileSystem = 30;

    public static bool Covers(Exception error) =>
        error is (IOException and not DiskFullException) or UnauthorizedAccessException;

    public static Exception Of(Exception error, string path)
    {
        if (DiskFullException.IsCause(error))
        {
            return new DiskFullException(DiskFullException.MessageFor(path), error);
        }

        var place = Path.GetFullPath(path);
        while (!Path.Exists(place) && Path.GetDirectoryName(place) is { } parent)
        {
            place = parent;
        }

        var folder = Directory.Exists(place) ? place : Path.GetDirectoryName(place);
        var reason = error switch
        {
            _ when File.Exists(place) && place != Path.GetFullPath(path) =>
                $"{place} is a file, not a folder",
            UnauthorizedAccessException => $"you have no permission to write in {folder}",
            { HResult: ReadOnlyFileSystem } => $"{folder} is on a read-only disk",
            FileNotFoundException or DirectoryNotFoundException => $"nothing can be made in {folder}",
            _ => error.Message.TrimEnd('.'),
        };
        return new BadRequestException($"{path} cannot be written: {reason}. Choose another place.");
    }
}
