using System.Globalization;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>
/// Times as SMIL writes them: https://www.w3.org/TR/smil-animation/#Timing-ClockValueSyntax
/// </summary>
internal static class ClockValue
{
    private static readonly (string Name, double Seconds)[] Metrics =
    [
        ("ms", 0.001),
        ("s", 1),
        ("min", 60),
        ("h", 3600),
        ("", 1),
    ];

    /// <summary>In seconds, with infinity for <c>indefinite</c>. Null if the text is no time.</summary>
    public static double? Read(string text)
    {
        if (text == "indefinite")
        {
            return double.PositiveInfinity;
        }

        var (metric, unit) = Array.Find(Metrics, each => text.EndsWith(each.Name, StringComparison.Ordinal));
        var seconds = text.Split(':') switch
        {
            [_] => Number(text[..^metric.Length]) * unit,
            [{ Length: 2 } minutes, var rest] => (Number(minutes) * 60) + Number(rest),
            [var hours, { Length: 2 } minutes, var rest] => (Number(hours) * 3600)
                + (Number(minutes) * 60)
                + Number(rest),
            _ => null,
        };
        return seconds is { } exact ? Round(exact) : null;
    }

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <summary>To the microsecond, so that times which are equal in decimals are equal here.</summary>
    public static double Round(double seconds) => Math.Round(seconds, 6);
}
