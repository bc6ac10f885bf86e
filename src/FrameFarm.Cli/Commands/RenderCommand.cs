using System.CommandLine;
using System.Diagnostics;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Cli.ABeamer;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Player;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Commands;

internal sealed class RenderCommand : Command
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description =
            "A video, an animation, a still, an .html player, or a folder for frames [default: "
            + "story-frames beside the story]",
        HelpName = "path",
    };

    private readonly Option<string> _frames = new("--frames")
    {
        Description = "Frames from zero, such as 0,10,20-30",
        HelpName = "list",
    };
    private readonly Option<double> _scale = new("--scale")
    {
        Description = "Paint larger or smaller",
        DefaultValueFactory = _ => 1,
    };
    private readonly OutputOptions _format = new();
    private readonly Option<string> _data = new("--data")
    {
        Description = "Render once for each row of CSV or JSON",
        HelpName = "file",
    };
    private readonly Option<int?> _workers = new("--workers")
    {
        Description = "Ranges at once [default: one per core]",
        HelpName = "n",
    };
    private readonly CacheOptions _cache = new();
    private readonly Option<bool> _noCache = new("--no-cache")
    {
        Description = "Neither reuse results nor keep them",
    };
    private readonly Option<string> _farm = new("--farm")
    {
        Description = "Render on this farm instead of here",
        HelpName = "url",
    };
    private readonly Option<int> _priority = new("--priority")
    {
        Description = "On a farm, higher goes first",
        HelpName = "n",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the result as one JSON object",
    };
    private readonly StoryArguments _story;
    private readonly RenderFlags _abeamer;

    public RenderCommand()
        : base("render", "Render a story to a video, an animation or images")
    {
        this.AddAll([_output, _frames, _scale, .. _format.All]);
        _story = new StoryArguments(this, isOptional: true);
        this.AddAll([_data, _workers, .. _cache.All, _noCache, _farm, _priority, _json]);
        _abeamer = new RenderFlags(this, _story);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        if (await _abeamer.RunInsteadAsync(parsed, cancellation))
        {
            return ExitStatus.Done;
        }

        using var frames = _abeamer.OutputIn(parsed, parsed.GetValue(_output));
        var path = parsed.GetValue(_output) ?? frames.Folder;
        var settings = _format.Read(parsed, path) with
        {
            Frames = parsed.GetValue(_frames),
            Scale = parsed.GetValue(_scale),
            Priority = parsed.GetValue(_priority),
        };
        settings.Validate(new SkiaEngine());

        var options = _story.OptionsIn(parsed);
        var renderer = OpenSite(parsed, settings, options, cancellation);
        await using var site = OutputPaths.IsPage(path)
            ? new PlayerSite(renderer, settings.Format, options)
            : renderer;
        if (parsed.GetValue(_data) is { } rows)
        {
            var batch = new Batch(rows, site, settings, (row, stop) =>
                _story.LoadAsync(parsed, row.Over(options), stop)
            );
            await batch.RunAsync(_story.PathIn(parsed)!, path, options.Limits, cancellation);
            Summarise(parsed, path, [.. batch.Done], [.. batch.FailedRows], clock.Elapsed);
            return batch.Status;
        }

        var story = await _story.LoadAsync(parsed, options, cancellation);
        var output = OutputPaths.OutputAt(parsed.GetValue(_output) ?? frames.StagingFor(settings), settings);
        var job = await ProgressDisplay.ShowAsync(report =>
            site.RenderAsync(story.Bundle, settings.Frames, output, report, cancellation)
        );
        if (job.State != JobState.Succeeded)
        {
            cancellation.ThrowIfCancellationRequested();
            return ExitStatus.Report(job);
        }

        frames.Publish(story.Bundle.Facts, settings);
        Summarise(parsed, path, [new Rendered(story, output, job)], null, clock.Elapsed);
        return ExitStatus.Done;
    }

    private IRenderSite OpenSite(
        ParseResult parsed,
        RenderSettings settings,
        StoryOptions story,
        CancellationToken cancellation
    )
    {
        if (parsed.GetValue(_farm) is { } url)
        {
            Option[] localOnly = [_workers, .. _cache.All, _noCache];
            if (Array.Find(localOnly, parsed.Has) is { } local)
            {
                Messages.Warning(
                    $"{local.Name} has no effect with --farm: the farm has its own workers and its own store."
                );
            }

            return new RemoteSite(url, settings, story.Limits);
        }

        var workers = parsed.GetValue(_workers) ?? Environment.ProcessorCount;
        if (workers is < 1 or > FarmOptions.MostWorkers)
        {
            throw new BadRequestException(
                $"--workers: {workers} is not from 1 to {FarmOptions.MostWorkers}."
            );
        }

        var engine = _story.Projects.EngineFor(parsed, story.Plugins);
        var versions = Task.Run(() => NodeVersions.ProbeAsync(engine, settings, cancellation));
        var browser = new NodeBrowser(() => BrowserVersion.OfAsync(BrowserLocator.Require()));
        var options = new FarmOptions(engine, story.Limits)
        {
            Workers = workers,
            Versions = versions,
            Browser = _story.Projects.IsTrusted(parsed) ? browser : null,
        };
        return new LocalSite(options, settings, parsed.GetValue(_noCache) ? null : () => _cache.Open(parsed));
    }

    /// <param name="failedRows">Null unless this is a batch.</param>
    private void Summarise(ParseResult parsed, string path, Rendered[] done, int[]? failedRows, TimeSpan time)
    {
        var rendered = done.Sum(one => one.Job.FramesRendered);
        var cached = done.Sum(one => one.Job.FramesCached);
        if (!parsed.GetValue(_json))
        {
            var what = failedRows is null
                ? path
                : $"{done.Length} of {Messages.Count(done.Length + failedRows.Length, "row")}";
            var reuse = cached > 0 ? $", {cached} from the cache" : "";
            Messages.Note(
                $"Wrote {what}: {Messages.Count(rendered + cached, "frame")} in {time.TotalSeconds:0.0} s{reuse}."
            );
            return;
        }

        Messages.Json(json =>
        {
            if (done is [var first, ..])
            {
                json.WriteFacts(
                    first.Facts,
                    parsed.GetValue(_scale),
                    done.Sum(one => (long)one.Facts.FrameCount)
                );
            }

            json.WriteEngine(done.Select(one => one.Engine));
            json.WriteString("output", Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
            if (failedRows is not null)
            {
                json.WriteArray("outputs", done.Select(one => one.Output.Path), json.WriteStringValue);
                json.WriteArray("failedRows", failedRows, json.WriteNumberValue);
            }

            json.WriteNumber("framesRendered", rendered);
            json.WriteNumber("framesCached", cached);
            json.WriteNumber("seconds", Math.Round(time.TotalSeconds, 3));
            json.WriteWarnings(done.SelectMany(one => one.Warnings).Distinct());
        });
    }
}
