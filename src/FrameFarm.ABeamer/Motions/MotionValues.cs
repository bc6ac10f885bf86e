using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.ABeamer.Motions;

/// <summary>Plays a <see cref="Motion"/> with the variables as they were when the track was made.</summary>
internal sealed class MotionValues : FrameValues
{
    private readonly Motion _motion;
    private readonly Scope _scope;
    private readonly Curve _easing;
    private readonly Curve _oscillator;

    /// <param name="scope">Gains the variables <c>v0</c>, <c>v1</c> and <c>vd</c>.</param>
    /// <param name="key">Tells this track's random numbers from those of the others.</param>
    public MotionValues(Motion motion, Scope scope, long key)
        : base(checked(motion.FramesPerCycle * motion.Cycles))
    {
        scope.Set("v0", motion.From);
        scope.Set("v1", motion.To);
        scope.Set("vd", motion.To - motion.From);
        _motion = motion;
        _scope = scope.Fork(key);
        var steps = Enumerable.Range(0, Length);
        _easing = motion.Easing.Along(steps.Select(Progress));
        var easedSteps = steps.Select(step => _easing.At(Progress(step), step, _scope.Fork(step)));
        _oscillator = motion.Oscillator.Along(easedSteps);
    }

    public override bool IsNumeric => _motion.Notation.IsNumeric && !_motion.HasExpressions;

    /// <summary>
    /// Gives the number of the last frame before any path or rounding: where the property's next animation
    /// starts.
    /// </summary>
    /// <param name="scope">Gains <c>t</c>, <c>vot</c> and <c>vpt</c> as that frame leaves them.</param>
    public double Finish(Scope scope)
    {
        var last = _scope.Fork(Length - 1);
        var number = NumberAt(Length - 1, last);
        last.PathInput = _motion.Path is null ? null : number;
        if (_motion.HasExpressions || _motion.Notation.IsExpression)
        {
            // Only what the expressions leave in the scope is wanted.
            ValueOf(number, last);
        }

        scope.KeepChanging(last);
        return number;
    }

    public override Value ValueAt(int step)
    {
        // Most tracks neither read a variable nor draw a random number, and a copy for each of their frames
        // would be waste.
        var canShareScope = IsNumeric && _motion.Path is null && !_easing.UsesScope && !_oscillator.UsesScope;
        var scope = canShareScope ? _scope : _scope.Fork(step);
        return ValueOf(NumberAt(step, scope), scope);
    }

    private Value ValueOf(double number, Scope scope)
    {
        if (_motion.Path is { } path)
        {
            scope.PathInput = number;
            var point = path(number, scope);
            if (point.Length != 1)
            {
                Value[] coordinates = [.. point.Select(Rounded)];
                return _motion.Format?.Apply(coordinates) ?? string.Join(',', coordinates.AsEnumerable());
            }

            number = point[0];
        }

        var shown = _motion.Notation == ValueNotation.ExactPixels ? number : Rounded(number);
        var value = _motion.Notation.Present(shown, scope);
        return _motion.Format is { } format ? format.Apply(value) : value;
    }

    private double Rounded(double number) => _motion.Rounding?.Invoke(number) ?? number;

    private double NumberAt(int step, Scope scope)
    {
        var eased = _easing.At(Progress(step), step, scope);
        scope.Eased = eased;
        return (_oscillator.At(eased, step, scope) * (_motion.To - _motion.From)) + _motion.From;
    }

    private double Progress(int step)
    {
        var last = _motion.FramesPerCycle - 1;
        var (cycle, frame) = Math.DivRem(step, _motion.FramesPerCycle);
        var backwards = _motion.Direction switch
        {
            Direction.Reverse => true,
            Direction.Alternate => cycle % 2 == 1,
            Direction.AlternateReverse => cycle % 2 == 0,
            _ => false,
        };
        var position = backwards ? last - frame : frame;

        // A cycle of one frame shows its end.
        return last == 0 ? 1 : position / (double)last;
    }
}
