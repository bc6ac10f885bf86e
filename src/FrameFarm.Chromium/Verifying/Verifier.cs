using System.Threading.Channels;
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
    private const int FramesAhead = 3;

    /// <param name="frames">In order.</param>
    /// <param name="capture">Gives Chromium's picture of a frame, as a PNG file.</param>
    public async Task<List<Comparison>> CompareAsync(
        Bundle bundle,
        IReadOnlyList<int> frames,
        Func<int, Task<byte[]>> capture,
        CancellationToken cancellation
    )
    {
        // The browser's pictures are captured and decoded on another core, a little ahead of Skia's.
        var captured = Channel.CreateBounded<Frame>(FramesAhead);
        _ = Task.Run(() => CaptureAllAsync(bundle.Facts, frames, capture, captured.Writer), cancellation);
        await using var pictures = captured
            .Reader.ReadAllAsync(cancellation)
            .GetAsyncEnumerator(cancellation);

        // A film is laid behind a frame afterwards, whoever has painted it.
        var bare = bundle.Without(new HashSet<string> { BackgroundMovie.Resource });

        // Chromium shows one instant.
        var sharp = Bundle.Create(bare.Contents with { MotionBlur = null }, bare.Blobs);
        await using var skia = new SkiaEngine(plugins).Open(sharp, scale: 1, limits);
        var comparisons = new List<Comparison>();
        foreach (var frame in frames)
        {
            var ours = await skia.RenderAsync(frame, cancellation);
            await pictures.MoveNextAsync();
            var theirs = pictures.Current;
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

    /// <summary>Any error goes to the reader.</summary>
    private static async Task CaptureAllAsync(
        StoryFacts facts,
        IReadOnlyList<int> frames,
        Func<int, Task<byte[]>> capture,
        ChannelWriter<Frame> pictures
    )
    {
        try
        {
            foreach (var frame in frames)
            {
                var png = await capture(frame);
                await pictures.WriteAsync(new CapturedFrames(facts.Width, facts.Height).Decode(png));
            }
        }
        catch (Exception error)
        {
            pictures.Complete(error);
        }
    }
}
