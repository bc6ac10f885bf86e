using System.Text.Json;
using FrameFarm.Bundles;

namespace FrameFarm.Stories.Scores;

/// <summary>What happens when in a story, for a person to look at. Frames are those of the output.</summary>
/// <param name="Variables">Those that the story or its user has named, at their first values.</param>
internal sealed record StoryScore(
    IReadOnlyList<Stretch> Scenes,
    IReadOnlyList<Stretch> Transitions,
    IReadOnlyList<OutlineMarker> Markers,
    IReadOnlyList<ElementScore> Elements,
    IReadOnlyDictionary<string, JsonElement> Variables
);

/// <param name="End">The frame after the last.</param>
internal sealed record Stretch(string Name, int Start, int End);

/// <param name="Name">A selector that a person can read. Several elements may have the same.</param>
/// <param name="Tracks">Each is named for the property that it moves.</param>
internal sealed record ElementScore(string Name, IReadOnlyList<Stretch> Tracks);
