using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Expressions.Functions;
using FrameFarm.Animation.Paths;

namespace FrameFarm.Animation;

/// <summary>The easings, oscillators, paths and functions of one story: the built-in ones, and any that were added for it.</summary>
public sealed class Vocabulary
{
    public Vocabulary()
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

    public Registry<Func<double, double>> Easings { get; } = new("easing");

    public Registry<Func<IParameters, Curve>> Oscillators { get; } = new("oscillator", firstNumber: 1000);

    public Registry<Func<IParameters, MotionPath>> Paths { get; } = new("path");

    public Registry<ExpressionFunction> Functions { get; } = new("function");
}
