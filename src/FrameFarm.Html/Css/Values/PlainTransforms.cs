using System.Buffers;
using System.Globalization;
using System.Numerics;
using FrameFarm.Html.Collections;
using static FrameFarm.Html.Css.Values.TransformFunction;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// Reads the transforms that tweens and scripts write on every frame, without making tokens of them. With
/// thousands of moving elements, those tokens were a fifth of a frame's time. <see cref="TransformGrammar"/>
/// reads all others, and a test holds the two to the same values.
/// </summary>
internal static class PlainTransforms
{
    private static readonly SearchValues<char> Numerals = SearchValues.Create("-.0123456789");

    /// <summary>Null unless all is plain: functions in 2D, with decimal numbers of pixels and degrees.</summary>
    public static ValueList<TransformFunction>? Read(ReadOnlySpan<char> text)
    {
        var functions = new TransformFunction[text.Count(')')];
        for (var index = 0; index < functions.Length; index++)
        {
            var (open, close) = (text.IndexOf('('), text.IndexOf(')'));
            if (
                open < 0
                || open > close
                || FunctionOf(text[..open].TrimStart(' '), text[(open + 1)..close]) is not { } read
            )
            {
                return null;
            }

            functions[index] = read;
            text = text[(close + 1)..];
        }

        return functions.Length > 0 && text.IsEmpty
            ? new ValueList<TransformFunction>(functions)
            : (ValueList<TransformFunction>?)null;
    }

    private static TransformFunction? FunctionOf(ReadOnlySpan<char> name, ReadOnlySpan<char> arguments)
    {
        var comma = arguments.IndexOf(',');
        if (comma >= 0)
        {
            var first = arguments[..comma];
            var second = arguments[(comma + 1)..];
            return name switch
            {
                "translate" when Number(first, "px") is { } x && Number(second, "px") is { } y => Shift(x, y),
                "scale" when Number(first, "") is { } x && Number(second, "") is { } y => Scale(x, y, 1),
                _ => null,
            };
        }

        return name switch
        {
            "translateX" when Number(arguments, "px") is { } x => Shift(x, 0),
            "translateY" when Number(arguments, "px") is { } y => Shift(0, y),
            "rotate" when Number(arguments, "deg") is { } degrees => Rotate(Vector3.UnitZ, degrees),
            "scale" when Number(arguments, "") is { } both => Scale(both, both, 1),
            "scaleX" when Number(arguments, "") is { } x => Scale(x, 1, 1),
            "scaleY" when Number(arguments, "") is { } y => Scale(1, y, 1),
            _ => null,
        };
    }

    private static TransformFunction Shift(float x, float y) =>
        Translate(CssQuantity.Pixels(x).ToLength(), CssQuantity.Pixels(y).ToLength(), 0);

    /// <summary>Larger numbers are left to the grammar, which holds them to its bounds.</summary>
    private static float? Number(ReadOnlySpan<char> text, string unit)
    {
        const double Largest = 1e6;
        var digits = text.EndsWith(unit) ? text[..^unit.Length].TrimStart(' ') : [];
        var isPlain = digits is [.., >= '0' and <= '9'] && !digits.ContainsAnyExcept(Numerals);
        return
            isPlain
            && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) < Largest
            ? (float)number
            : null;
    }
}
