using FrameFarm.Animation;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Sites;
using FrameFarm.Compiling;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Recording;

/// <summary>Plays a page from its start to its end, without painting, and keeps what it did.</summary>
internal sealed class PageRecorder(
    Browser browser,
    PageSite site,
    TabOptions options,
    CancellationToken cancellation
)
{
    private int _linesPrinted;

    /// <summary>
    /// Given the page's length, says which frames to capture on the way, in order. That is far cheaper than
    /// playing the page again for them.
    /// </summary>
    public Func<int, IEnumerable<int>> FramesToCapture { get; init; } = _ => [];

    /// <param name="seconds">The length, unless that is for the page to tell.</param>
    public async Task<PlayedPage> RecordAsync(PlaySettings settings, double? seconds)
    {
        var length = seconds is { } given ? new PageLength(given, LengthBasis.Declared) : null;

        // Few pages read pixels back, and only those must wait for all of WebGL's drawing.
        return await TryRecordAsync(settings, length)
            ?? await TryRecordAsync(settings with { ReadsPixels = true }, length)
            ?? throw new InvalidOperationException("A page that may read pixels was refused for doing so.");
    }

    /// <summary>Null if the page turns out to read pixels that it was not given.</summary>
    private async Task<PlayedPage?> TryRecordAsync(PlaySettings settings, PageLength? length)
    {
        var watch = options with { Log = LogOfNewPlay() };
        await using var tab = await OpenAsync(settings, PlayPurpose.Record, watch);
        var parts = new RecordedParts(options.Limits);
        if (await RecordUpToAsync(frame: 0) is not { } first)
        {
            return null;
        }

        length ??= first.DeclaredSeconds is { } declared
            ? new PageLength(declared, LengthBasis.Declared)
            : await MeasureAsync(settings);
        if (length is null)
        {
            return null;
        }

        var frameCount = CountFrames(length, settings);
        foreach (var frame in FramesToCapture(frameCount))
        {
            if (await RecordUpToAsync(frame) is not { } turn)
            {
                return null;
            }

            // A frame that shows what the recording lacks is Chromium's whatever it looks like.
            if (!turn.ShowsLack)
            {
                await tab.CallAsync<bool>($"prepareCapture()", cancellation);
                parts.AddCapture(frame, await tab.CaptureAsync(scale: 1, cancellation));
            }
        }

        if (await RecordUpToAsync(frameCount - 1) is null)
        {
            return null;
        }

        var report = await tab.CallAsync<PlayReport>($"finishRecording()", cancellation);
        tab.ThrowIfRejected();
        report.LastChunks.ForEach(parts.AddChunk);
        return new PlayedPage(settings, frameCount, length.Basis, parts, report with { LastChunks = [] });

        async Task<RecordingTurn?> RecordUpToAsync(int frame)
        {
            while (true)
            {
                var turn = await tab.CallAsync<RecordingTurn>($"record({frame})", cancellation);
                turn.Chunks.ForEach(parts.AddChunk);
                if (turn.ReadsPixels && !settings.ReadsPixels)
                {
                    return null;
                }

                if (turn.Frames > frame)
                {
                    return turn;
                }
            }
        }
    }

    /// <summary>Null if the page turns out to read pixels that it was not given.</summary>
    private async Task<PageLength?> MeasureAsync(PlaySettings settings)
    {
        // The page plays on past its end here, and the user is not to see all it prints twice.
        await using var tab = await OpenAsync(settings, PlayPurpose.Measure, options with { Log = null });
        while (true)
        {
            var turn = await tab.CallAsync<MeasuringTurn>($"measure()", cancellation);
            if (turn.ReadsPixels && !settings.ReadsPixels)
            {
                return null;
            }

            if (turn.Length is not null)
            {
                tab.ThrowIfRejected();
                return turn.Length;
            }
        }
    }

    /// <summary>A second play prints again what the first has, which the user has seen.</summary>
    private Action<string> LogOfNewPlay()
    {
        var lines = 0;
        return line =>
        {
            if (++lines > _linesPrinted)
            {
                _linesPrinted = lines;
                options.Log?.Invoke(line);
            }
        };
    }

    private int CountFrames(PageLength length, PlaySettings settings)
    {
        if (length.Basis == LengthBasis.Endless)
        {
            var message =
                "The page never comes to rest, and no finite animation tells its length. "
                + "Say how long the video is with --duration, as in --duration 5s, or set framefarm.duration.";
            throw new StoryException(new Diagnostic(options.File, message), new EndlessPageException());
        }

        var fps = (double)settings.FpsNumerator / settings.FpsDenominator;
        options.Limits.Check(Limit.FrameCount, length.Seconds * fps);
        return Math.Max(1, FrameTime.FrameAt(length.Seconds, fps));
    }

    private Task<Tab> OpenAsync(PlaySettings settings, PlayPurpose purpose, TabOptions watch) =>
        Tab.OpenAsync(browser, site, settings with { Purpose = purpose }, watch, cancellation);

    private sealed record PageLength(double Seconds, LengthBasis Basis);

    private sealed record RecordingTurn(
        int Frames,
        List<string> Chunks,
        double? DeclaredSeconds,
        bool ShowsLack,
        bool ReadsPixels
    );

    private sealed record MeasuringTurn(PageLength? Length, bool ReadsPixels);
}
