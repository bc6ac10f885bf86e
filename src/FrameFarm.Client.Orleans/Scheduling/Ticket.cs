using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>All that decides which work a worker is able to do.</summary>
/// <param name="Memory">That of its node, up to <see cref="Plenty"/>.</param>
[GenerateSerializer, Immutable]
internal sealed record WorkerKind(Versions Versions, long Memory = WorkerKind.Plenty)
{
    /// <summary>
    /// Enough for the largest frame that any limit allows, so nodes with more are all of a kind.
    /// </summary>
    public const long Plenty = 4_000_000_000;
}

/// <summary>Sends a worker to a job or a batch, from which it then takes its leases itself.</summary>
/// <param name="Offer">Counts the job's offers of work, so that news of an older one can be ignored.</param>
[GenerateSerializer, Immutable]
internal sealed record Ticket(string Id, bool IsBatch, long Offer, FarmSize Farm);

/// <summary>A ticket that led to no work.</summary>
[GenerateSerializer, Immutable]
internal sealed record Miss(string Id, long Offer, Mismatch Why);

/// <summary>A worker that has come with a ticket.</summary>
[GenerateSerializer, Immutable]
internal sealed record Applicant(WorkerId Worker, WorkerKind Kind, FarmSize Farm);

/// <param name="Nodes">How many nodes are taking work.</param>
/// <param name="Browsers">How many of those have the browser of the worker that asks.</param>
/// <param name="Workers">How many workers those nodes have.</param>
[GenerateSerializer, Immutable]
internal readonly record struct FarmSize(int Nodes, int Browsers, int Workers)
{
    /// <summary>So many come free in a second that a new job has its share at once.</summary>
    private const double AsksInASecond = 500;

    private const int ManyWorkers = 500;

    /// <summary>
    /// How long, on average, a worker goes on with its job before it asks the dispatcher again. This grows
    /// with the farm, so the dispatcher's load does not.
    /// </summary>
    public TimeSpan StayFor =>
        Workers < ManyWorkers ? TimeSpan.Zero : TimeSpan.FromSeconds(Workers / AsksInASecond);

    /// <summary>In a large farm, renewals would be most of all calls.</summary>
    public TimeSpan RenewEvery => Workers < ManyWorkers ? Lease.RenewEvery : Lease.Term / 4;
}

/// <summary>How a job or a batch stands, as far as its queue must know.</summary>
/// <param name="Jobs">Those of it that have not ended.</param>
/// <param name="Depth">
/// Its ranges that wait or are being rendered. A row that is not filled in counts as one.
/// </param>
/// <param name="Room">How many more workers it could keep busy now.</param>
[GenerateSerializer, Immutable]
internal sealed record Standing(int Jobs, long Depth, int Room)
{
    /// <summary>When it next has something to do by itself. Null if it only waits for a worker.</summary>
    [Id(0)]
    public TimeSpan? WakeIn { get; init; }

    /// <summary>
    /// For as long as this stays the same, a kind of worker that was of no use to it need not be sent again.
    /// With null, any may be.
    /// </summary>
    [Id(1)]
    public string? Needs { get; init; }
}

/// <summary>What a farm's workers can do between them.</summary>
/// <param name="Kinds">
/// Each of the versions that they run, the commonest first, with its largest node's memory.
/// </param>
/// <param name="SteadyFor">How long the dispatcher has known these to be so.</param>
[GenerateSerializer, Immutable]
internal sealed record FarmView(WorkerKind[] Kinds, TimeSpan SteadyFor)
{
    public static FarmView Unknown { get; } = new([], TimeSpan.Zero);

    public Versions[] VersionsWith(long memory = 0) =>
        [.. Kinds.Where(kind => kind.Memory >= memory).Select(kind => kind.Versions)];
}
