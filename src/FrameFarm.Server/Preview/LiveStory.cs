using System.Net;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Api;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Preview;

/// <summary>The story under preview, read again whenever one of its files or variables changes.</summary>
internal sealed partial class LiveStory(PreviewSettings settings, TimeProvider clock, ILogger<LiveStory> log)
    : BackgroundService
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);

    private readonly string _path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(settings.Path));
    private readonly DateTimeOffset _startedAt = clock.GetUtcNow();
    private readonly Turns _painting = new(1);
    private volatile JsonObject _variables = [];
    private volatile Reading? _latest;
    private volatile TaskCompletionSource _nextReading = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private Projector? _projector;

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
        return state.Error is { } error
            ? throw new FarmException(HttpStatusCode.Conflict, error.ToString())
            : (bundle!, state);
    }

    /// <summary>A frame of the last good story, as a PNG file.</summary>
    public Task<byte[]> PaintAsync(int frame, double scale, CancellationToken cancellation) =>
        _painting.TakeAsync(() => Paint(frame, scale), cancellation);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookEvery, clock);
        do
        {
            if (_latest is null || !IsCurrent(_latest))
            {
                _latest = await Task
                    .Factory.StartNew(
                        Read,
                        stoppingToken,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                    .WaitAsync(stoppingToken);
                var finished = _nextReading;
                _nextReading = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                finished.SetResult();
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    public override void Dispose()
    {
        _painting.Dispose();
        _projector?.Dispose();
        _projector = null;
        base.Dispose();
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

    private Reading Read()
    {
        var variables = _variables;
        var files = new WatchedFiles();
        var state = new PreviewState(
            $"{Guid.NewGuid():N}",
            Name,
            _latest?.State.Story,
            null,
            _latest?.State.Warnings ?? [],
            variables
        );
        try
        {
            var options = new Row(1, variables).Over(settings.Options) with
            {
                ConfineFiles = true,
                Now = _startedAt,
                OnFile = files.Add,
            };
            var loaded = settings.Load(options);
            var bundle = loaded.Bundle;
            using var painter = new FrameRenderer(bundle, 1, options.Plugins);
            var facts = bundle.Facts;
            var story = new PreviewedStory(
                bundle.Hash,
                facts.Width,
                facts.Height,
                facts.Rate.PerSecond,
                facts.FrameCount,
                painter.Overview()
            );
            return new Reading(
                state with
                {
                    Story = story,
                    Warnings = [.. loaded.Warnings.Select(WithinFolder)],
                },
                bundle,
                files
            );
        }
        catch (Exception error)
        {
            // Whatever a half-written story does to the loader, the next save may mend it.
            if (error is not (StoryException or BadRequestException))
            {
                LogFailed(error);
            }

            var fault = (error as StoryException)?.Diagnostic ?? new Diagnostic(Name, error.Message);
            return new Reading(state with { Error = WithinFolder(fault) }, _latest?.Bundle, files);
        }
    }

    private Diagnostic WithinFolder(Diagnostic diagnostic) =>
        File.Exists(diagnostic.File)
            ? diagnostic with
            {
                File = Path.GetRelativePath(Folder, diagnostic.File),
            }
            : diagnostic;

    private byte[] Paint(int frame, double scale)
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

        try
        {
            if (_projector?.Bundle.Hash != bundle.Hash || _projector.Scale != scale)
            {
                Discard();
            }

            return (_projector ??= new Projector(bundle, scale, settings.Options.Plugins)).Show(frame);
        }
        catch
        {
            // What it has half painted would show in the next frame.
            Discard();
            throw;
        }
    }

    private void Discard()
    {
        _projector?.Dispose();
        _projector = null;
    }

    [LoggerMessage(LogLevel.Error, "The story under preview could not be read")]
    private partial void LogFailed(Exception error);

    /// <param name="Bundle">That of the last good story.</param>
    private sealed record Reading(PreviewState State, Bundle? Bundle, WatchedFiles Files);
}
