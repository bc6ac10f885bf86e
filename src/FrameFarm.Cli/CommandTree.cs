using System.CommandLine;
using FrameFarm.Cli.ABeamer;
using FrameFarm.Cli.Commands;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Hosting;

namespace FrameFarm.Cli;

internal static class CommandTree
{
    public static Command Root(LocalFarm? begun = null)
    {
        var root = new Command(
            "framefarm",
            "Renders animated stories to frames and video, on one machine or many."
        )
        {
            ExampleHelp.Option(),
            new VersionOption(),
            new RenderCommand(begun),
            StitchCommand.Gif(),
            StitchCommand.Movie(),
            new CreateCommand(),
            new TeleportCommand(),
            new CheckCommand(),
            new InspectCommand(),
            new EvalCommand(),
            new CacheCommand(),
            new ServeCommand(),
            new NodeCommand(),
            new JobsCommand(),
            new TemplatesCommand(),
            new BatchesCommand(),
            new KeysCommand(),
            new UsageCommand(),
        };
        root.AddAll(LimitOptions.All());
        return root;
    }

    public static ParseResult Parse(IReadOnlyList<string> words) => Parse(words, begun: null);

    /// <param name="begun">A farm that is already starting, for a render to use.</param>
    public static ParseResult Parse(IReadOnlyList<string> words, LocalFarm? begun) =>
        Root(begun)
            .Parse(
                [.. ShapeOptions.WithBlurSamples(words)],
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
}
