namespace FrameFarm.Html.Svg.Smil;

/// <summary>
/// The intervals of one animation, as they become known:
/// https://www.w3.org/TR/SMIL3/smil-timing.html#Timing-BeginEnd-LifeCycle
/// </summary>
internal sealed class IntervalTrack(SmilTiming timing)
{
    /// <summary>Each interval that has begun, from the time at which it was known to be so.</summary>
    private readonly List<double> _since = [];
    private readonly List<SmilInterval> _begun = [];
    private SmilInterval? _finished;

    public SmilTiming Timing => timing;

    /// <summary>The instance times, in order.</summary>
    public List<double> Begins { get; } = [];

    /// <inheritdoc cref="Begins"/>
    public List<double> Ends { get; } = [];

    /// <summary>
    /// The interval that runs or is next to. A new time in either list may still change it.
    /// </summary>
    public SmilInterval? Current { get; private set; }

    public int FinishedCount { get; private set; }

    /// <summary>The last interval that had begun at a time which the schedule has reached.</summary>
    public SmilInterval? At(double seconds) =>
        CountUpTo(_since, seconds) is > 0 and var count ? _begun[count - 1] : null;

    /// <summary>How many of some ordered times are no later than this one.</summary>
    public static int CountUpTo(List<double> times, double seconds)
    {
        var index = times.BinarySearch(Math.BitIncrement(seconds));
        return index < 0 ? ~index : times.FindLastIndex(index, time => time <= seconds) + 1;
    }

    /// <summary>Works the current interval out again from the lists.</summary>
    public void Revise(double now)
    {
        // Once an interval has begun, only its end can move.
        var hasBegun = Current?.Begin <= now;
        Current = hasBegun ? IntervalFrom(Current!.Value.Begin) ?? Current : Next();
        if (Current is { } current && current.Begin <= now && (_begun.Count == 0 || _begun[^1] != current))
        {
            _since.Add(now);
            _begun.Add(current);
        }
    }

    public void Finish()
    {
        // What is over before the document begins leaves nothing behind, not even a frozen value.
        if (Current!.Value.End <= 0)
        {
            _since.Clear();
            _begun.Clear();
        }

        _finished = Current;
        Current = null;
        FinishedCount++;
    }

    private static double? FirstAfter(List<double> times, double seconds) =>
        CountUpTo(times, seconds) is var index && index < times.Count ? times[index] : null;

    private SmilInterval? Next()
    {
        if (_begun.Count > 0 && timing.Restart == "never")
        {
            return null;
        }

        var after = _finished is var (begin, end) ? Math.Max(begin, Math.BitDecrement(end)) : double.MinValue;
        return FirstAfter(Begins, after) is { } next && double.IsFinite(next) ? IntervalFrom(next) : null;
    }

    private SmilInterval? IntervalFrom(double begin)
    {
        var end = FirstAfter(Ends, begin);
        if (end is null && Ends.Count > 0 && !timing.MayOutlastEnds)
        {
            return null;
        }

        var interval = timing.IntervalFrom(begin, end ?? double.PositiveInfinity);
        var restart = timing.Restart is "never" or "whenNotActive" ? null : FirstAfter(Begins, begin);
        return restart < interval.End ? interval with { End = restart.Value } : interval;
    }
}
