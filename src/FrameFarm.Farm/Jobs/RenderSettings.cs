using FrameFarm.Media.Processes;
using FrameFarm.Media.Video;

namespace FrameFarm.Farm.Jobs;

/// <summary>What to make of a story.</summary>
public sealed record RenderSettings(OutputFormat Format)
{
    /// <summary>A list such as <c>0,10,20-30</c>, or null for every frame.</summary>
    public string? Frames { get; init; }

    /// <summary>Pixels to a CSS pixel.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The codec, quality and background.</summary>
    public EncodingSettings Encoding { get; init; } = new();

    /// <summary>Jobs with a higher number go first.</summary>
    public int Priority { get; init; }

    /// <summary>Checks all that can be checked without the story.</summary>
    /// <exception cref="BadRequestException">A setting is out of bounds.</exception>
    internal void Validate()
    {
        if (!double.IsFinite(Scale) || Scale <= 0)
        {
            throw new BadRequestException($"scale: {Scale} is not above 0. Give a number such as 0.5 or 2.");
        }

        Encoding.Validate(Format);
    }

    /// <summary>
    /// Finds out now, and not from the first range, whether ffmpeg can encode with a codec other than the
    /// usual one.
    /// </summary>
    /// <param name="isRenderedHere">
    /// The encoder is tried. Otherwise it is only looked for, as this machine may lack the hardware.
    /// </param>
    /// <exception cref="BadRequestException">It cannot.</exception>
    internal async Task CheckEncoderAsync(bool isRenderedHere, CancellationToken cancellation)
    {
        if (Encoding.VideoIn(Format) is not { } video || video.Codec == VideoCodec.H264)
        {
            return;
        }

        if (!await Task.Run(() => VideoEncoder.IsInstalled(video.Codec), cancellation))
        {
            throw new BadRequestException(
                $"codec: this ffmpeg has no {video.Codec.Encoder}. Install one that has, or choose another codec."
            );
        }

        try
        {
            var needsTrial = isRenderedHere && !VideoCodec.Software.Contains(video.Codec);
            await (needsTrial ? VideoEncoder.TryAsync(video, cancellation) : Task.CompletedTask);
        }
        catch (EncoderException error)
        {
            throw new BadRequestException(
                $"codec: {video.Codec.Encoder} does not work on this machine, so choose another. {error.Message}"
            );
        }
    }
}
