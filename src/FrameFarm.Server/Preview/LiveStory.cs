using System.Net;
using System.Text.Json.Nodes;
using FrameFarm.Bundles;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Painting;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Preview;

/// <summary>The story under preview, read again whenever one of its files or variables changes.</summary>
internal sealed partial class LiveStory(
    PreviewSettings settings,
    FarmOptions farm,
    TimeProvider clock,
    ILogger<LiveStory> log
) : BackgroundService, IAsyncDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);

    private readonly string _path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(settings.Path));
    private readonly DateTimeOffset _startedAt = clock.GetUtcNow();
    private readonly Throttle _painting = new(atOnce: 1);
    private readonly WorkThread _reader = new();
    private volatile JsonObject _variables = [];
    private volatile Reading? _latest;
    private volatile TaskCompletionSource _nextReading = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private PngRenderer? _renderer;

    private string Folder => Directory.Exists(_path) ? _path : Path.GetDirectoryName(_path)!;

    private string Name =>
        Path.GetFileName(Path.GetFileNameWithoutExtension(_path) is "story" or "index" ? Folder : _path);

    /// <summary>Answers once the story has a revision other than this one.</summary>
    public async Task<PreviewState> StateAfterAsync(string? revision, CancellationToken cancellation) =>
        (await WaitAsync(reading => reading.State.Revision != revision, cancellation)).State;

    /// <summary>Replaces all that have been set so far.</summary>
    public void SetVariables(JsonObject variables) => _variables = variables;

    /// <summary>The story as it is on the disk and in the form, never an older one.</summary>
    /// <exception cref="FarmException">It has an error.</exception>
    public async Task<(Bundle Bundle, PreviewState State)> CurrentAsync(CancellationToken cancellation)
    {
        var (state, bundle, _) = await WaitAsync(IsCurrent, cancellation);
        if (state.Error is { } error)
        {
            throw new FarmException(HttpStatusCode.Conflict, error.ToString());
        }

        return (bundle!, state);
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
                _latest = await Task.Run(() => ReadAsync(stoppingToken), stoppingToken)
                    .WaitAsync(stoppingToken);
                var finished = _nextReading;
                _nextReading = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                finished.SetResult();
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private bool IsCurrent(Reading reading) =>
        reading.State.Edited == _variables && !reading.Files.HaveChanged;

    private async Task<Reading> WaitAsync(Func<Reading, bool> isWanted, CancellationToken cancellation)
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

    private async Task<Reading> ReadAsync(CancellationToken stopping)
    {
        await _reader;
        var variables = _variables;
        var files = new WatchedFiles();
        var last = _latest?.State;
        var revision = $"{Guid.NewGuid():N}";
        var state = new PreviewState(
            revision,
            Name,
            last?.Story,
            Error: null,
            last?.Warnings ?? [],
            variables
        );
        try
        {
            var options = new Row(1, variables).Over(settings.Options) with
            {
                ConfineFiles = true,
                Now = _startedAt,
                OnFile = files.Add,
                Limits = farm.Limits,
                Cancellation = stopping,
            };
            var loaded = settings.Load(options);
            var story = Describe(loaded.Bundle, stopping);
            state = state with { Story = story, Warnings = [.. loaded.Warnings.Select(WithinFolder)] };
            return new Reading(state, loaded.Bundle, files);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            // Whatever a half-written story does to the loader, the next save may mend it.
            if (error is not (StoryException or BadRequestException or LimitException or BrowserException))
            {
                LogFailed(error);
            }

            var fault = (error as StoryException)?.Diagnostic ?? new Diagnostic(Name, error.Message);
            return new Reading(state with { Error = WithinFolder(fault) }, _latest?.Bundle, files);
        }
    }

    private PreviewedStory Describe(Bundle bundle, CancellationToken cancellation)
    {
        using var compiled = new FrameRenderer(
            bundle,
            scale: 1,
            settings.Options.Plugins,
            farm.Limits,
            cancellation
        );
        var facts = bundle.Facts;
        return new PreviewedStory(
            bundle.Hash,
            facts.Width,
            facts.Height,
            facts.Rate.PerSecond,
            facts.FrameCount,
            compiled.Overview()
        );
    }

    private Diagnostic WithinFolder(Diagnostic diagnostic)
    {
        if (!File.Exists(diagnostic.File))
        {
            return diagnostic;
        }

        return diagnostic with
        {
            File = Path.GetRelativePath(Folder, diagnostic.File),
        };
    }

    private async Task<byte[]> PaintInTurnAsync(int frame, double scale)
    {
        var bundle = _latest?.Bundle
            ?? throw new FarmException(HttpStatusCode.Conflict, "The story has not been read whole yet.");
        if (frame < 0 || frame >= bundle.Facts.FrameCount)
        {
            throw new FarmException(
                HttpStatusCode.NotFound,
                $"The story has frames 0 to {bundle.Facts.FrameCount - 1}."
            );
        }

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

    [LoggerMessage(LogLevel.Error, "The story under preview could not be read")]
    private partial void LogFailed(Exception error);

    /// <param name="Bundle">That of the last good story.</param>
    private sealed record Reading(PreviewState State, Bundle? Bundle, WatchedFiles Files);
}
