using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Jobs;

/// <summary>
/// What a job's settings mean, and which may be given. Each method throws a <see cref="BadRequestException"/>
/// for those that may not.
/// </summary>
internal static class SettingsRules
{
    /// <summary>WebP gives a side 14 bits.</summary>
    private const int LongestWebpSide = 16_383;

    /// <summary>Checks all that can be checked without the story.</summary>
    public static void Validate(this RenderSettings settings, IFrameEngine engine)
    {
        settings.Encoding.ParseBackground(engine);
        ValidateAllButBackground(settings);
    }

    /// <summary>Checks the settings against a story, and gives the frames that they choose.</summary>
    public static FrameRange[] ChooseFrames(this RenderSettings settings, StoryFacts facts, LimitSet limits)
    {
        ValidateAllButBackground(settings);
        Require(facts.FrameCount > 0, "The story has no frames. Give it an animation or a pause.");
        try
        {
            facts.CheckLimits(limits, settings.Scale);
        }
        catch (LimitException error)
        {
            throw new BadRequestException($"scale: {error.Message}");
        }

        var (width, height) = facts.SizeAt(settings.Scale);
        var isWebp = settings.Format is OutputFormat.Webp or OutputFormat.Webps;
        Require(
            !isWebp || Math.Max(width, height) <= LongestWebpSide,
            $"A WebP file's sides are at most {LongestWebpSide} pixels. Use a smaller scale, or PNG."
        );
        return FrameList.Parse(settings.Frames, facts.FrameCount);
    }

    /// <summary>Checks the settings against a story, and counts the frames that they choose.</summary>
    public static int CountFrames(this RenderSettings settings, StoryFacts facts, LimitSet limits) =>
        settings.ChooseFrames(facts, limits).Sum(range => range.Count);

    /// <summary>Null if there is no background, or a transparent one.</summary>
    public static Color? ParseBackground(this EncodingSettings encoding, IFrameEngine engine)
    {
        if (encoding.Background is not { } text)
        {
            return null;
        }

        return engine.ParseColor(text) switch
        {
            { A: byte.MaxValue } opaque => opaque,
            { A: 0 } => null,
            _ => throw new BadRequestException(
                $"background: \"{text}\" is not an opaque colour. Give one as in CSS, such as black or #008800."
            ),
        };
    }

    /// <summary>Null unless the format is a video.</summary>
    public static ContainerFormat? ContainerOf(OutputFormat format) =>
        format switch
        {
            OutputFormat.Mp4 => ContainerFormat.Mp4,
            OutputFormat.Webm => ContainerFormat.WebM,
            OutputFormat.Mov => ContainerFormat.Mov,
            _ => null,
        };

    /// <summary>Null unless the format is a video. It has no background yet.</summary>
    public static VideoSettings? VideoIn(this EncodingSettings encoding, OutputFormat format)
    {
        if (ContainerOf(format) is not { } container)
        {
            return null;
        }

        var held = VideoCodec.Software.Where(codec => codec.Containers.Contains(container)).ToList();
        var chosen = encoding.Codec is null ? held[0] : VideoCodec.Find(encoding.Codec.ToLowerInvariant());
        if (chosen is null || !chosen.Containers.Contains(container))
        {
            var names = string.Join(", ", held.Select(codec => codec.Name));
            throw new BadRequestException(
                $"codec: FrameFarm cannot write \"{encoding.Codec}\" in {format.Extension}. Use {names}, "
                    + "or a hardware encoder for one of them, such as h264_nvenc."
            );
        }

        return new VideoSettings(chosen, encoding.Preset, encoding.Crf)
        {
            IsTuned = chosen == VideoCodec.H264 && encoding.ChosenPreset is null,
        };
    }

    /// <summary>
    /// Finds out now, and not from the first range, whether ffmpeg can encode with a codec other than the
    /// usual one.
    /// </summary>
    /// <param name="isRenderedHere">
    /// The encoder is tried. Otherwise it is only looked for, as this machine may lack the hardware.
    /// </param>
    public static async Task CheckEncoderAsync(
        this RenderSettings settings,
        bool isRenderedHere,
        CancellationToken cancellation
    )
    {
        if (settings.Encoding.VideoIn(settings.Format) is not { } video || video.Codec == VideoCodec.H264)
        {
            return;
        }

        var encoder = video.Codec.Encoder;
        var isInstalled = await Task.Run(() => VideoEncoder.IsInstalled(video.Codec), cancellation);
        Require(
            isInstalled,
            $"codec: this ffmpeg has no {encoder}. Install one that has, or choose another codec."
        );
        if (!isRenderedHere || VideoCodec.Software.Contains(video.Codec))
        {
            return;
        }

        try
        {
            await VideoEncoder.TryAsync(video, cancellation);
        }
        catch (EncoderException error)
        {
            throw new BadRequestException(
                $"codec: {encoder} does not work on this machine, so choose another. {error.Message}"
            );
        }
    }

    private static void ValidateAllButBackground(RenderSettings settings)
    {
        Require(
            double.IsFinite(settings.Scale) && settings.Scale > 0,
            $"scale: {settings.Scale} is not above 0. Give a number such as 0.5 or 2."
        );

        // Choosing the codec is what checks it.
        settings.Encoding.VideoIn(settings.Format);
        ValidateBounds(settings.Encoding);
        ValidateUse(settings.Encoding, settings.Format);
    }

    private static void ValidateBounds(EncodingSettings encoding)
    {
        Require(
            VideoSettings.Presets.Contains(encoding.Preset),
            $"preset: there is no \"{encoding.Preset}\". Use one of {string.Join(", ", VideoSettings.Presets)}."
        );
        Require(
            encoding.Crf is >= VideoSettings.MinCrf and <= VideoSettings.MaxCrf,
            $"crf: {encoding.Crf} is not from {VideoSettings.MinCrf} (best) to {VideoSettings.MaxCrf} (smallest)."
        );
        Require(
            encoding.Quality is null or (>= 1 and <= 100),
            $"quality: {encoding.Quality} is not from 1 (smallest) to 100 (best)."
        );
        Require(
            encoding.Loop is >= 0 and <= ushort.MaxValue,
            $"loop: {encoding.Loop} is not from 0 (for ever) to {ushort.MaxValue}."
        );
    }

    /// <summary>Refuses a setting that would have no effect in this format.</summary>
    private static void ValidateUse(EncodingSettings encoding, OutputFormat format)
    {
        var hasQuality = format is OutputFormat.Jpeg or OutputFormat.Webp or OutputFormat.Webps;
        var canLoop = format is OutputFormat.Gif or OutputFormat.Apng or OutputFormat.Webp;
        Require(
            encoding.Codec is null || format.IsVideo,
            $"codec: {format.Name} has no choice of codec. Leave it out."
        );
        Require(
            encoding.Quality is null || hasQuality,
            "quality: only JPEG and WebP have one. For a video, give a crf."
        );
        Require(
            encoding.Loop == 0 || canLoop,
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
