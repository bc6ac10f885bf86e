using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// All that the inside of a box depends on but its own content, and so the key of its cached layouts. Sizes
/// are of the border box.
/// </summary>
internal readonly record struct Constraints
{
    public float Width { get; init; }

    /// <summary>The heights that the content may give the box: just one if its height is set.</summary>
    public SizeRange Heights { get; init; }

    /// <summary>
    /// The height of the content box if it is definite, which is what percentages inside refer to.
    /// </summary>
    public float? InnerHeight { get; init; }

    public Edges Border { get; init; }

    public Edges Padding { get; init; }

    /// <summary>
    /// How far below the top of the content box the content starts, as in a cell that is aligned to the
    /// middle.
    /// </summary>
    public float Drop { get; init; }

    /// <summary>The floats from outside that reach into the box, measured from its own corner.</summary>
    public ValueList<FloatArea> Floats { get; init; }

    /// <summary>What is left of the line clamp of a block that this box is in.</summary>
    public LineClamp? Clamp { get; init; }

    /// <summary>The ends at which a block that this box is in trims the box's lines.</summary>
    public TextTrim Trim { get; init; }

    /// <summary>The space above the box that the ruby annotations of its first line may lie in.</summary>
    public float RubyRoom { get; init; }

    /// <summary>The columns that start inside the box.</summary>
    public ValueList<ColumnCut> Cuts { get; init; }

    /// <summary>For a turned box, the height that there is room for, if that is known.</summary>
    public float? Room { get; init; }

    /// <summary>Null unless the box is a subgrid.</summary>
    public InheritedGrid? Grid { get; init; }

    /// <summary>The border and the padding together.</summary>
    public Edges Rim => Border + Padding;

    public float InnerWidth => Math.Max(0, Width - Border.Horizontal - Padding.Horizontal);

    /// <summary>The heights that the content box may have.</summary>
    public SizeRange InnerHeights => Heights.Less(Rim.Vertical);
}
