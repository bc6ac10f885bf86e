using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>
/// How much of layout a change of one element's style calls for. Each includes those before it.
/// </summary>
internal enum LayoutChange : byte
{
    None,

    /// <summary>The box, or what is positioned against it, moves; nothing in flow does.</summary>
    Position,

    /// <summary>The box must be laid out again.</summary>
    Size,

    /// <summary>Its text and anonymous boxes must be made again.</summary>
    Content,

    /// <summary>It is another kind of box, or takes another place among its parent's children.</summary>
    Box,
}

/// <summary>Tells how much of layout must be done again when an element's style changes.</summary>
internal static class StyleDifference
{
    public static LayoutChange Between(ComputedStyle old, ComputedStyle now)
    {
        if (ReferenceEquals(old, now))
        {
            return LayoutChange.None;
        }

        if (ChangesBox(old, now))
        {
            return LayoutChange.Box;
        }

        if (ChangesContent(old, now))
        {
            return LayoutChange.Content;
        }

        if (ChangesSize(old, now))
        {
            return LayoutChange.Size;
        }

        var moves = old.Inset != now.Inset || old.ContainsAllPositioned != now.ContainsAllPositioned;
        return moves ? LayoutChange.Position : LayoutChange.None;
    }

    private static bool ChangesBox(ComputedStyle old, ComputedStyle now) =>
        old.Box.Display != now.Box.Display
        || old.Box.Position != now.Box.Position
        || old.Box.Float != now.Box.Float
        || old.Box.WasInline != now.Box.WasInline
        || old.Box.SpansColumns != now.Box.SpansColumns
        || old.Box.Columns.IsSet != now.Box.Columns.IsSet
        || old.Align.Order != now.Align.Order
        || old.List != now.List
        || old.Box.ContentImages != now.Box.ContentImages
        || old.Box.Replacement != now.Box.Replacement
        || ChangesStaticPosition(old, now);

    /// <summary>
    /// An absolute box's static position follows its alignment, and is found by its parent's layout.
    /// </summary>
    private static bool ChangesStaticPosition(ComputedStyle old, ComputedStyle now) =>
        now.Box.IsAbsolute
        && (old.Align.AlignSelf != now.Align.AlignSelf || old.Align.JustifySelf != now.Align.JustifySelf);

    private static bool ChangesContent(ComputedStyle old, ComputedStyle now) =>
        old.Font != now.Font
        || old.Text != now.Text
        || old.Table != now.Table
        || old.Border.ClonesOnBreak != now.Border.ClonesOnBreak
        || old.Box.Ruby != now.Box.Ruby
        || old.Box.UnicodeBidi != now.Box.UnicodeBidi
        || old.Box.LineClamp != now.Box.LineClamp
        || old.Box.HasEllipsis != now.Box.HasEllipsis
        || old.Box.OverflowX != now.Box.OverflowX;

    private static bool ChangesSize(ComputedStyle old, ComputedStyle now) =>
        old.Box != now.Box
        || old.Align != now.Align
        || old.Flex != now.Flex
        || old.Grid != now.Grid
        || !old.Border.TakesSameRoomAs(now.Border);
}
