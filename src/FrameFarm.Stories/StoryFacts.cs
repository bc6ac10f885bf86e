namespace FrameFarm.Stories;

/// <summary>What a planner needs to know of a story without compiling it.</summary>
/// <param name="Edges">The frames at which a scene or a transition starts or has just ended: ascending, above 0, below the count.</param>
public sealed record StoryFacts(int Width, int Height, int FpsNumerator, int FpsDenominator, int FrameCount, IReadOnlyList<int> Edges)
{
    /// <summary>The size in pixels of frames painted at a scale.</summary>
    internal (int Width, int Height) SizeAt(double scale) => (Scaled(Width, scale), Scaled(Height, scale));

    private static int Scaled(int side, double scale) => (int)Math.Max(1, Math.Round(side * scale, MidpointRounding.AwayFromZero));
}
