using System.Text.Json.Nodes;
using FrameFarm.Stories;
using FrameFarm.Stories.Previews;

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

/// <param name="Row">The one that is shown, from 1.</param>
internal sealed record PreviewedTable(string Name, int Row, int RowCount);
