using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Sizing;

/// <summary>What an <c>auto</c> size means where the box is.</summary>
internal enum AutoSize : byte
{
    FitContent,

    /// <summary>Fill the room, unless an aspect ratio gives a size.</summary>
    Fill,

    /// <summary>Fill the room, whatever the aspect ratio.</summary>
    Stretch,
}

/// <summary>
/// Resolves a box's sizing properties in one containing block, by CSS Sizing 3 and 4, into the
/// <see cref="Constraints"/> that it is laid out under. Every size is that of the border box, and null stands
/// for an indefinite one.
/// </summary>
internal sealed record Sizer
{
    /// <param name="basisWidth">
    /// What percentages refer to, and unless told otherwise the room for the margin box.
    /// </param>
    public Sizer(BoxLayout layout, BlockBox box, float? basisWidth, float? basisHeight)
    {
        var style = box.Style;
        var border = style.Border.Widths;
        Layout = layout;
        Box = box;
        Style = style.Box;
        RoomWidth = BasisWidth = basisWidth;
        RoomHeight = BasisHeight = basisHeight;
        Margin = Style.Margin.Used(basisWidth);
        Border = new Edges(border.Top, border.Right, border.Bottom, border.Left);
        Padding = Style.Padding.Used(basisWidth).AtLeastZero();
        if (box.Formatting == Formatting.Table && style.Table.CollapsesBorders)
        {
            // CSS 2.2 section 17.6.2: such a table has half of its outer lines as its border, and no padding.
            Border = layout.CollapsedBorderOf(box);
            Padding = default;
        }
    }

    public BoxLayout Layout { get; }

    public BlockBox Box { get; }

    public BoxStyle Style { get; }

    public float? BasisWidth { get; }

    public float? BasisHeight { get; }

    public Edges Margin { get; init; }

    public Edges Border { get; init; }

    public Edges Padding { get; init; }

    public float? RoomWidth { get; init; }

    public float? RoomHeight { get; init; }

    public AutoSize AutoWidth { get; init; }

    public AutoSize AutoHeight { get; init; }

    /// <summary>A width that the parent has decided, whatever the box's own properties say.</summary>
    public float? ForcedWidth { get; init; }

    public float? ForcedHeight { get; init; }

    /// <summary>Percentages inside are not to refer to the box's height, even if it has one.</summary>
    public bool HidesHeight { get; init; }

    public InheritedGrid? Grid { get; init; }

    public Edges Rim => Border + Padding;

    public Ratio? Ratio => Sizing.Ratio.Of(Box, Style, Rim);

    public bool IsReplaced => Box.Formatting == Formatting.Replaced;

    /// <summary>
    /// The stretch-fit width: the room less the margins, but never less than the box's own edges.
    /// </summary>
    public float? FillWidth =>
        RoomWidth is { } room ? Math.Max(Rim.Horizontal, room - Margin.Horizontal) : null;

    public float? FillHeight =>
        RoomHeight is { } room ? Math.Max(Rim.Vertical, room - Margin.Vertical) : null;

    private float? TurnedRoom => Box.Formatting == Formatting.Turned ? FillHeight : null;

    public LayoutResult LayOut() => Layout.LayOut(Box, Constrain());

    /// <summary>Settles on one of the box's layouts, with the corner of its border box here.</summary>
    public void Place(LayoutResult result, float x, float y, Edges? margin = null) =>
        Box.Place(new Placement(result, new SKPoint(x, y), margin ?? Margin, BasisWidth, BasisHeight));

    public Constraints Constrain()
    {
        if (IsReplaced)
        {
            var size = ReplacedSizing.Size(this);
            return new Constraints
            {
                Width = size.Width,
                Heights = SizeRange.Exactly(size.Height),
                Border = Border,
                Padding = Padding,
            };
        }

        var width = Width();
        return ConstrainHeight(width) with { Width = width };
    }

    /// <summary>
    /// The used width: <c>width</c>, or else the stretch-fit or fit-content width, within the limits.
    /// </summary>
    public float Width()
    {
        if (ForcedWidth is not null || IsReplaced)
        {
            return ForcedWidth ?? ReplacedSizing.Size(this).Width;
        }

        var wantsToFill = RoomWidth is not null && AutoWidth != AutoSize.FitContent;
        var fills = wantsToFill && (AutoWidth == AutoSize.Stretch || !TakesWidthFromRatio());
        if (ResolveWidth(Style.Width) is { } width)
        {
            var isKeyword = Style.Width.Kind is >= LengthKind.MinContent and <= LengthKind.FitContent;
            return UsedWidthLimits(isFromContent: isKeyword).Clamp(width);
        }

        return UsedWidthLimits(isFromContent: !fills).Clamp(fills ? FillWidth!.Value : FitContentWidth());
    }

    /// <summary>
    /// The min-content and max-content contributions of the border box to a parent whose width is not known
    /// yet.
    /// </summary>
    public ContentWidths Contribution()
    {
        if (IsReplaced)
        {
            // A replaced box whose width is in percent can be squeezed to nothing:
            // https://drafts.csswg.org/css-sizing-3/#cyclic-percentage-contribution
            var size = ReplacedSizing.Size(this).Width;
            var isCompressible = Style.Width.IsRelative || Style.MaxWidth.IsRelative;
            return new ContentWidths(isCompressible ? WidthLimits().Min : size, size);
        }

        var width = Style.Width.Kind == LengthKind.FitContent ? null : ResolveWidth(Style.Width);
        var (min, max) = width is { } known ? new ContentWidths(known, known) : PreferredWidths();
        var limits = UsedWidthLimits(width is null || Style.Width.IsKeyword);
        var least = limits;
        var most = limits;
        if (Style.MinWidth.Kind == LengthKind.FitContent || Style.MaxWidth.Kind == LengthKind.FitContent)
        {
            // A limit of fit-content is min-content with no room, and max-content with all the room there is.
            least = (this with { RoomWidth = 0 }).WidthLimits();
            most = (this with { RoomWidth = LayoutUnits.Longest }).WidthLimits();
        }

        return new ContentWidths(least.Clamp(min), most.Clamp(max));
    }

    /// <summary>The contributions of the margin box.</summary>
    public ContentWidths OuterContribution()
    {
        var (min, max) = Contribution();
        return new ContentWidths(min + Margin.Horizontal, max + Margin.Horizontal);
    }

    /// <summary>The widths that the content asks for, aspect ratio aside.</summary>
    public ContentWidths IntrinsicWidths() => Layout.Measure(Box, ConstrainHeight(null));

    /// <summary>
    /// What <c>min-content</c> and <c>max-content</c> come to: the content's widths, or what the aspect ratio
    /// gives.
    /// </summary>
    public ContentWidths PreferredWidths()
    {
        if (IsReplaced)
        {
            var size = ReplacedSizing.ContentWidth(this);
            return new ContentWidths(size, size);
        }

        if (Ratio is not { } ratio)
        {
            return IntrinsicWidths();
        }

        if (DefiniteHeight() is { } height)
        {
            return new ContentWidths(ratio.WidthFor(height), ratio.WidthFor(height));
        }

        var limits = ratio.WidthsFor(HeightLimits(null));
        var (min, max) = IntrinsicWidths();
        return new ContentWidths(limits.Clamp(min), limits.Clamp(max));
    }

    /// <summary>The height that the content asks for at this width, aspect ratio aside.</summary>
    public float IntrinsicHeight(float width)
    {
        var free = new SizeRange(Rim.Vertical, float.PositiveInfinity);
        var constraints = new Constraints
        {
            Width = width,
            Heights = free,
            Room = TurnedRoom,
            Grid = Grid,
            Border = Border,
            Padding = Padding,
        };
        return Layout.LayOut(Box, constraints).ContentHeight;
    }

    /// <summary>What <c>min-content</c> and <c>max-content</c> come to as heights.</summary>
    public float PreferredHeight(float width) =>
        IsReplaced ? ReplacedSizing.ContentHeight(this) : Ratio?.HeightFor(width) ?? IntrinsicHeight(width);

    /// <summary>Null for auto, and for what needs a size that is indefinite.</summary>
    public float? ResolveWidth(Length length) =>
        length.Kind switch
        {
            LengthKind.Fixed or LengthKind.Relative => ToBorderBox(length.Used(BasisWidth), Rim.Horizontal),
            LengthKind.MinContent => PreferredWidths().Min,
            LengthKind.MaxContent => PreferredWidths().Max,
            LengthKind.FitContent => FitContentWidth(),
            LengthKind.Stretch => FillWidth,
            _ => null,
        };

    /// <param name="width">
    /// What the keywords that measure the content need; without it they give null.
    /// </param>
    public float? ResolveHeight(Length length, float? width) =>
        length.Kind switch
        {
            LengthKind.Fixed or LengthKind.Relative => ToBorderBox(length.Used(BasisHeight), Rim.Vertical),
            LengthKind.Stretch => FillHeight,
            LengthKind.Auto => null,
            _ => width is { } known ? PreferredHeight(known) : null,
        };

    /// <summary><c>min-width</c> and <c>max-width</c>, with no automatic minimum.</summary>
    public SizeRange WidthLimits()
    {
        // Of an indefinite basis, a percentage counts as zero in a minimum, and as none in a maximum.
        var min = Style.MinWidth.IsRelative
            ? Length.FromPixels(Style.MinWidth.Resolve(BasisWidth ?? 0))
            : Style.MinWidth;
        return new SizeRange(
            ResolveWidth(min) ?? Rim.Horizontal,
            ResolveWidth(Style.MaxWidth) ?? float.PositiveInfinity
        );
    }

    public SizeRange HeightLimits(float? width)
    {
        var min = Style.MinHeight.IsRelative
            ? Length.FromPixels(Style.MinHeight.Resolve(BasisHeight ?? 0))
            : Style.MinHeight;
        return new SizeRange(
            ResolveHeight(min, width) ?? Rim.Vertical,
            ResolveHeight(Style.MaxHeight, width) ?? float.PositiveInfinity
        );
    }

    /// <summary>The height, if it is known without the width or the content.</summary>
    public float? DefiniteHeight()
    {
        if (HidesHeight)
        {
            return null;
        }

        if (ForcedHeight is not null)
        {
            return ForcedHeight;
        }

        return SetHeight(null) is { } set ? HeightLimits(null).Clamp(set) : null;
    }

    /// <summary>Applies <c>box-sizing</c>. The content box is never less than empty.</summary>
    private float? ToBorderBox(float? size, float rim)
    {
        if (size is not { } known)
        {
            return null;
        }

        return Style.BoxSizing == BoxSizing.BorderBox ? Math.Max(known, rim) : Math.Max(0, known) + rim;
    }

    /// <summary>
    /// The room, but no less than the min-content width and no more than the max-content width.
    /// </summary>
    private float FitContentWidth()
    {
        var (min, max) = PreferredWidths();
        if (Box.Formatting == Formatting.Table && FillWidth > max)
        {
            // Columns in percent widen a table that has the room, but do not ask its parent for more.
            max = Math.Max(max, Layout.WidthForPercentagesOf(Box) + Rim.Horizontal);
        }

        return new SizeRange(min, max).Clamp(FillWidth ?? max);
    }

    private bool TakesWidthFromRatio() =>
        Ratio is not null
        && (!Style.Height.IsAuto || AutoHeight == AutoSize.Stretch || AutoWidth == AutoSize.FitContent)
        && DefiniteHeight() is not null;

    /// <summary>
    /// <c>min-width</c> and <c>max-width</c>, with what an aspect ratio or a table adds to them.
    /// </summary>
    private SizeRange UsedWidthLimits(bool isFromContent)
    {
        var (min, max) = WidthLimits();
        if (Ratio is { } ratio)
        {
            // A width from the ratio still holds the content:
            // https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum
            var hasAutomaticMinimum = Style.MinWidth.IsAuto && !Box.IsScrollContainer;
            if ((isFromContent || Box.IsAbsolute) && hasAutomaticMinimum && TakesWidthFromRatio())
            {
                min = Math.Min(IntrinsicWidths().Min, max);
            }

            // The height's limits carry over, but give way to the width's own:
            // https://drafts.csswg.org/css-sizing-4/#aspect-ratio-size-transfers
            if (Style.Width.IsAuto && AutoWidth != AutoSize.Stretch)
            {
                var transferred = ratio.WidthsFor(HeightLimits(null));
                min = Math.Max(min, Math.Min(transferred.Min, max));
                max = Math.Min(max, transferred.Max);
            }
        }

        if (Box.Formatting == Formatting.Table)
        {
            // A table is never narrower than its columns need.
            min = Math.Max(min, IntrinsicWidths().Min);
        }

        return new SizeRange(min, max);
    }

    /// <summary>The height that <c>height</c> or stretching gives, before any limit.</summary>
    private float? SetHeight(float? width)
    {
        var fills =
            AutoHeight == AutoSize.Stretch
            || (AutoHeight == AutoSize.Fill && (width is null || Ratio is null));
        return Style.Height.IsAuto && fills ? FillHeight : ResolveHeight(Style.Height, null);
    }

    /// <summary>All of the constraints but the width, which is null while it is being measured.</summary>
    public Constraints ConstrainHeight(float? width)
    {
        var heights = ForcedHeight is { } forced ? SizeRange.Exactly(forced) : HeightLimits(width);
        var definite = ForcedHeight ?? SetHeight(width);
        if (definite is { } set)
        {
            heights = SizeRange.Exactly(heights.Clamp(set));
        }
        else if (width is not null && Ratio is { } ratio)
        {
            // The automatic minimum lets content that is too tall for the ratio make the box taller.
            definite = heights.Clamp(ratio.HeightFor(width.Value));
            var grows = Style.MinHeight.IsAuto && !Style.Height.IsRelative && !Box.IsScrollContainer;
            heights = new SizeRange(definite.Value, grows ? heights.Max : definite.Value);
        }

        return new Constraints
        {
            Heights = heights,
            Room = TurnedRoom,
            Grid = Grid,
            InnerHeight = definite is null || HidesHeight ? null : Math.Max(0, heights.Min - Rim.Vertical),
            Border = Border,
            Padding = Padding,
        };
    }
}
