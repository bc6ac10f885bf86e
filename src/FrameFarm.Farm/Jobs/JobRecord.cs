namespace FrameFarm.Farm.Jobs;

/// <summary>
/// All of a job that outlasts a crash. Most leases are not here: their holders renew them, or they lapse.
/// </summary>
[GenerateSerializer, Alias("job")]
internal sealed class JobRecord
{
    /// <summary>Null until the job is submitted.</summary>
    [Id(0)]
    public JobSpec? Spec { get; set; }

    [Id(1)]
    public JobState State { get; set; }

    /// <summary>A bit for each range, set once its result is in the store.</summary>
    [Id(2)]
    public byte[] Done { get; set; } = [];

    /// <summary>For each unfinished range that has failed, the node of each attempt.</summary>
    [Id(3)]
    public Dictionary<int, List<string>> Failures { get; set; } = [];

    [Id(4)]
    public int FramesRendered { get; set; }

    [Id(5)]
    public int FramesCached { get; set; }

    [Id(6)]
    public Fault? Fault { get; set; }

    [Id(7)]
    public DateTimeOffset SubmittedAt { get; set; }

    [Id(8)]
    public DateTimeOffset? FinishedAt { get; set; }

    [Id(9)]
    public int StitchFailures { get; set; }

    /// <summary>When to call the webhook next; null once it has answered or been given up.</summary>
    [Id(10)]
    public DateTimeOffset? NotifyAt { get; set; }

    [Id(11)]
    public int NotifyFailures { get; set; }

    [Id(12)]
    public DateTimeOffset? StartedAt { get; set; }

    [Id(13)]
    public RangeLog Log
    {
        get => field ??= new RangeLog();
        set;
    }

    /// <summary>
    /// The leases whose nodes may die with the coordinator, or whose death would count against the job.
    /// </summary>
    [Id(14)]
    public StoredLease[]? Leases { get; set; }

    /// <summary>
    /// The ranges that were in hand when a node died, each with how often that has happened while it ran
    /// alone.
    /// </summary>
    [Id(15)]
    public Dictionary<int, int> Suspects
    {
        get => field ??= [];
        set;
    }

    /// <summary>How many nodes have died with its ranges in hand.</summary>
    [Id(16)]
    public int NodesLost { get; set; }

    /// <summary>
    /// Null unless a stitch has begun and not ended. Otherwise whether it has its node to itself.
    /// </summary>
    [Id(17)]
    public bool? IsStitchAlone { get; set; }

    /// <summary>Tells one attempt at the stitch from the next.</summary>
    [Id(19)]
    public long StitchAttempt { get; set; }

    [Id(18)]
    public double ProcessorSeconds { get; set; }

    /// <summary>How often a stitcher has begun to work while the job was still rendering.</summary>
    [Id(25)]
    public int HeadStarts { get; set; }

    /// <summary>A copy that stays as it is while it is being written.</summary>
    public JobRecord Snapshot()
    {
        var copy = (JobRecord)MemberwiseClone();
        copy.Done = [.. Done];
        copy.Log = Log.Copy();
        copy.Suspects = new(Suspects);
        copy.Failures = Failures.ToDictionary(range => range.Key, range => range.Value.ToList());
        return copy;
    }
}

[GenerateSerializer, Immutable, Alias("lease")]
internal sealed record StoredLease(string Node, int Slot, int Index, bool IsAlone);
