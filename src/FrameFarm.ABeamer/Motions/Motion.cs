using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Paths;

namespace FrameFarm.ABeamer.Motions;

internal enum Direction
{
    Normal,
    Reverse,
    Alternate,
    AlternateReverse,
}

/// <summary>
/// How a property moves from one number to another. Its parts apply in the order in which they are listed
/// here.
/// </summary>
/// <param name="FramesPerCycle">The first of them shows the start and the last the end.</param>
internal sealed record Motion(double From, double To, int FramesPerCycle)
{
    public int Cycles { get; init; } = 1;

    public Direction Direction { get; init; }

    public Curve Easing { get; init; } = Curve.Linear;

    public Curve Oscillator { get; init; } = Curve.Linear;

    public MotionPath? Path { get; init; }

    public Func<double, double>? Rounding { get; init; }

    public ValueNotation Notation { get; init; } = ValueNotation.Number;

    public ValueFormat? Format { get; init; }

    /// <summary>Whether a part evaluates an expression, which may fail on any frame.</summary>
    public bool HasExpressions { get; init; }
}
