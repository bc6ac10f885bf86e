using System.CommandLine;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media.Video;

namespace FrameFarm.Cli.Options;

/// <summary>The options that, with the output's name, choose its format and how it is encoded.</summary>
internal sealed class OutputOptions
{
    private const string DraftPreset = "ultrafast";
    private const int DraftCrf = 26;

    private readonly Option<string> _codec = new("--codec")
    {
        Description =
            "h264, h265, av1, vp9, prores422, prores4444 or a hardware encoder; for a folder, png, jpeg or webp",
        HelpName = "name",
    };

    private readonly Option<string> _preset = new("--preset")
    {
        Description = "A video encoder's speed [default: veryfast, which for H.264 is tuned to be quicker]",
    };

    private readonly Option<int?> _crf = new("--crf")
    {
        Description = $"A video's quality, 1 to 51 [default: {VideoSettings.UsualCrf}]",
    };

    private readonly Option<bool> _draft = new("--draft")
    {
        Description = $"The quickest watchable video: --preset {DraftPreset} --crf {DraftCrf}",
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

    public Option[] All => [_codec, _preset, _crf, _draft, _quality, _background, _loop];

    public RenderSettings Read(ParseResult parsed, string path)
    {
        var codec = parsed.GetValue(_codec)?.ToLowerInvariant();
        var formatOfClips = codec == "vp9" ? OutputFormat.Webm : OutputFormat.Mp4;
        var format = OutputPaths.IsPage(path) ? formatOfClips : OutputPaths.FormatOf(path, codec);
        var onlyNamesFormat = codec == format.Name || $".{codec}" == format.Extension;
        var isDraft = parsed.GetValue(_draft);
        if (isDraft && !format.IsVideo)
        {
            Messages.Warning($"--draft has no effect on {format.Name}: it only makes a video quicker.");
        }

        return new RenderSettings(format)
        {
            Encoding = new EncodingSettings
            {
                Codec = onlyNamesFormat ? null : codec,
                ChosenPreset = parsed.GetValue(_preset) ?? (isDraft ? DraftPreset : null),
                Crf = parsed.GetValue(_crf) ?? (isDraft ? DraftCrf : VideoSettings.UsualCrf),
                Quality = parsed.GetValue(_quality),
                Background = parsed.GetValue(_background),
                Loop = parsed.GetValue(_loop),
            },
        };
    }
}
