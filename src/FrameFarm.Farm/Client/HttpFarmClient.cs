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
/// Talks to a farm's server. Every request is safe to repeat, so once the farm has answered, its restarts are waited out.
/// </summary>
public sealed class HttpFarmClient : IFarmClient, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly HttpClient _http;
    private bool _hasAnswered;

    /// <exception cref="BadRequestException">The URL is not one of HTTP.</exception>
    public HttpFarmClient(string url, string? apiKey = null, HttpMessageHandler? handler = null)
    {
        if (!Uri.TryCreate($"{url.TrimEnd('/')}/api/", UriKind.Absolute, out var api) || api.Scheme is not ("http" or "https"))
        {
            throw new BadRequestException($"farm: \"{url}\" is not a server's URL. Write one such as http://127.0.0.1:5080.");
        }

        handler ??= new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(10) };
        _http = new HttpClient(handler) { BaseAddress = api, Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(apiKey) ? null : new AuthenticationHeaderValue("Bearer", apiKey);
    }

    public async Task<JobStatus> SubmitAsync(Bundle bundle, JobRequest request, CancellationToken cancellation = default)
    {
        var parts = new Dictionary<string, ReadOnlyMemory<byte>>(bundle.Blobs) { [bundle.Hash] = bundle.Manifest };
        var missing = await ReadAsync(
            () => new(HttpMethod.Post, "blobs/missing") { Content = JsonContent.Create([.. parts.Keys], FarmJson.Default.StringArray) },
            FarmJson.Default.StringArray,
            cancellation);
        await Parallel.ForEachAsync(missing, cancellation, async (hash, stop) =>
        {
            using var _ = await SendAsync(
                () => new(HttpMethod.Put, $"blobs/{hash}") { Content = new ReadOnlyMemoryContent(parts[hash]) }, stop);
        });

        var key = request.IdempotencyKey ?? Guid.NewGuid().ToString();
        return await ReadAsync(
            () => new(HttpMethod.Post, $"jobs?{QueryOf(bundle, request)}") { Headers = { { "Idempotency-Key", key } } },
            FarmJson.Default.JobStatus,
            cancellation);
    }

    public Task<JobStatus> GetAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Get, PathOf(id), cancellation);

    public async IAsyncEnumerable<JobStatus> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        while (true)
        {
            using var response = await SendAsync(() => new(HttpMethod.Get, $"{PathOf(id)}/events"), cancellation);
            var parser = SseParser.Create(
                await response.Content.ReadAsStreamAsync(cancellation),
                (_, data) => JsonSerializer.Deserialize(data, FarmJson.Default.JobStatus)!);
            await using var events = parser.EnumerateAsync(cancellation).GetAsyncEnumerator(cancellation);
            while (await TryMoveNextAsync(events))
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

    public Task<JobPage> ListAsync(int limit = JobPage.UsualSize, long? after = null, CancellationToken cancellation = default) =>
        ReadAsync(() => new(HttpMethod.Get, $"jobs?{Query(("limit", limit), ("after", after))}"), FarmJson.Default.JobPage, cancellation);

    public Task<JobStatus> CancelAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Delete, PathOf(id), cancellation);

    public Task<JobStatus> RetryAsync(string id, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Post, $"{PathOf(id)}/retry", cancellation);

    public async Task<Stream> OpenOutputAsync(string id, CancellationToken cancellation = default) =>
        await (await SendAsync(() => new(HttpMethod.Get, $"{PathOf(id)}/output"), cancellation)).Content.ReadAsStreamAsync(cancellation);

    public Task<NodeStatus[]> ListNodesAsync(CancellationToken cancellation = default) =>
        ReadAsync(() => new(HttpMethod.Get, "nodes"), FarmJson.Default.NodeStatusArray, cancellation);

    public void Dispose() => _http.Dispose();

    private static string PathOf(string id) => id.Length > 0 && id.All(char.IsAsciiLetterOrDigit)
        ? $"jobs/{id}"
        : throw new FarmException(HttpStatusCode.NotFound, $"There is no job {id}.");

    private static string QueryOf(Bundle bundle, JobRequest request) => Query(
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
        ("webhook", request.Webhook));

    private static string Query(params (string Name, object? Value)[] parameters) => string.Join('&', parameters
        .Where(parameter => parameter.Value is not null)
        .Select(parameter => $"{parameter.Name}={Uri.EscapeDataString(Convert.ToString(parameter.Value, CultureInfo.InvariantCulture)!)}"));

    private static async Task<bool> TryMoveNextAsync(IAsyncEnumerator<SseItem<JobStatus>> events)
    {
        try
        {
            return await events.MoveNextAsync();
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static async Task<Exception> FailureOfAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        using (response)
        {
            var problem = response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                ? await response.Content.ReadFromJsonAsync(FarmJson.Default.Problem, cancellation)
                : null;
            var message = problem?.Detail
                ?? $"{response.RequestMessage?.RequestUri} answered {(int)response.StatusCode} {response.ReasonPhrase}.";
            return response.StatusCode == HttpStatusCode.BadRequest
                ? new BadRequestException(message)
                : new FarmException(response.StatusCode, message);
        }
    }

    private Task<JobStatus> AskAsync(HttpMethod method, string path, CancellationToken cancellation) =>
        ReadAsync(() => new(method, path), FarmJson.Default.JobStatus, cancellation);

    private async Task<T> ReadAsync<T>(Func<HttpRequestMessage> request, JsonTypeInfo<T> type, CancellationToken cancellation)
    {
        using var response = await SendAsync(request, cancellation);
        return (await response.Content.ReadFromJsonAsync(type, cancellation))!;
    }

    private async Task<HttpResponseMessage> SendAsync(Func<HttpRequestMessage> request, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();
        while (true)
        {
            try
            {
                return await SendOnceAsync(request(), cancellation);
            }
            catch (FarmException error) when (error.Status is HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable
                && _hasAnswered && TimeProvider.System.GetElapsedTime(started) < Patience)
            {
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    private async Task<HttpResponseMessage> SendOnceAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        try
        {
            var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            _hasAnswered = true;
            return response.IsSuccessStatusCode ? response : throw await FailureOfAsync(response, cancellation);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            var server = _http.BaseAddress!.GetLeftPart(UriPartial.Authority);
            throw new FarmException(
                HttpStatusCode.ServiceUnavailable,
                $"No farm answers at {server}. Is \"framefarm serve\" running there? {error.Message}",
                error);
        }
    }
}
