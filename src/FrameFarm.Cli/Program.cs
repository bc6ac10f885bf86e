using FrameFarm.Cli;

using var interruption = new Interruption();
return await ExitStatus.RunAsync(CommandTree.Parse(args), interruption);

/// <summary>Declared so that ASP.NET Core does not make it public.</summary>
internal sealed partial class Program;
