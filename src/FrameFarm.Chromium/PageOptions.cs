using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Verifying;

namespace FrameFarm.Chromium;

/// <summary>What the person who trusts a story may set for its time in a browser.</summary>
internal sealed record PageOptions
{
    public EngineChoice Engine { get; init; }

    /// <summary>
    /// With one, sample frames are compared whichever the engine, and it gets those that differ.
    /// </summary>
    public DifferenceHandler? OnDifference { get; init; }

    /// <summary>Is told of each frame that is compared, whether or not it differs.</summary>
    public Action<Comparison>? OnComparison { get; init; }

    /// <summary>Takes what the page prints to its console.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>The same, for a page that a scene shows. That page counts its own frames.</summary>
    public PageOptions ForPage(string file) =>
        this with
        {
            OnComparison = comparison => OnComparison?.Invoke(comparison with { Page = file }),
            OnDifference = OnDifference is { } handle
                ? (comparison, skia, chromium) => handle(comparison with { Page = file }, skia, chromium)
                : null,
        };
}
