using System.Globalization;
using System.Text.RegularExpressions;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// Mixes the values that are kept as text: SVG's properties, path data and registered custom properties.
/// </summary>
internal static partial class TextMixer
{
    public static string? Mix(string from, string to, Mixer mixer, Budget budget)
    {
        if (Color(from) is { } a && Color(to) is { } b)
        {
            return ColorGrammar.ToCss(mixer.Color(a, b));
        }

        // Dash patterns of different lengths both repeat until they end together.
        var first = NumberPattern().Count(from);
        var second = NumberPattern().Count(to);
        return first == second || first * second is 0 or > 1000
            ? Numbers(from, to, mixer)
            : Numbers(
                string.Join(' ', Enumerable.Repeat(from, second)),
                string.Join(' ', Enumerable.Repeat(to, first)),
                mixer
            );

        SKColor? Color(string text) =>
            text == "currentcolor" ? mixer.Current : ColorGrammar.Parse(text, budget);
    }

    /// <summary>Null unless the texts differ in their numbers alone.</summary>
    public static string? Numbers(string from, string to, Mixer mixer)
    {
        var ends = NumberPattern().Matches(to);
        if (Skeleton(from) != Skeleton(to) || from.Contains("url(", StringComparison.Ordinal))
        {
            return null;
        }

        var next = 0;
        return NumberPattern()
            .Replace(from, start =>
            {
                // In path data a sign or a point may be all that parts a number from the last.
                var gap = start.Index > 0 && char.IsAsciiDigit(from[start.Index - 1]) ? " " : "";
                return gap + Tokens.Format(mixer.Number(Value(start), Value(ends[next++])));
            });
    }

    private static float Value(Match number) => float.Parse(number.ValueSpan, CultureInfo.InvariantCulture);

    private static string Skeleton(string text) =>
        IdlePattern().Replace(NumberPattern().Replace(text, "#"), "");

    [GeneratedRegex(@"[-+]?([0-9]*\.[0-9]+|[0-9]+)(e[-+]?[0-9]+)?")]
    private static partial Regex NumberPattern();

    [GeneratedRegex(@"px|[\s,]")]
    private static partial Regex IdlePattern();
}
