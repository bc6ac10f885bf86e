namespace FrameFarm.Farm.Scheduling;

/// <summary>An open job or batch, as the dispatcher knows it.</summary>
/// <param name="arrival">Counts up, so that no two compare as equal.</param>
internal sealed class Share(string id, bool isBatch, int priority, TeamShare team, long arrival)
{
    /// <summary>The highest priority, then the fewest workers, then the longest wait.</summary>
    public static IComparer<Share> FirstServed { get; } =
        Comparer<Share>.Create((one, other) => one.Rank.CompareTo(other.Rank));

    public string Id => id;

    public bool IsBatch => isBatch;

    public TeamShare Team => team;

    public int Workers { get; set; }

    public long LastServed { get; set; }

    /// <summary>
    /// As it was last heard, with its room less the tickets that have been given for it since.
    /// </summary>
    public Standing Standing { get; set; } = new(0, 0, 0);

    /// <inheritdoc cref="Ticket.Offer"/>
    public long Offer { get; set; }

    /// <summary>
    /// Goes up whenever a worker comes or goes, to tell whether an answer is older than that.
    /// </summary>
    public long Changes { get; set; }

    /// <summary>The kinds of worker that have been of no use to it.</summary>
    public HashSet<WorkerKind> UnfitKinds { get; } = [];

    public HashSet<string> UnfitNodes { get; } = [];

    private (long, int, long, long) Rank => (-(long)priority, Workers, LastServed, arrival);
}

/// <summary>How much of the farm one team's jobs have between them.</summary>
internal sealed class TeamShare
{
    public int Workers { get; set; }

    public long LastServed { get; set; }
}
