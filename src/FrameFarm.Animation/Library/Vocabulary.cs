using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Expressions.Functions;
using FrameFarm.Animation.Paths;

namespace FrameFarm.Animation;

/// <summary>
/// The easings, oscillators, paths and functions of one story: the built-in ones, and any that were added for
/// it.
/// </summary>
public sealed class Vocabulary
{
    internal Vocabulary()
    {
        PennerEasings.AddTo(Easings);
        StandardOscillators.AddTo(Oscillators);
        StandardPaths.AddTo(Paths);
        MathFunctions.AddTo(Functions);
        TextFunctions.AddTo(Functions);
        ListFunctions.AddTo(Functions);
        ColorFunctions.AddTo(Functions);
        DateFunctions.AddTo(Functions);
    }

    /// <summary>Each maps progress, from 0 to 1, to eased progress.</summary>
    public Registry<Func<double, double>> Easings { get; } = new("easing");

    /// <summary>Each reads its parameters, and gives the curve that follows the easing.</summary>
    public Registry<Func<IParameters, Curve>> Oscillators { get; } = new("oscillator", firstNumber: 1000);

    /// <summary>Each reads its parameters, and gives a point for each progress.</summary>
    public Registry<Func<IParameters, MotionPath>> Paths { get; } = new("path");

    /// <summary>What expressions can call.</summary>
    public Registry<ExpressionFunction> Functions { get; } = new("function");
}
