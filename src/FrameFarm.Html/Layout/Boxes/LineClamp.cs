namespace FrameFarm.Html.Layout.Boxes;

/// <summary>How many more lines may show.</summary>
/// <param name="IsFollowed">The clamped block has more content after the box that this is given to.</param>
internal readonly record struct LineClamp(int Lines, bool IsFollowed)
{
    /// <summary>
    /// Whether a box with this many lines has the last that shows, and something is cut off after it.
    /// </summary>
    public bool Cuts(int count) => count > Lines || (count == Lines && IsFollowed);

    /// <summary>What is left after this many lines, or null if nothing is.</summary>
    public LineClamp? After(int count, bool isFollowed) =>
        count < Lines ? new LineClamp(Lines - count, IsFollowed || isFollowed) : null;
}
