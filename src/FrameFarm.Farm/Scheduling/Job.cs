using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// The rules of one job as a whole: how it stands, what it waits for, and when it has ended.
/// </summary>
internal sealed class Job
{
    public const int MaxAttempts = 4;

    private readonly string _id;
    private readonly TimeProvider _clock;
    private readonly Suspicion _suspicion;

    /// <summary>
    /// The stitch that the record calls begun has not: it was only noted with the last range.
    /// </summary>
    private bool _isStitchAhead;

    public Job(string id, JobRecord record, TimeProvider clock)
    {
        _id = id;
        Record = record;
        _clock = clock;
        _suspicion = new Suspicion(record);
        Ranges = new JobRanges(record, _suspicion, clock);
    }

    public JobRecord Record { get; }

    public JobRanges Ranges { get; }

    public JobSpec Spec => Record.Spec!;

    public bool IsActive => Record.State is JobState.Queued or JobState.Running;

    public bool IsReadyToStitch => IsActive && Ranges.Left == 0;

    /// <summary>It may be what brings nodes down.</summary>
    public bool IsUnderSuspicion =>
        _suspicion.HasSuspects || _suspicion.MustRunAlone(Suspicion.Stitch, Ranges.Count - Ranges.Left);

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
            Team = Spec.Team,
            Ranges = Ranges.Count,
            Usage = IsActive
                ? default
                : new(Record.FramesRendered + Record.FramesCached, Record.ProcessorSeconds),
        };

    private DateTimeOffset Now => _clock.GetUtcNow();

    public JobStatus StatusIn(FarmView farm) =>
        new()
        {
            Id = _id,
            Name = Spec.Name,
            State = Record.State,
            Format = Spec.Format,
            Priority = Spec.Priority,
            FrameCount = Spec.FrameCount,
            FramesDone = Record.FramesRendered + Record.FramesCached + Ranges.FramesInHand,
            FramesRendered = Record.FramesRendered,
            FramesCached = Record.FramesCached,
            Error = Record.Fault?.Message,
            IsStoryAtFault = Record.Fault?.IsInStory ?? false,
            SubmittedAt = Record.SubmittedAt,
            StartedAt = Record.StartedAt,
            FinishedAt = Record.FinishedAt,
            WaitReason = WaitReasonIn(farm),
            Warnings = Spec.Warnings is [_, ..] ? Spec.Warnings : null,
            Team = Spec.Team,
            Template = Spec.Template,
            TemplateVersion = Spec.TemplateVersion,
            Batch = Spec.Row?.Shown?.Batch,
            Row = Spec.Row?.Shown?.Number,
        };

    public JobDetails DetailsIn(FarmView farm) =>
        new(
            StatusIn(farm),
            Spec.Width,
            Spec.Height,
            Spec.Rate.PerSecond,
            Spec.Warnings ?? [],
            Ranges.Describe()
        )
        {
            ContentHash = Spec.TimelessBundle,
        };

    public Standing StandingIn(FarmView farm)
    {
        if (!IsActive)
        {
            return new Standing(0, 0, 0) { WakeIn = Record.NotifyAt - Now ?? TimeSpan.Zero };
        }

        var shortage = ShortageIn(farm);
        var isBusy = Ranges.Left == 0 || Ranges.IsBusy || shortage.IsOfMemory || shortage.Upgrade is not null;
        return new Standing(1, Ranges.Left, Ranges.CountRoom())
        {
            WakeIn = isBusy ? TimeSpan.Zero : null,
            Needs = isBusy ? null : Spec.Versions.ToString(),
        };
    }

    public Assignment Take(Applicant applicant)
    {
        if (!IsActive)
        {
            return new NoLease(Mismatch.Nobody);
        }

        var kind = applicant.Kind;
        var isAble = kind.Versions.Satisfies(Spec.Versions) && kind.Memory >= Spec.LeastMemory;
        return isAble ? Ranges.Take(_id, applicant) : new NoLease(Mismatch.OtherKinds);
    }

    /// <summary>
    /// Whether the worker should go on. A lease that has lapsed or been forgotten is taken up again.
    /// </summary>
    public bool Renew(WorkerId worker, int index, int framesDone, double seconds = 0) =>
        IsActive && Ranges.Renew(worker, index, framesDone, seconds);

    /// <summary>Counts a range once, however often it is reported.</summary>
    public void Complete(WorkerId worker, int index, int framesCached, double seconds = 0)
    {
        if (!IsActive || !Ranges.Complete(worker, index, framesCached))
        {
            return;
        }

        Record.ProcessorSeconds += seconds;
        if (IsReadyToStitch && !_suspicion.IsSuspect(Suspicion.Stitch))
        {
            // Noting the stitch now spares it a write of its own.
            Record.IsStitchAlone = false;
            _isStitchAhead = true;
        }
    }

    /// <summary>Takes a range back. With no fault, that is not held against anyone.</summary>
    public void Return(WorkerId worker, int index, Fault? fault, double seconds = 0)
    {
        if (!IsActive || !Ranges.Release(worker, index))
        {
            return;
        }

        Record.ProcessorSeconds += seconds;
        if (fault is not null && (Ranges.CountFailure(worker, index) >= MaxAttempts || fault.IsInStory))
        {
            End(JobState.Failed, fault);
        }
    }

    /// <summary>Whether any lease has lapsed.</summary>
    public bool ExpireLeases()
    {
        var lapsed = Ranges.TakeBackLapsed();
        Record.NodesLost += lapsed.DistinctBy(lease => lease.Worker.Node).Count();
        foreach (var lease in lapsed)
        {
            if (_suspicion.NoteDeath(lease.Index, lease.IsAlone, $"{Ranges[lease.Index]}") is { } guilt)
            {
                End(JobState.Failed, guilt);
            }
        }

        return lapsed.Count > 0;
    }

    /// <summary>
    /// Whether the stitch may begin. If another attempt is on record, that has lost its node.
    /// </summary>
    /// <param name="attempt">The same when a call is repeated.</param>
    /// <param name="isChanged">Whether the record must be stored first.</param>
    public bool BeginStitch(long attempt, bool isAlone, out bool isChanged)
    {
        isChanged = !_isStitchAhead || isAlone;
        var hasLostNode =
            !_isStitchAhead && Record.IsStitchAlone is not null && Record.StitchAttempt != attempt;
        if (
            hasLostNode
            && _suspicion.NoteDeath(Suspicion.Stitch, Record.IsStitchAlone!.Value, "writing the output")
                is { } guilt
        )
        {
            End(JobState.Failed, guilt);
        }

        var mayBegin = IsActive && (isAlone || !_suspicion.MustRunAlone(Suspicion.Stitch, int.MaxValue));
        Record.IsStitchAlone = mayBegin ? isAlone : null;
        Record.StitchAttempt = attempt;
        _isStitchAhead = false;
        return mayBegin;
    }

    /// <summary>The stitch's node has been told to stop, so its end will be no death.</summary>
    public void ExcuseStitch(long attempt)
    {
        if (Record.StitchAttempt == attempt)
        {
            Record.IsStitchAlone = null;
        }
    }

    public void EndStitch(StitchOutcome outcome)
    {
        Record.IsStitchAlone = null;
        Record.ProcessorSeconds += outcome.Seconds;
        _suspicion.Clear(Suspicion.Stitch);
        if (outcome.Fault is not { } fault)
        {
            End(JobState.Succeeded);
            return;
        }

        Ranges.Reopen(outcome.Lost ?? []);
        Record.StitchFailures++;
        if (Record.StitchFailures >= MaxAttempts || fault.IsInStory || outcome.IsFinal)
        {
            End(JobState.Failed, fault);
        }
    }

    /// <summary>
    /// One browser paints all of a job's frames that need one. Until it has begun to, the job takes whichever
    /// its nodes have.
    /// </summary>
    /// <returns>Whether the job has changed.</returns>
    public bool ChooseBrowser(FarmView farm)
    {
        if (!IsActive || !Ranges.NeedBrowser || Ranges.HasBrowserBegun)
        {
            return false;
        }

        var suitable = ShortageIn(farm).Suitable.Where(node => node.Browser is not null).ToList();
        if (suitable is [] || suitable.Exists(node => node.HasBrowserOf(Spec.Versions)))
        {
            return false;
        }

        Record.Spec = Spec with { Versions = Spec.Versions with { Browser = suitable[0].Browser } };
        return true;
    }

    /// <summary>
    /// A job follows the farm through an upgrade. One that has not begun loses nothing by that. Any other has
    /// to start again, so it first gives its own version time to come back.
    /// </summary>
    /// <returns>The versions to move to, or null if the job should keep its own.</returns>
    public Versions? FindUpgrade(FarmView farm)
    {
        var wait = Record.State == JobState.Queued ? Shortage.WaitForEveryNode : Shortage.WaitForRestart;
        return IsActive && Ranges.Left > 0 && farm.SteadyFor >= wait ? ShortageIn(farm).Upgrade : null;
    }

    /// <summary>Whether the job has failed because its frames are too large for any node.</summary>
    public bool FailIfTooLarge(FarmView farm)
    {
        var shortage = ShortageIn(farm);
        var isHopeless =
            IsActive && Ranges.Left > 0 && shortage.IsOfMemory && farm.SteadyFor >= Shortage.WaitForRestart;
        if (isHopeless)
        {
            End(JobState.Failed, shortage.FaultOfMemory);
        }

        return isHopeless;
    }

    public void End(JobState state, Fault? fault = null)
    {
        if (IsActive)
        {
            Record.State = state;
            Record.Fault = fault;
            Record.FinishedAt = Now;
            Record.NotifyAt = Spec.Webhook is null ? null : Now;

            // The workers' own reports will come after the job has been charged.
            Record.ProcessorSeconds += Ranges.SecondsInHand;
            Ranges.DropLeases();
        }
    }

    /// <summary>The record as it is to be stored by a coordinator on this node.</summary>
    public JobRecord Snapshot(string ownNode)
    {
        var snapshot = Record.Snapshot();
        snapshot.Leases = Ranges.ListLeasesToStore(ownNode);
        return snapshot;
    }

    private Shortage ShortageIn(FarmView farm) => new(Spec, Ranges.NeedBrowser, farm);

    private string? WaitReasonIn(FarmView farm)
    {
        if (!IsActive || Ranges.Left == 0)
        {
            return null;
        }

        var reason = farm.SteadyFor >= Shortage.WaitForEveryNode ? ShortageIn(farm).Reason : null;
        return reason ?? (Ranges.NeedBrowser && Spec.Versions.Browser is null ? Shortage.OfBrowser : null);
    }
}

/// <param name="Fault">Null if the output is published.</param>
/// <param name="Lost">The ranges whose results are missing or damaged.</param>
/// <param name="IsFinal">Another attempt would be of no use.</param>
/// <param name="Seconds">The processor time that it took.</param>
[GenerateSerializer, Immutable]
internal sealed record StitchOutcome(
    Fault? Fault,
    int[]? Lost = null,
    bool IsFinal = false,
    double Seconds = 0
);
