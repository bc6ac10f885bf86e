using System.Net;
using System.Text.Json.Nodes;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Painting;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Preview;

/// <summary>The story under preview, read again whenever one of its files or its view changes.</summary>
internal sealed class LiveStory(
    PreviewSettings settings,
    FarmOptions farm,
    TimeProvider clock,
    ILogger<LiveStory> log
) : BackgroundService, IAsyncDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);

    private readonly Throttle _painting = new(atOnce: 1);
    private readonly PreviewReader _reader = new(settings, farm.Limits, clock.GetUtcNow(), log);
    private readonly Lock _choosing = new();
    private volatile StampedView _chosen = new(new PreviewView(), new ViewStamp($"{Guid.NewGuid():N}", 0));
    private volatile PreviewReading? _latest;
    private volatile TaskCompletionSource _nextReading = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private PngRenderer? _renderer;

    /// <summary>That of the last good story.</summary>
    /// <exception cref="FarmException">There has been none.</exception>
    public Bundle Bundle =>
        _latest?.Bundle
        ?? throw new FarmException(HttpStatusCode.Conflict, "The story has not been read whole yet.");

    /// <summary>Answers once the story has a revision other than this one.</summary>
    public async Task<PreviewState> StateAfterAsync(string? revision, CancellationToken cancellation) =>
        (await WaitAsync(reading => reading.State.Revision != revision, cancellation)).State;

    /// <summary>Replaces all that have been set so far. The row and the size stay.</summary>
    public void SetVariables(JsonObject variables) => SetView(_chosen.View with { Variables = variables });

    public ViewStamp SetView(PreviewView view)
    {
        view.Check();
        lock (_choosing)
        {
            _chosen = new StampedView(view, _chosen.Stamp with { Number = _chosen.Stamp.Number + 1 });
            return _chosen.Stamp;
        }
    }

    /// <summary>The story as it is on the disk and in the view last set, never an older one.</summary>
    /// <exception cref="FarmException">It has an error.</exception>
    public async Task<PreviewReading> CurrentAsync(CancellationToken cancellation) =>
        Whole(await WaitAsync(IsCurrent, cancellation));

    /// <summary>The story as it is on the disk with just this view, whatever another page has set.</summary>
    /// <exception cref="FarmException">It has an error, or the view does not fit this server.</exception>
    public async Task<PreviewReading> WithViewAsync(PreviewView view, CancellationToken cancellation)
    {
        view.Check();
        var stamp = _chosen.Stamp;
        if (view.Server is not null && view.Server != stamp.Server)
        {
            throw Conflict("The server has been restarted. Look over the form, and then press Render again.");
        }

        var reading = Whole(await _reader.ReadAsync(view, stamp, last: null, cancellation));
        if (view.Row is not null && view.Row != reading.State.Table?.Row)
        {
            throw Conflict($"There is no row {view.Row}. Choose another.");
        }

        return view.Size is null || view.Size == reading.State.Size
            ? reading
            : throw Conflict($"{view.Size} is not one of --sizes. Choose another.");
    }

    /// <summary>The last good story, which must have this frame.</summary>
    /// <exception cref="FarmException">It has not.</exception>
    public Bundle BundleWith(int frame)
    {
        var bundle = Bundle;
        var count = bundle.Facts.FrameCount;
        return frame >= 0 && frame < count
            ? bundle
            : throw new FarmException(HttpStatusCode.NotFound, $"The story has frames 0 to {count - 1}.");
    }

    /// <summary>A frame of the last good story, as a PNG file.</summary>
    public Task<byte[]> PaintAsync(int frame, double scale, CancellationToken cancellation) =>
        _painting.RunAsync(() => PaintInTurnAsync(frame, scale), cancellation);

    public async ValueTask DisposeAsync()
    {
        _painting.Dispose();
        _reader.Dispose();
        await DiscardRendererAsync();
        Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookEvery, clock);
        do
        {
            if (_latest is null || !IsCurrent(_latest))
            {
                var (view, stamp) = _chosen;
                _latest = await _reader.ReadAsync(view, stamp, _latest, stoppingToken);
                var finished = _nextReading;
                _nextReading = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                finished.SetResult();
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private static FarmException Conflict(string message) => new(HttpStatusCode.Conflict, message);

    private static PreviewReading Whole(PreviewReading reading) =>
        reading.State.Error is { } error ? throw Conflict(error.ToString()) : reading;

    private bool IsCurrent(PreviewReading reading) =>
        reading.State.View == _chosen.Stamp && !reading.Files.HaveChanged;

    private async Task<PreviewReading> WaitAsync(
        Func<PreviewReading, bool> isWanted,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var next = _nextReading.Task;
            if (_latest is { } reading && isWanted(reading))
            {
                return reading;
            }

            await next.WaitAsync(cancellation);
        }
    }

    private async Task<byte[]> PaintInTurnAsync(int frame, double scale)
    {
        var bundle = BundleWith(frame);
        if (_renderer?.Shows(bundle, scale) is false)
        {
            await DiscardRendererAsync();
        }

        try
        {
            // Scrubbing drops many requests, and to stop in mid-frame would cost the compiled story each
            // time.
            _renderer ??= new PngRenderer(
                bundle,
                scale,
                farm with
                {
                    Engine = settings.Engine ?? farm.Engine,
                }
            );
            return await _renderer.RenderAsync(frame, CancellationToken.None);
        }
        catch
        {
            // What it has half painted would show in the next frame.
            await DiscardRendererAsync();
            throw;
        }
    }

    private async Task DiscardRendererAsync()
    {
        if (_renderer is { } renderer)
        {
            _renderer = null;
            await renderer.DisposeAsync();
        }
    }

    private sealed record StampedView(PreviewView View, ViewStamp Stamp);
}
