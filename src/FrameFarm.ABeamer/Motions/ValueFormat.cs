using System.Text;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;

namespace FrameFarm.ABeamer.Motions;

/// <summary>
/// Text with places for values, such as <c>rotate(%fdeg)</c>. A place is
/// <c>%[0][width](d|f|x)[^r|^f|^c|^d]</c>; any other percent sign stands for itself.
/// </summary>
internal sealed class ValueFormat
{
    private readonly List<Place> _places = [];
    private readonly string _tail;

    public ValueFormat(string format)
    {
        var textStart = 0;
        for (var at = format.IndexOf('%'); at >= 0; at = format.IndexOf('%', at + 1))
        {
            var rest = format.AsSpan(at + 1).TrimStart('0');
            var width = 0;
            if (rest is [>= '1' and <= '9', ..])
            {
                width = rest[0] - '0';
                rest = rest[1..];
            }

            if (rest is not ['d' or 'f' or 'x', ..])
            {
                continue;
            }

            var padding = format[at + 1] == '0' ? '0' : ' ';
            char? rounding = rest is [_, '^', 'r' or 'f' or 'c' or 'd', ..] ? rest[2] : null;
            _places.Add(new Place(format[textStart..at], rest[0], width, padding, rounding));

            var styleLength = rounding is null ? "d".Length : "d^r".Length;
            textStart = format.Length - rest.Length + styleLength;
        }

        _tail = format[textStart..];
    }

    /// <summary>Fills the places in order. A place that is left without a value gets NaN.</summary>
    public string Apply(params ReadOnlySpan<Value> values)
    {
        var text = new StringBuilder();
        for (var index = 0; index < _places.Count; index++)
        {
            var place = _places[index];
            var value = index < values.Length ? values[index] : double.NaN;
            text.Append(place.TextBefore);
            text.Append(Print(value, place).PadLeft(place.Width, place.Padding));
        }

        return text.Append(_tail).ToString();
    }

    private static string Print(Value value, Place place)
    {
        // %d floors its number unless it is told how to round.
        var rounding = place.Rounding ?? (place.Style == 'd' ? 'f' : null);
        if (rounding is not null)
        {
            var number = WholeTextAsNumber(value);
            value = rounding switch
            {
                'r' => JsNumber.Round(number),
                'c' => Math.Ceiling(number),
                'd' => JsNumber.DownRound(number),
                _ => Math.Floor(number),
            };
        }

        return place.Style == 'x' && value is NumberValue(var hex)
            ? JsNumber.FormatHex(hex)
            : value.ToString();
    }

    private static double WholeTextAsNumber(Value value)
    {
        if (value is NumberValue(var number))
        {
            return number;
        }

        var parsed = JsNumber.ParseFloat(value.ToString(), out var rest);
        return rest.IsWhiteSpace() ? parsed : double.NaN;
    }

    private sealed record Place(string TextBefore, char Style, int Width, char Padding, char? Rounding);
}
