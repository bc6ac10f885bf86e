using System.Text.Json;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Sites;
using FrameFarm.Limits;
using FrameFarm.Stories;
using PuppeteerSharp;
using Browser = FrameFarm.Chromium.Browsers.Browser;

namespace FrameFarm.Chromium.Playing;

/// <summary>How the host watches over a page.</summary>
/// <param name="File">What errors call the page's file.</param>
/// <param name="Log">Takes what the page prints to its console.</param>
internal sealed record TabOptions(string File, LimitSet Limits, Action<string>? Log = null);

/// <summary>
/// One play of a page, from its load onwards. The player in main.js takes it from frame to frame.
/// </summary>
/// <remarks>
/// Any call may throw a <see cref="StoryException"/> for an error in the page, or a
/// <see cref="BrowserException"/>.
/// </remarks>
internal sealed class Tab : IAsyncDisposable
{
    private const string Player = "window[Symbol.for('framefarm')]";

    private static readonly TimeSpan PatienceWithStuckPage = TimeSpan.FromSeconds(2);

    private readonly PageFaults _faults;
    private readonly Browser _browser;
    private readonly IPage _page;
    private readonly TabOptions _options;
    private readonly PlaySettings _settings;

    private Tab(Browser browser, IPage page, PlaySettings settings, TabOptions options)
    {
        _browser = browser;
        _page = page;
        _settings = settings;
        _options = options;
        _faults = new PageFaults(options.File);
        page.Client.MessageReceived += (_, message) => Hear(message.MessageID, message.MessageData);
    }

    public static async Task<Tab> OpenAsync(
        Browser browser,
        PageSite site,
        PlaySettings settings,
        TabOptions options,
        CancellationToken cancellation
    )
    {
        browser.Site = site;
        var tab = new Tab(browser, await browser.NewPageAsync(cancellation), settings, options);
        await tab.WatchAsync(tab.LoadAsync(site.Url), cancellation);
        return tab;
    }

    /// <param name="call">A call of one of the player's methods, in JavaScript.</param>
    public async Task<T> CallAsync<T>(FormattableString call, CancellationToken cancellation)
    {
        var result = await WatchAsync(EvaluateAsync(FormattableString.Invariant(call)), cancellation);
        return result.Deserialize<T>(PlayJson.Options)!;
    }

    /// <summary>What the page shows, as a PNG file.</summary>
    /// <param name="scale">
    /// Only the capture is zoomed. On a screen of that density, Chromium would lay text out otherwise than
    /// Skia.
    /// </param>
    public async Task<byte[]> CaptureAsync(double scale, CancellationToken cancellation)
    {
        var arguments = new Dictionary<string, object> { ["format"] = "png", ["optimizeForSpeed"] = true };
        if (scale != 1)
        {
            var (width, height) = (_settings.Width, _settings.Height);
            arguments["clip"] = new
            {
                x = 0,
                y = 0,
                width,
                height,
                scale,
            };
        }

        var capture = await WatchAsync(SendAsync("Page.captureScreenshot", arguments), cancellation);
        return capture.GetProperty("data").GetBytesFromBase64();
    }

    /// <summary>Call when the page has had its last chance to handle a rejected promise.</summary>
    public void ThrowIfRejected()
    {
        if (_faults.Rejection is { } rejection)
        {
            throw rejection;
        }
    }

    public async ValueTask DisposeAsync()
    {
        // If this fails, the browser has, and its end takes the tab with it.
        var closing = _page.BrowserContext.CloseAsync().WaitAsync(PatienceWithStuckPage);
        await closing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<JsonElement> LoadAsync(string url)
    {
        await Task.WhenAll(
            TabSetup.For(_settings).Select(command => SendAsync(command.Method, command.Arguments))
        );
        return await SendAsync("Page.navigate", new { url });
    }

    private Task<JsonElement> SendAsync(string method, object? arguments = null) =>
        _page.Client.SendAsync<JsonElement>(method, arguments);

    private async Task<JsonElement> EvaluateAsync(string call)
    {
        var arguments = new
        {
            expression = $"{Player}.{call}",
            awaitPromise = true,
            returnByValue = true,
        };
        var answer = await SendAsync("Runtime.evaluate", arguments);
        if (answer.TryGetProperty("exceptionDetails", out var details))
        {
            throw new StoryException(ScriptErrors.Diagnose(details, _options.File));
        }

        return answer.GetProperty("result").GetProperty("value");
    }

    private void Hear(string method, JsonElement data)
    {
        _faults.Hear(method, data);
        if (method == "Runtime.consoleAPICalled")
        {
            var values = data.GetProperty("args").EnumerateArray();
            _options.Log?.Invoke(string.Join(' ', values.Select(ScriptErrors.TextOf)));
        }
        else if (method == "Runtime.bindingCalled")
        {
            // This brings a hidden tab into sight. If it fails, so does the call that the page is in.
            _ = SendAsync("Emulation.setFocusEmulationEnabled", new { enabled = true });
        }
    }

    /// <summary>Waits for some work, unless the page or the browser fails first, or the time is up.</summary>
    private async Task<JsonElement> WatchAsync(Task<JsonElement> work, CancellationToken cancellation)
    {
        try
        {
            var limit = TimeSpan.FromSeconds(_options.Limits[Limit.FrameSeconds]);
            await Task.WhenAny(work, _faults.First, _browser.Failure).WaitAsync(limit, cancellation);
        }
        catch (TimeoutException)
        {
            ThrowIfRejected();
            throw new BrowserException($"{_options.File}: {await ExplainDelayAsync()}");
        }

        // A call that the page's end has cut short hears of that before the tab does.
        if (work.Exception?.InnerException is PuppeteerException cut)
        {
            await Task.WhenAny(
                _faults.First,
                _browser.Failure,
                Task.Delay(PatienceWithStuckPage, cancellation)
            );
            _faults.Add(new BrowserException($"Chromium has failed: {cut.Message}", cut));
        }

        var failure = _browser.Failure.IsCompleted ? _browser.Failure : _faults.First;
        return failure.IsCompleted ? throw await failure : await work;
    }

    private async Task<string> ExplainDelayAsync()
    {
        var refusal = _options.Limits.Refusal(Limit.FrameSeconds).Message;
        var asking = EvaluateAsync("isHeld()");
        await Task.WhenAny(asking, Task.Delay(PatienceWithStuckPage));
        if (!asking.IsCompletedSuccessfully)
        {
            return $"A script does not end, or Chromium hangs. {refusal}";
        }

        return asking.Result.ValueKind == JsonValueKind.True
            ? "A promise that was given to framefarm.waitFor is never settled. "
                + $"The clock stands still until it is, so it must not wait for a timer. {refusal}"
            : $"The page does not finish a frame. {refusal}";
    }
}
