namespace FrameFarm.Farm.Jobs;

/// <summary>The code that a result's bytes depend on.</summary>
/// <param name="Engine">Changes with any change to the code that paints or converts a frame.</param>
/// <param name="Encoder">
/// The versions of ffmpeg and its encoders' libraries; null where they are missing or not needed.
/// </param>
public sealed record Versions(string Engine, string? Encoder)
{
    /// <inheritdoc/>
    public override string ToString() => Encoder is null ? $"engine {Engine}" : $"engine {Engine}, {Encoder}";
}
