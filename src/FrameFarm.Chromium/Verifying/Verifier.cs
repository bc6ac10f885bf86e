using FrameFarm.Chromium.Painting;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Playback.Clips;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Chromium.Verifying;

/// <summary>How one frame of Skia's compares with Chromium's.</summary>
internal sealed record Comparison(int Frame, FrameDifference Difference)
{
    /// <summary>
    /// The file of the page in a scene whose own frame it is. Null for a frame of the story.
    /// </summary>
    public string? Page { get; init; }
}

/// <summary>Is given both pictures of a frame that differs. They are valid until it returns.</summary>
internal delegate void DifferenceHandler(Comparison comparison, Frame skia, Frame chromium);

/// <summary>Paints some frames both ways, and compares them.</summary>
internal sealed class Verifier(
    PluginList plugins,
    LimitSet limits,
    DifferenceHandler? onDifference,
    Action<Comparison>? onComparison = null
)
{
    /// <param name="frames">In order.</param>
    /// <param name="capture">Gives Chromium's picture of a frame, as a PNG file.</param>
    public async Task<List<Comparison>> CompareAsync(
        Bundle bundle,
        IReadOnlyList<int> frames,
        Func<int, Task<byte[]>> capture,
        CancellationToken cancellation
    )
    {
        // The browser goes on to its next frame while Skia paints this one.
        var captures = new CapturedFrames(bundle.Facts.Width, bundle.Facts.Height);
        var next = frames.Count > 0 ? capture(frames[0]) : null;

        // A film is laid behind a frame afterwards, whoever has painted it.
        var bare = bundle.Without(new HashSet<string> { BackgroundMovie.Resource });
        await using var skia = new SkiaEngine(plugins).Open(bare, scale: 1, limits);
        var comparisons = new List<Comparison>();
        foreach (var (index, frame) in frames.Index())
        {
            var ours = await skia.RenderAsync(frame, cancellation);
            var png = await next!;
            next = index + 1 < frames.Count ? capture(frames[index + 1]) : null;

            var theirs = captures.Decode(png);
            var comparison = new Comparison(frame, FrameDifference.Between(ours, theirs));
            comparisons.Add(comparison);
            onComparison?.Invoke(comparison);
            if (!comparison.Difference.IsMatch)
            {
                onDifference?.Invoke(comparison, ours, theirs);
            }
        }

        return comparisons;
    }
}
