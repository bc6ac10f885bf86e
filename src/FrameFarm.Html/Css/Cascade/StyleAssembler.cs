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
        var old = state.Style;
        var values = state.Values;
        var parent = state.Parent?.Style ?? ComputedStyle.Initial;
        var isBlockified = IsBlockified(state);
        var implied =
            isBlockified != state.IsBlockified
            || old.Text.IsRightToLeft != values.Get<bool>(TextProperties.Direction)
                ? StyleParts.Box
                : StyleParts.None;
        state.IsBlockified = isBlockified;
        var parts = changed | implied;
        if (parts == StyleParts.None)
        {
            return implied;
        }

        var style = old with
        {
            Font = Has(StyleParts.Font) ? Share(font, old.Font, parent.Font) : old.Font,
            Text = Has(StyleParts.Text)
                ? Share(TextProperties.Assemble(values), old.Text, parent.Text)
                : old.Text,
            List = Has(StyleParts.List)
                ? Share(ContentProperties.Assemble(values), old.List, parent.List)
                : old.List,
            Table = Has(StyleParts.Table)
                ? Share(TableProperties.Assemble(values), old.Table, parent.Table)
                : old.Table,
            Ink = Has(StyleParts.Ink) ? Share(InkProperties.Assemble(values), old.Ink, parent.Ink) : old.Ink,
            Svg =
                Has(StyleParts.Svg)
                && SvgProperties.Assemble(values) is var svg
                && !svg.SequenceEqual(old.Svg)
                    ? svg
                    : old.Svg,
            Box = Has(StyleParts.Box)
                ? Share(BoxProperties.Assemble(values, isBlockified), old.Box, neighbour.Box)
                : old.Box,
            Inset = Has(StyleParts.Inset) ? Keep(BoxProperties.AssembleInset(values), old.Inset) : old.Inset,
            Align = Has(StyleParts.Align) ? Keep(AlignProperties.Assemble(values), old.Align) : old.Align,
            Flex = Has(StyleParts.Flex) ? Keep(FlexProperties.Assemble(values), old.Flex) : old.Flex,
            Grid = Has(StyleParts.Grid) ? Keep(GridProperties.Assemble(values), old.Grid) : old.Grid,
            Border = Has(StyleParts.Border)
                ? Share(BorderProperties.Assemble(values), old.Border, neighbour.Border)
                : old.Border,
            Background = Has(StyleParts.Background)
                ? Share(BackgroundProperties.Assemble(values), old.Background, neighbour.Background)
                : old.Background,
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
        state.Node.Style = Keep(style, old);
        return implied;

        bool Has(StyleParts part) => (parts & part) != 0;
    }

    /// <summary>
    /// The most that has to be done again when an element goes from one style to the other.
    /// </summary>
    public static StyleChange Compare(ComputedStyle before, ComputedStyle after) =>
        ReferenceEquals(before, after) ? StyleChange.None
        : before.Box == after.Box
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
        && before.ContainsAllPositioned == after.ContainsAllPositioned
            ? StyleChange.Paint
        : StyleChange.Layout;

    private static bool IsBlockified(ElementState state)
    {
        var container = state.Parent;
        while (container?.Style.Box.Display == Display.Contents)
        {
            container = container.Parent;
        }

        return container?.Style.Box.Display
            is null
                or Display.Flex
                or Display.InlineFlex
                or Display.Grid
                or Display.InlineGrid;
    }

    private static T Keep<T>(T fresh, T old)
        where T : class, IEquatable<T> => fresh.Equals(old) ? old : fresh;

    private static T Share<T>(T fresh, T old, T other)
        where T : class, IEquatable<T> => fresh.Equals(old) ? old : Keep(fresh, other);
}
