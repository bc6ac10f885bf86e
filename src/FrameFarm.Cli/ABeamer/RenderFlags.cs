using System.CommandLine;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Scripting;
using FrameFarm.Scripting.Projects;
using FrameFarm.Scripting.Sequences;

namespace FrameFarm.Cli.ABeamer;

/// <summary>The flags that <c>abeamer render</c> has and <c>render</c> would otherwise lack.</summary>
internal sealed class RenderFlags
{
    /// <summary>What stands for the frames' folder in the path of a report.</summary>
    private const string FramesFolderName = "__FRAMES_DIR__";

    private readonly Option<string> _out = new("--out")
    {
        Description = "Name the frames, as in out/f%04d.png",
        HelpName = "pattern",
    };
    private readonly Option<string> _report = new("--report")
    {
        Description = "Where to describe the frames, for gif and movie",
        HelpName = "file",
    };
    private readonly Option<bool> _deletePrevious = new("--dp")
    {
        Description = "Delete older frames that match --out",
    };
    private readonly Option<bool> _teleport = new("--teleport")
    {
        Description = "Write a project as a story.json, and no frames",
    };
    private readonly Option<bool> _noFrames = new("--noframes") { Hidden = true };
    private readonly Option<string> _file = new("--file") { Hidden = true };
    private readonly Option<string> _url = new("--url") { Hidden = true };
    private readonly StoryArguments _story;
    private readonly IdleFlags _idle;

    public RenderFlags(Command command, StoryArguments story)
    {
        _story = story;
        command.AddAll(_out, _report, _deletePrevious, _teleport, _noFrames, _file, _url);
        _idle = new IdleFlags(command)
            .Add<string[]>("there is no browser", "--server", "--server-exec", "--inject-page")
            .Add<string[]>("progress is shown by time", "--progress");
        story.DefaultPath = DefaultPath;
    }

    /// <summary>Does what is asked in place of rendering, and tells whether anything was.</summary>
    public async Task<bool> RunInsteadAsync(ParseResult parsed, CancellationToken cancellation)
    {
        _idle.Note(parsed);
        if (parsed.GetValue(_teleport))
        {
            await TeleportAsync(parsed, cancellation);
        }
        else if (parsed.GetValue(_noFrames))
        {
            var story = await _story.LoadAsync(parsed, _story.OptionsIn(parsed), cancellation);
            Messages.Note(
                $"The story has {Messages.Count(story.Bundle.Facts.FrameCount, "frame")}. None was written."
            );
        }

        return parsed.GetValue(_teleport) || parsed.GetValue(_noFrames);
    }

    /// <summary>Where the frames go, and their report.</summary>
    /// <param name="output">What <c>-o</c> gives.</param>
    public FramesOutput OutputIn(ParseResult parsed, string? output)
    {
        if (output is not null && parsed.GetValue(_out) is not null)
        {
            throw new BadRequestException("-o and --out both name the output. Give one of them.");
        }

        var path = _story.PathIn(parsed)!;
        var folder = FolderOf(path);
        var pattern = parsed.GetValue(_out);
        var report = parsed.GetValue(_report);

        // With -o, a project's own settings for its frames do not apply.
        if (output is null)
        {
            var config = ConfigOf(parsed, path);
            pattern ??= config?.Out;
            report ??= config?.Report ?? $"{FramesFolderName}/{FrameSequence.ReportName}";
        }

        var usual = Path.Combine(output ?? Path.Combine(folder, "story-frames"), FramePattern.DefaultName);
        var frames = new FramePattern(pattern is null ? usual : Project.Expand(pattern, folder), "--out");
        if (report is not null)
        {
            report = Project
                .Expand(report, folder)
                .Replace(FramesFolderName, frames.Folder, StringComparison.Ordinal);
        }

        return new FramesOutput(frames, parsed.GetValue(_deletePrevious)) { Report = report };
    }

    private static string FolderOf(string path)
    {
        var folder = Directory.Exists(path) ? path : Path.GetDirectoryName(path);
        return string.IsNullOrEmpty(folder) ? "." : folder;
    }

    private ProjectConfig? ConfigOf(ParseResult parsed, string path) =>
        _story.Projects.ConfigIn(parsed) is { } file
            ? ProjectConfig.Read(file, parsed.Limits())
            : _story.Projects.Find(parsed, path)?.Config;

    private string DefaultPath(ParseResult parsed) =>
        parsed.GetValue(_url) switch
        {
            null => parsed.GetValue(_file) ?? _story.Projects.ConfigIn(parsed) ?? ".",
            var url when Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.IsFile => uri.LocalPath,
            var url => throw new BadRequestException(
                $"--url: {url} is not fetched. Name the project's folder instead."
            ),
        };

    private async Task TeleportAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = _story.PathIn(parsed)!;
        var project = Project.Find(path, parsed.Limits(), _story.Projects.ConfigIn(parsed))
            ?? throw new BadRequestException(
                $"--teleport: {path} is not an ABeamer project. \"framefarm teleport\" packs any story."
            );
        var options = _story.OptionsIn(parsed);
        var script = _story.Projects.Permit(parsed, project);
        var json = await Task.Run(() => ProjectLoader.Teleport(project, options, script))
            .WaitAsync(cancellation);
        var file = Path.Combine(Path.GetDirectoryName(project.PageFile) ?? "", "story.json");
        WholeFile.Write(file, stream => stream.Write(json), cancellation);
        Messages.Note($"Wrote {file}.");
    }
}
