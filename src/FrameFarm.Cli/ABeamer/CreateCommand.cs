using System.CommandLine;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Examples;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Scripting.Projects;

namespace FrameFarm.Cli.ABeamer;

internal sealed class CreateCommand : Command
{
    private readonly Argument<string> _name = new("name") { Description = "The folder to make" };
    private readonly Option<int> _width = new("--width") { DefaultValueFactory = _ => 640, HelpName = "px" };
    private readonly Option<int> _height = new("--height")
    {
        DefaultValueFactory = _ => 480,
        HelpName = "px",
    };
    private readonly Option<int> _fps = new("--fps") { DefaultValueFactory = _ => 30, HelpName = "rate" };
    private readonly Option<bool> _script = new("--script")
    {
        Description = "Make an ABeamer project, whose story is JavaScript",
    };
    private readonly Option<string> _from = new("--from")
    {
        Description = $"Start from an example: {CarriedExample.Names}",
        HelpName = "example",
    };
    private readonly IdleFlags _idle;

    public CreateCommand()
        : base("create", "Start a story that is ready to render")
    {
        Add(_name);
        this.AddAll(_from, _width, _height, _fps, _script);
        _idle = new IdleFlags(this).Add<bool>(
            "no library is copied into a project",
            "--no-plugins",
            "--no-typescript"
        );
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        _idle.Note(parsed);
        var folder = parsed.GetRequiredValue(_name);
        var hasFiles = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder) || hasFiles)
        {
            throw new BadRequestException(
                $"\"{folder}\" is not free for a new project. Choose another name."
            );
        }

        if (parsed.GetValue(_from) is { } name)
        {
            Copy(CarriedExample.Find(name), folder, parsed);
            return;
        }

        var hasScript = parsed.GetValue(_script);
        var project = new NewProject(parsed.GetValue(_width), parsed.GetValue(_height), parsed.GetValue(_fps))
        {
            HasScript = hasScript,
        };
        project.WriteTo(folder, parsed.Limits());
        Messages.Note(
            $"Created {folder}. Next: framefarm render {folder}{(hasScript ? " --trusted" : "")} -o story.mp4"
        );
    }

    private void Copy(CarriedExample example, string folder, ParseResult parsed)
    {
        Option[] ofBlankStory = [_width, _height, _fps, _script];
        if (Array.Find(ofBlankStory, parsed.Has) is { } option)
        {
            throw new BadRequestException(
                $"An example is copied as it is. Leave out {option.Name}, and edit the copy."
            );
        }

        example.WriteTo(folder);
        Messages.Note($"Created {folder}. Next, in that folder: {example.Next}");
    }
}
