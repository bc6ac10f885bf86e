using System.Drawing;
using FrameFarm.Media.Video;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Jobs;

/// <summary>How frames are encoded.</summary>
[GenerateSerializer, Immutable]
public sealed record EncodingSettings
{
    /// <summary>
    /// Of a video: a name that <see cref="VideoCodec.Find"/> knows, or null for the format's usual codec.
    /// </summary>
    [Id(0)]
    public string? Codec { get; init; }

    /// <summary>
    /// One of x264's presets, from <c>ultrafast</c> to <c>veryslow</c>: a slower one makes a smaller file.
    /// </summary>
    [Id(1)]
    public string Preset { get; init; } = VideoSettings.UsualPreset;

    /// <summary>
    /// The constant rate factor of a video: a lower one gives a better picture and a larger file.
    /// </summary>
    [Id(2)]
    public int Crf { get; init; } = VideoSettings.UsualCrf;

    /// <summary>Of JPEG and WebP, from 1 to 100. Without it WebP is lossless.</summary>
    [Id(3)]
    public int? Quality { get; init; }

    /// <summary>
    /// A CSS colour to lie behind the story. Without it a format keeps the story's alpha if it can, and else
    /// uses white.
    /// </summary>
    [Id(4)]
    public string? Background { get; init; }

    /// <summary>How often a GIF, an APNG or an animated WebP plays; 0 is for ever.</summary>
    [Id(5)]
    public int Loop { get; init; }

    internal Color? BackgroundColor =>
        Background is null
            ? null
            : CssColor.Parse(Background) switch
            {
                { A: byte.MaxValue } opaque => opaque,
                { A: 0 } => null,
                _ => throw new BadRequestException(
                    $"background: \"{Background}\" is not an opaque colour. "
                        + "Give one as in CSS, such as black or #008800."
                ),
            };

    /// <summary>Null unless the format is a video.</summary>
    internal VideoSettings? VideoIn(OutputFormat format)
    {
        if (format.Container is not { } container)
        {
            return null;
        }

        var held = VideoCodec.Software.Where(codec => codec.Containers.Contains(container)).ToList();
        return
            (Codec is null ? held[0] : VideoCodec.Find(Codec.ToLowerInvariant())) is { } chosen
            && chosen.Containers.Contains(container)
            ? new VideoSettings(chosen, Preset, Crf) { Background = BackgroundColor }
            : throw new BadRequestException(
                $"codec: FrameFarm cannot write \"{Codec}\" in {format.Extension}. Use "
                    + $"{string.Join(", ", held.Select(codec => codec.Name))}, "
                    + "or a hardware encoder for one of them, such as h264_nvenc."
            );
    }

    /// <exception cref="BadRequestException">
    /// A setting is out of bounds, or does not go with the format.
    /// </exception>
    internal void Validate(OutputFormat format)
    {
        _ = (BackgroundColor, VideoIn(format));
        Require(
            VideoSettings.Presets.Contains(Preset),
            $"preset: there is no \"{Preset}\". Use one of {string.Join(", ", VideoSettings.Presets)}."
        );
        Require(
            Crf is >= VideoSettings.MinCrf and <= VideoSettings.MaxCrf,
            $"crf: {Crf} is not from {VideoSettings.MinCrf} (best) to {VideoSettings.MaxCrf} (smallest)."
        );
        Require(
            Quality is null or (>= 1 and <= 100),
            $"quality: {Quality} is not from 1 (smallest) to 100 (best)."
        );
        Require(
            Loop is >= 0 and <= ushort.MaxValue,
            $"loop: {Loop} is not from 0 (for ever) to {ushort.MaxValue}."
        );
        Require(
            Codec is null || format.Container is not null,
            $"codec: {format.Name} has no choice of codec. Leave it out."
        );
        Require(
            Quality is null || format is OutputFormat.Jpeg or OutputFormat.Webp or OutputFormat.Webps,
            "quality: only JPEG and WebP have one. For a video, give a crf."
        );
        Require(
            Loop == 0 || format is OutputFormat.Gif or OutputFormat.Apng or OutputFormat.Webp,
            "loop: only GIF, APNG and WebP can say how often they play. Leave it out."
        );
    }

    private static void Require(bool holds, string complaint)
    {
        if (!holds)
        {
            throw new BadRequestException(complaint);
        }
    }
}
