using System.Globalization;
using System.Text;
using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Css.Syntax;

internal static class Tokens
{
    public static ValueList<CssToken> Slice(this ValueList<CssToken> tokens, Range range) =>
        range.GetOffsetAndLength(tokens.Count).Length == tokens.Count
            ? tokens
            : ValueList.Create(tokens.Span[range]);

    /// <summary>The runs between top-level delimiters, empty ones included.</summary>
    public static List<ValueList<CssToken>> Split(this ValueList<CssToken> tokens, char delimiter)
    {
        var parts = new List<ValueList<CssToken>>();
        var start = 0;
        for (var i = 0; i <= tokens.Count; i++)
        {
            if (i == tokens.Count || tokens[i].Is(delimiter))
            {
                parts.Add(tokens.Slice(start..i));
                start = i + 1;
            }
        }

        return parts;
    }

    public static ValueList<CssToken> JoinWithCommas(IEnumerable<ValueList<CssToken>> parts) =>
        [.. parts.SelectMany(part => part.Prepend(CssToken.Comma)).Skip(1)];

    /// <summary>Whether any token passes the test, at any depth.</summary>
    public static bool Holds(this ValueList<CssToken> tokens, Func<CssToken, bool> test)
    {
        foreach (var token in tokens)
        {
            if (test(token) || token.Children.Holds(test))
            {
                return true;
            }
        }

        return false;
    }

    public static string ToCss(this ValueList<CssToken> tokens)
    {
        var text = new StringBuilder();
        Write(text, tokens);
        return text.ToString();
    }

    /// <summary>The tokens as CSS, short enough for a message.</summary>
    public static string Describe(this ValueList<CssToken> tokens) =>
        tokens.ToCss() is var text && text.Length > 60 ? $"{text[..57]}..." : text;

    /// <summary>To six significant digits, as browsers print numbers.</summary>
    public static string Format(double number)
    {
        var decimals = number == 0 ? 0 : Math.Clamp(5 - (int)Math.Floor(Math.Log10(Math.Abs(number))), 0, 15);
        return (Math.Round(number, decimals) + 0.0).ToString(
            "0.###############",
            CultureInfo.InvariantCulture
        );
    }

    public static string Quote(string text) =>
        $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\a ")}\"";

    private static void Write(StringBuilder text, ValueList<CssToken> tokens)
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            if (i > 0 && !token.Is(',') && (token.FollowsSpace || tokens[i - 1].Is(',')))
            {
                text.Append(' ');
            }

            var (before, after) = Spell(token);
            text.Append(before);
            Write(text, token.Children);
            text.Append(after);
        }
    }

    private static (string Before, string After) Spell(CssToken token) =>
        token.Kind switch
        {
            CssTokenKind.Function => ($"{token.Text}(", ")"),
            CssTokenKind.Parentheses => ("(", ")"),
            CssTokenKind.Brackets => ("[", "]"),
            CssTokenKind.Braces => ("{", "}"),
            CssTokenKind.AtKeyword => ("@", token.Text),
            CssTokenKind.Hash => ("#", token.Text),
            CssTokenKind.String => (Quote(token.Text), ""),
            CssTokenKind.Url => ($"url({Quote(token.Text)}", ")"),
            CssTokenKind.Percentage => (Format(token.Number), "%"),
            CssTokenKind.Number or CssTokenKind.Dimension => (Format(token.Number), token.Name),
            _ => (token.Text, ""),
        };
}
