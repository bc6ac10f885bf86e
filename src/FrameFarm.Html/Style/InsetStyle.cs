namespace FrameFarm.Html.Style;

/// <summary>
/// The offsets of a positioned box. Animations often move a box by these alone, so they stand apart from its
/// size.
/// </summary>
internal sealed record InsetStyle
{
    public Sides<Length> Sides { get; init; } = new(Length.Auto);
}
