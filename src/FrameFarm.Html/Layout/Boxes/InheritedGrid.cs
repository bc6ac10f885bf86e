using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>What a subgrid takes from its parent. An axis that it keeps to itself is null.</summary>
internal sealed record InheritedGrid(InheritedAxis? Columns, InheritedAxis? Rows);

/// <summary>The tracks that a subgrid spans, counted in its own direction.</summary>
/// <param name="Gap">The parent's, which the subgrid has too unless it sets its own.</param>
/// <param name="Tracks">Empty until the parent has sized them.</param>
internal sealed record InheritedAxis(
    int Count,
    ValueList<(string Name, int Line)> Names,
    float Gap,
    ValueList<InheritedTrack> Tracks
);

/// <param name="Offset">From the start of the subgrid's content box.</param>
/// <param name="FirstBaseline">From the track's start, as the last is from its end.</param>
internal readonly record struct InheritedTrack(
    float Offset,
    float Size,
    float? FirstBaseline,
    float? LastBaseline
);
