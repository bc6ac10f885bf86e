using System.Globalization;

namespace FrameFarm.Compiling.Captions;

/// <summary>Times as caption files write them.</summary>
internal static class CueTimes
{
    /// <summary>
    /// Hours if any, minutes, seconds, and a fraction after SRT's comma or WebVTT's point. Some programs put
    /// a colon there, and translators a space after the comma.
    /// </summary>
    public const string Pattern =
        "(?:[0-9]{1,3}:[0-9]{1,2}:[0-9]{1,2}:[0-9]{3}"
        + "|(?:[0-9]{1,4}:)?[0-9]{1,2}:[0-9]{1,2}(?:[.,] ?[0-9]{1,9})?)";

    /// <param name="time">Matches <see cref="Pattern"/>.</param>
    public static double Seconds(string time)
    {
        var parts = time.Replace(" ", "", StringComparison.Ordinal).Replace(',', '.').Split(':');
        if (parts is [var hours, var minutes, var seconds, var thousandths])
        {
            parts = [hours, minutes, $"{seconds}.{thousandths}"];
        }

        return parts.Aggregate(0.0, (sum, part) =>
            (sum * 60) + double.Parse(part, CultureInfo.InvariantCulture)
        );
    }
}
