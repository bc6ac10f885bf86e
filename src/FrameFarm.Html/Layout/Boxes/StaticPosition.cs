using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// Where an absolute box would have been in flow: a point, and which part of its margin box lies on it.
/// </summary>
/// <param name="Across">From left to right, whatever the direction.</param>
internal readonly record struct StaticPosition(SKPoint Point, Bias Across, Bias Down)
{
    public static StaticPosition At(SKPoint start, bool isRightToLeft) =>
        new(start, Bias.Start.Flip(isRightToLeft), Bias.Start);

    public static StaticPosition In(SKRect area, Bias across, Bias down) =>
        new(
            new SKPoint(area.Left + across.Share(area.Width), area.Top + down.Share(area.Height)),
            across,
            down
        );
}
