using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;

namespace FrameFarm.Farm.Scheduling;

/// <summary>The rules of one job's ranges: who renders which, and when one is tried again.</summary>
internal sealed class JobRanges
{
    /// <summary>How long a failed range waits for a node that has not failed it.</summary>
    private static readonly TimeSpan WaitForAnotherNode = TimeSpan.FromSeconds(30);

    /// <summary>
    /// After a coordinator's crash, workers get this long to say which ranges they still hold.
    /// </summary>
    private static readonly TimeSpan Grace = 4 * Lease.RenewEvery;

    private readonly JobRecord _record;
    private readonly Suspicion _suspicion;
    private readonly TimeProvider _clock;
    private readonly FrameRange[] _ranges;
    private readonly HashSet<int> _forBrowser;
    private readonly LeaseTable _leases;
    private readonly SortedSet<int> _waiting;
    private readonly Dictionary<int, DateTimeOffset> _failedAt = [];
    private readonly Dictionary<WorkerId, int> _lastEnded = [];
    private readonly DateTimeOffset _opensAt;

    public JobRanges(JobRecord record, Suspicion suspicion, TimeProvider clock)
    {
        _record = record;
        _suspicion = suspicion;
        _clock = clock;
        _ranges = RangePlanner.Plan(Spec);
        _leases = new LeaseTable(clock);
        if (record.Done.Length == 0)
        {
            record.Done = new byte[(_ranges.Length + 7) / 8];
        }

        var all = Enumerable.Range(0, _ranges.Length);
        _forBrowser = [.. all.Where(index => Spec.NeedsBrowserFor(_ranges[index]))];
        _waiting = new SortedSet<int>(
            all.Where(index => !IsDone(index)),
            RangePlanner.OrderOfWork(Spec, _ranges)
        );
        _opensAt = record.State == JobState.Running ? Now + Grace : Now;
        foreach (var lease in record.Leases ?? [])
        {
            _waiting.Remove(lease.Index);
            _leases.Restore(new WorkerId(lease.Node, lease.Slot), lease.Index, lease.IsAlone);
        }
    }

    public int Count => _ranges.Length;

    /// <summary>Those that wait and those in hand.</summary>
    public int Left => _waiting.Count + _leases.RangeCount;

    /// <summary>Painted so far, of the ranges in hand.</summary>
    public int FramesInHand => _leases.FramesDone;

    /// <summary>The processor time that the ranges in hand have taken so far.</summary>
    public double SecondsInHand => _leases.All.Sum(held => held.Seconds);

    /// <summary>Time alone can change who may take which.</summary>
    public bool IsBusy => _leases.RangeCount > 0 || Now < _opensAt || _failedAt.Values.Any(IsRecent);

    public bool NeedBrowser => !_forBrowser.All(IsDone);

    public bool HasBrowserBegun => !_forBrowser.IsSubsetOf(_waiting);

    private JobSpec Spec => _record.Spec!;

    private DateTimeOffset Now => _clock.GetUtcNow();

    private int DoneCount => Count - Left;

    public FrameRange this[int index] => _ranges[index];

    public bool IsDone(int index) => (_record.Done[index / 8] & (1 << (index % 8))) != 0;

    /// <summary>How many could be leased now.</summary>
    public int CountRoom()
    {
        var onOffer = OnOffer(idleNode: null).ToList();
        var suspects = onOffer.Count(_suspicion.IsSuspect);
        return onOffer.Count - suspects + Math.Min(1, suspects);
    }

    public Assignment Take(string jobId, Applicant applicant)
    {
        // A worker that asks for work holds none: if it has a lease, the answer that carried it was lost.
        var (worker, kind, farm) = applicant;
        if (_leases.RangeOf(worker) is { } lost)
        {
            Release(worker, lost);
        }

        var mismatch = Mismatch.Nobody;
        foreach (var index in InOrderFor(worker, OnOffer(worker.Node)))
        {
            var isForBrowser = _forBrowser.Contains(index);
            if (isForBrowser && !kind.Versions.HasBrowserOf(Spec.Versions))
            {
                mismatch = mismatch == Mismatch.Nobody ? Mismatch.OtherKinds : mismatch;
            }
            else if (!MayTry(worker.Node, index, isForBrowser ? farm.Browsers : farm.Nodes))
            {
                mismatch = Mismatch.OtherNodes;
            }
            else
            {
                Hold(worker, index, 0);
                var isAlone = _suspicion.MustRunAlone(index, DoneCount);
                return new Lease(jobId, Spec, index, _ranges[index]) { IsAlone = isAlone };
            }
        }

        var isOwnStraggler = mismatch == Mismatch.Nobody && OnOffer(idleNode: null).Any();
        return new NoLease(isOwnStraggler ? Mismatch.OtherNodes : mismatch);
    }

    public bool Renew(WorkerId worker, int index, int framesDone, double seconds)
    {
        if (!IsDone(index))
        {
            Hold(worker, index, framesDone).Seconds = seconds;
        }

        return !IsDone(index);
    }

    /// <summary>Whether the range is still wanted.</summary>
    public bool BeginAlone(WorkerId worker, int index)
    {
        if (!IsDone(index))
        {
            Hold(worker, index, framesDone: 0).IsAlone = true;
        }

        return !IsDone(index);
    }

    /// <summary>Whether it had not been counted yet.</summary>
    public bool Complete(WorkerId worker, int index, int framesCached)
    {
        if (IsDone(index))
        {
            return false;
        }

        _lastEnded[worker] = index;
        _leases.Finish(worker, index, isTypical: framesCached == 0);
        _waiting.Remove(index);
        _failedAt.Remove(index);
        _suspicion.Clear(index);
        _record.State = JobState.Running;
        _record.Done[index / 8] |= (byte)(1 << (index % 8));
        var isRetried = _record.Failures.Remove(index);
        _record.Log.Add(index, worker.Node, isCached: framesCached == _ranges[index].Count, isRetried);
        _record.FramesCached += framesCached;
        _record.FramesRendered += _ranges[index].Count - framesCached;
        return true;
    }

    /// <summary>Takes a range back, and gives whether that worker held it.</summary>
    public bool Release(WorkerId worker, int index)
    {
        var wasHeld = _leases.Drop(worker, index);
        if (wasHeld && !_leases.IsHeld(index))
        {
            _waiting.Add(index);
        }

        return wasHeld;
    }

    /// <summary>Gives how often the range has failed now.</summary>
    public int CountFailure(WorkerId worker, int index)
    {
        _record.Failures[index] = [.. _record.Failures.GetValueOrDefault(index, []), worker.Node];
        _failedAt[index] = Now;
        FarmTelemetry.Retries.Add(1);
        return _record.Failures[index].Count;
    }

    public List<LeaseTable.Held> TakeBackLapsed()
    {
        var lapsed = _leases.Lapsed();
        foreach (var lease in lapsed)
        {
            Release(lease.Worker, lease.Index);
            CountAsRetried(lease.Index);
        }

        return lapsed;
    }

    /// <summary>
    /// For ranges whose results are lost. The log does not say how much of a partly cached range was cached,
    /// so such a one is taken for rendered.
    /// </summary>
    public void Reopen(int[] lost)
    {
        foreach (var index in lost.Where(IsDone))
        {
            var count = _ranges[index].Count;
            var cached = _record.Log[index].IsCached
                ? Math.Min(count, _record.FramesCached)
                : Math.Max(0, count - _record.FramesRendered);
            _record.FramesCached -= cached;
            _record.FramesRendered -= count - cached;
            _record.Done[index / 8] &= (byte)~(1 << (index % 8));
            _waiting.Add(index);
            CountAsRetried(index);
        }
    }

    public void DropLeases() => _leases.Clear();

    /// <summary>
    /// The coordinator sees any other node die, and that of a range that runs alone must not be missed.
    /// </summary>
    public StoredLease[] ListLeasesToStore(string ownNode) =>
        [
            .. from lease in _leases.All
            where lease.IsAlone || lease.IsInDoubt || lease.Worker.Node == ownNode
            select new StoredLease(lease.Worker.Node, lease.Worker.Slot, lease.Index, lease.IsAlone),
        ];

    public RangeStatus[] Describe() => [.. _ranges.Select(StatusOf)];

    /// <summary>Suspects come first, and only one of them is in hand at a time.</summary>
    private IEnumerable<int> OnOffer(string? idleNode)
    {
        // Until it is known whether the job has just killed a node, it must not get another.
        if (Now < _opensAt || _leases.IsAnyInDoubt)
        {
            return [];
        }

        var usual = _waiting.Concat(_leases.Stragglers(idleNode));
        if (!_suspicion.HasSuspects)
        {
            return usual;
        }

        var suspects = _suspicion.Suspects.Where(index => index != Suspicion.Stitch).ToList();
        var onTrial = suspects.Exists(_leases.IsHeld) ? [] : suspects;
        var others =
            suspects.Count > 0 && _suspicion.HoldsBackOthers(DoneCount) ? [] : usual.Except(suspects);
        return onTrial.Concat(others);
    }

    /// <summary>
    /// To reach a range, a clip's decoder must work through all frames from the key frame before it. So a worker
    /// goes on from its own last range if it can, and leaves to the others the ranges that follow theirs.
    /// </summary>
    private IEnumerable<int> InOrderFor(WorkerId worker, IEnumerable<int> onOffer)
    {
        if (!Spec.ShowsClips || Spec.NeedsBrowser || _suspicion.HasSuspects || !onOffer.Any())
        {
            return onOffer;
        }

        var next = _lastEnded.GetValueOrDefault(worker, Count) + 1;
        int[] own = next < Count && _waiting.Contains(next) ? [next] : [];
        var unclaimed = _waiting.Where(index => !_leases.IsHeld(index - 1));
        return own.Concat(unclaimed).Concat(onOffer);
    }

    /// <summary>No node is to blame.</summary>
    private void CountAsRetried(int index)
    {
        _record.Failures.TryAdd(index, []);
        FarmTelemetry.Retries.Add(1);
    }

    private RangeStatus StatusOf(FrameRange range, int index)
    {
        var (maker, isCached, wasRetried) = _record.Log[index];
        var hasFailed = _record.Failures.TryGetValue(index, out var failures);
        var status = new RangeStatus(
            range.Start,
            range.Count,
            RangeState.Waiting,
            null,
            isCached,
            wasRetried || hasFailed
        );
        if (IsDone(index))
        {
            return status with { State = RangeState.Done, Node = maker };
        }

        if (_leases.NodeOf(index) is { } holder)
        {
            return status with { State = RangeState.Rendering, Node = holder };
        }

        if (failures is [.., var last] && _record.State == JobState.Failed)
        {
            // The last failure was not followed by a retry.
            return status with
            {
                State = RangeState.Failed,
                Node = last,
                IsRetried = wasRetried || failures.Count > 1,
            };
        }

        return status;
    }

    private LeaseTable.Held Hold(WorkerId worker, int index, int framesDone)
    {
        if (_leases.RangeOf(worker) is { } former && former != index)
        {
            Release(worker, former);
        }

        _record.State = JobState.Running;
        _record.StartedAt ??= Now;
        _waiting.Remove(index);
        return _leases.Hold(worker, index, framesDone);
    }

    /// <summary>
    /// A node that has failed a range leaves it to the others, unless all have failed it or none comes.
    /// </summary>
    private bool MayTry(string node, int index, int nodeCount) =>
        !_record.Failures.TryGetValue(index, out var nodes)
        || !nodes.Contains(node)
        || nodes.Distinct().Count() >= nodeCount
        || !IsRecent(_failedAt.GetValueOrDefault(index));

    private bool IsRecent(DateTimeOffset failure) => Now - failure < WaitForAnotherNode;
}
