using System.Drawing;
using FrameFarm.Html.Raster;
using FrameFarm.Limits;
using FrameFarm.Media.Video;

namespace FrameFarm.Stories;

/// <summary>What a planner needs to know of a story without compiling it.</summary>
/// <param name="Edges">
/// The frames at which a scene or a transition starts or has just ended: ascending, above 0, below the count.
/// </param>
public sealed record StoryFacts(
    int Width,
    int Height,
    int FpsNumerator,
    int FpsDenominator,
    int FrameCount,
    IReadOnlyList<int> Edges
)
{
    internal FrameRate Rate => new(FpsNumerator, FpsDenominator);

    /// <summary>The size in pixels of frames painted at a scale.</summary>
    internal (int Width, int Height) SizeAt(double scale)
    {
        var size = Rasterizer.SizeAt(new Size(Width, Height), scale);
        return (size.Width, size.Height);
    }

    /// <exception cref="LimitException">
    /// The frames, painted at this scale, are too large, too fast or too many.
    /// </exception>
    internal void CheckLimits(double scale = 1)
    {
        var (width, height) = SizeAt(scale);
        Limit.Width.Check(width);
        Limit.Height.Check(height);
        Limit.FramePixels.Check((double)width * height);
        Limit.Fps.Check(Rate.PerSecond);
        Limit.FrameCount.Check(FrameCount);
    }
}
