using FrameFarm.ABeamer.Motions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.ABeamer.Animations;

/// <summary>The curves that an animation or a property names, or else inherits.</summary>
internal sealed record MotionCurves(CurveName? Easing, CurveName? Oscillator, CurveName? Path)
{
    public static MotionCurves None { get; } = new(null, null, null);

    public MotionCurves OverriddenBy(Datum owner, CurveReader reader) =>
        new(
            // In JavaScript 0 and "" are false, so ABeamer takes them for no easing at all.
            owner["easing"] is { Content: not (0.0 or "") } easing
                ? reader.NameOfCurve(easing)
                : Easing,
            owner["oscillator"] is { } oscillator ? reader.NameOfCurve(oscillator) : Oscillator,
            owner["path"] is { } path ? reader.NameOfPath(path) : Path
        );

    public Motion Shape(Motion motion, CurveReader reader) =>
        motion with
        {
            Easing = reader.EasingOf(Easing),
            Oscillator = reader.OscillatorOf(Oscillator),
            Path = Path is null ? null : reader.PathOf(Path),
            HasExpressions = Evaluates(Easing) || Evaluates(Oscillator) || Evaluates(Path),
        };

    private static bool Evaluates(CurveName? curve) => curve is { HasExpressions: true };
}
