using FrameFarm.Bundles;
using FrameFarm.Limits;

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
        return (Scaled(Width), Scaled(Height));

        int Scaled(int side) => (int)Math.Max(1, Math.Round(side * scale, MidpointRounding.AwayFromZero));
    }

    /// <exception cref="LimitException">
    /// The frames, painted at this scale, are too large, too fast or too many.
    /// </exception>
    internal void CheckLimits(LimitSet limits, double scale = 1)
    {
        var (width, height) = SizeAt(scale);
        limits.Check(Limit.Width, width);
        limits.Check(Limit.Height, height);
        limits.Check(Limit.FramePixels, (double)width * height);
        limits.Check(Limit.Fps, Rate.PerSecond);
        limits.Check(Limit.FrameCount, FrameCount);
    }
}
