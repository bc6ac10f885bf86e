using System.Text.Json.Nodes;
using FrameFarm.Playback.Inspection;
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
);

/// <param name="Hash">Stories with one hash have the same frames.</param>
internal sealed record PreviewedStory(
    string Hash,
    int Width,
    int Height,
    double Fps,
    int FrameCount,
    StoryOverview Score
);
