using System.CommandLine;
using System.Diagnostics;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using FrameFarm.Stories;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Cli.Commands;

internal sealed class RenderCommand : Command
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "A video, an animation, a still, or a folder for frames [default: story-frames beside the story]",
        HelpName = "path",
    };

    private readonly Option<string> _frames = new("--frames") { Description = "Frames from zero, such as 0,10,20-30", HelpName = "list" };
    private readonly Option<double> _scale = new("--scale") { Description = "Paint larger or smaller", DefaultValueFactory = _ => 1 };
    private readonly OutputOptions _format = new();
    private readonly Option<int?> _workers = new("--workers") { Description = "Ranges at once [default: one per core]", HelpName = "n" };
    private readonly CacheOptions _cache = new();
    private readonly Option<bool> _noCache = new("--no-cache") { Description = "Neither reuse results nor keep them" };
    private readonly Option<string> _farm = new("--farm") { Description = "Render on this farm instead of here", HelpName = "url" };
    private readonly Option<int> _priority = new("--priority") { Description = "On a farm, higher goes first", HelpName = "n" };
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as one JSON object" };
    private readonly StoryArguments _story;

    public RenderCommand()
        : base("render", "Render a story to a video, an animation or images")
    {
        Array.ForEach<Option>([_output, _frames, _scale, .. _format.All], Add);
        _story = new StoryArguments(this);
        Array.ForEach<Option>([_workers, .. _cache.All, _noCache, _farm, _priority, _json], Add);
        SetAction(RunAsync);
    }

    private static string FramesFolderBeside(string story) =>
        Path.Combine(Directory.Exists(story) ? story : Path.GetDirectoryName(story) ?? "", "story-frames/");

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var loading = _story.LoadAsync(parsed, cancellation);
        var path = parsed.GetValue(_output) ?? FramesFolderBeside(_story.PathIn(parsed)!);
        var settings = _format.Read(parsed, path) with
        {
            Frames = parsed.GetValue(_frames),
            Scale = parsed.GetValue(_scale),
            Priority = parsed.GetValue(_priority),
        };
        settings.Validate();

        var output = new LocalOutput(path, settings.Format, isWholeStory: settings.Frames is null) { IsStill = OutputOptions.IsStill(path) };
        var job = parsed.GetValue(_farm) is null
            ? await RenderHereAsync(parsed, loading, settings, output, cancellation)
            : await RenderOnFarmAsync(parsed, loading, settings, output, cancellation);
        if (job.State != JobState.Succeeded)
        {
            cancellation.ThrowIfCancellationRequested();
            return ExitStatus.OfUnsuccessful(job);
        }

        var story = await loading;
        if (parsed.GetValue(_json))
        {
            Messages.Json(json =>
            {
                json.WriteFacts(story.Bundle.Facts, settings.Scale);
                json.WriteString("output", output.Path);
                json.WriteNumber("framesRendered", job.FramesRendered);
                json.WriteNumber("framesCached", job.FramesCached);
                json.WriteNumber("seconds", Math.Round(clock.Elapsed.TotalSeconds, 3));
                json.WriteWarnings(story);
            });
        }
        else
        {
            var cached = job.FramesCached > 0 ? $", {job.FramesCached} from the cache" : "";
            Messages.Note($"Wrote {path}: {Messages.Count(job.FrameCount, "frame")} in {clock.Elapsed.TotalSeconds:0.0} s{cached}.");
        }

        return ExitStatus.Done;
    }

    private async Task<JobStatus> RenderOnFarmAsync(
        ParseResult parsed, Task<LoadedStory> loading, RenderSettings settings, LocalOutput output, CancellationToken cancellation)
    {
        if (Array.Find<Option>([_workers, .. _cache.All, _noCache], option => parsed.GetResult(option) is { Implicit: false }) is { } local)
        {
            Messages.Warning($"{local.Name} has no effect with --farm: the farm has its own workers and its own store.");
        }

        using var farm = new HttpFarmClient(parsed.GetRequiredValue(_farm), Settings.ApiKey);
        var story = await loading;
        output.Validate(JobSpec.For(story.Bundle, settings, Versions.WithoutEncoder).FrameCount);
        var job = await farm.SubmitAsync(story.Bundle, new JobRequest(settings), cancellation);
        Messages.Note($"Submitted job {job.Id}.");
        try
        {
            job = await ProgressDisplay.ShowAsync(async report =>
            {
                await foreach (var status in farm.WatchAsync(job.Id, cancellation))
                {
                    report(job = status);
                }

                return job;
            });
        }
        catch (OperationCanceledException)
        {
            using var moment = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            await farm.CancelAsync(job.Id, moment.Token);
            throw;
        }

        if (job.State == JobState.Succeeded)
        {
            await farm.DownloadAsync(job, output, cancellation);
        }

        return job;
    }

    private async Task<JobStatus> RenderHereAsync(
        ParseResult parsed, Task<LoadedStory> loading, RenderSettings settings, LocalOutput output, CancellationToken cancellation)
    {
        var workers = parsed.GetValue(_workers) ?? Environment.ProcessorCount;
        if (workers is < 1 or > FarmOptions.MostWorkers)
        {
            throw new BadRequestException($"--workers: {workers} is not from 1 to {FarmOptions.MostWorkers}.");
        }

        var versions = settings.Format.NeedsFfmpeg ? Versions.ProbeAsync(cancellation) : Task.Run(() => Versions.WithoutEncoder);
        var options = new FarmOptions { Workers = workers, Versions = versions, Plugins = _story.Plugins };
        await using var farm = new LocalFarm(options, Messages.IsDebugging ? ShowWarnings : null);
        var story = await loading;
        var spec = JobSpec.For(story.Bundle, settings, await versions);
        output.Validate(spec.FrameCount);
        await settings.CheckEncoderAsync(isRenderedHere: true, cancellation);
        using var cache = parsed.GetValue(_noCache) ? null : _cache.Open(parsed);
        var job = await ProgressDisplay.ShowAsync(report => farm.RenderAsync(story.Bundle, spec, cache?.Store, output, report, cancellation));
        if (cache is not null && job.State == JobState.Succeeded)
        {
            await cache.TrimAsync(cache.MaxBytes, cancellation);
        }

        return job;

        static void ShowWarnings(ILoggingBuilder logging) =>
            logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace).SetMinimumLevel(LogLevel.Warning);
    }
}
