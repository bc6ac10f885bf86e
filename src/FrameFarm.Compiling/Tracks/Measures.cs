using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.Compiling.Tracks;

/// <summary>Reads the levels of sound, which are numbers that may have their unit after them.</summary>
internal static class Measures
{
    private const double QuietestTarget = -60;
    private const double LoudestTarget = -5;

    /// <summary>A target in LUFS, if one is given.</summary>
    public static LoudnessTarget? Loudness(this Evaluator evaluator, Datum? given) =>
        given is null
            ? null
            : new(evaluator.Measure(given, "LUFS", QuietestTarget, LoudestTarget, usual: -14), given);

    /// <param name="usual">What an error gives as an example.</param>
    public static double Measure(
        this Evaluator evaluator,
        Datum given,
        string unit,
        double least,
        double most,
        double usual
    )
    {
        var text = given.Content is double or string ? evaluator.Text(given) : "";
        var number = JsNumber.ParseFloat(text, out var rest);
        var hasRightUnit =
            rest.IsWhiteSpace() || rest.Trim().Equals(unit, StringComparison.OrdinalIgnoreCase);
        return hasRightUnit && number >= least && number <= most
            ? number
            : throw given.Mismatch(
                FormattableString.Invariant($"from {least} to {most} {unit}, such as {usual}")
            );
    }
}

internal sealed record LoudnessTarget(double Lufs, Datum Place);
