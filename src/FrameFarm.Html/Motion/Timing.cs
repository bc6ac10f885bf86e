using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;

namespace FrameFarm.Html.Motion;

/// <summary>
/// When an animation is how far through its keyframes, as Web Animations says. Times are seconds from its
/// start.
/// </summary>
internal sealed record Timing(double Delay, double Duration, double Iterations, string Direction, string Fill)
{
    public double End => Math.Max(Delay + ActiveDuration, 0);

    private double ActiveDuration => Duration == 0 ? 0 : Duration * Iterations;

    /// <param name="index">The animation's place in <c>animation-name</c>.</param>
    public static Timing Of(PropertyValues values, int index) =>
        new(
            Round(values.Layer<float>(AnimationProperties.Delay, index)),
            Round(values.Layer<float>(AnimationProperties.Duration, index)),
            values.Layer<object>(AnimationProperties.Iterations, index, 1f) is float count
                ? Round(count)
                : double.PositiveInfinity,
            values.Layer(AnimationProperties.Direction, index, "normal"),
            values.Layer(AnimationProperties.Fill, index, "none")
        );

    /// <summary>To the microsecond, so that times which are equal in decimals are equal here.</summary>
    public static double Round(double seconds) => Math.Round(seconds, 6);

    /// <summary>Null while the animation has no effect.</summary>
    public (double Progress, bool IsBefore)? At(double seconds)
    {
        var active = Round(seconds - Delay);
        var isBefore = active < 0;
        var isAfter = active >= Round(ActiveDuration);
        if (isBefore ? Fill is not ("backwards" or "both") : isAfter && Fill is not ("forwards" or "both"))
        {
            return null;
        }

        var overall =
            isBefore ? 0
            : !isAfter ? Math.Round(active / Duration, 9)
            : double.IsFinite(Iterations) ? Iterations
            : 1;
        var iteration = isAfter && overall > 0 ? Math.Ceiling(overall) - 1 : Math.Floor(overall);
        var isReversed =
            Direction.EndsWith("reverse", StringComparison.Ordinal)
            != (Direction[0] == 'a' && iteration % 2 == 1);
        return isReversed ? (1 - (overall - iteration), isAfter) : (overall - iteration, isBefore);
    }
}
