using System.Text.RegularExpressions;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>What the offset of a <see cref="TimeCondition"/> counts from.</summary>
internal enum TimeOrigin : byte
{
    Document,
    Begin,
    End,
    Repeat,

    /// <summary>A click or the like, which never comes.</summary>
    Event,
}

/// <summary>
/// One item of a <c>begin</c> or <c>end</c> list, such as <c>2s</c> or <c>intro.end - 1s</c>.
/// </summary>
/// <param name="Id">That of the animation whose begin, end or repeat it counts from.</param>
internal sealed partial record TimeCondition(
    double Offset,
    TimeOrigin Origin,
    string Id = "",
    double Repeat = 0
)
{
    /// <summary>Null if the text has a mistake.</summary>
    public static TimeCondition? Read(string text)
    {
        if (ClockValue.Read(text) is { } seconds)
        {
            return new TimeCondition(seconds, TimeOrigin.Document);
        }

        // As in Chromium, a hyphen is a minus sign unless a plus sign follows.
        var sign = text.Contains('+') ? text.IndexOf('+') : text.IndexOf('-');
        var offset = sign < 0 ? 0 : ClockValue.Read(text[sign] + text[(sign + 1)..].Trim());
        var source = Source().Match(sign < 0 ? text : text[..sign].Trim());
        if (offset is null || !source.Success)
        {
            return null;
        }

        var id = source.Groups["id"].Value;
        var repeat = ClockValue.Number(source.Groups["repeat"].Value);
        var origin = source.Groups["event"].Value switch
        {
            "begin" or "beginEvent" => TimeOrigin.Begin,
            "end" or "endEvent" => TimeOrigin.End,
            "repeat" when repeat is not null => TimeOrigin.Repeat,
            _ => TimeOrigin.Event,
        };
        return new TimeCondition(offset.Value, origin, id, repeat ?? 0);
    }

    [GeneratedRegex(
        @"^((?<id>[^.\s]+)\.)?(?<event>[A-Za-z]+)(\((?<repeat>[^)]*)\))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Source();
}
