using System.CommandLine;
using System.Globalization;
using FrameFarm.Bundles;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Options;

/// <summary>The options that replace a story's size, rate, length and route or blur it, here or on a farm.</summary>
internal sealed class ShapeOptions
{
    private const string BlurFlag = "--motion-blur";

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
    private readonly Option<int?> _blur = new(BlurFlag)
    {
        Description = $"Blur what moves; without a number, {MotionBlur.UsualSamples} samples",
        HelpName = "samples",
    };
    private readonly Option<double?> _shutter = new("--shutter")
    {
        Description = "The length of that blur: 180, or up to 360",
        HelpName = "degrees",
    };

    public Option[] All => [_width, _height, _fps, _duration, _route, _blur, _shutter];

    public Option<bool> Strict { get; } = new("--strict") { Description = "Fail if there is any warning" };

    /// <summary>
    /// Gives a bare <c>--motion-blur</c> its number. The parser would take any next word, such as the story.
    /// </summary>
    public static IEnumerable<string> WithBlurSamples(IReadOnlyList<string> words) =>
        words.Select(
            (word, index) =>
                word == BlurFlag && !IsNumber(words.ElementAtOrDefault(index + 1))
                    ? $"{BlurFlag}={MotionBlur.UsualSamples}"
                    : word
        );

    public StoryOptions Over(StoryOptions options, ParseResult parsed) =>
        options with
        {
            Width = parsed.GetValue(_width),
            Height = parsed.GetValue(_height),
            Fps = parsed.GetValue(_fps),
            Duration = parsed.GetValue(_duration),
            Route = parsed.GetValue(_route)?.Split(',', StringSplitOptions.TrimEntries),
            MotionBlur = parsed.GetValue(_blur),
            Shutter = parsed.GetValue(_shutter),
        };

    private static bool IsNumber(string? word) => double.TryParse(word, CultureInfo.InvariantCulture, out _);
}
