using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>A cell that has its width, while its table is laid out.</summary>
internal sealed class TableCell
{
    private readonly Sizer _sizer;
    private readonly LayoutResult _natural;

    public TableCell(TablePart part, Sizer sizer, float width)
    {
        Part = part;
        _sizer = sizer;
        var constraints = new Constraints
        {
            Width = width,
            Heights = SizeRange.Any,
            Border = sizer.Border,
            Padding = sizer.Padding,
        };
        _natural = sizer.Layout.LayOut(part.Box, constraints);
    }

    public TablePart Part { get; }

    public float NaturalHeight => _natural.Height;

    /// <summary>A cell's <c>height</c> is only its least height.</summary>
    public float LeastHeight =>
        Math.Max(_natural.Height, _sizer.ResolveHeight(_sizer.Style.Height, null) ?? 0);

    public float BottomRim => _sizer.Rim.Bottom;

    /// <summary>
    /// What the cell is aligned by, or null if it is empty or not aligned by its baseline. With no line, it
    /// is the bottom of the content box (CSS 2.2 section 17.5.3).
    /// </summary>
    public float? Baseline =>
        Anchor is null && Part.Box.Children.Exists(child => child is not BlockBox { IsAbsolute: true })
            ? _natural.FirstBaseline ?? _natural.Height - BottomRim
            : null;

    /// <summary>
    /// Where the content goes in the cell, or null for on the row's baseline. <c>align-content</c> comes
    /// before <c>vertical-align</c>.
    /// </summary>
    private Bias? Anchor
    {
        get
        {
            var alignment = Part.Box.Style.Align.AlignContent;
            if (alignment.Keyword != AlignKeyword.Normal)
            {
                return alignment.IsBaseline() ? null : alignment.BiasOf(AxisSense.Vertical);
            }

            return _sizer.Style.VerticalAlign.Kind switch
            {
                VerticalAlignKind.Top => Bias.Start,
                VerticalAlignKind.Middle => Bias.Center,
                VerticalAlignKind.Bottom => Bias.End,
                _ => null,
            };
        }
    }

    /// <summary>Lays the cell out at its final height, at the top of its row.</summary>
    /// <param name="isTableDefinite">
    /// The table has a height of its own, so percentages in its cells count.
    /// </param>
    public void Place(float x, float height, float rowBaseline, bool isTableDefinite)
    {
        var hasPercentages = (isTableDefinite || _sizer.Style.Height.IsFixed) && HoldsPercentHeight(Part.Box);
        var constraints = _natural.Constraints with
        {
            Heights = SizeRange.Exactly(height),
            InnerHeight = hasPercentages ? Math.Max(0, height - _sizer.Rim.Vertical) : null,
        };

        // Percentages counted as auto while the row was sized, so the content may now be another height.
        var content = hasPercentages ? _sizer.Layout.LayOut(Part.Box, constraints) : _natural;
        var free = Math.Max(0, height - content.ContentHeight);
        var drop = Anchor?.Share(free) ?? (rowBaseline - Baseline) ?? 0;
        var result = _sizer.Layout.LayOut(Part.Box, constraints with { Drop = drop });
        _sizer.Place(result, x, 0);
    }

    private static bool HoldsPercentHeight(Box box) =>
        box.Children.Exists(child =>
            child is BlockBox { IsAnonymous: false, Style.Box: var style }
                ? style.Height.IsRelative || style.MinHeight.IsRelative || style.MaxHeight.IsRelative
                : HoldsPercentHeight(child)
        );
}
