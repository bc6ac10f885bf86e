using System.Text.Json.Serialization;
using FrameFarm.Media.Video;

namespace FrameFarm.Farm.Jobs;

[JsonConverter(typeof(CamelCase<OutputFormat>))]
public enum OutputFormat
{
    /// <summary>H.264 in an MP4 file.</summary>
    Mp4,

    /// <summary>A PNG file for each frame. A farm gives them out as one zip file.</summary>
    Png,
}

/// <summary>What to make of a story.</summary>
public sealed record RenderSettings(OutputFormat Format)
{
    /// <summary>A list such as <c>0,10,20-30</c>, or null for every frame.</summary>
    public string? Frames { get; init; }

    /// <summary>Pixels to a CSS pixel.</summary>
    public double Scale { get; init; } = 1;

    public H264Settings Video { get; init; } = new();

    /// <summary>Jobs with a higher number go first.</summary>
    public int Priority { get; init; }

    /// <summary>Checks all that can be checked without the story.</summary>
    /// <exception cref="BadRequestException">A setting is out of bounds.</exception>
    public void Validate()
    {
        if (!double.IsFinite(Scale) || Scale <= 0)
        {
            throw new BadRequestException($"scale: {Scale} is not above 0. Give a number such as 0.5 or 2.");
        }

        if (!H264Settings.Presets.Contains(Video.Preset))
        {
            throw new BadRequestException($"preset: x264 has no \"{Video.Preset}\". Use one of {string.Join(", ", H264Settings.Presets)}.");
        }

        if (Video.Crf is < H264Settings.MinCrf or > H264Settings.MaxCrf)
        {
            throw new BadRequestException($"crf: {Video.Crf} is not from {H264Settings.MinCrf} (best) to {H264Settings.MaxCrf} (smallest).");
        }
    }
}
