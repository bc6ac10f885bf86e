using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Puts a computed style together from values. A group that comes out the same stays the same object.
/// </summary>
internal static class StyleAssembler
{
    /// <summary>
    /// Gives the parts that had to be put together again though none of their own values changed.
    /// </summary>
    /// <param name="neighbour">
    /// Another element's style, whose largest groups are shared if they are equal.
    /// </param>
    public static StyleParts Reassemble(
        ElementState state,
        StyleParts changed,
        FontStyle font,
        ComputedStyle neighbour
    )
    {
        // The box's group also depends on the parent's display and on the direction.
        var old = state.Style;
        var isBlockified = IsBlockified(state);
        var hasNewDirection = old.Text.IsRightToLeft != state.Values.Get<bool>(TextProperties.Direction);
        var implied =
            isBlockified != state.IsBlockified || hasNewDirection ? StyleParts.Box : StyleParts.None;
        state.IsBlockified = isBlockified;

        var parts = changed | implied;
        if (parts != StyleParts.None)
        {
            state.Node.Style = Keep(Assemble(state, parts, font, neighbour), old);
        }

        return implied;
    }

    /// <summary>
    /// The most that has to be done again when an element goes from one style to the other.
    /// </summary>
    public static StyleChange Compare(ComputedStyle before, ComputedStyle after)
    {
        if (ReferenceEquals(before, after))
        {
            return StyleChange.None;
        }

        return AreLaidOutAlike(before, after) ? StyleChange.Paint : StyleChange.Layout;
    }

    private static bool AreLaidOutAlike(ComputedStyle before, ComputedStyle after) =>
        before.Box == after.Box
        && before.Font == after.Font
        && before.Text == after.Text
        && before.List == after.List
        && before.Table == after.Table
        && before.Align == after.Align
        && before.Flex == after.Flex
        && before.Grid == after.Grid
        && before.Inset == after.Inset
        && before.Border.ClonesOnBreak == after.Border.ClonesOnBreak
        && before.Border.TakesSameRoomAs(after.Border)
        && before.ContainsAllPositioned == after.ContainsAllPositioned;

    /// <summary>The element's style, with the groups that are named put together anew.</summary>
    private static ComputedStyle Assemble(
        ElementState state,
        StyleParts parts,
        FontStyle font,
        ComputedStyle neighbour
    )
    {
        var old = state.Style;
        var values = state.Values;
        var parent = state.Parent?.Style ?? ComputedStyle.Initial;
        return old with
        {
            // An inherited group is most often the parent's.
            Font = Has(StyleParts.Font) ? Share(font, old.Font, parent.Font) : old.Font,
            Text = Has(StyleParts.Text)
                ? Share(state.Scale.Apply(TextProperties.Assemble(values)), old.Text, parent.Text)
                : old.Text,
            List = Has(StyleParts.List)
                ? Share(ContentProperties.Assemble(values), old.List, parent.List)
                : old.List,
            Table = Has(StyleParts.Table)
                ? Share(TableProperties.Assemble(values), old.Table, parent.Table)
                : old.Table,
            Ink = Has(StyleParts.Ink) ? Share(InkProperties.Assemble(values), old.Ink, parent.Ink) : old.Ink,

            // The largest of the others are often a sibling's.
            Box = Has(StyleParts.Box)
                ? Share(BoxProperties.Assemble(values, state.IsBlockified), old.Box, neighbour.Box)
                : old.Box,
            Border = Has(StyleParts.Border)
                ? Share(BorderProperties.Assemble(values), old.Border, neighbour.Border)
                : old.Border,
            Background = Has(StyleParts.Background)
                ? Share(BackgroundProperties.Assemble(values), old.Background, neighbour.Background)
                : old.Background,

            // The rest are too small to be worth sharing.
            Svg = Has(StyleParts.Svg) ? KeepEntries(SvgProperties.Assemble(values), old.Svg) : old.Svg,
            Inset = Has(StyleParts.Inset) ? Keep(BoxProperties.AssembleInset(values), old.Inset) : old.Inset,
            Align = Has(StyleParts.Align) ? Keep(AlignProperties.Assemble(values), old.Align) : old.Align,
            Flex = Has(StyleParts.Flex) ? Keep(FlexProperties.Assemble(values), old.Flex) : old.Flex,
            Grid = Has(StyleParts.Grid) ? Keep(GridProperties.Assemble(values), old.Grid) : old.Grid,
            Decoration = Has(StyleParts.Decoration)
                ? Keep(DecorationProperties.Assemble(values), old.Decoration)
                : old.Decoration,
            Effects = Has(StyleParts.Effects)
                ? Keep(EffectProperties.Assemble(values), old.Effects)
                : old.Effects,
            Transform = Has(StyleParts.Transform)
                ? Keep(TransformProperties.Assemble(values), old.Transform)
                : old.Transform,
        };

        bool Has(StyleParts part) => (parts & part) != 0;
    }

    /// <summary>
    /// The root, and flex and grid items: https://www.w3.org/TR/css-display-3/#transformations.
    /// </summary>
    private static bool IsBlockified(ElementState state)
    {
        var container = state.Parent;
        while (container?.Style.Box.Display == Display.Contents)
        {
            container = container.Parent;
        }

        var display = container?.Style.Box.Display;
        return display is null or Display.Flex or Display.InlineFlex or Display.Grid or Display.InlineGrid;
    }

    private static T KeepEntries<T>(T fresh, T old)
        where T : IEnumerable<KeyValuePair<string, string>> => fresh.SequenceEqual(old) ? old : fresh;

    private static T Keep<T>(T fresh, T old)
        where T : class, IEquatable<T> => fresh.Equals(old) ? old : fresh;

    private static T Share<T>(T fresh, T old, T other)
        where T : class, IEquatable<T> => fresh.Equals(old) ? old : Keep(fresh, other);
}
