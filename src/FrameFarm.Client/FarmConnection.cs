using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Serialization.Metadata;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Resilience;

namespace FrameFarm.Farm.Client;

/// <summary>
/// Carries requests to a farm's server: it sets their deadlines, repeats them, and turns the server's problem
/// details into exceptions. Each request is given as a function, since one that is repeated is made anew.
/// </summary>
internal sealed class FarmConnection : IDisposable
{
    /// <summary>An upload has this much longer to be answered in.</summary>
    private const double SlowestBytesPerSecond = 10_000;

    private static readonly TimeSpan TimeForUnknownLength = TimeSpan.FromHours(1);
    private static readonly TimeSpan WaitForRestart = TimeSpan.FromMinutes(1);

    private readonly HttpClient _http;
    private bool _hasAnswered;

    /// <exception cref="BadRequestException">The URL is not one of HTTP.</exception>
    public FarmConnection(string url, string? apiKey, HttpMessageHandler? handler)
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

    /// <summary>Between one attempt and the next.</summary>
    public static TimeSpan Pause { get; } = TimeSpan.FromSeconds(0.5);

    /// <inheritdoc cref="HttpFarmClient.AnswerWithin"/>
    public TimeSpan AnswerWithin { get; set; } = TimeSpan.FromSeconds(45);

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>For a request with no body.</summary>
    public Task<T> ReadAsync<T>(
        HttpMethod method,
        string path,
        JsonTypeInfo<T> type,
        CancellationToken cancellation
    ) => ReadAsync(() => new(method, path), type, cancellation);

    public async Task<T> ReadAsync<T>(
        Func<HttpRequestMessage> request,
        JsonTypeInfo<T> type,
        CancellationToken cancellation
    )
    {
        using var response = await SendWholeAsync(request, MayPass, cancellation);
        return (await response.Content.ReadFromJsonAsync(type, cancellation))!;
    }

    /// <summary>For a request that must not arrive twice. It is repeated only if it surely had no effect.</summary>
    public async Task<T> ReadAtMostOnceAsync<T>(
        Func<HttpRequestMessage> request,
        JsonTypeInfo<T> type,
        CancellationToken cancellation
    )
    {
        using var response = await SendWholeAsync(request, WasTurnedAway, cancellation);
        return (await response.Content.ReadFromJsonAsync(type, cancellation))!;
    }

    /// <summary>For a request whose answer says nothing more than that it has succeeded.</summary>
    public async Task SendAsync(Func<HttpRequestMessage> request, CancellationToken cancellation)
    {
        using var response = await SendWholeAsync(request, MayPass, cancellation);
    }

    /// <summary>Gives the answer as soon as its headers have come.</summary>
    public Task<HttpResponseMessage> OpenAsync(
        Func<HttpRequestMessage> request,
        CancellationToken cancellation
    ) => RepeatAsync(request, HttpCompletionOption.ResponseHeadersRead, MayPass, cancellation);

    public void Dispose() => _http.Dispose();

    private static bool MayPass(FarmException error) =>
        error.Status
            is HttpStatusCode.BadGateway
                or HttpStatusCode.ServiceUnavailable
                or HttpStatusCode.TooManyRequests;

    private static bool WasTurnedAway(FarmException error) =>
        error.Status == HttpStatusCode.TooManyRequests
        || error.InnerException
            is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError };

    private static bool IsUnanswered(Exception error) =>
        error is HttpRequestException or OperationCanceledException;

    private static TimeSpan TimeToSend(HttpContent? body) =>
        body switch
        {
            null or JsonContent => TimeSpan.Zero,
            { Headers.ContentLength: { } bytes } => TimeSpan.FromSeconds(bytes / SlowestBytesPerSecond),
            _ => TimeForUnknownLength,
        };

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

    private Task<HttpResponseMessage> SendWholeAsync(
        Func<HttpRequestMessage> request,
        Func<FarmException, bool> mayRepeat,
        CancellationToken cancellation
    ) => RepeatAsync(request, HttpCompletionOption.ResponseContentRead, mayRepeat, cancellation);

    private Task<HttpResponseMessage> RepeatAsync(
        Func<HttpRequestMessage> request,
        HttpCompletionOption until,
        Func<FarmException, bool> mayRepeat,
        CancellationToken cancellation
    )
    {
        var policy = new RetryPolicy(IsWorthWaitingOut, Pause, Clock) { GiveUpAfter = WaitForRestart };
        return policy.RunAsync(() => SendOnceAsync(request(), until, cancellation), cancellation);

        // A farm that has never answered is more likely at another address than restarting.
        bool IsWorthWaitingOut(Exception error) =>
            _hasAnswered && error is FarmException failure && mayRepeat(failure);
    }

    private async Task<HttpResponseMessage> SendOnceAsync(
        HttpRequestMessage request,
        HttpCompletionOption until,
        CancellationToken cancellation
    )
    {
        // This closes the files that the body reads.
        using var body = request.Content;
        var limit = AnswerWithin + TimeToSend(body);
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
