using System.Globalization;
using System.Text.RegularExpressions;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;

namespace FrameFarm.Cli.Rendering;

/// <summary>A size at which a story is laid out.</summary>
internal sealed partial record FrameSize(int Width, int Height)
{
    /// <summary>Reads a list such as <c>1920x1080,1080x1080</c>.</summary>
    /// <exception cref="BadRequestException">An item is no size, is past a limit or comes twice.</exception>
    public static List<FrameSize> ParseList(string list, LimitSet limits)
    {
        var sizes = new List<FrameSize>();
        foreach (var item in list.Split(',', StringSplitOptions.TrimEntries))
        {
            var size = Parse(item, limits);
            if (sizes.Contains(size))
            {
                throw new BadRequestException($"--sizes: {size} is given twice. Remove one.");
            }

            sizes.Add(size);
        }

        return sizes;
    }

    /// <summary>What a placeholder in an output's name stands for, if it is the name of a side.</summary>
    public string? NamePart(string name) =>
        name.ToUpperInvariant() switch
        {
            "WIDTH" => $"{Width}",
            "HEIGHT" => $"{Height}",
            _ => null,
        };

    public static bool IsSide(string name) => name.ToUpperInvariant() is "WIDTH" or "HEIGHT";

    public override string ToString() => $"{Width}x{Height}";

    private static FrameSize Parse(string text, LimitSet limits)
    {
        if (Sides().Match(text) is not { Success: true } sides)
        {
            throw new BadRequestException(
                $"--sizes: \"{text}\" is not a size. Write each in pixels, as in 1920x1080,1080x1080."
            );
        }

        return new FrameSize(Side(1, Limit.Width), Side(2, Limit.Height));

        int Side(int group, Limit limit)
        {
            var pixels = double.Parse(sides.Groups[group].Value, CultureInfo.InvariantCulture);
            return pixels <= limits[limit]
                ? (int)pixels
                : throw new BadRequestException($"--sizes: {limits.Refusal(limit, pixels).Message}");
        }
    }

    [GeneratedRegex(@"^([1-9][0-9]*) *[xX×] *([1-9][0-9]*)\z")]
    private static partial Regex Sides();
}
