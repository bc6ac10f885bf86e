using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Cli.ABeamer;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Player;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Sheets;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Formats;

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

    private readonly RenderArguments _render = new();
    private readonly Option<string> _data = new("--data")
    {
        Description = "Render once for each row of xlsx, CSV or JSON",
        HelpName = "file",
    };
    private readonly Option<string[]> _sizes = new("--sizes")
    {
        Description = "Render once at each size, such as 1920x1080,1080x1080",
        HelpName = "list",
    };
    private readonly Option<bool> _sheet = new("--sheet")
    {
        Description = "Make a contact sheet: 12 frames, or those of --frames, with their times",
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
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the result as one JSON object",
    };
    private readonly FarmBatchOptions _farmBatch = new();
    private readonly StoryArguments _story;
    private readonly RenderFlags _abeamer;
    private readonly LocalFarm? _begun;

    /// <param name="begun">A farm that is already starting, and that the command may use.</param>
    public RenderCommand(LocalFarm? begun)
        : base("render", "Render a story to a video, an animation or images")
    {
        _begun = begun;
        this.AddAll([_output, .. _render.All]);
        _story = new StoryArguments(this, isOptional: true);
        this.AddAll([
            _data,
            _sizes,
            _sheet,
            _workers,
            .. _cache.All,
            _noCache,
            _farm,
            _render.Priority,
            _farmBatch.Detach,
            _json,
        ]);
        _abeamer = new RenderFlags(this, _story);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        if (parsed.GetValue(_farmBatch.Detach) && !(parsed.Has(_farm) && parsed.Has(_data)))
        {
            throw new BadRequestException("--detach leaves a batch to a farm. Give --farm and --data too.");
        }

        if (parsed.GetValue(_farmBatch.Detach) && parsed.GetValue(_sheet))
        {
            throw new BadRequestException("A sheet is put together here. Leave out --detach or --sheet.");
        }

        if (await _abeamer.RunInsteadAsync(parsed, cancellation))
        {
            return ExitStatus.Done;
        }

        using var frames = _abeamer.OutputIn(parsed, parsed.GetValue(_output));
        var path = parsed.GetValue(_output) ?? frames.Folder;
        var settings = _render.Read(parsed, path);
        settings.Validate(new SkiaEngine());
        var isSheet = parsed.GetValue(_sheet);
        if (isSheet)
        {
            SheetSite.CheckOutput(path, settings.Format);
        }

        var options = _story.OptionsIn(parsed);
        var sizes = SizesIn(parsed, options);
        var renderer = OpenSite(parsed, settings, options, cancellation);
        await using var site =
            isSheet ? new SheetSite(renderer, settings.Format, options.Limits)
            : OutputPaths.IsPage(path) ? new PlayerSite(renderer, settings.Format, options)
            : renderer;
        var table = parsed.GetValue(_data);
        if (table is not null || sizes.Count > 1)
        {
            var rows = table is null ? [new Row(1, [])] : ReadRows(parsed, table, path, options);
            var onFarm =
                table is not null && !isSheet && renderer is RemoteSite remote
                    ? _farmBatch.Read(
                        parsed,
                        _story,
                        new BatchPlan(path, settings, At(sizes.FirstOrDefault(), options)),
                        sizes.Count,
                        remote.Farm
                    )
                    : null;
            var batch = new Batch(table, rows, sizes, site, settings, (row, size, onWarnings, stop) =>
                _story.LoadAsync(parsed, At(size, row.Over(options)), onWarnings, stop)
            )
            {
                OnFarm = onFarm,
            };
            await batch.RunAsync(path, cancellation);
            if (onFarm is { IsDetached: true, Submitted: { } submitted })
            {
                var json = JsonSerializer.Serialize(submitted, FarmJson.Default.BatchStatus);
                Console.WriteLine(parsed.GetValue(_json) ? json : submitted.Id);
                return batch.Status;
            }

            Summarise(parsed, path, [.. batch.Done], batch.WarningLines, batch, clock.Elapsed);
            return batch.Status;
        }

        var story = await _story.LoadAsync(parsed, At(sizes.SingleOrDefault(), options), cancellation);
        var facts = story.Bundle.Facts;
        path = OutputTemplate.WithSize(path, new FrameSize(facts.Width, facts.Height));
        var isNamed = parsed.GetValue(_output) is not null;
        var output = OutputPaths.OutputAt(isNamed ? path : frames.StagingFor(settings), settings);
        var job = await ProgressDisplay.ShowAsync(report =>
            site.RenderAsync(story.Bundle, settings.Frames, output, report, cancellation)
        );
        if (job.State != JobState.Succeeded)
        {
            cancellation.ThrowIfCancellationRequested();
            return ExitStatus.Report(job);
        }

        frames.Publish(facts, settings);
        var warnings = story.Warnings.Select(warning => warning.ToString());
        Summarise(parsed, path, [new Rendered(story, output, job)], warnings, batch: null, clock.Elapsed);
        return ExitStatus.Done;
    }

    private static StoryOptions At(FrameSize? size, StoryOptions options) =>
        size is null ? options : options with { Width = size.Width, Height = size.Height };

    private List<FrameSize> SizesIn(ParseResult parsed, StoryOptions options)
    {
        if (parsed.GetValue(_sizes) is not { Length: > 0 } lists)
        {
            return [];
        }

        return options is { Width: null, Height: null }
            ? FrameSize.ParseList(string.Join(',', lists), options.Limits)
            : throw new BadRequestException(
                "--sizes gives the width and the height. Leave out --width and --height."
            );
    }

    private IReadOnlyList<Row> ReadRows(
        ParseResult parsed,
        string table,
        string pattern,
        StoryOptions options
    )
    {
        var inputs = _story.InputsIn(parsed, options);
        var wanted = StoryLoader
            .VariablesOf(_story.PathIn(parsed)!, options.Limits)
            .Concat(UnusedVariables.AskedIn(pattern));
        return RowFile.Read(table, options.Limits, wanted, Messages.Note, inputs);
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
        Func<RenderCache>? openCache = parsed.GetValue(_noCache) ? null : () => _cache.Open(parsed);
        return new LocalSite(options, settings, openCache, _begun);
    }

    private void Summarise(
        ParseResult parsed,
        string path,
        Rendered[] done,
        IEnumerable<string> warnings,
        Batch? batch,
        TimeSpan time
    )
    {
        var rendered = done.Sum(one => one.Job.FramesRendered);
        var cached = done.Sum(one => one.Job.FramesCached);
        if (!parsed.GetValue(_json))
        {
            var what = batch?.Tally ?? path;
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
                    _render.ScaleIn(parsed),
                    done.Sum(one => (long)one.Facts.FrameCount)
                );
            }

            json.WriteEngine(done.Select(one => one.Engine));
            json.WriteString("output", Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
            if (batch is not null)
            {
                json.WriteArray("outputs", done.Select(one => one.Output.Path), json.WriteStringValue);
            }

            if (batch?.FailedRows is { } failedRows)
            {
                json.WriteArray("failedRows", failedRows, json.WriteNumberValue);
            }

            json.WriteNumber("framesRendered", rendered);
            json.WriteNumber("framesCached", cached);
            json.WriteNumber("seconds", Math.Round(time.TotalSeconds, 3));
            json.WriteArray("warnings", warnings, json.WriteStringValue);
            if (batch?.FailedRows is not null)
            {
                json.WriteRowWarnings(batch.Warnings);
            }
        });
    }
}
