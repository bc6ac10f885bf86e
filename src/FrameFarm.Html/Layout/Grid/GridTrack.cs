using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Grid;

/// <summary>The kind of a track's minimum or maximum sizing function.</summary>
internal enum Breadth : byte
{
    Fixed,
    Auto,
    MinContent,
    MaxContent,
    Flexible,
}

/// <summary>A row or column while it is sized, in the terms of CSS Grid 1 section 11.4.</summary>
internal sealed class GridTrack(TrackSize written, bool isCollapsed)
{
    public bool IsCollapsed { get; } = isCollapsed;

    public Breadth Min { get; private set; }

    public Breadth Max { get; private set; }

    public float Flex { get; } = isCollapsed ? 0 : written.Flex ?? 0;

    /// <summary>The argument of <c>fit-content()</c>, or infinity.</summary>
    public float FitLimit { get; private set; }

    public float BaseSize { get; set; }

    public float GrowthLimit { get; set; }

    /// <summary>What the growth limit counts as in a sum.</summary>
    public float FiniteLimit => float.IsFinite(GrowthLimit) ? GrowthLimit : BaseSize;

    /// <summary>Its growth limit has only just become finite, and does not hold back the next step.</summary>
    public bool IsInfinitelyGrowable { get; set; }

    /// <summary>What the item at hand asks this track to grow by.</summary>
    public float Incurred { get; set; }

    /// <summary>The most that any item of a group asks, or null if none affects the track.</summary>
    public float? Planned { get; set; }

    /// <summary>From the start of the content box.</summary>
    public float Offset { get; set; }

    /// <summary>
    /// From the track's start, the baseline that its items share if they are aligned by their first.
    /// </summary>
    public float? FirstBaseline { get; set; }

    /// <summary>The same from the track's end, for the items that are aligned by their last.</summary>
    public float? LastBaseline { get; set; }

    public bool HasIntrinsicMax => Max is not (Breadth.Fixed or Breadth.Flexible);

    public bool IsIntrinsic => Min != Breadth.Fixed || HasIntrinsicMax;

    public bool DependsOnRoom => written.Flex is not null || written.Min.IsRelative || written.Max.IsRelative;

    /// <param name="room">What percentages refer to. Without it they count as <c>auto</c>.</param>
    public void Initialize(float? room)
    {
        FitLimit = float.PositiveInfinity;
        if (IsCollapsed)
        {
            Min = Max = Breadth.Fixed;
            BaseSize = GrowthLimit = 0;
            return;
        }

        var min = written.Min.Used(room);
        var max = written.Flex is null ? written.Max.Used(room) : null;
        if (written.FitsContent)
        {
            // fit-content() is minmax(auto, max-content) with a cap.
            Min = Breadth.Auto;
            Max = Breadth.MaxContent;
            FitLimit = max ?? float.PositiveInfinity;
        }
        else
        {
            Min = BreadthOf(written.Min, min);
            Max = written.Flex is null ? BreadthOf(written.Max, max) : Breadth.Flexible;
        }

        BaseSize = Min == Breadth.Fixed ? Math.Max(0, min!.Value) : 0;
        GrowthLimit = Max == Breadth.Fixed ? Math.Max(BaseSize, max!.Value) : float.PositiveInfinity;
    }

    /// <summary>Grows the track to hold a subgrid's edges, if its least size follows its content.</summary>
    public void MakeRoomFor(float size)
    {
        if (Min != Breadth.Fixed)
        {
            BaseSize = Math.Max(BaseSize, size);
            GrowthLimit = Math.Max(GrowthLimit, BaseSize);
        }
    }

    private static Breadth BreadthOf(Length length, float? used) =>
        length.Kind switch
        {
            _ when used is not null => Breadth.Fixed,
            LengthKind.MinContent => Breadth.MinContent,
            LengthKind.MaxContent => Breadth.MaxContent,
            _ => Breadth.Auto,
        };
}
