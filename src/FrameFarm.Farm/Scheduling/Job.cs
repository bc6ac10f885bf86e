using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;

namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// The rules of one job: who renders which range, when a range is tried again, and when the job has ended.
/// </summary>
internal sealed class Job
{
    public const int MaxAttempts = 4;

    /// <summary>How long a failed range waits for a node that has not failed it.</summary>
    private static readonly TimeSpan WaitForAnotherNode = TimeSpan.FromSeconds(30);

    /// <summary>
    /// After a coordinator's crash, workers get this long to say which ranges they still hold.
    /// </summary>
    private static readonly TimeSpan Grace = 4 * Lease.RenewEvery;

    /// <summary>Long enough for a node that restarts to come back.</summary>
    private static readonly TimeSpan WaitForItsVersion = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan WaitForItsBrowser = WaitForItsVersion / 2;
    private static readonly TimeSpan WaitForEveryNode = 2 * NodeRoster.HeartbeatEvery;

    private readonly string _id;
    private readonly TimeProvider _clock;
    private readonly FrameRange[] _ranges;
    private readonly HashSet<int> _forBrowser;
    private readonly Shortage _shortage;
    private readonly LeaseTable _leases;
    private readonly SortedSet<int> _waiting;
    private readonly Dictionary<int, DateTimeOffset> _failedAt = [];
    private readonly DateTimeOffset _opensAt;
    private DateTimeOffset? _strandedSince;

    public Job(string id, JobRecord record, TimeProvider clock)
    {
        _id = id;
        Record = record;
        _clock = clock;
        _ranges = RangePlanner.Plan(Spec);
        _forBrowser =
        [
            .. Enumerable.Range(0, _ranges.Length).Where(index => Spec.NeedsBrowserFor(_ranges[index])),
        ];
        _shortage = new Shortage(clock);
        _leases = new LeaseTable(clock);
        if (record.Done.Length == 0)
        {
            record.Done = new byte[(_ranges.Length + 7) / 8];
        }

        var unfinished = Enumerable.Range(0, _ranges.Length).Where(index => !IsDone(index));
        _waiting = new SortedSet<int>(unfinished, RangePlanner.OrderOfWork(Spec, _ranges));
        _opensAt = record.State == JobState.Running ? Now + Grace : Now;
    }

    public JobRecord Record { get; }

    public JobSpec Spec => Record.Spec!;

    public bool IsActive => Record.State is JobState.Queued or JobState.Running;

    public bool IsReadyToStitch => IsActive && RangesLeft == 0;

    /// <summary>Those that wait and those in hand.</summary>
    public int RangesLeft => IsActive ? _waiting.Count + _leases.RangeCount : 0;

    public JobStatus Status =>
        new()
        {
            Id = _id,
            Name = Spec.Name,
            State = Record.State,
            Format = Spec.Format,
            Priority = Spec.Priority,
            FrameCount = Spec.FrameCount,
            FramesDone = Record.FramesRendered + Record.FramesCached + _leases.FramesDone,
            FramesRendered = Record.FramesRendered,
            FramesCached = Record.FramesCached,
            Error = Record.Fault?.Message,
            IsStoryAtFault = Record.Fault?.IsInStory ?? false,
            SubmittedAt = Record.SubmittedAt,
            StartedAt = Record.StartedAt,
            FinishedAt = Record.FinishedAt,
            WaitReason = WaitReason,
            Warnings = Spec.Warnings is [_, ..] ? Spec.Warnings : null,
            Template = Spec.Template,
            TemplateVersion = Spec.TemplateVersion,
            Batch = Spec.Row?.Shown?.Batch,
            Row = Spec.Row?.Shown?.Number,
        };

    /// <summary>Its end is stored, and nothing is left to do for it.</summary>
    public bool IsSettled { get; set; }

    public JobListing Listing =>
        new(_id, Record.State)
        {
            Name = Spec.Name,
            Priority = Spec.Priority,
            SubmittedAt = Record.SubmittedAt,
            FinishedAt = Record.FinishedAt,
            Fault = Record.Fault,
            IsOpen = !IsSettled,
            Row = Spec.Row,
        };

    public JobDetails Details =>
        new(
            Status,
            Spec.Width,
            Spec.Height,
            Spec.Rate.PerSecond,
            Spec.Warnings ?? [],
            [.. _ranges.Select(StatusOf)]
        )
        {
            ContentHash = Spec.TimelessBundle,
        };

    private DateTimeOffset Now => _clock.GetUtcNow();

    private bool StillNeedsBrowser => IsActive && !_forBrowser.All(IsDone);

    private string? WaitReason
    {
        get
        {
            if (StillNeedsBrowser && Spec.Versions.Browser is null)
            {
                return _shortage.Reason ?? Shortage.OfBrowser;
            }

            // A dispatcher that has just started may not have heard from the job's own nodes yet.
            return RangesLeft > 0 && _shortage.HasLasted(WaitForEveryNode) ? _shortage.Reason : null;
        }
    }

    /// <param name="nodeCount">How many nodes are taking work.</param>
    /// <param name="browserCount">How many of those have the worker's browser.</param>
    public Lease? Take(WorkerId worker, Versions versions, int nodeCount, int browserCount = 0)
    {
        if (!IsActive || Now < _opensAt || !versions.Satisfies(Spec.Versions))
        {
            return null;
        }

        // A worker that asks for work holds none: if it has a lease, the answer that carried it was lost.
        if (_leases.RangeOf(worker) is { } lost)
        {
            Release(worker, lost);
        }

        foreach (var index in _waiting.Concat(_leases.Stragglers(worker.Node)))
        {
            var mayTake = _forBrowser.Contains(index)
                ? versions.HasBrowserOf(Spec.Versions) && MayTry(worker.Node, index, browserCount)
                : MayTry(worker.Node, index, nodeCount);
            if (mayTake)
            {
                Hold(worker, index, 0);
                return new Lease(_id, Spec, index, _ranges[index]);
            }
        }

        return null;
    }

    /// <summary>
    /// Whether the worker should go on. A lease that has lapsed or been forgotten is taken up again.
    /// </summary>
    public bool Renew(WorkerId worker, int index, int framesDone)
    {
        if (!IsActive || IsDone(index))
        {
            return false;
        }

        Hold(worker, index, framesDone);
        return true;
    }

    /// <summary>Counts a range once, however often it is reported.</summary>
    public void Complete(WorkerId worker, int index, int framesCached)
    {
        if (!IsActive || IsDone(index))
        {
            return;
        }

        _leases.Finish(worker, index, isTypical: framesCached == 0);
        _waiting.Remove(index);
        Record.State = JobState.Running;
        Record.Done[index / 8] |= (byte)(1 << (index % 8));
        var isRetried = Record.Failures.Remove(index);
        Record.Log.Add(index, worker.Node, isCached: framesCached == _ranges[index].Count, isRetried);
        Record.FramesCached += framesCached;
        Record.FramesRendered += _ranges[index].Count - framesCached;
    }

    /// <summary>Takes a range back without holding it against anyone.</summary>
    public void Release(WorkerId worker, int index)
    {
        if (_leases.Drop(worker, index) && !_leases.IsHeld(index))
        {
            _waiting.Add(index);
        }
    }

    public void Fail(WorkerId worker, int index, Fault fault)
    {
        if (_leases.RangeOf(worker) != index)
        {
            return;
        }

        Release(worker, index);
        List<string> attempts = [.. Record.Failures.GetValueOrDefault(index, []), worker.Node];
        Record.Failures[index] = attempts;
        _failedAt[index] = Now;
        if (fault.IsInStory || attempts.Count >= MaxAttempts)
        {
            End(JobState.Failed, fault);
        }
        else
        {
            FarmTelemetry.Retries.Add(1);
        }
    }

    /// <summary>
    /// A lapse counts as a failure, or a range that crashes its process would bring down one node after
    /// another.
    /// </summary>
    public bool ExpireLeases()
    {
        var lapsed = _leases.Lapsed();
        foreach (var lease in lapsed)
        {
            var fault = new Fault($"{_ranges[lease.Index]}: {lease.Worker.Node} stopped answering.");
            Fail(lease.Worker, lease.Index, fault);
        }

        return lapsed.Count > 0;
    }

    /// <summary>
    /// One browser paints all of a job's frames that need one. Until it has begun to, the job takes whichever
    /// its nodes have.
    /// </summary>
    /// <param name="available">The commonest first.</param>
    /// <returns>Whether the job has changed.</returns>
    public bool ChooseBrowser(Versions[] available)
    {
        if (!StillNeedsBrowser || !_forBrowser.IsSubsetOf(_waiting))
        {
            return false;
        }

        var suitable = available
            .Where(node => node.Browser is not null && node.Satisfies(Spec.Versions))
            .ToList();
        if (suitable is [] || suitable.Exists(node => node.HasBrowserOf(Spec.Versions)))
        {
            return false;
        }

        Record.Spec = Spec with { Versions = Spec.Versions with { Browser = suitable[0].Browser } };
        return true;
    }

    /// <summary>Finds out what the job waits for, if no node can take some of it.</summary>
    public void NoteShortage(Versions[] available) =>
        _shortage.Look(Spec.Versions, StillNeedsBrowser, available);

    /// <summary>
    /// A job that has not begun loses nothing by changing engines, so it follows the farm through an upgrade.
    /// One whose browser is not to be had starts again on a node that has another.
    /// </summary>
    /// <param name="available">The commonest first.</param>
    /// <returns>The versions to move to, or null if the job should keep its own.</returns>
    public Versions? FindUpgrade(Versions[] available)
    {
        var needsEncoder = Spec.Versions.Encoder is not null;
        var able = available.Where(versions => !needsEncoder || versions.Encoder is not null);
        var best = able.BestFor(StillNeedsBrowser);
        if (StillNeedsBrowser && best?.Browser is not null)
        {
            var wait = Record.State == JobState.Queued ? WaitForEveryNode : WaitForItsBrowser;
            return _shortage.HasLasted(wait) ? best : null;
        }

        // A dispatcher that has just started may not have heard from the job's own nodes yet.
        var hasWaited = Now - _strandedSince >= WaitForEveryNode;
        var isStillRun = available.Any(versions => versions.Satisfies(Spec.Versions));
        return Record.State == JobState.Queued && !isStillRun && hasWaited ? best : null;
    }

    /// <summary>
    /// After an upgrade, a job may need a version that will never come back. A farm with no workers at all
    /// just waits, and so does a job that needs a browser, since it moves to the next node that has one.
    /// </summary>
    public bool FailIfStranded(Versions[] available)
    {
        var isStranded =
            RangesLeft > 0
            && !StillNeedsBrowser
            && available.Length > 0
            && !available.Any(versions => versions.Satisfies(Spec.Versions));
        if (!isStranded)
        {
            _strandedSince = null;
            return false;
        }

        _strandedSince ??= Now;
        if (Now - _strandedSince < WaitForItsVersion)
        {
            return false;
        }

        var reason =
            $"No node runs {Spec.Versions}. Retry the job to render it with the farm's present version.";
        End(JobState.Failed, new Fault(reason));
        return true;
    }

    /// <param name="lost">The ranges that must be rendered again before the next attempt.</param>
    public void FailStitch(Fault fault, int[] lost, bool isFinal)
    {
        foreach (var index in lost.Where(IsDone))
        {
            Reopen(index);
        }

        Record.StitchFailures++;
        if (Record.StitchFailures >= MaxAttempts || fault.IsInStory || isFinal)
        {
            End(JobState.Failed, fault);
        }
    }

    public void End(JobState state, Fault? fault = null)
    {
        if (IsActive)
        {
            Record.State = state;
            Record.Fault = fault;
            Record.FinishedAt = Now;
            Record.NotifyAt = Spec.Webhook is null ? null : Now;
            _leases.Clear();
        }
    }

    private bool IsDone(int index) => (Record.Done[index / 8] & (1 << (index % 8))) != 0;

    /// <summary>
    /// The log does not say how much of a partly cached range was cached, so such a one is taken for
    /// rendered.
    /// </summary>
    private void Reopen(int index)
    {
        var count = _ranges[index].Count;
        var cached = Record.Log[index].IsCached
            ? Math.Min(count, Record.FramesCached)
            : Math.Max(0, count - Record.FramesRendered);
        Record.FramesCached -= cached;
        Record.FramesRendered -= count - cached;
        Record.Done[index / 8] &= (byte)~(1 << (index % 8));

        // It counts as retried, though no node is to blame.
        Record.Failures[index] = [];
        _waiting.Add(index);
        FarmTelemetry.Retries.Add(1);
    }

    private RangeStatus StatusOf(FrameRange range, int index)
    {
        var (maker, isCached, wasRetried) = Record.Log[index];
        var failures = Record.Failures.GetValueOrDefault(index, []);
        var status = new RangeStatus(
            range.Start,
            range.Count,
            RangeState.Waiting,
            null,
            isCached,
            wasRetried || failures.Count > 0
        );
        if (IsDone(index))
        {
            return status with { State = RangeState.Done, Node = maker };
        }

        if (_leases.NodeOf(index) is { } holder)
        {
            return status with { State = RangeState.Rendering, Node = holder };
        }

        if (failures is [.., var last] && Record.State == JobState.Failed)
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

    private void Hold(WorkerId worker, int index, int framesDone)
    {
        if (_leases.RangeOf(worker) is { } former && former != index)
        {
            Release(worker, former);
        }

        Record.State = JobState.Running;
        Record.StartedAt ??= Now;
        _waiting.Remove(index);
        _leases.Hold(worker, index, framesDone);
    }

    /// <summary>
    /// A node that has failed a range leaves it to the others, unless all have failed it or none comes.
    /// </summary>
    private bool MayTry(string node, int index, int nodeCount) =>
        !Record.Failures.TryGetValue(index, out var nodes)
        || !nodes.Contains(node)
        || nodes.Distinct().Count() >= nodeCount
        || Now - _failedAt.GetValueOrDefault(index) >= WaitForAnotherNode;
}
