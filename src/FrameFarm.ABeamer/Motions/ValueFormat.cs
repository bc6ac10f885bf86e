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
            var width = rest is [>= '1' and <= '9' and var digit, ..] ? digit - '0' : 0;
            rest = rest[Math.Sign(width)..];
            if (rest is ['d' or 'f' or 'x', ..])
            {
                var rounding = rest is [_, '^', 'r' or 'f' or 'c' or 'd', ..] ? rest[2] : default(char?);
                _places.Add(
                    new Place(
                        format[textStart..at],
                        rest[0],
                        width,
                        format[at + 1] == '0' ? '0' : ' ',
                        rounding
                    )
                );
                textStart = format.Length - rest.Length + (rounding is null ? 1 : 3);
            }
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
            text.Append(place.TextBefore)
                .Append(
                    Print(index < values.Length ? values[index] : double.NaN, place)
                        .PadLeft(place.Width, place.Padding)
                );
        }

        return text.Append(_tail).ToString();
    }

    private static string Print(Value value, Place place)
    {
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

    private static double WholeTextAsNumber(Value value) =>
        value switch
        {
            NumberValue(var number) => number,
            _ => JsNumber.ParseFloat(value.ToString(), out var rest) is var number && rest.IsWhiteSpace()
                ? number
                : double.NaN,
        };

    private sealed record Place(string TextBefore, char Style, int Width, char Padding, char? Rounding);
}
