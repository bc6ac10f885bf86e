using System.Text.Json;
using System.Threading.Channels;
using FrameFarm.Chromium.Sites;
using PuppeteerSharp;

namespace FrameFarm.Chromium.Browsers;

/// <summary>
/// One Chromium, all of whose requests go to one site at a time. It is driven through a pipe, so it has no port that
/// anything else could reach, and it ends when this process does, however that ends.
/// </summary>
internal sealed class Browser : IAsyncDisposable
{
    private static readonly TimeSpan PatienceWithTabs = TimeSpan.FromMinutes(1);

    private readonly IBrowser _chromium;
    private readonly ICDPSession _session;
    private readonly Channel<JsonElement> _requests = Channel.CreateUnbounded<JsonElement>();
    private readonly TaskCompletionSource<Exception> _failure = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private readonly Task _answering;

    private Browser(IBrowser chromium, ICDPSession session)
    {
        _chromium = chromium;
        _session = session;
        chromium.Disconnected += (_, _) =>
            _failure.TrySetResult(new BrowserException("Chromium has crashed."));
        session.MessageReceived += (_, message) =>
        {
            if (message.MessageID == "Fetch.requestPaused")
            {
                _requests.Writer.TryWrite(message.MessageData);
            }
        };
        _answering = Task.Run(AnswerAllAsync);
    }

    /// <summary>Without one, every request is refused.</summary>
    public PageSite? Site { get; set; }

    /// <summary>Ends when the browser fails, or its site, and gives the reason.</summary>
    public Task<Exception> Failure => _failure.Task;

    /// <exception cref="BrowserException">There is no browser, or it does not start.</exception>
    public static async Task<Browser> StartAsync()
    {
        var program = BrowserLocator.Require();
        var isShell = Path.GetFileName(program).Contains("shell", StringComparison.OrdinalIgnoreCase);
        var options = new LaunchOptions
        {
            ExecutablePath = program,
            HeadlessMode = isShell ? HeadlessMode.Shell : HeadlessMode.True,
            Args = BrowserFlags.All,
            Pipe = true,
            DefaultViewport = null,
            NetworkEnabled = false,
            IssuesEnabled = false,

            // The tab holds each call to the story's limits.
            ProtocolTimeout = int.MaxValue,
        };
        try
        {
            var chromium = await Puppeteer.LaunchAsync(options);
            var browser = new Browser(chromium, await chromium.CreateCDPSessionAsync());

            // At this level it covers every tab, frame and worker.
            await browser._session.SendAsync("Fetch.enable");
            return browser;
        }
        catch (Exception error) when (error is PuppeteerException or TimeoutException)
        {
            throw new BrowserException($"{program} did not start: {error.Message}", error);
        }
    }

    /// <summary>Opens a tab that shares no storage with any before it. Closing its context closes it.</summary>
    public async Task<IPage> NewPageAsync(CancellationToken cancellation)
    {
        try
        {
            var context = await _chromium
                .CreateBrowserContextAsync()
                .WaitAsync(PatienceWithTabs, cancellation);
            return await context.NewPageAsync().WaitAsync(PatienceWithTabs, cancellation);
        }
        catch (Exception error) when (error is PuppeteerException or TimeoutException)
        {
            throw new BrowserException($"Chromium did not open a tab: {error.Message}", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _requests.Writer.TryComplete();

        // It has nothing to save, and one that hangs would not answer a request to close.
        _chromium.Process.Kill(entireProcessTree: true);
        await _chromium.DisposeAsync();
        await _answering;
    }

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
