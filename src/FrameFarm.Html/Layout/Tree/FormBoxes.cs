using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>The boxes of a form that nest otherwise than their elements do.</summary>
internal static class FormBoxes
{
    /// <summary>Gives the box these children, or returns false if it is none of those.</summary>
    public static bool Fill(BlockBox box, List<Box> children)
    {
        var element = box.Source.Element;
        if (box.IsAnonymous || box.Formatting == Formatting.Turned)
        {
            return false;
        }

        if (box.Source.Pseudo == PseudoElement.None && element.LocalName == "fieldset")
        {
            FillFieldset(box, children);
            return true;
        }

        var control = box.Source.Pseudo == PseudoElement.Before ? box.Source.Parent! : box.Source;
        return control.HasWrapper && FillControl(box, children);
    }

    private static bool FillControl(BlockBox box, List<Box> children)
    {
        // The wrapper has no content of its own, and keeps what its control gave it.
        if (box.Source.Pseudo == PseudoElement.Before)
        {
            return true;
        }

        if (children is not [BlockBox { Source.Pseudo: PseudoElement.Before } wrapper, .. var rest])
        {
            return false;
        }

        AnonymousBoxes.FillByFormatting(wrapper, rest);
        AnonymousBoxes.FillByFormatting(box, [wrapper]);
        wrapper.Invalidate();
        return true;
    }

    /// <summary>
    /// The legend comes first, and the rest is laid out as the fieldset's <c>display</c> says:
    /// https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements
    /// </summary>
    private static void FillFieldset(BlockBox box, List<Box> children)
    {
        var formatting = box.Style.Box.Display switch
        {
            Display.Flex or Display.InlineFlex => Formatting.Flex,
            Display.Grid or Display.InlineGrid => Formatting.Grid,
            Display.Block or Display.InlineBlock or Display.FlowRoot => Formatting.Blocks,
            _ => (Formatting?)null,
        };
        var holdsLegend = formatting is not null && !box.Style.Box.Columns.IsSet;
        box.Legend = holdsLegend ? (BlockBox?)children.Find(IsLegend) : null;
        if (box.Legend is not { } legend)
        {
            box.Formatting = formatting ?? box.Formatting;
            AnonymousBoxes.FillByFormatting(box, children);
            return;
        }

        var rest = children.FindAll(child => child != legend);
        if (formatting != Formatting.Blocks)
        {
            var content = new BlockBox(box.Source)
            {
                Formatting = formatting!.Value,
                DeriveStyle = StyleOfContent,
            };
            AnonymousBoxes.FillByFormatting(content, rest);
            rest = [content];
        }

        box.Formatting = Formatting.Blocks;
        AnonymousBoxes.FillByFormatting(box, [legend, .. rest]);
    }

    private static bool IsLegend(Box box) =>
        box is { Source: { Element.LocalName: "legend", Pseudo: PseudoElement.None } }
        && AnonymousBoxes.IsBlockInFlow(box);

    private static ComputedStyle StyleOfContent(ComputedStyle fieldset) =>
        fieldset.Inherit() with
        {
            Box = new BoxStyle { Display = Display.Block },
            Flex = fieldset.Flex,
            Grid = fieldset.Grid,
            Align = fieldset.Align,
        };
}
