using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Resilience;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Client;

/// <summary>
/// Talks to a farm's server. Every request is safe to repeat, so once the farm has answered, its restarts are
/// waited out.
/// </summary>
public sealed class HttpFarmClient : IFarmClient, IDisposable
{
    /// <summary>An upload has this much longer to be answered in.</summary>
    private const double SlowestBytesPerSecond = 10_000;

    private static readonly TimeSpan WaitForRestart = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly HttpClient _http;
    private bool _hasAnswered;

    /// <summary>
    /// Makes a client of the farm at <paramref name="url"/>. Nothing is sent until the first call.
    /// </summary>
    /// <exception cref="BadRequestException">The URL is not one of HTTP.</exception>
    public HttpFarmClient(string url, string? apiKey = null, HttpMessageHandler? handler = null)
    {
        var isUrl = Uri.TryCreate($"{url.TrimEnd('/')}/api/", UriKind.Absolute, out var api);
        if (!isUrl || api!.Scheme is not ("http" or "https"))
        {
            throw new BadRequestException(
                $"farm: \"{url}\" is not a server's URL. Write one such as http://127.0.0.1:5080."
            );
        }

        handler ??= new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(10) };
        _http = new HttpClient(handler) { BaseAddress = api, Timeout = Timeout.InfiniteTimeSpan };
        if (!string.IsNullOrEmpty(apiKey))
        {
            _http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", apiKey);
        }
    }

    /// <summary>
    /// How long the farm may be silent before a request counts as lost. It outlasts the server's wait for its
    /// cluster.
    /// </summary>
    public TimeSpan AnswerWithin { get; init; } = TimeSpan.FromSeconds(45);

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <inheritdoc/>
    public async Task<JobStatus> SubmitAsync(
        Bundle bundle,
        JobRequest request,
        CancellationToken cancellation = default
    )
    {
        await UploadAsync(bundle, cancellation);

        // Without a key, a request that is repeated after a lost answer would make a second job.
        var key = request.IdempotencyKey ?? Guid.NewGuid().ToString();
        var path = $"jobs?{QueryOf(bundle, request)}";
        return await ReadAsync(Submission, FarmJson.Default.JobStatus, cancellation);

        HttpRequestMessage Submission() =>
            new(HttpMethod.Post, path) { Headers = { { "Idempotency-Key", key } } };
    }

    /// <inheritdoc/>
    public Task<JobStatus> GetAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Get, PathOf(id), cancellation);

    /// <inheritdoc/>
    public async IAsyncEnumerable<JobStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        var path = $"{PathOf(id)}/events";
        while (true)
        {
            using var response = await OpenAsync(() => new(HttpMethod.Get, path), cancellation);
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

            await Task.Delay(Pause, Clock, cancellation);
        }
    }

    /// <inheritdoc/>
    public Task<JobPage> ListAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    ) =>
        ReadAsync(
            () => new(HttpMethod.Get, $"jobs?{Query(("limit", limit), ("after", after))}"),
            FarmJson.Default.JobPage,
            cancellation
        );

    /// <inheritdoc/>
    public Task<JobStatus> CancelAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Delete, PathOf(id), cancellation);

    /// <inheritdoc/>
    public Task<JobStatus> RetryAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Post, $"{PathOf(id)}/retry", cancellation);

    /// <inheritdoc/>
    public async Task<Stream> OpenOutputAsync(string id, CancellationToken cancellation = default)
    {
        var path = $"{PathOf(id)}/output";
        var whole = await OpenAsync(() => new(HttpMethod.Get, path), cancellation);
        var body = await whole.Content.ReadAsStreamAsync(cancellation);
        return new ResumingStream(body, OpenRestAsync, AnswerWithin, Clock);

        async Task<Stream> OpenRestAsync(long from, CancellationToken stop)
        {
            var rest = await OpenAsync(() => RequestFrom(from), stop);
            if (rest.Content.Headers.ContentRange?.From != from)
            {
                rest.Dispose();
                throw new FarmException(
                    HttpStatusCode.Conflict,
                    $"The download of job {id} broke off and cannot go on. Start it again."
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

    /// <inheritdoc/>
    public Task<NodeStatus[]> ListNodesAsync(CancellationToken cancellation = default) =>
        ReadAsync(() => new(HttpMethod.Get, "nodes"), FarmJson.Default.NodeStatusArray, cancellation);

    /// <inheritdoc/>
    public void Dispose() => _http.Dispose();

    private static string PathOf(string id) =>
        id.Length > 0 && id.All(char.IsAsciiLetterOrDigit)
            ? $"jobs/{id}"
            : throw new FarmException(HttpStatusCode.NotFound, $"There is no job {id}.");

    private static string QueryOf(Bundle bundle, JobRequest request) =>
        Query(
            ("bundle", bundle.Hash),
            ("format", request.Settings.Format.Name),
            ("frames", request.Settings.Frames),
            ("scale", request.Settings.Scale),
            ("codec", request.Settings.Encoding.Codec),
            ("preset", request.Settings.Encoding.Preset),
            ("crf", request.Settings.Encoding.Crf),
            ("quality", request.Settings.Encoding.Quality),
            ("background", request.Settings.Encoding.Background),
            ("loop", request.Settings.Encoding.Loop),
            ("priority", request.Settings.Priority),
            ("name", request.Name),
            ("webhook", request.Webhook)
        );

    private static string Query(params (string Name, object? Value)[] parameters)
    {
        var pairs =
            from parameter in parameters
            where parameter.Value is not null
            let text = Convert.ToString(parameter.Value, CultureInfo.InvariantCulture)!
            select $"{parameter.Name}={Uri.EscapeDataString(text)}";
        return string.Join('&', pairs);
    }

    private static bool IsUnanswered(Exception error) =>
        error is HttpRequestException or OperationCanceledException;

    private static JobStatus ParseStatus(string eventType, ReadOnlySpan<byte> data) =>
        JsonSerializer.Deserialize(data, FarmJson.Default.JobStatus)!;

    private static async Task<Exception> FailureOfAsync(
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        using (response)
        {
            Problem? problem = null;
            if (response.Content.Headers.ContentType?.MediaType == "application/problem+json")
            {
                problem = await response.Content.ReadFromJsonAsync(FarmJson.Default.Problem, cancellation);
            }

            var status = $"{(int)response.StatusCode} {response.ReasonPhrase}";
            var message = problem?.Detail ?? $"{response.RequestMessage?.RequestUri} answered {status}.";
            return response.StatusCode == HttpStatusCode.BadRequest
                ? new BadRequestException(message)
                : new FarmException(response.StatusCode, message);
        }
    }

    /// <summary>Sends only the parts that the farm lacks.</summary>
    private async Task UploadAsync(Bundle bundle, CancellationToken cancellation)
    {
        var parts = bundle.Parts.ToDictionary();
        var missing = await ReadAsync(Question, FarmJson.Default.StringArray, cancellation);
        await Parallel.ForEachAsync(missing, cancellation, async (hash, stop) =>
        {
            using var response = await SendAsync(() => Upload(hash), stop);
        });

        HttpRequestMessage Question() =>
            new(HttpMethod.Post, "blobs/missing")
            {
                Content = JsonContent.Create([.. parts.Keys], FarmJson.Default.StringArray),
            };

        HttpRequestMessage Upload(string hash) =>
            new(HttpMethod.Put, $"blobs/{hash}") { Content = new ReadOnlyMemoryContent(parts[hash]) };
    }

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

    private Task<JobStatus> AskAsync(HttpMethod method, string path, CancellationToken cancellation) =>
        ReadAsync(() => new(method, path), FarmJson.Default.JobStatus, cancellation);

    private async Task<T> ReadAsync<T>(
        Func<HttpRequestMessage> request,
        JsonTypeInfo<T> type,
        CancellationToken cancellation
    )
    {
        using var response = await SendAsync(request, cancellation);
        return (await response.Content.ReadFromJsonAsync(type, cancellation))!;
    }

    private Task<HttpResponseMessage> OpenAsync(
        Func<HttpRequestMessage> request,
        CancellationToken cancellation
    ) => SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);

    private Task<HttpResponseMessage> SendAsync(
        Func<HttpRequestMessage> request,
        CancellationToken cancellation
    ) => SendAsync(request, HttpCompletionOption.ResponseContentRead, cancellation);

    private Task<HttpResponseMessage> SendAsync(
        Func<HttpRequestMessage> request,
        HttpCompletionOption until,
        CancellationToken cancellation
    )
    {
        var policy = new RetryPolicy(IsWorthWaitingOut, Pause, Clock) { GiveUpAfter = WaitForRestart };
        return policy.RunAsync(() => SendOnceAsync(request(), until, cancellation), cancellation);
    }

    /// <summary>A farm that has never answered is more likely at another address than restarting.</summary>
    private bool IsWorthWaitingOut(Exception error)
    {
        var status = (error as FarmException)?.Status;
        return _hasAnswered
            && status
                is HttpStatusCode.BadGateway
                    or HttpStatusCode.ServiceUnavailable
                    or HttpStatusCode.TooManyRequests;
    }

    private async Task<HttpResponseMessage> SendOnceAsync(
        HttpRequestMessage request,
        HttpCompletionOption until,
        CancellationToken cancellation
    )
    {
        var bytes = request.Content?.Headers.ContentLength ?? 0;
        var limit = AnswerWithin + TimeSpan.FromSeconds(bytes / SlowestBytesPerSecond);
        using var deadline = new Deadline(limit, Clock, cancellation);
        try
        {
            var response = await _http.SendAsync(request, until, deadline.Token);
            _hasAnswered = true;
            if (!response.IsSuccessStatusCode)
            {
                throw await FailureOfAsync(response, deadline.Token);
            }

            return response;
        }
        catch (Exception error) when (IsUnanswered(error) && !cancellation.IsCancellationRequested)
        {
            var server = _http.BaseAddress!.GetLeftPart(UriPartial.Authority);
            var cause = deadline.Token.IsCancellationRequested
                ? $"No answer came in {limit.TotalSeconds:0} s."
                : error.Message;
            throw new FarmException(
                HttpStatusCode.ServiceUnavailable,
                $"No farm answers at {server}. Is \"framefarm serve\" running there? {cause}",
                error
            );
        }
    }
}
