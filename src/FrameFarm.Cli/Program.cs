using System.CommandLine;
using System.CommandLine.Help;
using FrameFarm.Cli;
using FrameFarm.Cli.ABeamer;
using FrameFarm.Cli.Commands;

var root = new Command("framefarm", "Renders animated stories to frames and video, on one machine or many.")
{
    new HelpOption(),
    new VersionOption(),
    new RenderCommand(),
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
};
LimitOption.AddAll(root);

using var interruption = new Interruption();
return await ExitStatus.RunAsync(root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null }), interruption);

/// <summary>Declared so that ASP.NET Core does not make it public.</summary>
internal sealed partial class Program;
