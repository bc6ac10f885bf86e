namespace FrameFarm.Farm.Jobs;

/// <summary>How frames are encoded.</summary>
public sealed record EncodingSettings
{
    /// <summary>
    /// Of a video: a name such as <c>h265</c> or <c>h264_nvenc</c>, or null for the format's usual codec.
    /// </summary>
    public string? Codec { get; init; }

    /// <summary>
    /// One of x264's presets, from <c>ultrafast</c> to <c>veryslow</c>: a slower one makes a smaller file.
    /// Unless one is set, H.264 is encoded with a quicker variant of <c>veryfast</c>. Setting that very
    /// name, as by copying this property, asks for x264's own.
    /// </summary>
    public string Preset
    {
        get => ChosenPreset ?? "veryfast";
        init => ChosenPreset = value;
    }

    /// <summary>
    /// The constant rate factor of a video: a lower one gives a better picture and a larger file.
    /// </summary>
    public int Crf { get; init; } = 18;

    /// <summary>Of JPEG and WebP, from 1 to 100. Without it WebP is lossless.</summary>
    public int? Quality { get; init; }

    /// <summary>
    /// A CSS colour to lie behind the story. Without it a format keeps the story's alpha if it can, and else
    /// uses white.
    /// </summary>
    public string? Background { get; init; }

    /// <summary>How often a GIF, an APNG or an animated WebP plays; 0 is for ever.</summary>
    public int Loop { get; init; }

    /// <summary>Null if the choice is left to FrameFarm.</summary>
    internal string? ChosenPreset { get; init; }
}
