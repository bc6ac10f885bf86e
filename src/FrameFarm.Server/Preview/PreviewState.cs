using System.Text.Json.Nodes;
using FrameFarm.Playback.Inspection;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories;

namespace FrameFarm.Server.Preview;

/// <param name="Revision">Changes with each reading of the story.</param>
/// <param name="Story">The last that was read without an error, if any has been.</param>
/// <param name="Edited">The variables that have been set from the page.</param>
internal sealed record PreviewState(
    string Revision,
    string Name,
    PreviewedStory? Story,
    Diagnostic? Error,
    IReadOnlyList<Diagnostic> Warnings,
    JsonObject Edited
)
{
    /// <summary>The view that it was read with.</summary>
    public required ViewStamp View { get; init; }

    public IReadOnlyList<FormField> Fields { get; init; } = [];

    /// <summary>The name of the field that the error is about, if it is about one.</summary>
    public string? FaultyField { get; init; }

    /// <summary>Null with no <c>--data</c>.</summary>
    public PreviewedTable? Table { get; init; }

    /// <summary>Those of <c>--sizes</c>, such as 1080x1920.</summary>
    public IReadOnlyList<string> Sizes { get; init; } = [];

    /// <summary>The one of them that is shown.</summary>
    public string? Size { get; init; }
}

/// <param name="Hash">Stories with one hash have the same frames.</param>
/// <param name="Sound">Mixes with one key have the same samples. Null if the story is silent.</param>
internal sealed record PreviewedStory(
    string Hash,
    int Width,
    int Height,
    double Fps,
    int FrameCount,
    StoryOverview Score,
    string? Sound,
    IReadOnlyList<MediaLane> Media
);

/// <param name="Row">The one that is shown, from 1.</param>
internal sealed record PreviewedTable(string Name, int Row, int RowCount);

/// <summary>A row of the timeline for a sound, a clip or captions.</summary>
/// <param name="Kind">"sound", "clip" or "captions".</param>
/// <param name="Waveform">A sound's key, by which its peaks are asked for.</param>
internal sealed record MediaLane(
    string Kind,
    string Name,
    IReadOnlyList<Interval> Tracks,
    string? Waveform = null
);
