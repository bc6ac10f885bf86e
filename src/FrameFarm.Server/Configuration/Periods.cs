using System.Globalization;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Server.Configuration;

internal static class Periods
{
    /// <summary>Reads a number of seconds, minutes, hours or days, as in <c>12h</c>.</summary>
    /// <param name="option">What errors call the text.</param>
    /// <exception cref="BadRequestException">It is not written so.</exception>
    public static TimeSpan Parse(string text, string option)
    {
        var unit = text.LastOrDefault() switch
        {
            's' => TimeSpan.FromSeconds(1),
            'm' => TimeSpan.FromMinutes(1),
            'h' => TimeSpan.FromHours(1),
            'd' => TimeSpan.FromDays(1),
            _ => TimeSpan.Zero,
        };
        return
            unit != TimeSpan.Zero
            && ushort.TryParse(text[..^1], CultureInfo.InvariantCulture, out var count)
            && count > 0
            ? count * unit
            : throw new BadRequestException(
                $"{option}: \"{text}\" is not a time. Write one such as 90m, 12h or 30d."
            );
    }
}
