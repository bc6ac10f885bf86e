using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Flex;

/// <summary>
/// A flex item while its container is laid out. Sizes are those of the border box unless called outer.
/// </summary>
internal sealed class FlexItem
{
    private readonly FlexAxes _axes;

    /// <param name="width">That of the container's content box, if it is known.</param>
    public FlexItem(BoxLayout layout, BlockBox box, ComputedStyle container, float? width, float? height)
    {
        _axes = new FlexAxes(container);
        var style = box.Style;
        var (start, end) = _axes.CrossSides;
        Flex = style.Flex;
        Alignment = style.Align.AlignSelf.Or(container.Align.AlignItems);
        CrossMarginBias = Aligning.AutoMarginBias(style.Box.Margin[start], style.Box.Margin[end]);
        Stretches =
            Alignment.Fills()
            && CrossMarginBias is null
            && (_axes.IsRow ? style.Box.Height : style.Box.Width).IsAuto;

        // Section 9.8: the one line of a container with a definite cross size is known to be that size.
        var cross = Stretches && !_axes.Wraps ? AutoSize.Stretch : AutoSize.FitContent;
        Sizer = new Sizer(layout, box, width, height)
        {
            AutoWidth = _axes.IsRow ? AutoSize.FitContent : cross,
            AutoHeight = _axes.IsRow && height is not null ? cross : AutoSize.FitContent,
        };
    }

    public Sizer Sizer { get; set; }

    public FlexStyle Flex { get; }

    public Alignment Alignment { get; }

    public Bias? CrossMarginBias { get; }

    public bool Stretches { get; }

    public float BaseSize { get; private set; }

    public bool HasDefiniteBasis { get; private set; }

    public SizeRange Limits { get; private set; }

    public float HypotheticalSize => Limits.Clamp(BaseSize);

    public float MainSize { get; set; }

    public bool IsFrozen { get; set; }

    public LayoutResult Result { get; private set; } = null!;

    public float MainMargins => _axes.MainOf(Sizer.Margin);

    public float InnerBaseSize => BaseSize - _axes.MainOf(Sizer.Rim);

    public float OuterCrossSize => (_axes.IsRow ? Result.Height : Result.Width) + _axes.CrossOf(Sizer.Margin);

    /// <summary>
    /// The side of the line that the item's baseline group keeps to, or null if it is in none.
    /// </summary>
    public Bias? BaselineGroup =>
        Alignment.IsBaseline() && CrossMarginBias is null
            ? Alignment.BiasOf(_axes.Cross).Flip(_axes.WrapsInReverse)
            : null;

    /// <summary>
    /// From the start of the margin box. Across a column, lines give no baseline, and the left border edge
    /// stands in.
    /// </summary>
    public float Ascent =>
        _axes.IsRow ? Sizer.Margin.Top + Result.Baseline(Alignment.Keyword == AlignKeyword.LastBaseline)
        : _axes.IsRightToLeft ? Sizer.Margin.Right + Result.Width
        : Sizer.Margin.Left;

    /// <summary>Section 9.2 step 3, with the automatic minimum size of section 4.5.</summary>
    public void DetermineFlexBaseSize()
    {
        var style = Sizer.Style;
        var (size, min) = _axes.IsRow ? (style.Width, style.MinWidth) : (style.Height, style.MinHeight);
        var basis = Flex.Basis.IsAuto ? size : Flex.Basis;
        var width = _axes.IsRow ? 0 : Sizer.Width();
        var definite = basis.Kind == LengthKind.Content ? null : Resolve(basis);
        HasDefiniteBasis = definite is not null && (!basis.IsKeyword || basis.Kind == LengthKind.Stretch);
        BaseSize = definite ?? (_axes.IsRow ? Sizer.PreferredWidths().Max : Sizer.PreferredHeight(width));

        var limits = _axes.IsRow ? Sizer.WidthLimits() : Sizer.HeightLimits(width);
        var isTable = Sizer.Box.Formatting == Formatting.Table;
        if (isTable)
        {
            limits = limits with
            {
                Min = Math.Max(
                    limits.Min,
                    _axes.IsRow ? Sizer.IntrinsicWidths().Min : Sizer.IntrinsicHeight(width)
                ),
            };
        }
        else if (min.IsAuto && !Sizer.Box.IsScrollContainer)
        {
            // An item that cannot shrink below its specified size needs no measuring.
            var specified = Math.Min(Resolve(size) ?? float.PositiveInfinity, limits.Max);
            limits = limits with
            {
                Min =
                    Flex.Shrink == 0 && specified <= BaseSize
                        ? limits.Min
                        : Math.Min(specified, ContentSize(width)),
            };
        }

        Limits = limits;

        float? Resolve(Length length) =>
            _axes.IsRow ? Sizer.ResolveWidth(length) : Sizer.ResolveHeight(length, width);
    }

    /// <summary>Section 9.4 step 7: lays the item out at its main size.</summary>
    public void DetermineHypotheticalCrossSize()
    {
        var hasDefiniteHeight = Sizer.BasisHeight is not null || HasDefiniteBasis || Sizer.Ratio is not null;
        Sizer = _axes.IsRow
            ? Sizer with
            {
                ForcedWidth = MainSize,
            }
            : Sizer with
            {
                ForcedHeight = MainSize,
                HidesHeight = !hasDefiniteHeight,
            };
        Result = Sizer.LayOut();
    }

    /// <summary>Section 9.4 step 11.</summary>
    public void DetermineUsedCrossSize(float lineSize)
    {
        if (Stretches || (_axes.Wraps && !_axes.IsRow))
        {
            Sizer = _axes.IsRow
                ? Sizer with
                {
                    RoomHeight = lineSize,
                    AutoHeight = AutoSize.Stretch,
                }
                : Sizer with
                {
                    RoomWidth = lineSize,
                    AutoWidth = Stretches ? AutoSize.Stretch : AutoSize.FitContent,
                };
            Result = Sizer.LayOut();
        }
    }

    private float ContentSize(float width)
    {
        var preferred = _axes.IsRow ? Sizer.PreferredWidths().Min : Sizer.PreferredHeight(width);
        return
            Sizer.IsReplaced
            || Sizer.Ratio is null
            || (_axes.IsRow ? Sizer.DefiniteHeight() is null : !Sizer.Style.Height.IsAuto)
            ? preferred
            : Math.Max(preferred, _axes.IsRow ? Sizer.IntrinsicWidths().Min : Sizer.IntrinsicHeight(width));
    }
}
