using FrameFarm.Cli;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;

// Reading the command line keeps one core busy for a while, in which another can start the silo.
var rendersHere =
    args is ["render", ..] && !args.Any(word => word.StartsWith("--farm", StringComparison.Ordinal));
var farm = rendersHere ? LocalSite.BeginFarm() : null;

using var interruption = new Interruption();
return await CommandRunner.RunAsync(CommandTree.Parse(args, farm), interruption);

/// <summary>Declared so that ASP.NET Core does not make it public.</summary>
internal sealed partial class Program;
