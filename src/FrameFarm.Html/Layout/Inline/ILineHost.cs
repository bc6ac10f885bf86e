using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// The part of a line's width that floats leave, measured from the left of the container's content box.
/// </summary>
/// <param name="NextTop">Where a float that narrows this room ends, or null if none does.</param>
internal readonly record struct LineRoom(float Left, float Right, float? NextTop);

/// <summary>An inline block or an image, laid out.</summary>
/// <param name="Size">The border box.</param>
/// <param name="Baseline">
/// From the top of the border box; null puts the bottom margin edge on the baseline.
/// </param>
internal readonly record struct AtomicInline(SKSize Size, Edges Margin, float? Baseline);

/// <summary>
/// What line layout asks of the block layout round it. Coordinates are from the top left of the container's
/// content box.
/// </summary>
internal interface ILineHost
{
    Budget Budget { get; }

    /// <summary>What is free above the first line, for its ruby annotations.</summary>
    float RoomAbove { get; }

    LineRoom RoomAt(float top, float height);

    /// <summary>
    /// The first place from <paramref name="top"/> down that is below the floats of these sides.
    /// </summary>
    float ClearedTop(Clear clear, float top);

    /// <summary>
    /// Takes note of a finished line, and gives how far it must move, as to another column.
    /// </summary>
    SKPoint PlaceLine(float top, float height);

    AtomicInline LayOutAtomic(BlockBox box);

    /// <summary>
    /// Puts the top left of an atomic inline's border box here. The host adds the box's own relative offset.
    /// </summary>
    void PlaceAtomic(BlockBox box, SKPoint corner);

    /// <summary>Lays a float out without placing it, and gives the width of its margin box.</summary>
    float MeasureFloat(BlockBox box);

    /// <summary>Places a float no higher than <paramref name="top"/>.</summary>
    void PlaceFloat(BlockBox box, float top);

    /// <summary>Records where an absolute box would have been: its start margin edge and its top.</summary>
    void SetStaticPosition(BlockBox box, SKPoint position);
}

/// <summary>
/// What the lines of a container came to. Baselines are from the top of its content box, and null if there is
/// no line.
/// </summary>
internal readonly record struct LinesResult(
    float Height,
    float? FirstBaseline,
    float? LastBaseline,
    int Count
)
{
    /// <summary>Annotations stick out above the first line, and would use any room there.</summary>
    public bool WantsRubyRoom { get; init; }

    /// <summary>Where the em boxes and annotations of the last line end.</summary>
    public float? TextBottom { get; init; }
}
