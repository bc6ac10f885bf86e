using System.Globalization;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Fitting;

/// <summary>An element with <c>data-fit</c>, as it is when its text has its own size.</summary>
/// <param name="Box">Its own, or for an inline element that of the block that it is in.</param>
internal sealed record FittedText(StyledElement Element, BlockBox Box)
{
    public bool IsBlock => Box.Source == Element;

    /// <summary>The share of its size at which its largest letters are one pixel high.</summary>
    public required float Tiniest { get; init; }

    /// <summary>The share below which it may not shrink.</summary>
    public required float Least { get; init; }

    /// <summary>A line that is just as high as its box is there to centre the text, and so stays.</summary>
    private bool KeepsLineHeight { get; init; }

    /// <summary>Those that are displayed and have text, in the order of their boxes.</summary>
    public static List<FittedText> In(BlockBox root, Warnings warnings)
    {
        var found = new OrderedDictionary<StyledElement, (BlockBox Box, float Largest, bool HasOwnText)>();
        Visit(root);
        return [.. found.Select(each => Read(each.Key, each.Value, warnings)).OfType<FittedText>()];

        void Visit(Box box)
        {
            if (box is TextBox text && !string.IsNullOrWhiteSpace(text.Text))
            {
                Note(text);
            }
            else if (
                box.Source.Element.IsSvg() && box.Source.Element.QuerySelector("[data-fit]") is { } inner
            )
            {
                warnings.Mistake(Places.Of(inner), "data-fit does nothing inside SVG. Use an HTML element.");
            }

            box.Children.ForEach(Visit);
        }

        // An element with "display: contents" has no box, so each is found from its text.
        void Note(TextBox text)
        {
            for (var element = text.Source; element is not null; element = element.Parent)
            {
                if (
                    element.Pseudo == PseudoElement.None
                    && element.Element.HasAttribute(FittedStyles.Attribute)
                )
                {
                    var former = found.GetValueOrDefault(element);
                    found[element] = (
                        former.Box ?? BoxRound(element, text),
                        Math.Max(former.Largest, text.Style.Font.Size),
                        former.HasOwnText || text.Source == element
                    );
                }
            }
        }
    }

    public TextScale ScaleAt(float share) => new(share, KeepsLineHeight ? 1 : share);

    private static BlockBox BoxRound(StyledElement element, Box inner)
    {
        var box = inner.BlockAbove!;
        while (box.IsAnonymous || !element.IsWithin(box.Source))
        {
            box = box.BlockAbove!;
        }

        return box;
    }

    private static FittedText? Read(
        StyledElement element,
        (BlockBox Box, float Largest, bool HasOwnText) text,
        Warnings warnings
    )
    {
        var value = element.Element.GetAttribute(FittedStyles.Attribute)!.Trim().ToLowerInvariant();
        if (value == "false" || text.Largest <= 1)
        {
            return null;
        }

        var size = text.HasOwnText ? element.Style.Font.Size : text.Largest;
        if (LeastShare(value, Math.Max(1, size)) is not { } least)
        {
            warnings.Mistake(
                Places.Of(element.Element),
                "data-fit is ignored. Give it no value, or the least font size, as in data-fit=\"24px\"."
            );
            return null;
        }

        var tiniest = 1 / text.Largest;
        return new FittedText(element, text.Box)
        {
            Tiniest = tiniest,
            Least = Math.Clamp(least, tiniest, 1),
            KeepsLineHeight = IsOneLineHigh(text.Box, element) || IsOneLineHigh(text.Box.BlockAbove, element),
        };
    }

    private static float? LeastShare(string value, float size)
    {
        var (digits, whole) = value switch
        {
            "" or "true" or FittedStyles.Attribute => ("0", 1),
            [.. var percent, '%'] => (percent, 100),
            [.. var pixels, 'p', 'x'] => (pixels, size),
            _ => (value, size),
        };
        var style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        var isNumber = float.TryParse(digits, style, CultureInfo.InvariantCulture, out var number);
        return isNumber && float.IsFinite(number) ? number / whole : null;
    }

    private static bool IsOneLineHigh(BlockBox? box, StyledElement element) =>
        box is { Style.Box.Height.IsKeyword: false }
        && element.Style.Text.LineHeight.Pixels is { } line
        && line >= box.ContentBox.Height - 1
        && line <= box.Frame.Height + 1;
}
