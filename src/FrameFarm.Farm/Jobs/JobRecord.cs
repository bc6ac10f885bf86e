namespace FrameFarm.Farm.Jobs;

/// <summary>
/// All of a job that outlasts a crash. Leases are not here: their holders renew them, or they lapse.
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

    /// <summary>A copy that stays as it is while it is being written.</summary>
    public JobRecord Snapshot()
    {
        var copy = (JobRecord)MemberwiseClone();
        copy.Done = [.. Done];
        copy.Log = Log.Copy();
        copy.Failures = Failures.ToDictionary(range => range.Key, range => range.Value.ToList());
        return copy;
    }
}
