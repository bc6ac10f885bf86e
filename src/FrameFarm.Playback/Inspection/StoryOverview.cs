using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Inspection;

/// <summary>What happens when in a story, for a person to look at. Frames are those of the output.</summary>
/// <param name="Variables">Those that the story or its user has named, at their first values.</param>
internal sealed record StoryOverview(
    IReadOnlyList<Interval> Scenes,
    IReadOnlyList<Interval> Transitions,
    IReadOnlyList<OutlineMarker> Markers,
    IReadOnlyList<ElementOverview> Elements,
    IReadOnlyDictionary<string, JsonElement> Variables
);

/// <param name="Name">A selector that a person can read. Several elements may have the same.</param>
/// <param name="Scene">Null if it is in none.</param>
/// <param name="Text">The start of what it says, which tells it from others of its name.</param>
/// <param name="Tracks">Each is named for the property that it moves.</param>
internal sealed record ElementOverview(
    string Name,
    string? Scene,
    string Text,
    IReadOnlyList<Interval> Tracks
);
