namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// Which worker holds which of a job's ranges. A worker holds one at most; a straggling range may have two
/// holders.
/// </summary>
internal sealed class LeaseTable(TimeProvider clock)
{
    /// <summary>How many times the mean a range may take before another node starts it too.</summary>
    private const double StragglerFactor = 3;

    /// <summary>
    /// A range that has taken less than this is not worth a second start, however quick the others were.
    /// </summary>
    private static readonly TimeSpan ShortestStraggler = TimeSpan.FromSeconds(3);

    private readonly Dictionary<WorkerId, Held> _byWorker = [];
    private readonly Dictionary<int, List<Held>> _byRange = [];
    private TimeSpan _timeOfFinished;
    private int _finished;
    private bool _hasRestored;

    public int RangeCount => _byRange.Count;

    public int FramesDone => _byRange.Values.Sum(holders => holders.Max(held => held.FramesDone));

    public IEnumerable<Held> All => _byWorker.Values;

    public bool IsAnyInDoubt => _hasRestored && All.Any(held => held.IsInDoubt);

    public bool IsHeld(int index) => _byRange.ContainsKey(index);

    public string? NodeOf(int index) => _byRange.GetValueOrDefault(index)?[0].Worker.Node;

    public int? RangeOf(WorkerId worker) => _byWorker.GetValueOrDefault(worker)?.Index;

    public Held Hold(WorkerId worker, int index, int framesDone)
    {
        if (!_byWorker.TryGetValue(worker, out var held))
        {
            held = new Held(worker, index, clock.GetTimestamp());
            _byWorker[worker] = held;
            _byRange[index] = [.. _byRange.GetValueOrDefault(index, []), held];
        }

        held.RenewedAt = clock.GetTimestamp();
        held.FramesDone = framesDone;
        held.IsInDoubt = false;
        return held;
    }

    /// <summary>
    /// Takes up a lease from before the coordinator's crash, with half of a term to be renewed in.
    /// </summary>
    public void Restore(WorkerId worker, int index, bool isAlone)
    {
        var held = Hold(worker, index, framesDone: 0);
        held.IsAlone = isAlone;
        held.IsInDoubt = true;
        _hasRestored = true;
        held.RenewedAt -= (long)(Lease.Term.TotalSeconds / 2 * clock.TimestampFrequency);
    }

    public bool Drop(WorkerId worker, int index)
    {
        if (RangeOf(worker) != index)
        {
            return false;
        }

        _byWorker.Remove(worker);
        _byRange[index].RemoveAll(held => held.Worker == worker);
        if (_byRange[index].Count == 0)
        {
            _byRange.Remove(index);
        }

        return true;
    }

    /// <param name="isTypical">The time that the range took says how long others should take.</param>
    public void Finish(WorkerId worker, int index, bool isTypical)
    {
        _byRange.Remove(index, out var holders);
        foreach (var held in holders ?? [])
        {
            _byWorker.Remove(held.Worker);
            if (isTypical && held.Worker == worker)
            {
                _timeOfFinished += clock.GetElapsedTime(held.TakenAt);
                _finished++;
            }
        }
    }

    /// <summary>The ranges that another node is taking far too long over, the oldest first.</summary>
    /// <param name="idleNode">With null, those of any node.</param>
    public IEnumerable<int> Stragglers(string? idleNode) =>
        from holders in _byRange.Values
        where holders.Count == 1
        let held = holders[0]
        where held.Worker.Node != idleNode && IsStraggling(held)
        orderby held.TakenAt
        select held.Index;

    public List<Held> Lapsed() =>
        [.. _byWorker.Values.Where(held => clock.GetElapsedTime(held.RenewedAt) > Lease.Term)];

    public void Clear()
    {
        _byWorker.Clear();
        _byRange.Clear();
    }

    private bool IsStraggling(Held held)
    {
        if (_finished == 0)
        {
            return false;
        }

        var taken = clock.GetElapsedTime(held.TakenAt);
        var mean = _timeOfFinished / _finished;
        return taken > ShortestStraggler && taken > mean * StragglerFactor;
    }

    internal sealed record Held(WorkerId Worker, int Index, long TakenAt)
    {
        public long RenewedAt { get; set; }

        public int FramesDone { get; set; }

        /// <summary>The processor time that it had taken at its last renewal.</summary>
        public double Seconds { get; set; }

        /// <summary>Its worker has said that nothing else runs on its node.</summary>
        public bool IsAlone { get; set; }

        /// <summary>
        /// It is from before the coordinator's crash, and its worker has not been heard from since.
        /// </summary>
        public bool IsInDoubt { get; set; }
    }
}
