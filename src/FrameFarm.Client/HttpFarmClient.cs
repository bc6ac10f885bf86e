using System.Net;
using System.Net.Http.Headers;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Resilience;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Stories.Bundles;
using static FrameFarm.Farm.Client.FarmRoutes;

namespace FrameFarm.Farm.Client;

/// <summary>
/// Talks to a farm's server. Once the farm has answered, its restarts are waited out, and a request that is
/// repeated for that takes effect once.
/// </summary>
public sealed partial class HttpFarmClient : IFarmClient, IDisposable
{
    private const string IdempotencyKey = "Idempotency-Key";

    private readonly FarmConnection _server;

    /// <summary>
    /// Makes a client of the farm at <paramref name="url"/>. Nothing is sent until the first call.
    /// </summary>
    /// <exception cref="BadRequestException">The URL is not one of HTTP.</exception>
    public HttpFarmClient(string url, string? apiKey = null, HttpMessageHandler? handler = null) =>
        _server = new FarmConnection(url, apiKey, handler);

    /// <summary>
    /// How long the farm may be silent before a request counts as lost. It outlasts the server's wait for its
    /// cluster.
    /// </summary>
    public TimeSpan AnswerWithin
    {
        get => _server.AnswerWithin;
        init => _server.AnswerWithin = value;
    }

    internal TimeProvider Clock
    {
        get => _server.Clock;
        init => _server.Clock = value;
    }

    private BlobUploader Uploader => new(_server);

    /// <inheritdoc/>
    public async Task<JobStatus> SubmitAsync(
        Bundle bundle,
        JobRequest request,
        CancellationToken cancellation = default
    )
    {
        await Uploader.SendAsync(bundle, cancellation);
        var key = KeyOr(request.IdempotencyKey);
        var path = With("jobs", [("bundle", bundle.Hash), .. ParametersOf(request)]);
        return await _server.ReadAsync(Submission, FarmJson.Default.JobStatus, cancellation);

        HttpRequestMessage Submission() =>
            new(HttpMethod.Post, path) { Headers = { { IdempotencyKey, key } } };
    }

    /// <inheritdoc/>
    public Task<JobStatus> GetAsync(string id, CancellationToken cancellation = default) =>
        _server.ReadAsync(HttpMethod.Get, OfJob(id), FarmJson.Default.JobStatus, cancellation);

    /// <inheritdoc/>
    public async IAsyncEnumerable<JobStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        var path = $"{OfJob(id)}/events";
        while (true)
        {
            using var response = await _server.OpenAsync(() => new(HttpMethod.Get, path), cancellation);
            using var silence = new Deadline(AnswerWithin, Clock, cancellation);
            var body = await response.Content.ReadAsStreamAsync(cancellation);
            var parser = SseParser.Create(body, ParseStatus);
            await using var events = parser.EnumerateAsync(silence.Token).GetAsyncEnumerator(silence.Token);
            while (await TryMoveNextAsync(events, silence))
            {
                var job = events.Current.Data;
                yield return job;
                if (job.HasEnded())
                {
                    yield break;
                }
            }

            await Task.Delay(FarmConnection.Pause, Clock, cancellation);
        }
    }

    /// <inheritdoc/>
    public Task<JobPage> ListAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    ) => FindJobsAsync(new JobFilter(), limit, after, cancellation);

    /// <inheritdoc/>
    public Task<JobStatus> CancelAsync(string id, CancellationToken cancellation = default) =>
        _server.ReadAsync(HttpMethod.Delete, OfJob(id), FarmJson.Default.JobStatus, cancellation);

    /// <inheritdoc/>
    public Task<JobStatus> RetryAsync(string id, CancellationToken cancellation = default) =>
        _server.ReadAsync(HttpMethod.Post, $"{OfJob(id)}/retry", FarmJson.Default.JobStatus, cancellation);

    /// <inheritdoc/>
    public async Task<Stream> OpenOutputAsync(string id, CancellationToken cancellation = default) =>
        await OpenDownloadAsync($"{OfJob(id)}/output", $"job {id}", cancellation);

    /// <summary>Makes an address at which a job's output can be fetched with no key.</summary>
    /// <param name="lifetime">How long it works; by default an hour.</param>
    public Task<OutputLink> CreateJobLinkAsync(
        string id,
        TimeSpan? lifetime = null,
        CancellationToken cancellation = default
    ) => CreateLinkAsync(OfJob(id), lifetime, cancellation);

    /// <inheritdoc/>
    public Task<NodeStatus[]> ListNodesAsync(CancellationToken cancellation = default) =>
        _server.ReadAsync(HttpMethod.Get, "nodes", FarmJson.Default.NodeStatusArray, cancellation);

    /// <inheritdoc/>
    public void Dispose() => _server.Dispose();

    /// <summary>The <see cref="Bundle.TimelessHash"/> of what a job renders, or null if it has no bundle yet.</summary>
    internal async Task<string?> FindBundleOfAsync(string id, CancellationToken cancellation)
    {
        var path = $"{OfJob(id)}/details";
        var details = await _server.ReadAsync(
            HttpMethod.Get,
            path,
            FarmJson.Default.JobContent,
            cancellation
        );
        return details.ContentHash;
    }

    /// <summary>Without a key, a request that is repeated after a lost answer would make a second job.</summary>
    private static string KeyOr(string? given) =>
        given is { Length: > 0 } ? given : Guid.NewGuid().ToString();

    private static JobStatus ParseStatus(string eventType, ReadOnlySpan<byte> data) =>
        JsonSerializer.Deserialize(data, FarmJson.Default.JobStatus)!;

    /// <summary>
    /// A job that waits is as silent as a server that hangs. Asking anew tells the two apart.
    /// </summary>
    private async Task<bool> TryMoveNextAsync(IAsyncEnumerator<SseItem<JobStatus>> events, Deadline silence)
    {
        try
        {
            silence.Restart(AnswerWithin);
            return await events.MoveNextAsync();
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            return false;
        }
    }

    private async Task RemoveAsync(string path, CancellationToken cancellation)
    {
        var attempts = 0;
        try
        {
            await _server.SendAsync(Removal, cancellation);
        }
        catch (FarmException error) when (error.Status == HttpStatusCode.NotFound && attempts > 1)
        {
            // An earlier attempt removed it, and its answer was lost.
        }

        HttpRequestMessage Removal()
        {
            attempts++;
            return new(HttpMethod.Delete, path);
        }
    }

    private Task<OutputLink> CreateLinkAsync(string owner, TimeSpan? lifetime, CancellationToken cancellation)
    {
        var seconds = lifetime is { } time ? (long?)Math.Ceiling(time.TotalSeconds) : null;
        var path = With($"{owner}/link", ("expires", seconds));
        return _server.ReadAsync(HttpMethod.Post, path, FarmJson.Default.OutputLink, cancellation);
    }

    /// <param name="owner">What errors call that whose output it is.</param>
    private async Task<Stream> OpenDownloadAsync(string path, string owner, CancellationToken cancellation)
    {
        var whole = await _server.OpenAsync(() => new(HttpMethod.Get, path), cancellation);
        var body = await whole.Content.ReadAsStreamAsync(cancellation);
        return new ResumingStream(body, OpenRestAsync, AnswerWithin, Clock);

        async Task<Stream> OpenRestAsync(long from, CancellationToken stop)
        {
            var rest = await _server.OpenAsync(() => RequestFrom(from), stop);
            if (rest.Content.Headers.ContentRange?.From != from)
            {
                rest.Dispose();
                throw new FarmException(
                    HttpStatusCode.Conflict,
                    $"The download of {owner} broke off and cannot go on. Start it again."
                );
            }

            return await rest.Content.ReadAsStreamAsync(stop);
        }

        HttpRequestMessage RequestFrom(long from)
        {
            var request = new HttpRequestMessage(HttpMethod.Get, path);
            request.Headers.Range = new RangeHeaderValue(from, null);
            if (whole.Headers.ETag is { } version)
            {
                request.Headers.IfRange = new RangeConditionHeaderValue(version);
            }

            return request;
        }
    }
}
