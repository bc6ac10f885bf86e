using FrameFarm.Limits;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>
/// Works out when each of some animations runs, where they begin and end with each other. It plays their
/// begins and ends in order and keeps what it finds, so the answer for an instant is the same whatever was
/// asked before.
/// </summary>
internal sealed class SmilSchedule
{
    /// <summary>Animations that each begin before the other would otherwise never settle.</summary>
    private const int MostRevisions = 100;

    /// <summary>One that has run this many times more than there are written begins is in a loop.</summary>
    private const int MostRunsWithoutLoop = 1000;

    private readonly IntervalTrack[] _tracks;
    private readonly Dictionary<IntervalTrack, List<Link>> _links = [];
    private readonly PriorityQueue<IntervalTrack, double> _due = new();
    private readonly Budget _budget;

    /// <param name="indexOf">Finds the animation that a condition of another one names.</param>
    public SmilSchedule(IEnumerable<SmilTiming> timings, Func<int, string, int?> indexOf, Budget budget)
    {
        _budget = budget;
        _tracks = [.. timings.Select(timing => new IntervalTrack(timing))];
        foreach (var (index, track) in _tracks.Index())
        {
            _links.TryAdd(track, []);
            Array.ForEach(track.Timing.Begins, condition => Connect(condition, track.Begins));
            Array.ForEach(track.Timing.Ends, condition => Connect(condition, track.Ends));

            void Connect(TimeCondition condition, List<double> times)
            {
                if (condition.Origin == TimeOrigin.Document)
                {
                    Insert(times, condition.Offset);
                }
                else if (condition.Origin != TimeOrigin.Event && indexOf(index, condition.Id) is { } source)
                {
                    _links.TryAdd(_tracks[source], []);
                    _links[_tracks[source]].Add(new Link(condition, track, times));
                }
            }
        }

        Settle(0, _tracks);
    }

    /// <summary>The last interval of an animation that has begun by a time.</summary>
    public SmilInterval? IntervalAt(int index, double seconds)
    {
        while (_due.TryPeek(out _, out var time) && time <= seconds)
        {
            Step();
        }

        return _tracks[index].At(seconds);
    }

    /// <summary>When everything has come to rest: infinity if an animation never does.</summary>
    public double FindEnd()
    {
        var mostRuns = MostRunsWithoutLoop + _tracks.Sum(track => track.Timing.Begins.Length);
        while (_due.TryPeek(out var next, out _))
        {
            if (next.FinishedCount > mostRuns)
            {
                return double.PositiveInfinity;
            }

            Step();
        }

        return _tracks.Select(RestOf).Append(0).Max();
    }

    /// <summary>
    /// One without a duration, as a <c>set</c> mostly is, changes nothing once it has begun.
    /// </summary>
    private static double RestOf(IntervalTrack track) =>
        track.At(double.MaxValue) switch
        {
            null => 0,
            var (begin, end) => double.IsFinite(end) || double.IsFinite(track.Timing.Duration) ? end : begin,
        };

    private static void Insert(List<double> times, double time)
    {
        var index = times.BinarySearch(time);
        times.Insert(index < 0 ? ~index : index, time);
    }

    /// <summary>Everything that is due at one instant is settled together.</summary>
    private void Step()
    {
        _due.TryPeek(out _, out var now);
        var due = new List<IntervalTrack>();
        while (_due.TryPeek(out _, out var time) && time == now)
        {
            due.Add(_due.Dequeue());
        }

        Settle(now, due);
    }

    /// <summary>Revises these, and in turn all that get a new time from them.</summary>
    private void Settle(double now, IEnumerable<IntervalTrack> due)
    {
        var waiting = new Queue<IntervalTrack>(due.Distinct());
        var revisions = new Dictionary<IntervalTrack, int>();
        while (waiting.TryDequeue(out var track))
        {
            _budget.Check();
            var before = track.Current;
            track.Revise(now);
            var hasChanged = track.Current != before;
            if (hasChanged && (revisions[track] = revisions.GetValueOrDefault(track) + 1) <= MostRevisions)
            {
                _links[track]
                    .Where(link => link.Follow(track))
                    .ToList()
                    .ForEach(link => waiting.Enqueue(link.Follower));
            }

            if (track.Current?.End <= now)
            {
                track.Finish();
                _links[track].ForEach(link => link.Keep());
                waiting.Enqueue(track);
            }
            else if (hasChanged && track.Current is var (begin, end))
            {
                Expect(track, begin, now);
                Expect(track, end, now);
            }
        }
    }

    private void Expect(IntervalTrack track, double time, double now)
    {
        if (time > now && double.IsFinite(time))
        {
            _due.Enqueue(track, time);
        }
    }

    /// <summary>
    /// Keeps one time in a follower's list true to the current interval of another animation.
    /// </summary>
    private sealed class Link(TimeCondition condition, IntervalTrack follower, List<double> times)
    {
        private double? _given;

        public IntervalTrack Follower => follower;

        /// <summary>Tells whether the follower's list has changed.</summary>
        public bool Follow(IntervalTrack source)
        {
            var time = source.Current is { } interval ? TimeIn(interval, source.Timing) : null;
            if (time == _given)
            {
                return false;
            }

            if (_given is { } former)
            {
                times.RemoveAt(times.BinarySearch(former));
            }

            if (time is { } fresh)
            {
                Insert(times, fresh);
            }

            _given = time;
            return true;
        }

        /// <summary>The interval is over, so its time stays in the list for good.</summary>
        public void Keep() => _given = null;

        private double? TimeIn(SmilInterval interval, SmilTiming timing)
        {
            var repeat = interval.Begin + (condition.Repeat * timing.Duration);
            var origin = condition.Origin switch
            {
                TimeOrigin.Begin => interval.Begin,
                TimeOrigin.End => interval.End,
                _ => condition.Repeat > 0 && repeat < interval.End ? repeat : double.PositiveInfinity,
            };
            return double.IsFinite(origin) ? ClockValue.Round(origin + condition.Offset) : null;
        }
    }
}
