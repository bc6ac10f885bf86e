using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Style;

/// <summary>
/// A track's sizing function, always as a minimum and a maximum: <c>1fr</c> has an auto minimum.
/// </summary>
/// <param name="Max">
/// Unused when <paramref name="Flex"/> is set; the limit when <paramref name="FitsContent"/> is.
/// </param>
internal readonly record struct TrackSize(
    Length Min,
    Length Max,
    float? Flex = null,
    bool FitsContent = false
)
{
    public static TrackSize Auto => new(Length.Auto, Length.Auto);
}

/// <summary>
/// An entry of <c>grid-template-rows</c> or <c>-columns</c>. A <c>repeat()</c> with a count is already
/// written out.
/// </summary>
internal abstract record TrackEntry;

internal sealed record SingleTrack(TrackSize Size) : TrackEntry;

/// <summary>
/// The first entry of a subgrid's list. Only the names of its lines follow, one entry to a line.
/// </summary>
internal sealed record SubgridKeyword : TrackEntry;

internal sealed record LineNames(ValueList<string> Names) : TrackEntry;

/// <param name="CollapsesEmpty"><c>auto-fit</c> and not <c>auto-fill</c>.</param>
internal sealed record AutoRepeat(ValueList<TrackEntry> Entries, bool CollapsesEmpty) : TrackEntry;

/// <summary>A named area. Lines count from zero, and the end lines are past the area.</summary>
internal readonly record struct GridArea(
    string Name,
    int RowStart,
    int RowEnd,
    int ColumnStart,
    int ColumnEnd
);

internal readonly record struct GridAreas(ValueList<GridArea> Named, int Rows, int Columns);

/// <summary>One edge of an item's placement. The default is <c>auto</c>.</summary>
/// <param name="Number">Zero if not written.</param>
internal readonly record struct GridLine(int Number, string? Name = null, bool IsSpan = false)
{
    public bool IsAuto => this == default;
}

internal sealed record GridStyle
{
    public ValueList<TrackEntry> TemplateRows { get; init; }

    public ValueList<TrackEntry> TemplateColumns { get; init; }

    public GridAreas Areas { get; init; }

    public ValueList<TrackSize> AutoRows { get; init; } = [TrackSize.Auto];

    public ValueList<TrackSize> AutoColumns { get; init; } = [TrackSize.Auto];

    public bool FlowsByColumn { get; init; }

    public bool IsDense { get; init; }

    public GridLine RowStart { get; init; }

    public GridLine RowEnd { get; init; }

    public GridLine ColumnStart { get; init; }

    public GridLine ColumnEnd { get; init; }

    public bool AsksForSubgrid =>
        TemplateRows is [SubgridKeyword, ..] || TemplateColumns is [SubgridKeyword, ..];
}
