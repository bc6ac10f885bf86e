namespace FrameFarm.Html.Style;

/// <param name="FollowsPath">The angle is added to the direction of the path.</param>
internal readonly record struct OffsetRotation(bool FollowsPath, float Degrees);

/// <summary>A box's place on its motion path: https://drafts.fxtf.org/motion-1/</summary>
internal sealed record OffsetStyle(ClipShape Path, Length Distance, OffsetRotation Rotation)
{
    /// <summary>The point of the box that is put on the path. Null is its <c>transform-origin</c>.</summary>
    public LengthPair? Anchor { get; init; }

    /// <summary>Where in the containing block a ray starts. Null is where the box itself is.</summary>
    public LengthPair? Position { get; init; }
}
