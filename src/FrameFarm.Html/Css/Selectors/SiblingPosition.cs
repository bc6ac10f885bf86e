using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>The positions <c>An+B</c> among an element's siblings, counted from one.</summary>
internal sealed record SiblingPosition(int Step, int Offset, bool IsFromEnd = false, bool IsOfType = false)
{
    /// <summary>Whether a sibling matches the selectors after <c>of</c>.</summary>
    public Predicate<IElement>? Filter { get; init; }

    public static SiblingPosition? Read(ValueList<CssToken> tokens)
    {
        // The tokenizer has swallowed the plus of a number that follows the n.
        var text = string.Concat(
            tokens.Select(
                (token, i) =>
                    (
                        i > 0
                        && token is { Kind: CssTokenKind.Number, Number: >= 0 }
                        && tokens[i - 1].Name is [.., 'n']
                            ? "+"
                            : ""
                    ) + tokens.Slice(i..(i + 1)).ToCss()
            )
        );
        return text.ToLowerInvariant().Split('n') switch
        {
            ["odd"] => new(2, 1),
            ["eve", ""] => new(2, 0),
            [var offset] when Integer(offset) is { } only => new(0, only),
            [var step, var offset]
                when Integer(step is "" or "+" or "-" ? $"{step}1" : step) is { } a
                    && Integer(offset is "" ? "0" : offset) is { } b => new(a, b),
            _ => null,
        };
    }

    public bool Holds(IElement element, IElement? anchor)
    {
        if (!Counts(element, element))
        {
            return false;
        }

        var siblings = element.Parent!.ChildNodes;
        var position = 1L;
        for (
            var i = 0;
            siblings[IsFromEnd ? siblings.Length - 1 - i : i] is var sibling && sibling != element;
            i++
        )
        {
            position += sibling is IElement other && Counts(other, element) ? 1 : 0;
            if (Step <= 0 && position > Offset)
            {
                return false;
            }
        }

        return Step == 0 ? position == Offset : Math.DivRem(position - Offset, Step) is (>= 0, 0);
    }

    private static int? Integer(string text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private bool Counts(IElement sibling, IElement subject) =>
        IsOfType ? sibling.LocalName == subject.LocalName : Filter is null || Filter(sibling);
}
