namespace FrameFarm.Html.Style;

/// <summary>The ways in which a box is cut off from its content: https://drafts.csswg.org/css-contain-2/</summary>
[Flags]
internal enum Containment : byte
{
    None = 0,
    InlineSize = 1 << 0,
    BlockSize = 1 << 1,
    Size = InlineSize | BlockSize,
    Layout = 1 << 2,
    Style = 1 << 3,
    Paint = 1 << 4,

    /// <summary>The box keeps its floats and its children's margins to itself, as a query container does.</summary>
    Formatting = 1 << 5,
}

/// <summary>The containment that applies to a box, whichever property asked for it.</summary>
/// <param name="Width">That of the content while it is contained, or null to be sized as if empty.</param>
/// <param name="HidesContent"><c>content-visibility: hidden</c>.</param>
internal readonly record struct ContainStyle(
    Containment Kinds,
    float? Width,
    float? Height,
    bool HidesContent
)
{
    public bool HasAny(Containment kinds) => (Kinds & kinds) != 0;
}
