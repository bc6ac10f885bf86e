using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Limits;

namespace FrameFarm.Native.Tweens;

/// <summary>
/// Rewrites two values of a property in one shape, so that they can be blended: <c>none</c> becomes
/// <c>blur(0)</c>, say.
/// </summary>
internal static partial class Likeness
{
    public static (string From, string To) Of(string property, string from, string to) =>
        property switch
        {
            "box-shadow" or "text-shadow" => Shadows(from, to, lengths: property == "box-shadow" ? 4 : 3),
            "transform" or "filter" or "backdrop-filter" => Functions(from, to),
            "background" => (Spread(from, to), Spread(to, from)),
            "clip-path" => (Inset(from, to), Inset(to, from)),
            "margin" or "padding" or "inset" or "border-radius" or "border-width" or "border-color" => (
                FourSides(from),
                FourSides(to)
            ),
            "scale" => (Pair(from == "none" ? "1" : from, null), Pair(to == "none" ? "1" : to, null)),
            "translate" => (
                Pair(from == "none" ? "0px" : from, "0px"),
                Pair(to == "none" ? "0px" : to, "0px")
            ),
            "rotate"
            or "letter-spacing"
            or "word-spacing"
            or "gap"
            or "row-gap"
            or "column-gap"
            or "left"
            or "top"
            or "right"
            or "bottom" => (
                from is "none" or "normal" or "auto" ? "0" : from,
                to is "none" or "normal" ? "0" : to
            ),
            _ => (from, to),
        };

    /// <summary>Cuts at a separator, but not inside brackets.</summary>
    private static List<string> Split(string css, char separator)
    {
        var parts = new List<string>();
        var start = 0;
        var depth = 0;
        foreach (var (at, letter) in (css + separator).Index())
        {
            depth +=
                letter == '(' ? 1
                : letter == ')' ? -1
                : 0;
            if (letter == separator && depth == 0)
            {
                parts.Add(css[start..at].Trim());
                start = at + 1;
            }
        }

        return parts.FindAll(part => part is not ("" or "none"));
    }

    /// <summary>
    /// A colour that is to blend with a gradient becomes that gradient, with itself at every stop.
    /// </summary>
    private static string Spread(string css, string other) =>
        new CssValues(Ambient.Budget).ParseColor(css) is null
        || !other.Contains("gradient(", StringComparison.Ordinal)
        || other.Contains("url(", StringComparison.Ordinal)
            ? css
            : Word()
                .Replace(other, word =>
                    new CssValues(Ambient.Budget).ParseColor(word.Value) is null ? word.Value : css
                );

    [GeneratedRegex(@"(?<![\w-])(?>#?[\w-]+)(?:(?<!gradient)\([^()]*\))?")]
    private static partial Regex Word();

    private static string Pair(string css, string? second) =>
        Split(css, ' ') is [var only] ? $"{only} {second ?? only}" : css;

    private static string FourSides(string css) =>
        Split(css, ' ') switch
        {
            [var all] => $"{all} {all} {all} {all}",
            [var upright, var across] => $"{upright} {across} {upright} {across}",
            [var top, var across and not "/", var bottom] => $"{top} {across} {bottom} {across}",
            _ => css,
        };

    private static string Inset(string css, string other)
    {
        css = css == "none" && other.StartsWith("inset(", StringComparison.Ordinal) ? "inset(0)" : css;
        if (!css.StartsWith("inset(", StringComparison.Ordinal) || !css.EndsWith(')'))
        {
            return css;
        }

        var parts = css["inset(".Length..^1].Split("round");
        return $"inset({FourSides(parts[0])} round {FourSides(parts.ElementAtOrDefault(1) ?? "0")})";
    }

    private static (string, string) Shadows(string from, string to, int lengths)
    {
        var first = Split(from, ',');
        var last = Split(to, ',');
        return (Padded(first, last), Padded(last, first));

        string Padded(List<string> own, List<string> other) =>
            own.Count + other.Count == 0
                ? "none"
                : string.Join(
                    ", ",
                    own.Concat(
                            other
                                .Skip(own.Count)
                                .Select(shadow =>
                                    shadow.Contains("inset", StringComparison.Ordinal)
                                        ? "inset transparent"
                                        : "transparent"
                                )
                        )
                        .Select(shadow => Shadow(shadow, lengths))
                );
    }

    /// <summary>In the order colour, lengths, <c>inset</c>, with every length written.</summary>
    private static string Shadow(string css, int lengths)
    {
        var parts = Split(css, ' ');
        var inset = parts.Remove("inset") ? " inset" : "";
        var color = parts.Find(part =>
            part == "currentcolor" || new CssValues(Ambient.Budget).ParseColor(part) is not null
        ) ?? "currentcolor";
        parts.Remove(color);
        return $"{color} {string.Join(' ', parts.Concat(Enumerable.Repeat("0px", lengths)).Take(lengths))}{inset}";
    }

    /// <summary>
    /// Functions pair up while their names agree. Each of the rest pairs with a copy of itself that does
    /// nothing.
    /// </summary>
    private static (string, string) Functions(string from, string to)
    {
        var first = Calls(from);
        var last = Calls(to);
        var shared = first.Zip(last).TakeWhile(pair => pair.First.Name == pair.Second.Name).Count();
        return first.Count + last.Count == 0
            ? (from, to)
            : (
                string.Join(' ', first.Concat(last.Skip(shared).Select(call => call.Neutral))),
                string.Join(
                    ' ',
                    last.Take(shared)
                        .Concat(first.Skip(shared).Select(call => call.Neutral))
                        .Concat(last.Skip(shared))
                )
            );
    }

    private static List<Call> Calls(string css) =>
        Split(css.Replace(")", ") "), ' ')
            .ConvertAll(call =>
                call.Split('(', 2) switch
                {
                    ["drop-shadow", [.. var shadow, ')']] => new Call("drop-shadow", [Shadow(shadow, 3)]),
                    ["scale", [.. var factor, ')']] when !factor.Contains(',') => new Call(
                        "scale",
                        [factor, factor]
                    ),
                    ["translate", [.. var x, ')']] when !x.Contains(',') => new Call("translate", [x, "0px"]),
                    [var name, [.. var arguments, ')']] => new Call(name, Split(arguments, ',')),
                    _ => new Call(call, []),
                }
            );

    private sealed record Call(string Name, List<string> Arguments)
    {
        public Call Neutral =>
            this with
            {
                Arguments = Name switch
                {
                    "matrix" => ["1", "0", "0", "1", "0", "0"],
                    "matrix3d" => [.. Enumerable.Range(0, 16).Select(cell => cell % 5 == 0 ? "1" : "0")],
                    "rotate3d" => [.. Arguments.Take(3), "0deg"],
                    "perspective" or "url" => Arguments,
                    "drop-shadow" => ["transparent 0px 0px 0px"],
                    _ => Arguments.ConvertAll(_ => IsFactor ? "1" : "0"),
                },
            };

        private bool IsFactor =>
            Name is ['s', 'c', 'a', 'l', 'e', ..] or "brightness" or "contrast" or "opacity" or "saturate";

        public override string ToString() => $"{Name}({string.Join(", ", Arguments.Select(AsNumber))})";

        /// <summary>CSS cannot add a percentage to a number.</summary>
        private string AsNumber(string argument) =>
            argument.EndsWith('%') && !Name.StartsWith("translate", StringComparison.Ordinal)
                ? Blend.Format(JsNumber.ParseFloat(argument) / 100)
                : argument;
    }
}
