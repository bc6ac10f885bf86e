namespace FrameFarm.Html.Style;

internal sealed record TableStyle
{
    public bool CollapsesBorders { get; init; }

    public float SpacingX { get; init; }

    public float SpacingY { get; init; }

    public bool HasCaptionBelow { get; init; }
}
