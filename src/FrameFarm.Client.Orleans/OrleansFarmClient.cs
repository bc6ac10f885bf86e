using System.Diagnostics;
using System.Net;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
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
    private const int IdLength = 16;
    private const int LongestName = 200;

    /// <summary>They are part of each lease and of each write of the job's record.</summary>
    private const int WarningsKept = 50;
    private const int LongestWarning = 1000;

    private static readonly TimeSpan WatchEvery = TimeSpan.FromSeconds(0.25);

    private readonly GrainRetries _retries = GrainRetries.ForAWhile(clock);

    /// <summary>
    /// Whether jobs may have frames that need a browser. A server has its own flag for that. With null, they
    /// may if any process of the cluster has the flag.
    /// </summary>
    public bool? AllowsScripts { get; init; }

    public async Task<JobStatus> SubmitAsync(
        Bundle bundle,
        JobRequest request,
        CancellationToken cancellation = default
    )
    {
        var id = IdFor(request.IdempotencyKey);
        using var span = FarmTelemetry.Source.StartActivity("submit")?.SetTag("framefarm.job", id);
        var nodes = await CallAsync(FindNodesAsync, cancellation);
        var asked = JobSpec.For(bundle, request.Settings, nodes[0].Versions, limits);
        var spec = asked.On(Admit(asked, nodes)) with
        {
            Trace = Activity.Current?.Id,
            Webhook = request.Webhook,
            Name = request.Name is { Length: > 0 } name ? Shorten(name, LongestName) : null,
            Warnings = Shorten(request.Warnings),
        };
        await request.Settings.CheckEncoderAsync(isRenderedHere: false, cancellation);
        await bundles.PublishAsync(bundle, cancellation);
        return await CallAsync(() => grains.Coordinator(id).SubmitAsync(spec), cancellation)
            ?? throw new FarmException(
                HttpStatusCode.UnprocessableEntity,
                "The idempotency key was used for a different job. Use a new key."
            );
    }

    public Task<JobStatus> GetAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, job => job.GetStatusAsync(), cancellation);

    public Task<JobDetails> GetDetailsAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, job => job.GetDetailsAsync(), cancellation);

    public Task<JobSpec> GetSpecAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, job => job.GetSpecAsync(), cancellation);

    public async IAsyncEnumerable<JobStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        var last = await GetAsync(id, cancellation);
        yield return last;
        while (!last.HasEnded())
        {
            var status = await AskAsync(id, job => job.GetStatusAsync(WatchEvery), cancellation);
            if (status != last)
            {
                last = status;
                yield return status;
            }
        }
    }

    public async Task<JobPage> ListAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    )
    {
        if (limit is < 1 or > JobPage.LargestSize)
        {
            throw new BadRequestException($"limit: {limit} is not from 1 to {JobPage.LargestSize}.");
        }

        var page = await CallAsync(() => grains.Dispatcher().ListJobsAsync(limit, after), cancellation);
        var jobs = await Task.WhenAll(
            page.Ids.Select(id => CallAsync(() => grains.Coordinator(id).GetStatusAsync(), cancellation))
        );
        return new JobPage([.. jobs.OfType<JobStatus>()], page.Next);
    }

    public Task<JobStatus> CancelAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(id, job => job.CancelAsync(), cancellation);

    public async Task<JobStatus> RetryAsync(string id, CancellationToken cancellation = default)
    {
        var job = await GetSpecAsync(id, cancellation);
        var versions = Admit(job, await CallAsync(FindNodesAsync, cancellation));
        return await AskAsync(id, coordinator => coordinator.RetryAsync(versions), cancellation);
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
        CallAsync(() => grains.Dispatcher().ListNodesAsync(), cancellation);

    public Task<QueueStatus> GetQueueAsync(CancellationToken cancellation = default) =>
        CallAsync(() => grains.Dispatcher().GetQueueAsync(), cancellation);

    /// <summary>Requests with one key reach one coordinator, which is what makes them one job.</summary>
    private static string IdFor(string? idempotencyKey)
    {
        if (idempotencyKey is null)
        {
            return RandomNumberGenerator.GetHexString(IdLength, lowercase: true);
        }

        return Bundle.HashOf(Encoding.UTF8.GetBytes(idempotencyKey))[..IdLength];
    }

    private static bool IsJobId(string text) =>
        text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    private static string Shorten(string text, int length) =>
        text.Length > length ? $"{text[..length]}…" : text;

    private static string[] Shorten(IReadOnlyList<string> warnings)
    {
        var kept = warnings.Take(WarningsKept).Select(warning => Shorten(warning, LongestWarning));
        return warnings.Count > WarningsKept
            ? [.. kept, $"And {warnings.Count - WarningsKept} more."]
            : [.. kept];
    }

    private static Exception Explain(Exception error) =>
        error.GetBaseException() switch
        {
            BadRequestException refusal => refusal,
            NewerFormatException newer => new FarmException(HttpStatusCode.Conflict, newer.Message, error),
            _ => new FarmException(
                HttpStatusCode.ServiceUnavailable,
                "The farm's cluster or its database does not answer. Try again.",
                error
            ),
        };

    private async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await _retries.CallAsync(call, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw Explain(error);
        }
    }

    /// <param name="ask">Gives null if there is no such job.</param>
    private async Task<T> AskAsync<T>(
        string id,
        Func<ICoordinatorGrain, Task<T?>> ask,
        CancellationToken cancellation
    )
        where T : class
    {
        if (IsJobId(id) && await CallAsync(() => ask(grains.Coordinator(id)), cancellation) is { } answer)
        {
            return answer;
        }

        throw new FarmException(HttpStatusCode.NotFound, $"There is no job {id}.");
    }

    /// <summary>Gives the versions that the job is to be rendered with.</summary>
    /// <exception cref="BadRequestException">It would run scripts, and may not.</exception>
    private Versions Admit(JobSpec job, NodeStatus[] nodes)
    {
        if (job.NeedsBrowser && !(AllowsScripts ?? nodes.Any(node => node.AllowsScripts)))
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
