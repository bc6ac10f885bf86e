namespace FrameFarm.Farm.Jobs;

/// <summary>The code that a result's bytes depend on.</summary>
/// <param name="Engine">Changes with any change to the code that paints or converts a frame.</param>
/// <param name="Encoder">
/// The versions of ffmpeg and its encoders' libraries; null where they are missing or not needed.
/// </param>
public sealed record Versions(string Engine, string? Encoder)
{
    /// <summary>
    /// The build of Chromium that runs pages' scripts; null where none is allowed or needed.
    /// </summary>
    public string? Browser { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(", ", new[] { $"engine {Engine}", Encoder, Browser }.OfType<string>());
}
