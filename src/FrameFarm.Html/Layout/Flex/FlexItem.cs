using FrameFarm.Html.Layout.Boxes;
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

    /// <summary>Where auto margins put the item across its line, or null if it has none there.</summary>
    public Bias? CrossMarginBias { get; }

    public bool Stretches { get; }

    /// <summary>The flex base size, which no limit has clamped.</summary>
    public float BaseSize { get; private set; }

    public bool HasDefiniteBasis { get; private set; }

    /// <summary>The used minimum and maximum main sizes.</summary>
    public SizeRange Limits { get; private set; }

    public float HypotheticalSize => Limits.Clamp(BaseSize);

    /// <summary>The target main size while the line flexes, and the used one after.</summary>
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
    public float Ascent
    {
        get
        {
            if (_axes.IsRow)
            {
                return Sizer.Margin.Top + Result.Baseline(Alignment.Keyword == AlignKeyword.LastBaseline);
            }

            return _axes.IsRightToLeft ? Sizer.Margin.Right + Result.Width : Sizer.Margin.Left;
        }
    }

    /// <summary>
    /// Section 9.2 step 3: the flex base size, and the limits that make it the hypothetical main size.
    /// https://drafts.csswg.org/css-flexbox-1/#algo-main-item
    /// </summary>
    public void DetermineFlexBaseSize()
    {
        var size = _axes.IsRow ? Sizer.Style.Width : Sizer.Style.Height;
        var basis = Flex.Basis.IsAuto ? size : Flex.Basis;

        // In a column, the content's height depends on the item's width.
        var width = _axes.IsRow ? 0 : Sizer.Width();

        // Case A: a definite flex basis.
        var definite = basis.Kind == LengthKind.Content ? null : ResolveMainSize(basis, width);
        HasDefiniteBasis = definite is not null && (!basis.IsKeyword || basis.Kind == LengthKind.Stretch);

        // Cases B and E: what the aspect ratio gives, or else the max-content size.
        BaseSize = definite ?? (_axes.IsRow ? Sizer.PreferredWidths().Max : Sizer.PreferredHeight(width));
        Limits = DetermineMainLimits(size, width);
    }

    /// <summary>Section 9.4 step 7: lays the item out at its used main size.</summary>
    public void DetermineHypotheticalCrossSize()
    {
        if (_axes.IsRow)
        {
            Sizer = Sizer with { ForcedWidth = MainSize };
        }
        else
        {
            // Section 9.8: a flexed height counts as definite only if it came from something definite.
            var isDefinite = Sizer.BasisHeight is not null || HasDefiniteBasis || Sizer.Ratio is not null;
            Sizer = Sizer with { ForcedHeight = MainSize, HidesHeight = !isDefinite };
        }

        Result = Sizer.LayOut();
    }

    /// <summary>
    /// Section 9.4 step 11: stretches the item to its line. In a column that wraps, the others are fitted to
    /// their line too. https://drafts.csswg.org/css-flexbox-1/#algo-stretch
    /// </summary>
    public void DetermineUsedCrossSize(float lineSize)
    {
        var isInWrappingColumn = _axes.Wraps && !_axes.IsRow;
        if (!Stretches && !isInWrappingColumn)
        {
            return;
        }

        if (_axes.IsRow)
        {
            Sizer = Sizer with { RoomHeight = lineSize, AutoHeight = AutoSize.Stretch };
        }
        else
        {
            var autoWidth = Stretches ? AutoSize.Stretch : AutoSize.FitContent;
            Sizer = Sizer with { RoomWidth = lineSize, AutoWidth = autoWidth };
        }

        Result = Sizer.LayOut();
    }

    /// <summary>
    /// Section 4.5: the limits, with the automatic minimum size.
    /// https://drafts.csswg.org/css-flexbox-1/#min-size-auto
    /// </summary>
    private SizeRange DetermineMainLimits(Length size, float width)
    {
        var limits = _axes.IsRow ? Sizer.WidthLimits() : Sizer.HeightLimits(width);
        if (Sizer.Box.Formatting == Formatting.Table)
        {
            // A table is never smaller than its content, whatever its minimum says.
            return limits with { Min = Math.Max(limits.Min, IntrinsicMainSize(width)) };
        }

        var min = _axes.IsRow ? Sizer.Style.MinWidth : Sizer.Style.MinHeight;
        if (!min.IsAuto || Sizer.Box.IsScrollContainer)
        {
            return limits;
        }

        var specifiedSuggestion = Math.Min(
            ResolveMainSize(size, width) ?? float.PositiveInfinity,
            limits.Max
        );
        if (Flex.Shrink == 0 && specifiedSuggestion <= BaseSize)
        {
            // An item that cannot shrink below its specified size needs no measuring.
            return limits;
        }

        return limits with
        {
            Min = Math.Min(specifiedSuggestion, ContentSizeSuggestion(width)),
        };
    }

    /// <summary>The min-content size. Content that is too large for an aspect ratio still counts.</summary>
    private float ContentSizeSuggestion(float width)
    {
        var preferred = _axes.IsRow ? Sizer.PreferredWidths().Min : Sizer.PreferredHeight(width);
        if (Sizer.IsReplaced || Sizer.Ratio is null)
        {
            return preferred;
        }

        var isFromRatio = _axes.IsRow ? Sizer.DefiniteHeight() is not null : Sizer.Style.Height.IsAuto;
        return isFromRatio ? Math.Max(preferred, IntrinsicMainSize(width)) : preferred;
    }

    private float IntrinsicMainSize(float width) =>
        _axes.IsRow ? Sizer.IntrinsicWidths().Min : Sizer.IntrinsicHeight(width);

    private float? ResolveMainSize(Length length, float width) =>
        _axes.IsRow ? Sizer.ResolveWidth(length) : Sizer.ResolveHeight(length, width);
}
