using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>Where a box goes in the room that it has, along one axis that runs from start to end.</summary>
internal enum Bias : byte
{
    Start,
    Center,
    End,
}

/// <summary>Which of the other ways to name an axis's ends run against its start and end.</summary>
/// <param name="IsLeftAtEnd">The axis is horizontal and runs from right to left.</param>
/// <param name="IsFlexReversed"><c>flex-start</c> is the end.</param>
internal readonly record struct AxisSense(
    bool IsHorizontal,
    bool IsLeftAtEnd = false,
    bool IsFlexReversed = false
)
{
    public static AxisSense Vertical => default;

    public static AxisSense Horizontal(ComputedStyle container) => new(true, container.Text.IsRightToLeft);
}

/// <summary>CSS Box Alignment 3, as block, flex, grid and absolute layout share it.</summary>
internal static class Aligning
{
    /// <summary>An item's own alignment, or its container's default if that is <c>auto</c>.</summary>
    public static Alignment Or(this Alignment self, Alignment items) =>
        self.Keyword == AlignKeyword.Auto ? items : self;

    /// <summary>Whether the keyword stretches a box of automatic size.</summary>
    public static bool Fills(this Alignment alignment) =>
        alignment.Keyword is AlignKeyword.Normal or AlignKeyword.Auto or AlignKeyword.Stretch;

    public static bool IsBaseline(this Alignment alignment) =>
        alignment.Keyword is AlignKeyword.Baseline or AlignKeyword.LastBaseline;

    public static Bias Flip(this Bias bias, bool when = true) => when ? (Bias)(Bias.End - bias) : bias;

    /// <summary>How much of the free space goes before the box.</summary>
    public static float Share(this Bias bias, float free) =>
        bias switch
        {
            Bias.Start => 0,
            Bias.End => free,
            _ => LayoutUnits.Snap(free / 2),
        };

    /// <summary>
    /// Where a keyword puts a lone box, which for those that stretch, spread or share a baseline is their
    /// fallback.
    /// </summary>
    /// <param name="subject">The box that is aligned, whose direction <c>self-start</c> refers to.</param>
    public static Bias BiasOf(this Alignment alignment, AxisSense axis, ComputedStyle? subject = null)
    {
        var isOpposed =
            axis.IsHorizontal && subject is not null && subject.Text.IsRightToLeft != axis.IsLeftAtEnd;
        return alignment.Keyword switch
        {
            AlignKeyword.Start or AlignKeyword.Baseline => Bias.Start,
            AlignKeyword.End or AlignKeyword.LastBaseline => Bias.End,
            AlignKeyword.Center or AlignKeyword.SpaceAround or AlignKeyword.SpaceEvenly => Bias.Center,
            AlignKeyword.SelfStart => Bias.Start.Flip(isOpposed),
            AlignKeyword.SelfEnd => Bias.End.Flip(isOpposed),
            AlignKeyword.Left => Bias.Start.Flip(axis.IsLeftAtEnd),
            AlignKeyword.Right => axis.IsHorizontal ? Bias.End.Flip(axis.IsLeftAtEnd) : Bias.Start,
            AlignKeyword.FlexEnd => Bias.End.Flip(axis.IsFlexReversed),
            _ => Bias.Start.Flip(axis.IsFlexReversed),
        };
    }

    /// <summary>How far from the start of its room a box goes.</summary>
    public static float Offset(
        this Alignment alignment,
        float free,
        AxisSense axis,
        ComputedStyle? subject = null
    )
    {
        // A safe alignment never overflows the start edge:
        // https://drafts.csswg.org/css-align-3/#overflow-values
        if (free < 0 && alignment.Safety == AlignSafety.Safe)
        {
            return 0;
        }

        return alignment.BiasOf(axis, subject).Share(free);
    }

    /// <summary>
    /// The space that <c>justify-content</c> or <c>align-content</c> puts before a row of boxes, and between
    /// each two.
    /// </summary>
    public static (float Before, double Between) Distribute(
        this Alignment alignment,
        float free,
        int count,
        AxisSense axis
    ) =>
        alignment.Keyword switch
        {
            AlignKeyword.SpaceBetween when free > 0 && count > 1 => (0, (double)free / (count - 1)),
            AlignKeyword.SpaceAround when free > 0 && count > 0 => (
                LayoutUnits.Snap(free / (2 * count)),
                (double)free / count
            ),
            AlignKeyword.SpaceEvenly when free > 0 => (
                LayoutUnits.Snap(free / (count + 1)),
                (double)free / (count + 1)
            ),
            // These fall back to "safe center", which without free space is the start.
            AlignKeyword.SpaceAround or AlignKeyword.SpaceEvenly => (0, 0),
            _ => (alignment.Offset(free, axis), 0),
        };

    /// <summary>Where auto margins put a box, or null if it has none in this axis.</summary>
    public static Bias? AutoMarginBias(Length start, Length end) =>
        (start.IsAuto, end.IsAuto) switch
        {
            (true, true) => Bias.Center,
            (true, false) => Bias.End,
            (false, true) => Bias.Start,
            _ => null,
        };

    /// <summary>The margins with the free space, if there is any, shared among those that are auto.</summary>
    public static Edges WithAutoMargins(
        this Edges margin,
        in Sides<Length> written,
        float freeWidth,
        float freeHeight
    )
    {
        var (left, right) = Split(AutoMarginBias(written.Left, written.Right), freeWidth);
        var (top, bottom) = Split(AutoMarginBias(written.Top, written.Bottom), freeHeight);
        return margin + new Edges(top, right, bottom, left);

        static (float Before, float After) Split(Bias? bias, float free)
        {
            if (free > 0 && bias is not null)
            {
                var before = bias.Value.Share(free);
                return (before, free - before);
            }

            return default;
        }
    }
}
