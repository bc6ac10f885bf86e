using System.CommandLine;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm;
using FrameFarm.Farm.Jobs;
using FrameFarm.Scripting.Sequences;
using FrameFarm.Stories;

namespace FrameFarm.Cli.ABeamer;

/// <summary>
/// <c>gif</c> and <c>movie</c>. The frames go through the same grains as any story, and the stitcher joins
/// the result.
/// </summary>
internal sealed class StitchCommand : Command
{
    private readonly Argument<string> _frames = new("project")
    {
        Description = "A project that has been rendered, a folder of frames, or their report",
        DefaultValueFactory = _ => ".",
    };

    private readonly Option<string> _scale = new("--scale")
    {
        Description = "A share or a size: 50% or 320,180",
        HelpName = "size",
    };
    private readonly Option<string> _fps = new("--fps")
    {
        Description = "The frames' rate [default: the report's]",
        HelpName = "rate",
    };
    private readonly Option<string> _film = new("--bkg-movie")
    {
        Description = "Play a video behind the frames",
        HelpName = "file",
    };
    private readonly OutputOptions _format = new();
    private readonly Option<string> _output;
    private readonly IdleFlags _idle;
    private readonly string _defaultName;

    private StitchCommand(string name, string what, string defaultName)
        : base(name, $"Make {what} of PNG frames that have been rendered")
    {
        _defaultName = defaultName;
        _output = new("--output", "-o", $"--{name}")
        {
            Description = $"[default: {defaultName} beside the frames]",
            HelpName = "file",
        };
        Add(_frames);
        this.AddAll([_output, _scale, _fps, _film, .. _format.All]);
        _idle = new IdleFlags(this)
            .Add<string[]>("FrameFarm drives the encoder itself", $"--{name}-pre", $"--{name}-post")
            .Add<string[]>("there is no script to log", "--ll");
        SetAction(RunAsync);
    }

    public static StitchCommand Gif()
    {
        var command = new StitchCommand("gif", "a GIF", "story.gif");
        command.Options.Single(option => option.Name == "--background").Aliases.Add("--gif-background");
        return command;
    }

    public static StitchCommand Movie() => new("movie", "a video", "story.mp4");

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        _idle.Note(parsed);
        var limits = parsed.Limits();
        var sequence = FrameSequence.Find(parsed.GetRequiredValue(_frames), limits);
        var path = parsed.GetValue(_output) ?? Path.Combine(sequence.Frames.Folder, _defaultName);
        var settings = _format.Read(parsed, path);
        var engine = new SkiaEngine();
        settings.Validate(engine);
        if (!Path.HasExtension(path) || OutputPaths.IsStill(path) || OutputPaths.IsPage(path))
        {
            throw new BadRequestException(
                $"{path} names no animation or video. Name a file such as {_defaultName}."
            );
        }

        var versions = Task.Run(() => NodeVersions.ProbeAsync(engine, settings, cancellation));
        var farm = new FarmOptions(engine, limits)
        {
            Workers = Environment.ProcessorCount,
            Versions = versions,
        };
        await using var site = new LocalSite(farm, settings, openCache: null);
        var options = new StoryOptions
        {
            Limits = limits,
            Fps = parsed.GetValue(_fps),
            BackgroundMovie = parsed.GetValue(_film),
        };
        var story = await Task.Run(() => sequence.ToStory(options, parsed.GetValue(_scale)))
            .WaitAsync(cancellation);
        var output = OutputPaths.OutputAt(path, settings);
        var job = await ProgressDisplay.ShowAsync(report =>
            site.RenderAsync(story.Bundle, settings.Frames, output, report, cancellation)
        );
        if (job.State != JobState.Succeeded)
        {
            cancellation.ThrowIfCancellationRequested();
            return ExitStatus.Report(job);
        }

        Messages.Note($"Wrote {path}: {Messages.Count(job.FrameCount, "frame")}.");
        return ExitStatus.Done;
    }
}
