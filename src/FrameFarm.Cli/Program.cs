using FrameFarm.Cli;
using FrameFarm.Cli.Terminal;

using var interruption = new Interruption();
return await CommandRunner.RunAsync(CommandTree.Parse(args), interruption);

/// <summary>Declared so that ASP.NET Core does not make it public.</summary>
internal sealed partial class Program;
