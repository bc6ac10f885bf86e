using System.CommandLine;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.ABeamer;

internal sealed class TeleportCommand : Command
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "[default: story.zip beside the story]",
        HelpName = "zip",
    };
    private readonly StoryArguments _story;

    public TeleportCommand()
        : base("teleport", "Pack a story, with its files and fonts, into a bundle that renders anywhere")
    {
        Add(_output);
        _story = new StoryArguments(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var given = parsed.GetValue(_output);
        if (given is not null && !given.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadRequestException(
                $"{given}: a bundle's name must end in .zip. For a story.json, use \"render --teleport\"."
            );
        }

        var story = await _story.LoadAsync(parsed, _story.OptionsIn(parsed), cancellation);
        var path = given ?? Path.Combine(story.Folder, "story.zip");
        WholeFile.Write(path, zip => BundleArchive.Write(story.Bundle, zip), cancellation);
        Messages.Note($"Wrote {path}: {Messages.Count(story.Bundle.Facts.FrameCount, "frame")}.");
    }
}
