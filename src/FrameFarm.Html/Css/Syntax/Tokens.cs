using System.Globalization;
using System.Text;
using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Css.Syntax;

/// <summary>Cuts, joins and serializes runs of tokens.</summary>
internal static class Tokens
{
    /// <summary>Leaves room on a warning's line for the place and the advice.</summary>
    private const int LongestDescription = 60;

    private const int SignificantDigits = 6;

    /// <summary>The most decimals that <see cref="Math.Round(double, int)"/> takes.</summary>
    private const int MostDecimals = 15;

    /// <summary>Copies the tokens, unless the range covers them all.</summary>
    public static ValueList<CssToken> Slice(this ValueList<CssToken> tokens, Range range)
    {
        var (_, length) = range.GetOffsetAndLength(tokens.Count);
        return length == tokens.Count ? tokens : ValueList.Create(tokens.Span[range]);
    }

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
    public static string Describe(this ValueList<CssToken> tokens)
    {
        const string Ellipsis = "...";
        var text = tokens.ToCss();
        return text.Length > LongestDescription
            ? text[..(LongestDescription - Ellipsis.Length)] + Ellipsis
            : text;
    }

    /// <summary>To six significant digits, as browsers print numbers.</summary>
    public static string Format(double number)
    {
        var exponent = number == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(number)));
        var decimals = Math.Clamp(SignificantDigits - 1 - exponent, 0, MostDecimals);

        // Adding zero turns a negative zero, which would be printed with its sign, into a plain one.
        var rounded = Math.Round(number, decimals) + 0.0;
        return rounded.ToString("0.###############", CultureInfo.InvariantCulture);
    }

    /// <summary>The text as a CSS string, which can hold a line break only as an escape.</summary>
    public static string Quote(string text)
    {
        var escaped = text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\a ");
        return $"\"{escaped}\"";
    }

    private static void Write(StringBuilder text, ValueList<CssToken> tokens)
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];

            // A comma has a space after it and none before it, however it was written.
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
