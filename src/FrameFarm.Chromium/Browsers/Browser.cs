using System.Text.Json;
using System.Text.RegularExpressions;
using System.Threading.Channels;
using FrameFarm.Chromium.Sites;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;
using PuppeteerSharp;

namespace FrameFarm.Chromium.Browsers;

/// <summary>
/// One Chromium, all of whose requests go to one site at a time. It is driven through a pipe, so it has no
/// port that anything else could reach, and it ends when this process does, however that ends.
/// </summary>
internal sealed partial class Browser : IAsyncDisposable
{
    private static readonly TimeSpan PatienceWithTabs = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan MeasureEvery = TimeSpan.FromSeconds(0.5);

    private readonly BrowserConnection _connection;
    private readonly ICDPSession _session;
    private readonly Channel<JsonElement> _requests = Channel.CreateUnbounded<JsonElement>();
    private readonly TaskCompletionSource<Exception> _failure = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private readonly PeriodicTimer _measurements = new(MeasureEvery);
    private readonly Task _answering;
    private readonly Task _measuring;

    private Browser(BrowserConnection connection, LimitSet limits)
    {
        _connection = connection;
        _session = connection.Session;
        connection.Chromium.Disconnected += (_, _) =>
            _failure.TrySetResult(new BrowserException("Chromium has crashed."));
        connection.Process.Logged += FailIfGraphicsAreLost;
        _session.MessageReceived += (_, message) =>
        {
            if (message.MessageID == "Fetch.requestPaused")
            {
                _requests.Writer.TryWrite(message.MessageData);
            }
        };
        _answering = Task.Run(AnswerAllAsync);
        _measuring = LimitMemoryAsync(limits);
    }

    /// <summary>Without one, every request is refused.</summary>
    public PageSite? Site { get; set; }

    /// <summary>Ends when the browser fails, or its site, and gives the reason.</summary>
    public Task<Exception> Failure => _failure.Task;

    /// <param name="limits">By default, those of the environment.</param>
    /// <param name="fontsOf">The bundle whose fonts take the place of the machine's.</param>
    /// <exception cref="BrowserException">There is no browser, or it does not start.</exception>
    public static async Task<Browser> StartAsync(
        LimitSet? limits = null,
        Bundle? fontsOf = null,
        CancellationToken cancellation = default
    )
    {
        limits ??= LimitSet.FromEnvironment();
        return new Browser(await BrowserConnection.OpenAsync(fontsOf, cancellation), limits);
    }

    /// <summary>
    /// Opens a tab that shares no storage with any before it. Closing its context closes it.
    /// </summary>
    public async Task<IPage> NewPageAsync(CancellationToken cancellation)
    {
        try
        {
            var opening = OpenAsync();
            await Task.WhenAny(opening, Failure).WaitAsync(PatienceWithTabs, cancellation);
            return Failure.IsCompleted ? throw await Failure : await opening;
        }
        catch (Exception error) when (error is PuppeteerException or TimeoutException)
        {
            throw new BrowserException($"Chromium did not open a tab: {error.Message}", error);
        }

        async Task<IPage> OpenAsync()
        {
            var context = await _connection.Chromium.CreateBrowserContextAsync(
                new BrowserContextOptions { DownloadBehavior = new() { Policy = DownloadPolicy.Deny } }
            );
            return await context.NewPageAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        _requests.Writer.TryComplete();
        _measurements.Dispose();
        await _measuring;
        await _connection.DisposeAsync();
        await _answering;
    }

    [GeneratedRegex(@"^\[[^\]]*gpu_process_host[^\]]*\] GPU process exited unexpectedly")]
    private static partial Regex GraphicsCrash();

    private static SiteRequest Read(JsonElement paused)
    {
        var request = paused.GetProperty("request");
        var headers = request.GetProperty("headers");
        return new SiteRequest(
            request.GetProperty("method").GetString()!,
            request.GetProperty("url").GetString()!,
            paused.GetProperty("resourceType").GetString()!,
            headers.TryGetProperty("Range", out var range) ? range.GetString() : null,
            IsCors: headers.TryGetProperty("Origin", out _)
        );
    }

    private static object Fulfilment(string requestId, SiteReply reply)
    {
        var headers = new Dictionary<string, string?>
        {
            ["Content-Type"] = reply.ContentType,
            ["Content-Length"] = $"{reply.Body.Length}",
            ["Content-Range"] = reply.ContentRange,
            ["Content-Security-Policy"] = reply.Policy,
            ["Location"] = reply.Location,
            ["Accept-Ranges"] = "bytes",
            ["Access-Control-Allow-Origin"] = "*",
        };
        var sent = headers.Where(header => header.Value is not null);
        return new
        {
            requestId,
            responseCode = reply.Status,
            responseHeaders = sent.Select(header => new { name = header.Key, value = header.Value }),
            body = Convert.ToBase64String(reply.Body.Span),
        };
    }

    /// <summary>
    /// Chromium replaces a graphics process that has died, and tells only its log. The page would go on with
    /// its WebGL blank.
    /// </summary>
    private void FailIfGraphicsAreLost(string line)
    {
        if (GraphicsCrash().IsMatch(line))
        {
            _failure.TrySetResult(new BrowserException("Chromium's graphics process has crashed."));
        }
    }

    private async Task LimitMemoryAsync(LimitSet limits)
    {
        while (BrowserMemory.CanBeMeasured && await _measurements.WaitForNextTickAsync())
        {
            if (BrowserMemory.Of(_connection.Process.Id) > limits[Limit.BrowserMemory])
            {
                _failure.TrySetResult(limits.Refusal(Limit.BrowserMemory));
                _connection.Process.Kill();
                return;
            }
        }
    }

    private async Task AnswerAllAsync()
    {
        await foreach (var paused in _requests.Reader.ReadAllAsync())
        {
            try
            {
                var reply = Site?.Answer(Read(paused)) ?? SiteReply.NotFound;
                var id = paused.GetProperty("requestId").GetString()!;
                await _session.SendAsync("Fetch.fulfillRequest", Fulfilment(id, reply));
            }
            catch (PuppeteerException)
            {
                // The page no longer wants the file, or has been closed.
            }
            catch (Exception error)
            {
                _failure.TrySetResult(error);
            }
        }
    }
}
