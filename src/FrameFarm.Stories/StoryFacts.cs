using FrameFarm.Limits;

namespace FrameFarm.Stories;

/// <summary>What a planner needs to know of a story without compiling it.</summary>
/// <param name="Edges">The frames at which a scene or a transition starts or has just ended: ascending, above 0, below the count.</param>
public sealed record StoryFacts(int Width, int Height, int FpsNumerator, int FpsDenominator, int FrameCount, IReadOnlyList<int> Edges)
{
    /// <summary>The size in pixels of frames painted at a scale.</summary>
    internal (int Width, int Height) SizeAt(double scale) => (Scaled(Width, scale), Scaled(Height, scale));

    /// <exception cref="LimitException">The frames, painted at this scale, are too large, too fast or too many.</exception>
    internal void CheckLimits(double scale = 1)
    {
        var (width, height) = SizeAt(scale);
        Limit.Width.Check(width);
        Limit.Height.Check(height);
        Limit.FramePixels.Check((double)width * height);
        Limit.Fps.Check((double)FpsNumerator / FpsDenominator);
        Limit.FrameCount.Check(FrameCount);
    }

    private static int Scaled(int side, double scale) => (int)Math.Max(1, Math.Round(side * scale, MidpointRounding.AwayFromZero));
}
