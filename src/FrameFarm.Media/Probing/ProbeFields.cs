using System.Globalization;
using System.Text.Json;

namespace FrameFarm.Media.Probing;

/// <summary>Reads ffprobe's JSON, which leaves out what is unknown and puts some numbers in quotes.</summary>
internal static class ProbeFields
{
    public static string Text(this JsonElement section, string name) =>
        section.TryGetProperty(name, out var value) ? value.ToString() : "";

    public static double? Number(this JsonElement section, string name) => Parse(section.Text(name));

    /// <summary>Such as <c>1/30</c> or <c>4:3</c>; null unless it is above 0.</summary>
    public static double? Ratio(this JsonElement section, string name)
    {
        if (section.Text(name).Split('/', ':') is not [var over, var under])
        {
            return null;
        }

        var ratio = Parse(over) / Parse(under);
        return ratio is > 0 and < double.PositiveInfinity ? ratio : null;
    }

    public static IEnumerable<JsonElement> List(this JsonElement section, string name) =>
        section.TryGetProperty(name, out var items) ? items.EnumerateArray() : [];

    private static double? Parse(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
