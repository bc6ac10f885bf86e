using System.CommandLine;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Cli.Options;

/// <summary>The options that say what to make of a story, wherever it is rendered.</summary>
internal sealed class RenderArguments
{
    private readonly Option<string> _frames = new("--frames")
    {
        Description = "Frames from zero, such as 0,10,20-30",
        HelpName = "list",
    };
    private readonly Option<double> _scale = new("--scale")
    {
        Description = "Paint larger or smaller",
        DefaultValueFactory = _ => 1,
    };
    private readonly OutputOptions _output = new();

    /// <summary>All but the priority, which the help lists with the options of a farm.</summary>
    public Option[] All => [_frames, _scale, .. _output.All];

    public Option<int> Priority { get; } =
        new("--priority") { Description = "On a farm, higher goes first", HelpName = "n" };

    public double ScaleIn(ParseResult parsed) => parsed.GetValue(_scale);

    public RenderSettings Read(ParseResult parsed, string path) =>
        _output.Read(parsed, path) with
        {
            Frames = parsed.GetValue(_frames),
            Scale = ScaleIn(parsed),
            Priority = parsed.GetValue(Priority),
        };
}
