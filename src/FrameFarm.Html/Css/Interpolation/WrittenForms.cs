using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// Rewrites the two ends of a tween in one form, so that <see cref="TextMixer"/> can pair their parts. What a
/// value leaves out is written in: <c>none</c> becomes <c>blur(0)</c>, say.
/// </summary>
internal sealed partial class WrittenForms(Budget budget)
{
    /// <summary>Two offsets and a blur.</summary>
    private const int ShadowLengths = 3;

    /// <summary>A box's shadow also has a spread.</summary>
    private const int BoxShadowLengths = 4;

    public (string From, string To) Match(string property, string from, string to) =>
        property switch
        {
            "box-shadow" => (Shadows(from, to, BoxShadowLengths), Shadows(to, from, BoxShadowLengths)),
            "text-shadow" => (Shadows(from, to, ShadowLengths), Shadows(to, from, ShadowLengths)),
            "transform" or "filter" or "backdrop-filter" => Functions(from, to),
            "background" => (Background(from, to), Background(to, from)),
            "clip-path" or "offset-path" => (Inset(PathData(from), to), Inset(PathData(to), from)),
            "scale" => (Scale(from), Scale(to)),
            "translate" => (Translate(from), Translate(to)),
            _ when HasFourSides(property) => (FourSides(from), FourSides(to)),

            // The way to "auto" is not known without layout, so a tween can only start from it.
            _ when HasKeywordForZero(property) => (from == "auto" ? "0" : Numeric(from), Numeric(to)),
            _ => (from, to),
        };

    private static bool HasFourSides(string property) =>
        property is "margin" or "padding" or "inset" or "border-radius" or "border-width" or "border-color";

    private static bool HasKeywordForZero(string property) =>
        property is "rotate" or "letter-spacing" or "word-spacing" or "gap" or "row-gap" or "column-gap"
        || property is "left" or "top" or "right" or "bottom";

    /// <summary>
    /// To CSS, <c>h40</c> is a name. With a space after each command, its number can move. The quotes are
    /// made those of a computed value.
    /// </summary>
    private static string PathData(string css) =>
        css.StartsWith("path(", StringComparison.Ordinal)
            ? PathCommand().Replace(css.Replace('\'', '"'), "$0 ")
            : css;

    [GeneratedRegex("[MLHVCSQTAmlhvcsqta](?=[-+.0-9])")]
    private static partial Regex PathCommand();

    private static string Numeric(string css) => css is "none" or "normal" ? "0" : css;

    private static string TextOf(string css, ValueList<CssToken> tokens) =>
        tokens.Count == 0 ? "" : css[tokens[0].Start..tokens[^1].End];

    /// <summary>The runs of tokens that white space sets apart.</summary>
    private static List<string> Words(string css, ValueList<CssToken> tokens)
    {
        var words = new List<string>();
        var first = 0;
        for (var next = 1; next <= tokens.Count; next++)
        {
            if (next == tokens.Count || tokens[next].FollowsSpace)
            {
                words.Add(css[tokens[first].Start..tokens[next - 1].End]);
                first = next;
            }
        }

        return words;
    }

    private ValueList<CssToken> Read(string css) => CssTokenizer.Read(css, budget);

    private bool IsColor(string css) => ColorGrammar.Parse(css, budget) is not null;

    private string Scale(string css)
    {
        var factors = css == "none" ? "1" : css;
        return Words(factors, Read(factors)) is [var both] ? $"{both} {both}" : factors;
    }

    private string Translate(string css)
    {
        var lengths = css == "none" ? "0px" : css;
        return Words(lengths, Read(lengths)) is [var x] ? $"{x} 0px" : lengths;
    }

    private string FourSides(string css)
    {
        var tokens = Read(css);

        // A slash parts the two radii of elliptical corners, which are left as they are written.
        if (tokens.Any(token => token.Is('/')))
        {
            return css;
        }

        var words = Words(css, tokens);
        return words.Count < 4 && PositionGrammar.Spread<string>([.. words]) is { } sides
            ? string.Join(' ', sides)
            : css;
    }

    /// <summary>With four insets and four radii.</summary>
    private string Inset(string css, string other)
    {
        const string Opening = "inset(";
        if (css == "none" && other.StartsWith(Opening, StringComparison.Ordinal))
        {
            css = "inset(0)";
        }

        var isInset = css.StartsWith(Opening, StringComparison.Ordinal) && css.EndsWith(')');
        if (!isInset || Read(css) is not [var inset])
        {
            return css;
        }

        var round = inset.Children.FirstOrDefault(token => token.Is("round"));
        var insets = round is null ? css[Opening.Length..^1] : css[Opening.Length..round.Start];
        var radii = round is null ? "0" : css[round.End..^1];
        return $"inset({FourSides(insets)} round {FourSides(radii)})";
    }

    /// <summary>
    /// A colour that is to mix with a gradient becomes that gradient, with itself at every stop.
    /// </summary>
    private string Background(string css, string other)
    {
        var isGradient =
            other.Contains("gradient(", StringComparison.Ordinal)
            && !other.Contains("url(", StringComparison.Ordinal);
        if (!isGradient || !IsColor(css))
        {
            return css;
        }

        var gradient = new StringBuilder();
        var copied = 0;
        foreach (var stop in ColorsIn(other, Read(other)))
        {
            gradient.Append(other.AsSpan(copied..stop.Start)).Append(css);
            copied = stop.End;
        }

        return gradient.Append(other.AsSpan(copied)).ToString();
    }

    private List<CssToken> ColorsIn(string css, ValueList<CssToken> tokens)
    {
        var colors = new List<CssToken>();
        foreach (var token in tokens)
        {
            if (token.Name.EndsWith("gradient", StringComparison.Ordinal) || !WrittenValue.IsFlat(token))
            {
                colors.AddRange(ColorsIn(css, token.Children));
            }
            else if (IsColor(css[token.Start..token.End]))
            {
                colors.Add(token);
            }
        }

        return colors;
    }

    /// <summary>The list, padded to the length of the other one.</summary>
    private string Shadows(string css, string other, int lengths)
    {
        var shadows = WordsOfShadows(css);
        foreach (var unpaired in WordsOfShadows(other).Skip(shadows.Count))
        {
            // An inner shadow mixes only with another inner one.
            shadows.Add([NeutralValues.WrittenShadow, .. unpaired.Where(word => word == "inset")]);
        }

        return shadows.Count == 0
            ? "none"
            : string.Join(", ", shadows.Select(words => Shadow(words, lengths)));
    }

    private List<List<string>> WordsOfShadows(string css)
    {
        var shadows = Read(css).Split(',').ConvertAll(shadow => Words(css, shadow));
        return shadows.FindAll(words => words is not ([] or ["none"]));
    }

    /// <summary>In the order colour, lengths, <c>inset</c>, with every length written.</summary>
    private string Shadow(List<string> words, int lengths)
    {
        var inset = words.Remove("inset") ? " inset" : "";
        var color = words.Find(word => word == "currentcolor" || IsColor(word)) ?? "currentcolor";
        words.Remove(color);
        var padded = words.Concat(Enumerable.Repeat("0px", lengths)).Take(lengths);
        return $"{color} {string.Join(' ', padded)}{inset}";
    }

    /// <summary>
    /// Functions pair up while their names agree. Each of the rest pairs with a copy of itself that does
    /// nothing, where CSS would turn to matrices or jump.
    /// </summary>
    private (string From, string To) Functions(string from, string to)
    {
        if (Calls(from) is not { } first || Calls(to) is not { } last || first.Count + last.Count == 0)
        {
            return (from, to);
        }

        var shared = first.Zip(last).TakeWhile(pair => pair.First.Name == pair.Second.Name).Count();
        var leaving = first[shared..];
        var coming = last[shared..];
        first.AddRange(coming.Select(call => call.Neutral()));
        last.InsertRange(shared, leaving.Select(call => call.Neutral()));
        return (string.Join(' ', first), string.Join(' ', last));
    }

    /// <summary>Null if the value is not a list of functions, as <c>inherit</c> is not.</summary>
    private List<Call>? Calls(string css)
    {
        var calls = new List<Call>();
        foreach (var token in Read(css))
        {
            if (token.Kind == CssTokenKind.Url)
            {
                var address = css[(token.Start + "url(".Length)..token.End].TrimEnd(')');
                calls.Add(new Call("url", [address.Trim()]));
            }
            else if (token.Kind == CssTokenKind.Function)
            {
                calls.Add(new Call(token.Text, Arguments(css, token)));
            }
            else if (!token.Is("none"))
            {
                return null;
            }
        }

        return calls;
    }

    private List<string> Arguments(string css, CssToken function)
    {
        if (function.Text == "drop-shadow")
        {
            return [Shadow(Words(css, function.Children), ShadowLengths)];
        }

        var arguments = new List<string>();
        var isTranslation = function.Name.StartsWith("translate", StringComparison.Ordinal);
        foreach (var argument in function.Children.Split(','))
        {
            // Elsewhere a percentage is only a factor, and calc() could not add it to a number.
            if (!isTranslation && argument is [{ Kind: CssTokenKind.Percentage } percentage])
            {
                arguments.Add(TextMixer.Format(percentage.Number / 100));
            }
            else if (argument.Count > 0)
            {
                arguments.Add(TextOf(css, argument));
            }
        }

        var hasComma = function.Children.Holds(token => token.Is(','));
        return (function.Text, arguments) switch
        {
            ("scale", [var both]) when !hasComma => [both, both],
            ("translate", [var x]) when !hasComma => [x, "0px"],
            _ => arguments,
        };
    }

    private sealed record Call(string Name, List<string> Arguments)
    {
        public Call Neutral() => new(Name, NeutralValues.ArgumentsOf(Name.ToLowerInvariant(), Arguments));

        public override string ToString() => $"{Name}({string.Join(", ", Arguments)})";
    }
}
