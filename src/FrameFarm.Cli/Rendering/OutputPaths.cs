using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Cli.Rendering;

/// <summary>What an output's name says of its format.</summary>
internal static class OutputPaths
{
    /// <summary>
    /// Whether the path names one image file, where its format would otherwise fill a folder.
    /// </summary>
    public static bool IsStill(string path) => ExtensionOf(path) is ".png" or ".jpg" or ".jpeg";

    /// <summary>Whether the path names a page that plays the story.</summary>
    public static bool IsPage(string path) => ExtensionOf(path) is ".html" or ".htm";

    public static OutputFormat FormatOf(string path, string? codec = null)
    {
        if (path.Length == 0)
        {
            throw new BadRequestException(
                "The output's path is empty. Name a file, such as story.mp4, or a folder."
            );
        }

        var extension = ExtensionOf(path);
        return extension switch
        {
            ".png" when codec?.ToLowerInvariant() is "apng" => OutputFormat.Apng,
            ".jpg" => OutputFormat.Jpeg,
            ".mp4" or ".webm" or ".mov" or ".gif" or ".webp" or ".apng" or ".png" or ".jpeg" =>
                OutputFormats.Parse(extension[1..]),
            _ when extension == "" || Directory.Exists(path) => FormatOfFolder(codec),
            _ => throw new BadRequestException(
                $"{path}: FrameFarm cannot write {extension} files. Name an .mp4, .webm, .mov, "
                    + ".gif, .webp, .apng, .png, .jpg or .html file, "
                    + "or end a folder's name with a slash for a file of each frame."
            ),
        };
    }

    public static LocalOutput OutputAt(string path, RenderSettings settings) =>
        new(path, settings.Format, isWholeStory: settings.Frames is null) { IsStill = IsStill(path) };

    private static OutputFormat FormatOfFolder(string? codec) =>
        codec?.ToLowerInvariant() switch
        {
            null or "png" => OutputFormat.Png,
            "jpeg" or "jpg" => OutputFormat.Jpeg,
            "webp" => OutputFormat.Webps,
            _ => throw new BadRequestException(
                $"--codec: a folder of frames is png, jpeg or webp, not \"{codec}\". For a video, name a file."
            ),
        };

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
