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
}
