using System.CommandLine;
using FrameFarm.Cli.Player;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media.Video;

namespace FrameFarm.Cli.Commands;

/// <summary>The options that, with the output's name, choose its format and how it is encoded.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string> _codec = new("--codec")
    {
        Description =
            "h264, h265, av1, vp9, prores422, prores4444 or a hardware encoder; for a folder, png, jpeg or webp",
        HelpName = "name",
    };

    private readonly Option<string> _preset = new("--preset")
    {
        Description = "A video encoder's speed",
        DefaultValueFactory = _ => VideoSettings.UsualPreset,
    };

    private readonly Option<int> _crf = new("--crf")
    {
        Description = "A video's quality, 1 to 51",
        DefaultValueFactory = _ => VideoSettings.UsualCrf,
    };

    private readonly Option<int?> _quality = new("--quality")
    {
        Description = "1 to 100, for JPEG [default: 90] and WebP [default: lossless]",
    };

    private readonly Option<int> _loop = new("--loop")
    {
        Description = "How often a GIF, APNG or WebP plays [default: 0, for ever]",
        HelpName = "n",
    };

    private readonly Option<string> _background = new("--background")
    {
        Description = "Behind a transparent story [default: none if the format has alpha, or else white]",
        HelpName = "colour",
    };

    public Option[] All => [_codec, _preset, _crf, _quality, _background, _loop];

    /// <summary>
    /// Whether the path names one image file, where its format would otherwise fill a folder.
    /// </summary>
    public static bool IsStill(string path) => ExtensionOf(path) is ".png" or ".jpg" or ".jpeg";

    public static OutputFormat FormatOf(string path, string? codec = null) =>
        (ExtensionOf(path), codec?.ToLowerInvariant()) switch
        {
            _ when path.Length == 0 => throw new BadRequestException(
                "The output's path is empty. Name a file, such as story.mp4, or a folder."
            ),
            (".png", "apng") => OutputFormat.Apng,
            ("", null or "png") => OutputFormat.Png,
            ("", "jpeg" or "jpg") or (".jpg", _) => OutputFormat.Jpeg,
            ("", "webp") => OutputFormat.Webps,
            ("", _) => throw new BadRequestException(
                $"--codec: a folder of frames is png, jpeg or webp, not \"{codec}\". For a video, name a file."
            ),
            (".mp4" or ".webm" or ".mov" or ".gif" or ".webp" or ".apng" or ".png" or ".jpeg", _) =>
                OutputFormats.Parse(ExtensionOf(path)[1..]),
            _ when Directory.Exists(path) => FormatOf(path + '/', codec),
            var (extension, _) => throw new BadRequestException(
                $"{path}: FrameFarm cannot write {extension} files. Name an .mp4, .webm, .mov, "
                    + ".gif, .webp, .apng, .png, .jpg or .html file, "
                    + "or end a folder's name with a slash for a file of each frame."
            ),
        };

    public static LocalOutput OutputAt(string path, RenderSettings settings) =>
        new(path, settings.Format, isWholeStory: settings.Frames is null) { IsStill = IsStill(path) };

    public RenderSettings Read(ParseResult parsed, string path)
    {
        var codec = parsed.GetValue(_codec)?.ToLowerInvariant();
        var format =
            !PlayerSite.IsPage(path) ? FormatOf(path, codec)
            : codec == "vp9" ? OutputFormat.Webm
            : OutputFormat.Mp4;
        var onlyNamesFormat = codec == format.Name || $".{codec}" == format.Extension;
        return new RenderSettings(format)
        {
            Encoding = new EncodingSettings
            {
                Codec = onlyNamesFormat ? null : codec,
                Preset = parsed.GetRequiredValue(_preset),
                Crf = parsed.GetValue(_crf),
                Quality = parsed.GetValue(_quality),
                Background = parsed.GetValue(_background),
                Loop = parsed.GetValue(_loop),
            },
        };
    }

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
