using FrameFarm.Html.Documents;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>Warns of what is supported on its own, but not where it is.</summary>
internal static class UnsupportedLayout
{
    public static void Check(StyledElement element, Warnings warnings)
    {
        if (element.Style.Box.Display == Display.None)
        {
            return;
        }

        var message = InColumns(element) ?? InVerticalText(element);
        if (message is not null)
        {
            warnings.Warn(Places.Of(element.Element), message);
        }
    }

    private static string? InColumns(StyledElement element)
    {
        if (element.Style.Box is { Columns.IsSet: true, TextTrim: not TextTrim.None })
        {
            return "text-box-trim is ignored on an element that has columns.";
        }

        var ancestor = element.Parent;
        if (!element.Style.Box.SpansColumns || ancestor is null || ancestor.Style.Box.Columns.IsSet)
        {
            return null;
        }

        while (ancestor is { Style.Box.Columns.IsSet: false, Parent: { } next })
        {
            ancestor = next;
        }

        return ancestor.Style.Box.Columns.IsSet
            ? "column-span works only on a child of the element that has the columns."
            : null;
    }

    private static string? InVerticalText(StyledElement element)
    {
        var style = element.Style;
        var outer = element.Parent?.Style.Text.WritingMode ?? WritingMode.Horizontal;
        var mode = style.Text.WritingMode;
        var isInVerticalText = outer != WritingMode.Horizontal;
        if (isInVerticalText && (style.Transform.HasTransform || PictureLibrary.IsReplaced(element.Element)))
        {
            return "Inside vertical text, pictures and transforms turn with the lines. Move the element outside it.";
        }

        var isUpsideDown = mode.TurnFrom(outer) == 2;
        if (isUpsideDown || (mode != outer && IsTableStructure(style.Box.Display)))
        {
            return "writing-mode is ignored on tables, rows and columns, and where it would turn text upside down.";
        }

        if (mode.TurnFrom(outer) % 2 == 1 && style.Grid.AsksForSubgrid)
        {
            return "subgrid is ignored where the writing-mode runs across the parent's.";
        }

        var isVertical = mode is WritingMode.VerticalRl or WritingMode.VerticalLr;
        if (isVertical && element.Children.Exists(HasUprightCharacters))
        {
            return "In vertical text, Chinese, Japanese and Korean characters and emoji "
                + "lie on their side and do not stand upright.";
        }

        return null;
    }

    private static bool IsTableStructure(Display display) =>
        display
            is >= Display.Table
                and <= Display.TableColumn
                and not (Display.TableCell or Display.TableCaption);

    /// <summary>
    /// The first range runs from the CJK radicals to the compatibility ideographs, and takes in the
    /// surrogates that emoji are written with. The second is the full-width forms.
    /// </summary>
    private static bool HasUprightCharacters(StyledNode node) =>
        node is StyledText { Text: var text }
        && text.Any(unit => unit is (>= '\u2E80' and <= '\uFAFF') or (>= '\uFF01' and <= '\uFF60'));
}
