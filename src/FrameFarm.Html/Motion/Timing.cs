using FrameFarm.Html.Css.Animations;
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

    /// <summary>The test keeps zero times infinity from being NaN.</summary>
    private double ActiveDuration => Duration == 0 ? 0 : Duration * Iterations;

    /// <param name="index">The animation's place in <c>animation-name</c>.</param>
    public static Timing Of(PropertyValues values, int index)
    {
        // The one count that is not a number is "infinite".
        var count = values.Layer<object>(AnimationProperties.Iterations, index, 1f);
        return new Timing(
            Delay: Round(values.Layer<float>(AnimationProperties.Delay, index)),
            Duration: Round(values.Layer<float>(AnimationProperties.Duration, index)),
            Iterations: count is float number ? Round(number) : double.PositiveInfinity,
            Direction: values.Layer(AnimationProperties.Direction, index, "normal"),
            Fill: values.Layer(AnimationProperties.Fill, index, "none")
        );
    }

    /// <summary>To the microsecond, so that times which are equal in decimals are equal here.</summary>
    public static double Round(double seconds) => Math.Round(seconds, 6);

    /// <summary>The directed progress and the before flag. Null while the animation has no effect.</summary>
    /// <remarks>See https://www.w3.org/TR/web-animations-1/#core-animation-effect-calculations.</remarks>
    public (double Progress, bool IsBefore)? At(double seconds)
    {
        // The phase, and whether the fill mode gives it an active time.
        var active = Round(seconds - Delay);
        var isBefore = active < 0;
        var isAfter = active >= Round(ActiveDuration);
        var fillsBackwards = Fill is "backwards" or "both";
        var fillsForwards = Fill is "forwards" or "both";
        if ((isBefore && !fillsBackwards) || (isAfter && !fillsForwards))
        {
            return null;
        }

        // An animation that ends with a whole iteration holds that one's end, and not the start of the next.
        var overall = isBefore ? 0 : OverallProgress(active, isAfter);
        var iteration = isAfter && overall > 0 ? Math.Ceiling(overall) - 1 : Math.Floor(overall);
        var progress = overall - iteration;

        // In reverse, it is the after phase that lies before the first keyframe.
        return IsReversed(iteration) ? (1 - progress, isAfter) : (progress, isBefore);
    }

    /// <summary>The number of iterations that have passed.</summary>
    private double OverallProgress(double active, bool isAfter)
    {
        if (!isAfter)
        {
            return Math.Round(active / Duration, PropertyTrack.ProgressDecimals);
        }

        // An endless animation ends only if it takes no time.
        return double.IsFinite(Iterations) ? Iterations : 1;
    }

    private bool IsReversed(double iteration) =>
        Direction switch
        {
            "reverse" => true,
            "alternate" => iteration % 2 == 1,
            "alternate-reverse" => iteration % 2 != 1,
            _ => false,
        };
}
