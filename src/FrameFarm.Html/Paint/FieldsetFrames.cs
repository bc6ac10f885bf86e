using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>A fieldset's top border runs through the middle of its legend, and is left out behind it.</summary>
internal static class FieldsetFrames
{
    public static BoxFrame Lowered(in BoxFrame frame, BlockBox legend)
    {
        var drop = Math.Max(0, (legend.Frame.Height - frame.Border.Top) / 2);
        return frame with { Exact = frame.Exact with { Top = frame.Exact.Top + drop } };
    }

    /// <param name="lowered">The frame that the border is painted in.</param>
    public static ClipRegion GapFor(in BoxFrame lowered, BlockBox legend)
    {
        var corner = lowered.Exact.Location;
        var height = Math.Max(lowered.Border.Top, (legend.Frame.Height + lowered.Border.Top) / 2);
        var gap = SKRect.Create(corner.X + legend.Frame.Left, corner.Y, legend.Frame.Width, height);
        return new OutsideClip(new RoundedRect(lowered.Grid.Snap(gap)));
    }
}
