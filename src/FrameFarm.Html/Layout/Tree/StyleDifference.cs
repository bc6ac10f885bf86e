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

internal static class StyleDifference
{
    public static LayoutChange Between(ComputedStyle old, ComputedStyle now)
    {
        if (ReferenceEquals(old, now))
        {
            return LayoutChange.None;
        }

        var a = old.Box;
        var b = now.Box;
        if (
            a.Display != b.Display
            || a.Position != b.Position
            || a.Float != b.Float
            || a.WasInline != b.WasInline
            || a.SpansColumns != b.SpansColumns
            || a.Columns.IsSet != b.Columns.IsSet
            || old.Align.Order != now.Align.Order
            || old.List != now.List
            || (
                b.IsAbsolute
                && (
                    old.Align.AlignSelf != now.Align.AlignSelf
                    || old.Align.JustifySelf != now.Align.JustifySelf
                )
            )
        )
        {
            return LayoutChange.Box;
        }

        if (
            old.Font != now.Font
            || old.Text != now.Text
            || old.Table != now.Table
            || old.Border.ClonesOnBreak != now.Border.ClonesOnBreak
            || a.UnicodeBidi != b.UnicodeBidi
            || a.LineClamp != b.LineClamp
            || a.HasEllipsis != b.HasEllipsis
            || a.OverflowX != b.OverflowX
        )
        {
            return LayoutChange.Content;
        }

        if (
            a != b
            || old.Align != now.Align
            || old.Flex != now.Flex
            || old.Grid != now.Grid
            || !old.Border.TakesSameRoomAs(now.Border)
        )
        {
            return LayoutChange.Size;
        }

        return old.Inset != now.Inset || old.ContainsAllPositioned != now.ContainsAllPositioned
            ? LayoutChange.Position
            : LayoutChange.None;
    }
}
