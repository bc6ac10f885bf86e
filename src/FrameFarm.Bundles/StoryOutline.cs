namespace FrameFarm.Bundles;

/// <summary>
/// The scenes and markers of a story in FrameFarm's own format, in the order and at the frames of its output.
/// </summary>
internal sealed record StoryOutline(IReadOnlyList<OutlineScene> Scenes, IReadOnlyList<OutlineMarker> Markers)
{
    public static StoryOutline Empty { get; } = new([], []);
}

/// <param name="Id">As the story gives it, or else <c>scene1</c>, <c>scene2</c> and so on.</param>
/// <param name="WaitStart">
/// Where its steps are over and it waits for a choice: <paramref name="End"/> if it does not wait.
/// </param>
/// <param name="End">The frame after its last.</param>
internal sealed record OutlineScene(
    string Id,
    int Start,
    int WaitStart,
    int End,
    IReadOnlyList<OutlineChoice> Choices
)
{
    /// <summary>
    /// A player stops at it. Null stands for false, so that a bundle with no ending keeps its hash.
    /// </summary>
    public bool? IsEnding { get; init; }
}

/// <param name="Target">The id of the scene that it leads to.</param>
internal sealed record OutlineChoice(string Label, string Target);

internal sealed record OutlineMarker(string Name, int Frame);
