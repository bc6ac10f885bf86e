using System.CommandLine;
using FrameFarm.Farm.Jobs;
using FrameFarm.Scripting.Projects;
using FrameFarm.Stories;

namespace FrameFarm.Cli.ABeamer;

/// <summary>ABeamer's flags for refusing a story that someone else wrote. None applies unless it is given.</summary>
internal sealed class StoryLimits
{
    private readonly Option<string> _plugins = new("--allowed-plugins")
    {
        Description = "Refuse a story.json that names any other plugin",
        HelpName = "file",
    };

    private readonly (Option<int?> Option, string Name, Func<StoryFacts, double> Measure)[] _limits =
    [
        Limit("--max-width", "width", facts => facts.Width),
        Limit("--max-height", "height", facts => facts.Height),
        Limit("--max-fps", "frame rate", facts => (double)facts.FpsNumerator / facts.FpsDenominator),
        Limit("--max-frame-count", "frame count", facts => facts.FrameCount),
    ];

    public IEnumerable<Option> All => [.. _limits.Select(limit => limit.Option), _plugins];

    public void CheckPlugins(ParseResult parsed, string story)
    {
        if (parsed.GetValue(_plugins) is { } list)
        {
            AllowedPlugins.Check(list, story);
        }
    }

    public void Check(ParseResult parsed, StoryFacts facts)
    {
        foreach (var (option, name, measure) in _limits.Where(limit => limit.Measure(facts) > parsed.GetValue(limit.Option)))
        {
            throw new BadRequestException(
                $"The story's {name} is {measure(facts):0.###}, and {option.Name} allows {parsed.GetValue(option)}.");
        }
    }

    private static (Option<int?>, string, Func<StoryFacts, double>) Limit(string flag, string name, Func<StoryFacts, double> measure) =>
        (new Option<int?>(flag) { Description = $"Refuse a greater {name}", HelpName = "n" }, name, measure);
}
