using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// What a box came to under some constraints: all that its parent needs to know. Measured from its border
/// box's corner.
/// </summary>
/// <param name="ContentHeight">The height of the border box that would just hold the content.</param>
internal sealed record LayoutResult(Constraints Constraints, float ContentHeight)
{
    public float Width { get; init; } = Constraints.Width;

    public float Height { get; init; } = Constraints.Heights.Clamp(ContentHeight);

    public float? FirstBaseline { get; init; }

    public float? LastBaseline { get; init; }

    /// <summary>
    /// The baseline that an inline block takes from this content: that of its last line, tables aside.
    /// </summary>
    public float? LineBaseline { get; init; }

    /// <summary>The lines in the box's own flow, with those past a clamp.</summary>
    public int LineCount { get; init; }

    /// <summary>Ruby annotations stick out above the first line, and no border is in their way.</summary>
    public bool WantsRubyRoom { get; init; }

    /// <summary>Where the last line's text ends, if the annotations of the next box may come up to it.</summary>
    public float? TextBottom { get; init; }

    /// <summary>The margins inside that collapse with the box's top margin.</summary>
    public MarginSet TopMargins { get; init; }

    public MarginSet BottomMargins { get; init; }

    /// <summary>Nothing keeps the box's top and bottom margins apart.</summary>
    public bool CollapsesThrough { get; init; }

    /// <summary>The floats inside that what follows the box must flow round.</summary>
    public ValueList<FloatArea> Floats { get; init; }

    /// <summary>Where the box's own lines are, which is where columns may break it.</summary>
    public IReadOnlyList<(float Top, float Bottom)> Lines { get; init; } = [];

    /// <summary>The middle of each gap between two columns that have content.</summary>
    public ValueList<float> ColumnRules { get; init; }

    public IGridAreas? Grid { get; init; }

    /// <summary>
    /// What the box is aligned by as a flex or grid item. Without a baseline of its own, it takes its bottom
    /// edge.
    /// </summary>
    public float Baseline(bool isLast) => (isLast ? LastBaseline : FirstBaseline) ?? Height;
}

/// <summary>
/// A parent's decision on a child: which of its layouts holds, and where its border box is before any
/// relative offset.
/// </summary>
/// <param name="BasisWidth">That of the containing block, for offsets in percent.</param>
internal readonly record struct Placement(
    LayoutResult Result,
    SKPoint Corner,
    Edges Margin,
    float? BasisWidth,
    float? BasisHeight
);
