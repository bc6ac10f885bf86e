using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Native.Tweens;

/// <summary>
/// The way from one CSS value to another. Numbers and colours move, and all that stands between them must be
/// the same.
/// </summary>
/// <remarks>
/// As in GSAP it blends text, so it serves attributes too and its values can be inspected. CSS's own
/// animations blend computed values.
/// </remarks>
internal sealed partial class Blend
{
    private readonly List<(Piece From, Piece To)> _pieces;

    private Blend(List<(Piece, Piece)> pieces) => _pieces = pieces;

    private abstract record Piece;

    private sealed record Words(string Text) : Piece;

    private sealed record Quantity(double Number, string Unit) : Piece;

    private sealed record Color(SKColor Value) : Piece;

    /// <summary>Null if the two are not of one shape.</summary>
    public static Blend? Between(string from, string to)
    {
        var first = Cut(from);
        var last = Cut(to);
        return first.Count == last.Count && first.Zip(last).All(AreAlike)
            ? new Blend([.. first.Zip(last)])
            : null;
    }

    /// <summary>Prints a number with no exponent and no more digits than a pixel can show.</summary>
    public static string Format(double number) => JsNumber.Format(Math.Round(number, 5));

    /// <param name="progress">May overshoot 0 and 1.</param>
    public string At(double progress)
    {
        var css = new StringBuilder();
        foreach (var pair in _pieces)
        {
            css.Append(
                pair switch
                {
                    (Quantity from, Quantity to) => Mix(from, to, progress),
                    (Color from, Color to) => Mix(from.Value, to.Value, progress),
                    _ => ((Words)pair.To).Text,
                }
            );
        }

        return css.ToString();
    }

    private static bool AreAlike((Piece From, Piece To) pair) =>
        pair switch
        {
            (Words from, Words to) => from
                .Text.Replace(" ", "")
                .Equals(to.Text.Replace(" ", ""), StringComparison.OrdinalIgnoreCase),
            (Quantity from, Quantity to) => from.Number == 0
                || to.Number == 0
                || (from.Unit == "") == (to.Unit == ""),
            _ => pair is (Color, Color),
        };

    /// <summary>Different units are left for layout to add up, so nothing need be measured.</summary>
    private static string Mix(Quantity from, Quantity to, double progress) =>
        from.Unit == to.Unit || from.Number == 0 || to.Number == 0
            ? Format(double.Lerp(from.Number, to.Number, progress))
                + (to.Number != 0 || (from.Number == 0 && to.Unit != "") ? to.Unit : from.Unit)
            : $"calc({Format(from.Number * (1 - progress))}{from.Unit} + {Format(to.Number * progress)}{to.Unit})";

    /// <summary>
    /// Each end counts by its alpha, so that a fade from transparent does not pass through grey.
    /// </summary>
    private static string Mix(SKColor from, SKColor to, double progress)
    {
        var alpha = double.Lerp(from.Alpha, to.Alpha, progress);
        var share = alpha <= 0 ? progress : to.Alpha * progress / alpha;
        return $"rgba({Channel(from.Red, to.Red)}, {Channel(from.Green, to.Green)}, "
            + $"{Channel(from.Blue, to.Blue)}, {Format(alpha / 255)})";

        string Channel(byte first, byte last) =>
            Format(Math.Clamp(JsNumber.Round(double.Lerp(first, last, share)), 0, 255));
    }

    private static List<Piece> Cut(string css)
    {
        var pieces = new List<Piece>();
        var wordsStart = 0;
        css = css.Trim();
        foreach (Match token in Token().Matches(css))
        {
            Piece? piece =
                token.Groups["number"].Success
                    ? new Quantity(JsNumber.ParseFloat(token.Value, out var unit), unit.ToString())
                : token.Groups["color"].Success
                && new CssValues(Ambient.Budget).ParseColor(token.Value) is { } color
                    ? new Color(color)
                : null;
            if (piece is not null)
            {
                pieces.AddRange(new Words(css[wordsStart..token.Index]), piece);
                wordsStart = token.Index + token.Length;
            }
        }

        pieces.Add(new Words(css[wordsStart..]));
        return pieces;
    }

    [GeneratedRegex(
        """
            url\([^)]*\)
            | (?<color>(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color)\([^()]*\) | \#[0-9a-f]+ | (?>[a-z][\w-]*)(?!\())
            | (--|[a-z])[\w-]*
            | (?<number>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?(%|[a-z]*))
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Token();
}
