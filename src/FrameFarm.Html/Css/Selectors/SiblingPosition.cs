using System.Globalization;
using System.Text;
using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>The positions <c>An+B</c> among an element's siblings, counted from one.</summary>
internal sealed record SiblingPosition(int Step, int Offset, bool IsFromEnd = false, bool IsOfType = false)
{
    /// <summary>Whether a sibling matches the selectors after <c>of</c>.</summary>
    public Condition? Filter { get; init; }

    /// <summary>
    /// Reads the formula as text, since its tokens fall oddly: <c>2n-1</c> is one, with the unit <c>n-1</c>.
    /// </summary>
    /// <remarks>https://drafts.csswg.org/css-syntax-3/#anb-microsyntax</remarks>
    public static SiblingPosition? Read(ValueList<CssToken> tokens)
    {
        var text = Spell(tokens) switch
        {
            "odd" => "2n+1",
            "even" => "2n",
            var formula => formula,
        };
        var (stepText, offsetText) = text.Split('n') switch
        {
            [var b] => ("0", b),
            [var a, ""] => (a, "0"),
            [var a, var b] => (a, b),
            _ => ("", ""),
        };

        // An n alone, or after a sign, is one n.
        if (stepText is "" or "+" or "-")
        {
            stepText += "1";
        }

        return Integer(stepText) is { } step && Integer(offsetText) is { } offset ? new(step, offset) : null;
    }

    public bool Holds(IElement element, MatchScope scope)
    {
        if (!Counts(element, element, scope))
        {
            return false;
        }

        var siblings = element.Parent!.ChildNodes;
        var position = 1L;
        for (var i = 0; ; i++)
        {
            var sibling = siblings[IsFromEnd ? siblings.Length - 1 - i : i];
            if (sibling == element)
            {
                return IsAt(position);
            }

            if (sibling is IElement other && Counts(other, element, scope))
            {
                position++;
            }

            // Without a forward step, no position after the offset can match.
            if (Step <= 0 && position > Offset)
            {
                return false;
            }
        }
    }

    /// <summary>The tokens in lower case, with no space between them.</summary>
    private static string Spell(ValueList<CssToken> tokens)
    {
        var text = new StringBuilder();
        for (var i = 0; i < tokens.Count; i++)
        {
            // The tokenizer has swallowed the plus of a number that follows the n.
            var followsN = i > 0 && tokens[i - 1].Name.EndsWith('n');
            if (followsN && tokens[i] is { Kind: CssTokenKind.Number, Number: >= 0 })
            {
                text.Append('+');
            }

            text.Append(tokens.Slice(i..(i + 1)).ToCss());
        }

        return text.ToString().ToLowerInvariant();
    }

    private static int? Integer(string text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>Whether some whole n, from zero up, gives this position.</summary>
    private bool IsAt(long position)
    {
        if (Step == 0)
        {
            return position == Offset;
        }

        var (n, remainder) = Math.DivRem(position - Offset, Step);
        return n >= 0 && remainder == 0;
    }

    private bool Counts(IElement sibling, IElement subject, MatchScope scope)
    {
        if (IsOfType)
        {
            return sibling.LocalName == subject.LocalName;
        }

        return Filter is null || Filter(sibling, scope);
    }
}
