using FrameFarm.Animation.Expressions;

namespace FrameFarm.Animation.Curves;

/// <summary>
/// A sine wave that shortens and shrinks after each whole swing. A swing starts at the first input past the
/// end of the last one, and swings carry on from one track to the next, so each track's are listed while the
/// story is built.
/// </summary>
internal sealed class DampedOscillator(double period, double friction, Func<double, double> rectify) : Curve
{
    private readonly List<int> _firstSteps = [0];
    private readonly List<Swing> _swings = [new(Origin: 0, period, Amplitude: 1)];

    public override double At(double t, int step, Scope scope)
    {
        var swing = _swings[_firstSteps.LastAtOrBefore(step)];
        return rectify(Math.Sin(Math.Tau * ((t - swing.Origin) / swing.Period)) * swing.Amplitude);
    }

    public override Curve Along(IEnumerable<double> inputs)
    {
        var swing = _swings[0];
        var track = new DampedOscillator(period, friction, rectify);
        track._swings[0] = swing;
        foreach (var (step, t) in inputs.Index())
        {
            if (t - swing.Origin >= swing.Period)
            {
                swing = new Swing(t, swing.Period * (1 - friction), swing.Amplitude * (1 - friction));
                track.Begin(swing, step);
            }
        }

        // The next track goes on from the swing on which this one ends.
        _swings[0] = swing;
        return track;
    }

    private void Begin(Swing swing, int step)
    {
        if (step == 0)
        {
            _swings[0] = swing;
            return;
        }

        _firstSteps.Add(step);
        _swings.Add(swing);
    }

    private sealed record Swing(double Origin, double Period, double Amplitude);
}
