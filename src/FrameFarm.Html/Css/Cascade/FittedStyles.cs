using AngleSharp.Dom;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>A value that makes a browser show what <c>data-fit</c> has done.</summary>
internal sealed record FittedValue(PseudoElement Pseudo, string Property, string Value);

/// <summary>The cascade's part in <c>data-fit</c>: it shrinks the text that it is told to.</summary>
internal sealed class FittedStyles(StyledTree tree, StyleComputer computer, Budget budget)
{
    public const string Attribute = "data-fit";

    private const StyleParts Sizing =
        StyleParts.Box
        | StyleParts.Inset
        | StyleParts.Border
        | StyleParts.Align
        | StyleParts.Flex
        | StyleParts.Grid;

    private readonly HashSet<ElementState> _scaled = [];

    /// <summary>
    /// Whether any element has ever had the attribute. Until then nothing need look for it.
    /// </summary>
    public bool AreAsked => tree.HasMetFitAttribute;

    public void Scale(StyledElement element, TextScale scale)
    {
        // A container query may have hidden it since the search began.
        if (tree.Find(element.Element) is { } state)
        {
            _scaled.Add(state);
            Set(state, scale);
        }
    }

    /// <summary>Gives all text its own size again.</summary>
    public void Reset()
    {
        foreach (var state in _scaled)
        {
            Set(state, TextScale.None);
        }

        _scaled.Clear();
    }

    /// <summary>The element's style without its tweens, CSS animations and transitions.</summary>
    public ComputedStyle AtRest(StyledElement element)
    {
        var state = tree.Find(element.Element);
        if (state?.Inline is null or { Overrides: [], Samples: [] })
        {
            return element.Style;
        }

        var still = new ElementState(state.Element, state.Parent)
        {
            Matched = state.Matched,
            Inline = state.Inline.AtRest(),
        };
        computer.Compute(still);
        return still.Style;
    }

    /// <summary>Empty for an element whose text has its own size.</summary>
    public List<FittedValue> ValuesOf(IElement element)
    {
        if (tree.Find(element) is not { } state || !IsInShrunkText(state))
        {
            return [];
        }

        ElementState?[] parts = [state, state.Before, state.After, state.Marker];
        return [.. parts.OfType<ElementState>().SelectMany(TextValues), .. BoxValues(state)];
    }

    private static bool IsInShrunkText(ElementState state) =>
        state.Scale != TextScale.None || (state.Parent is { } parent && parent.Scale != TextScale.None);

    private static void Set(ElementState state, TextScale scale)
    {
        if (state.OwnScale != scale)
        {
            state.OwnScale = scale;
            state.MarkStale(Stale.Values);
        }
    }

    private static IEnumerable<FittedValue> TextValues(ElementState state)
    {
        var text = state.Style.Text;
        (string Property, float? Pixels)[] lengths =
        [
            ("font-size", state.Style.Font.Size),
            ("line-height", text.LineHeight.Pixels),
            ("letter-spacing", text.LetterSpacing),
            ("word-spacing", text.WordSpacing),
        ];
        return from length in lengths
            where length.Pixels is not null
            select new FittedValue(
                state.Node.Pseudo,
                length.Property,
                ValueWriter.Pixels(length.Pixels!.Value / state.Zoom)
            );
    }

    /// <summary>
    /// The fitted element's own box keeps its size, though a browser would shrink an em of it.
    /// </summary>
    private IEnumerable<FittedValue> BoxValues(ElementState state) =>
        from longhand in state.OwnScale == TextScale.None ? [] : state.Declared.Distinct()
        where (longhand.Group.Parts & Sizing) != 0
        let value = StyleText.Computed(state, longhand, budget)
        where value.Contains("px", StringComparison.Ordinal)
        select new FittedValue(PseudoElement.None, longhand.Name, value);
}
