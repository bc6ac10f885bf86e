using FrameFarm.Animation;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Sites;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Recording;

/// <summary>How a page's length was found. length.js has the rules.</summary>
internal enum LengthBasis
{
    /// <summary>The user or the page said so.</summary>
    Declared,
    Timelines,

    /// <summary>Nothing told, but the page came to rest.</summary>
    Rest,

    /// <summary>Nothing ever changed.</summary>
    Still,
    Endless,
}

internal sealed record PageLength(double Seconds, LengthBasis Basis);

/// <summary>All that came of playing a page once.</summary>
/// <param name="Settings">With which it plays the same again.</param>
internal sealed record Take(
    PlaySettings Settings,
    int FrameCount,
    LengthBasis Basis,
    ChunkSpool Chunks,
    PlayReport Report
);

/// <summary>Plays a page from its start to its end, without painting, and keeps what it did.</summary>
internal sealed class PageRecorder(
    Browser browser,
    PageSite site,
    TabOptions options,
    CancellationToken cancellation
)
{
    private int _linesPrinted;

    /// <param name="seconds">The length, unless that is for the page to tell.</param>
    public async Task<Take> RecordAsync(PlaySettings settings, double? seconds)
    {
        var length = seconds is { } given ? new PageLength(given, LengthBasis.Declared) : null;

        // Few pages read pixels back, and only those must wait for all of WebGL's drawing.
        return await TryRecordAsync(settings, length)
            ?? await TryRecordAsync(settings with { ReadsPixels = true }, length)
            ?? throw new InvalidOperationException("A page that may read pixels was refused for doing so.");
    }

    /// <summary>Null if the page turns out to read pixels that it was not given.</summary>
    private async Task<Take?> TryRecordAsync(PlaySettings settings, PageLength? length)
    {
        await using var tab = await OpenAsync(
            settings,
            PlayPurpose.Record,
            options with
            {
                Log = LogOfNewTake(),
            }
        );
        var turn = await tab.CallAsync<RecordingTurn>($"record(1, false)", cancellation);
        var chunks = new ChunkSpool(options.Limits);
        turn.Chunks.ForEach(chunks.Add);

        length ??= turn.DeclaredSeconds is { } declared
            ? new PageLength(declared, LengthBasis.Declared)
            : await MeasureAsync(settings);
        if (length is null)
        {
            return null;
        }

        var frameCount = CountFrames(length, settings);
        do
        {
            turn = await tab.CallAsync<RecordingTurn>($"record({frameCount}, true)", cancellation);
            if (turn.ReadsPixels && !settings.ReadsPixels)
            {
                return null;
            }

            turn.Chunks.ForEach(chunks.Add);
        } while (turn.Frames < frameCount);

        var report = await tab.CallAsync<PlayReport>($"report()", cancellation);
        return new Take(settings, frameCount, length.Basis, chunks, report);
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
                return turn.Length;
            }
        }
    }

    /// <summary>A second take prints again what the first has, which the user has seen.</summary>
    private Action<string> LogOfNewTake()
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
            throw new StoryException(new Diagnostic(options.File, message));
        }

        var fps = (double)settings.FpsNumerator / settings.FpsDenominator;
        options.Limits.Check(Limit.FrameCount, length.Seconds * fps);
        return Math.Max(1, FrameTime.FrameAt(length.Seconds, fps));
    }

    private Task<Tab> OpenAsync(PlaySettings settings, PlayPurpose purpose, TabOptions watch) =>
        Tab.OpenAsync(browser, site, settings with { Purpose = purpose }, scale: 1, watch, cancellation);

    private sealed record RecordingTurn(
        int Frames,
        List<string> Chunks,
        double? DeclaredSeconds,
        bool ReadsPixels
    );

    private sealed record MeasuringTurn(PageLength? Length, bool ReadsPixels);
}
