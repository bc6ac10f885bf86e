using System.CommandLine;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Options;

/// <summary>The options that replace a story's size, rate, length and route, here or on a farm.</summary>
internal sealed class ShapeOptions
{
    private readonly Option<int?> _width = new("--width")
    {
        Description = "Replace the story's width; nothing is scaled",
        HelpName = "px",
    };
    private readonly Option<int?> _height = new("--height")
    {
        Description = "Replace the story's height",
        HelpName = "px",
    };
    private readonly Option<string> _fps = new("--fps")
    {
        Description = "Replace the rate: 25, 29.97, 30000/1001",
        HelpName = "rate",
    };
    private readonly Option<string> _duration = new("--duration")
    {
        Description = "Replace the length, as in 10s",
        HelpName = "time",
    };
    private readonly Option<string> _route = new("--route")
    {
        Description = "Play these scenes in this order",
        HelpName = "id,id",
    };

    public Option[] All => [_width, _height, _fps, _duration, _route];

    public Option<bool> Strict { get; } = new("--strict") { Description = "Fail if there is any warning" };

    public StoryOptions Over(StoryOptions options, ParseResult parsed) =>
        options with
        {
            Width = parsed.GetValue(_width),
            Height = parsed.GetValue(_height),
            Fps = parsed.GetValue(_fps),
            Duration = parsed.GetValue(_duration),
            Route = parsed.GetValue(_route)?.Split(',', StringSplitOptions.TrimEntries),
        };
}
