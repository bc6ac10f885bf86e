using System.Globalization;
using System.Text;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// The way between two values that are text. Their numbers and colours move, and the words between those must
/// be the same.
/// </summary>
/// <remarks>
/// A tween mixes values as their author wrote them, as GSAP does, so units are kept and attributes can move.
/// CSS mixes the computed values that it keeps as text: SVG's properties, path data and registered custom
/// properties. Those are rounded as a browser rounds them.
/// </remarks>
internal sealed class TextMixer
{
    /// <summary>Finer than a pixel or a colour channel can show.</summary>
    private const int TweenDecimals = 5;

    /// <summary>JavaScript writes a number of this size or more with an exponent.</summary>
    private const double LeastWithExponent = 1e21;

    /// <summary>
    /// Two dash patterns that would need more dashes than this to end together are not mixed.
    /// </summary>
    private const int MostDashes = 1000;

    private readonly WrittenValue _from;
    private readonly WrittenValue _to;
    private readonly bool _isComputed;

    private TextMixer(WrittenValue from, WrittenValue to, bool isComputed)
    {
        _from = from;
        _to = to;
        _isComputed = isComputed;
    }

    /// <summary>For a tween. Null if the two are not of one form.</summary>
    public static TextMixer? OfWritten(string from, string to, Budget budget) =>
        Pair(WrittenValue.OfCss(from, budget), WrittenValue.OfCss(to, budget), isComputed: false);

    /// <summary>For CSS's own animations. Null if there is nothing between the two.</summary>
    public static string? MixComputed(string from, string to, Mixer mixer, Budget budget)
    {
        if (ColorOf(from) is { } fromColor && ColorOf(to) is { } toColor)
        {
            return ColorGrammar.ToCss(mixer.Color(fromColor, toColor));
        }

        if (from.Contains("url(", StringComparison.Ordinal))
        {
            return null;
        }

        var first = WrittenValue.OfNumbers(from);
        var last = WrittenValue.OfNumbers(to);

        // Dash patterns of different lengths both repeat until they end together.
        if (first.Count != last.Count && (long)first.Count * last.Count is > 0 and <= MostDashes)
        {
            (first, last) = (Repeat(from, last.Count), Repeat(to, first.Count));
        }

        return Pair(first, last, isComputed: true)?.At(mixer);

        CssColor? ColorOf(string text) =>
            text == "currentcolor" ? mixer.Current : ColorGrammar.ParseExact(text, budget);
    }

    /// <summary>Null unless the paths have the same commands.</summary>
    public static string? MixPathData(string from, string to, Mixer mixer) =>
        Pair(WrittenValue.OfNumbers(from), WrittenValue.OfNumbers(to), isComputed: true)?.At(mixer);

    /// <summary>Writes a number of a tween: rounded, and then as JavaScript would.</summary>
    public static string Format(double number)
    {
        // Adding zero turns a negative zero into a plain one.
        var rounded = Math.Round(number, TweenDecimals) + 0.0;
        var shortest = rounded.ToString("R", CultureInfo.InvariantCulture);
        if (!shortest.Contains('E'))
        {
            return shortest;
        }

        if (Math.Abs(rounded) >= LeastWithExponent)
        {
            return shortest.Replace('E', 'e');
        }

        var inFull = decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture);
        return inFull.ToString(CultureInfo.InvariantCulture);
    }

    /// <param name="share">May overshoot 0 and 1.</param>
    public string At(double share) => At(new Mixer(share, Current: default));

    private string At(Mixer mixer)
    {
        // The words of the two ends may differ in their spacing.
        var wording = _isComputed ? _from : _to;
        var text = new StringBuilder();
        for (var i = 0; i < wording.Count; i++)
        {
            text.Append(wording.WordsBefore(i));
            var part = Mix(_from[i], _to[i], mixer);

            // In path data a sign or a point may be all that parts a number from the last, and the mixed
            // number may begin with neither.
            var followsDigit = text.Length > 0 && char.IsAsciiDigit(text[^1]);
            if (followsDigit && (_isComputed || char.IsAsciiDigit(part[0])))
            {
                text.Append(' ');
            }

            text.Append(part);
        }

        return text.Append(wording.WordsBefore(wording.Count)).ToString();
    }

    private static TextMixer? Pair(WrittenValue from, WrittenValue to, bool isComputed)
    {
        if (from.Count != to.Count)
        {
            return null;
        }

        for (var i = 0; i <= from.Count; i++)
        {
            var partsAgree = i == from.Count || CanMix(from[i], to[i]);
            if (!partsAgree || !AreSameWords(from.WordsBefore(i), to.WordsBefore(i), isComputed))
            {
                return null;
            }
        }

        return new TextMixer(from, to, isComputed);
    }

    private static WrittenValue Repeat(string text, int count) =>
        WrittenValue.OfNumbers(string.Join(' ', Enumerable.Repeat(text, count)));

    private static bool CanMix(ValuePart from, ValuePart to)
    {
        if (from.Color is not null || to.Color is not null)
        {
            return from.Color is not null && to.Color is not null;
        }

        // Even calc() cannot add a bare number to one with a unit, but a zero takes any unit.
        return from.Number == 0 || to.Number == 0 || (from.Unit == "") == (to.Unit == "");
    }

    private static bool AreSameWords(ReadOnlySpan<char> from, ReadOnlySpan<char> to, bool isComputed)
    {
        if (from.SequenceEqual(to))
        {
            return true;
        }

        if (isComputed)
        {
            return WithoutSeparators(from) == WithoutSeparators(to);
        }

        return WithoutSpaces(from).Equals(WithoutSpaces(to), StringComparison.OrdinalIgnoreCase);
    }

    private static string WithoutSpaces(ReadOnlySpan<char> words) => words.ToString().Replace(" ", "");

    /// <summary>To SVG a comma is as good as a space, and a bare number is in pixels.</summary>
    private static string WithoutSeparators(ReadOnlySpan<char> words)
    {
        var withoutUnit = words.ToString().Replace("px", "");
        return string.Concat(withoutUnit.Where(letter => letter != ',' && !char.IsWhiteSpace(letter)));
    }

    private static string MixQuantities(ValuePart from, ValuePart to, double share)
    {
        if (from.Unit != to.Unit && from.Number != 0 && to.Number != 0)
        {
            // Layout adds up different units, so nothing need be measured here.
            var rest = Format(from.Number * (1 - share));
            return $"calc({rest}{from.Unit} + {Format(to.Number * share)}{to.Unit})";
        }

        // A zero takes the unit of the other end.
        var takesLastUnit = to.Number != 0 || (from.Number == 0 && to.Unit != "");
        return Format(double.Lerp(from.Number, to.Number, share)) + (takesLastUnit ? to.Unit : from.Unit);
    }

    /// <summary>
    /// Premultiplied, as CSS blends colours, so that a fade from transparent does not pass through
    /// grey. Here the alpha is not rounded to a byte, and may overshoot.
    /// </summary>
    private static string MixColors(SKColor from, SKColor to, double share)
    {
        var alpha = double.Lerp(from.Alpha, to.Alpha, share);
        var weight = alpha <= 0 ? share : to.Alpha * share / alpha;
        var red = MixChannels(from.Red, to.Red, weight);
        var green = MixChannels(from.Green, to.Green, weight);
        var blue = MixChannels(from.Blue, to.Blue, weight);
        return $"rgba({red}, {green}, {blue}, {Format(alpha / byte.MaxValue)})";
    }

    private static byte MixChannels(byte from, byte to, double weight)
    {
        var channel = Math.Round(double.Lerp(from, to, weight), MidpointRounding.AwayFromZero);
        return (byte)Math.Clamp(channel, 0, byte.MaxValue);
    }

    private string Mix(ValuePart from, ValuePart to, Mixer mixer)
    {
        if (_isComputed)
        {
            return Tokens.Format(mixer.Number((float)from.Number, (float)to.Number));
        }

        if (from.Color is not { } first || to.Color is not { } last)
        {
            return MixQuantities(from, to, mixer.Share);
        }

        return first.IsLegacy && last.IsLegacy
            ? MixColors(first.ToSkia(), last.ToSkia(), mixer.Share)
            : ColorGrammar.ToCss(mixer.Color(first, last));
    }
}
