using System.Diagnostics;
using System.Net;
using System.Runtime.CompilerServices;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Client;

/// <summary>
/// Talks to the grains and the store themselves, from an Orleans client or from inside a silo. The HTTP API
/// is built on it.
/// </summary>
internal sealed class OrleansFarmClient(
    IGrainFactory grains,
    IStore store,
    BundleStore bundles,
    LimitSet limits,
    TimeProvider clock
) : IFarmClient
{
    private static readonly TimeSpan WatchEvery = TimeSpan.FromSeconds(0.25);

    private readonly ClientCalls _calls = new(clock);

    /// <summary>
    /// Whether jobs may have frames that need a browser. A server has its own flag for that. With null, they
    /// may if any process of the cluster has the flag.
    /// </summary>
    public bool? AllowsScripts { get; init; }

    public QuotaGate Quotas { get; } = new(grains, clock);

    /// <summary>The id that a request's job gets. Two teams may use one idempotency key.</summary>
    public static string IdFor(string? team, string? idempotencyKey) =>
        JobIds.For(
            team is null || idempotencyKey is null ? idempotencyKey : $"team\n{team}\n{idempotencyKey}"
        );

    public Task<JobStatus> SubmitAsync(
        Bundle bundle,
        JobRequest request,
        CancellationToken cancellation = default
    ) =>
        SubmitAsync(IdFor(request.Team, request.IdempotencyKey), bundle, request, spec => spec, cancellation);

    /// <param name="label">Adds where the bundle came from.</param>
    public async Task<JobStatus> SubmitAsync(
        string id,
        Bundle bundle,
        JobRequest request,
        Func<JobSpec, JobSpec> label,
        CancellationToken cancellation
    )
    {
        using var span = FarmTelemetry.Source.StartActivity("submit")?.SetTag("framefarm.job", id);
        var nodes = await _calls.CallAsync(FindNodesAsync, cancellation);
        var asked = JobSpec.For(bundle, request.Settings, nodes[0].Versions, limits);
        var spec = label(asked).On(Admit(asked, nodes)) with
        {
            Team = request.Team,
            Trace = Activity.Current?.Id,
            Webhook = request.Webhook,
            Origin = request.Webhook is null ? null : request.Origin,
            Name = JobLabels.Name(request.Name),
            Warnings = JobLabels.Warnings(request.Warnings),
        };
        await request.Settings.CheckEncoderAsync(isRenderedHere: false, cancellation);
        await bundles.PublishAsync(bundle, cancellation);
        var demand = new Demand(spec.Team, Jobs: 1, spec.FrameCount)
        {
            IsRepeated = async () => await grains.Catalog().FindJobAsync(id) is not null,
        };
        var job = await Quotas.AdmitAsync(
            demand,
            () => _calls.CallAsync(SubmitOnceAsync, cancellation),
            cancellation
        );
        return job ?? throw Refusals.UsedKey("job");

        async Task<JobStatus?> SubmitOnceAsync()
        {
            // The key may be that of a job that a node has yet to record, and which so has no coordinator.
            var listed = request.IdempotencyKey is null ? null : await grains.Catalog().FindJobAsync(id);
            var isFree = listed is null || (listed.Row is null && listed.Team == spec.Team);
            var status = isFree ? await grains.Coordinator(id).SubmitAsync(spec) : null;
            if (status is not null && spec.Team is not null)
            {
                await grains.Catalog().NoteFramesAsync(id, spec.FrameCount);
            }

            return status;
        }
    }

    /// <summary>Whose a job is. Null for the operator's.</summary>
    /// <exception cref="FarmException">There is no such job.</exception>
    public async Task<string?> GetTeamOfAsync(string id, CancellationToken cancellation)
    {
        return (await AskAsync(id, FindListingAsync, cancellation)).Team;

        // A coordinator answers without the database, but a row has none until it has been filled in.
        async Task<JobListing?> FindListingAsync() =>
            await grains.Coordinator(id).GetSpecAsync() is { } job
                ? new JobListing(id, default) { Team = job.Team }
                : await grains.Catalog().FindJobAsync(id);
    }

    public Task<JobStatus> GetAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, () => FindAsync(id), cancellation);

    public async Task<JobDetails> GetDetailsAsync(string id, CancellationToken cancellation = default)
    {
        var job = await GetAsync(id, cancellation);

        // A row that has not been filled in has no frames yet.
        return job.FrameCount == 0
            ? new JobDetails(job, 0, 0, 0, [], [])
            : await AskAsync(id, () => grains.Coordinator(id).GetDetailsAsync(), cancellation);
    }

    public Task<JobSpec> GetSpecAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, () => grains.Coordinator(id).GetSpecAsync(), cancellation);

    public async IAsyncEnumerable<JobStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        var last = await GetAsync(id, cancellation);
        yield return last;
        while (!last.HasEnded())
        {
            if (last.FrameCount == 0)
            {
                // There is no coordinator yet to hold the answer back.
                await Task.Delay(WatchEvery, clock, cancellation);
            }

            var status = await AskAsync(id, () => FindAsync(id, WatchEvery), cancellation);

            // The warnings never change by themselves, but each answer has its own copy of them.
            if (status with { Warnings = last.Warnings } != last)
            {
                last = status;
                yield return status;
            }
        }
    }

    public Task<JobPage> ListAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    ) => ListAsync(new JobFilter(), limit, after, cancellation);

    public async Task<JobPage> ListAsync(
        JobFilter filter,
        int limit,
        long? after,
        CancellationToken cancellation
    )
    {
        Refusals.CheckPageSize(limit);
        var page = await _calls.CallAsync(
            () => grains.Catalog().ListJobsAsync(filter, limit, after),
            cancellation
        );
        var jobs = await Task.WhenAll(
            page.Jobs.Select(job => _calls.CallAsync(() => StatusOfAsync(job), cancellation))
        );
        return new JobPage([.. jobs.OfType<JobStatus>()], page.Next) { Total = page.Total };
    }

    public async Task<JobStatus> CancelAsync(string id, CancellationToken cancellation = default)
    {
        if (await FindRowAsync(id, cancellation) is not { } row)
        {
            return await AskAsync(id, () => grains.Coordinator(id).CancelAsync(), cancellation);
        }

        await _calls.CallAsync(() => grains.Batch(row.Batch).CancelAsync(row.Number), cancellation);
        return await GetAsync(id, cancellation);
    }

    public async Task<JobStatus> RetryAsync(string id, CancellationToken cancellation = default)
    {
        var job = await GetAsync(id, cancellation);
        var jobs = job.State is JobState.Failed or JobState.Cancelled ? 1 : 0;
        var demand = new Demand(await GetTeamOfAsync(id, cancellation), jobs, Math.Max(1, job.FrameCount));
        return await Quotas.AdmitAsync(demand, () => QueueAgainAsync(id, cancellation), cancellation);
    }

    public async Task<Stream> OpenOutputAsync(string id, CancellationToken cancellation = default)
    {
        if (await GetAsync(id, cancellation) is { State: not JobState.Succeeded } job)
        {
            throw new FarmException(
                HttpStatusCode.Conflict,
                $"Job {id} has no output: its state is {job.State.ToString().ToLowerInvariant()}."
            );
        }

        try
        {
            return await store.OpenAsync(StoreKeys.Output(id), cancellation);
        }
        catch (FileNotFoundException error)
        {
            throw new FarmException(
                HttpStatusCode.Gone,
                $"The output of job {id} is no longer in the store. Submit the story again.",
                error
            );
        }
    }

    public Task<NodeStatus[]> ListNodesAsync(CancellationToken cancellation = default) =>
        _calls.CallAsync(() => grains.Dispatcher().ListNodesAsync(), cancellation);

    public Task<QueueStatus> GetQueueAsync(CancellationToken cancellation = default) =>
        _calls.CallAsync(() => grains.Dispatcher().GetQueueAsync(), cancellation);

    /// <summary>Whether the jobs that come through this client may run scripts.</summary>
    public async Task<bool> MayRunScriptsAsync(CancellationToken cancellation) =>
        AllowsScripts ?? MayRunScripts(await _calls.CallAsync(FindNodesAsync, cancellation));

    private bool MayRunScripts(NodeStatus[] nodes) => AllowsScripts ?? nodes.Any(node => node.AllowsScripts);

    private async Task<JobStatus> QueueAgainAsync(string id, CancellationToken cancellation)
    {
        if (await FindRowAsync(id, cancellation) is { } row)
        {
            await _calls.CallAsync(() => grains.Batch(row.Batch).RetryAsync(row.Number), cancellation);
            return await GetAsync(id, cancellation);
        }

        var job = await GetSpecAsync(id, cancellation);
        var versions = Admit(job, await _calls.CallAsync(FindNodesAsync, cancellation));
        return await AskAsync(id, () => grains.Coordinator(id).RetryAsync(versions), cancellation);
    }

    private Task<T> AskAsync<T>(string id, Func<Task<T?>> ask, CancellationToken cancellation)
        where T : class => _calls.AskAsync("job", id, ask, cancellation);

    /// <summary>
    /// A row of a batch has no coordinator until it has been filled in. Once it has been queued again, the
    /// one that it has still tells of the attempt before, and so may one that a crash left behind.
    /// </summary>
    private async Task<JobStatus?> FindAsync(string id, TimeSpan wait = default)
    {
        var job = await grains.Coordinator(id).GetStatusAsync(wait);
        var isSure =
            job
            is { State: JobState.Running or JobState.Succeeded }
                or { State: JobState.Queued, Batch: null, Template: null };
        if (!isSure)
        {
            return await grains.Catalog().FindJobAsync(id) is { Row: not null } row
                ? await StatusOfAsync(row)
                : job;
        }

        return job;
    }

    private Task<JobStatus?> StatusOfAsync(JobListing job) =>
        job is { IsPrepared: false, Row.Batch: var batch }
            ? grains.Batch(batch).DescribeAsync(job)
            : grains.Coordinator(job.Id).GetStatusAsync();

    private async Task<BatchRow?> FindRowAsync(string id, CancellationToken cancellation) =>
        JobIds.IsOne(id)
            ? (await _calls.CallAsync(() => grains.Catalog().FindJobAsync(id), cancellation))?.Row
            : null;

    /// <summary>Gives the versions that the job is to be rendered with.</summary>
    /// <exception cref="BadRequestException">It would run scripts, and may not.</exception>
    private Versions Admit(JobSpec job, NodeStatus[] nodes)
    {
        if (job.NeedsBrowser && !MayRunScripts(nodes))
        {
            throw new BadRequestException(
                "Some of this story's frames need a browser to run its scripts, which this farm does not allow. "
                    + "Start its server, and at least one node with Chromium, with --allow-scripts."
            );
        }

        return VersionChoice.CommonestFirst(nodes).BestFor(job.NeedsBrowser)!;
    }

    /// <summary>
    /// A dispatcher that has just started knows no node until the next heartbeats, and then this throws, and
    /// so is asked again.
    /// </summary>
    private async Task<NodeStatus[]> FindNodesAsync() =>
        await grains.Dispatcher().ListNodesAsync() is [_, ..] nodes
            ? nodes
            : throw new InvalidOperationException("No node has been heard from.");
}
