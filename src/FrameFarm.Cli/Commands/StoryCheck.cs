using System.CommandLine;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Commands;

/// <summary>Loads a story as a render would, and then looks for text that overflows.</summary>
internal sealed class StoryCheck(StoryArguments arguments, ParseResult parsed)
{
    public string Path { get; } = arguments.PathIn(parsed)!;

    /// <param name="onWarnings">
    /// Is given each lot of warnings, even if --strict then refuses the story.
    /// </param>
    /// <exception cref="BadRequestException">It has a warning, and --strict allows none.</exception>
    public async Task<LoadedStory> RunAsync(
        StoryOptions options,
        Action<IReadOnlyList<Diagnostic>> onWarnings,
        CancellationToken cancellation
    )
    {
        options = options with { Cancellation = cancellation };
        var story = await arguments.LoadAsync(parsed, options, onWarnings, cancellation);
        var overflows = await Task.Run(() => OverflowCheck.Of(story.Bundle, Path, options))
            .WaitAsync(cancellation);
        onWarnings(overflows);
        if (overflows.Count > 0 && parsed.GetValue<bool>("--strict"))
        {
            var count = Messages.Count(overflows.Count, "warning");
            throw new BadRequestException($"{Path} has {count}, and --strict allows none.");
        }

        return story with
        {
            Warnings = [.. story.Warnings, .. overflows],
        };
    }
}
