using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FrameFarm.Farm.Jobs;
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

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly HttpClient _http;
    private bool _hasAnswered;

    /// <summary>
    /// Makes a client of the farm at <paramref name="url"/>. Nothing is sent until the first call.
    /// </summary>
    /// <exception cref="BadRequestException">The URL is not one of HTTP.</exception>
    public HttpFarmClient(string url, string? apiKey = null, HttpMessageHandler? handler = null)
    {
        if (
            !Uri.TryCreate($"{url.TrimEnd('/')}/api/", UriKind.Absolute, out var api)
            || api.Scheme is not ("http" or "https")
        )
        {
            throw new BadRequestException(
                $"farm: \"{url}\" is not a server's URL. Write one such as http://127.0.0.1:5080."
            );
        }

        handler ??= new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(10) };
        _http = new HttpClient(handler) { BaseAddress = api, Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(apiKey)
            ? null
            : new AuthenticationHeaderValue("Bearer", apiKey);
    }

    /// <summary>
    /// How long the farm may be silent before a request counts as lost. It outlasts the server's wait for its
    /// cluster.
    /// </summary>
    public TimeSpan AnswerWithin { get; init; } = TimeSpan.FromSeconds(45);

    /// <inheritdoc/>
    public async Task<JobStatus> SubmitAsync(
        Bundle bundle,
        JobRequest request,
        CancellationToken cancellation = default
    )
    {
        var parts = new Dictionary<string, ReadOnlyMemory<byte>>(bundle.Blobs)
        {
            [bundle.Hash] = bundle.Manifest,
        };
        var missing = await ReadAsync(
            () =>
                new(HttpMethod.Post, "blobs/missing")
                {
                    Content = JsonContent.Create([.. parts.Keys], FarmJson.Default.StringArray),
                },
            FarmJson.Default.StringArray,
            cancellation
        );
        await Parallel.ForEachAsync(missing, cancellation, async (hash, stop) =>
        {
            using var _ = await SendAsync(
                () =>
                    new(HttpMethod.Put, $"blobs/{hash}") { Content = new ReadOnlyMemoryContent(parts[hash]) },
                stop
            );
        });

        var key = request.IdempotencyKey ?? Guid.NewGuid().ToString();
        return await ReadAsync(
            () =>
                new(HttpMethod.Post, $"jobs?{QueryOf(bundle, request)}")
                {
                    Headers = { { "Idempotency-Key", key } },
                },
            FarmJson.Default.JobStatus,
            cancellation
        );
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
        while (true)
        {
            using var response = await OpenAsync(
                () => new(HttpMethod.Get, $"{PathOf(id)}/events"),
                cancellation
            );
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var parser = SseParser.Create(await response.Content.ReadAsStreamAsync(cancellation), (_, data) =>
                JsonSerializer.Deserialize(data, FarmJson.Default.JobStatus)!
            );
            await using var events = parser.EnumerateAsync(silence.Token).GetAsyncEnumerator(silence.Token);
            while (await TryMoveNextAsync(events, silence))
            {
                yield return events.Current.Data;
                if (events.Current.Data.HasEnded())
                {
                    yield break;
                }
            }

            await Task.Delay(Pause, cancellation);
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
        return new ResumingStream(
            await whole.Content.ReadAsStreamAsync(cancellation),
            OpenRestAsync,
            AnswerWithin
        );

        async Task<Stream> OpenRestAsync(long from, CancellationToken stop)
        {
            var version = whole.Headers.ETag is { } tag ? new RangeConditionHeaderValue(tag) : null;
            var rest = await OpenAsync(
                () => new(HttpMethod.Get, path) { Headers = { Range = new(from, null), IfRange = version } },
                stop
            );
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

    private static string Query(params (string Name, object? Value)[] parameters) =>
        string.Join(
            '&',
            parameters
                .Where(parameter => parameter.Value is not null)
                .Select(parameter =>
                    $"{parameter.Name}={Uri.EscapeDataString(Convert.ToString(parameter.Value, CultureInfo.InvariantCulture)!)}"
                )
        );

    private static async Task<Exception> FailureOfAsync(
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        using (response)
        {
            var problem =
                response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                    ? await response.Content.ReadFromJsonAsync(FarmJson.Default.Problem, cancellation)
                    : null;
            var message = problem?.Detail
                ?? $"{response.RequestMessage?.RequestUri} answered "
                    + $"{(int)response.StatusCode} {response.ReasonPhrase}.";
            return response.StatusCode == HttpStatusCode.BadRequest
                ? new BadRequestException(message)
                : new FarmException(response.StatusCode, message);
        }
    }

    /// <summary>
    /// A job that waits is as silent as a server that hangs. Asking anew tells the two apart.
    /// </summary>
    private async Task<bool> TryMoveNextAsync(
        IAsyncEnumerator<SseItem<JobStatus>> events,
        CancellationTokenSource silence
    )
    {
        try
        {
            silence.CancelAfter(AnswerWithin);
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

    private async Task<HttpResponseMessage> SendAsync(
        Func<HttpRequestMessage> request,
        HttpCompletionOption until,
        CancellationToken cancellation
    )
    {
        var started = TimeProvider.System.GetTimestamp();
        while (true)
        {
            try
            {
                return await SendOnceAsync(request(), until, cancellation);
            }
            catch (FarmException error)
                when (error.Status
                        is HttpStatusCode.BadGateway
                            or HttpStatusCode.ServiceUnavailable
                            or HttpStatusCode.TooManyRequests
                    && _hasAnswered
                    && TimeProvider.System.GetElapsedTime(started) < Patience
                )
            {
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    private async Task<HttpResponseMessage> SendOnceAsync(
        HttpRequestMessage request,
        HttpCompletionOption until,
        CancellationToken cancellation
    )
    {
        var limit =
            AnswerWithin
            + TimeSpan.FromSeconds((request.Content?.Headers.ContentLength ?? 0) / SlowestBytesPerSecond);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(limit);
        try
        {
            var response = await _http.SendAsync(request, until, deadline.Token);
            _hasAnswered = true;
            return response.IsSuccessStatusCode
                ? response
                : throw await FailureOfAsync(response, deadline.Token);
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            var server = _http.BaseAddress!.GetLeftPart(UriPartial.Authority);
            var cause = deadline.IsCancellationRequested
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
