using System.Text.Json;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Sites;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using FrameFarm.Stories;
using PuppeteerSharp;
using Browser = FrameFarm.Chromium.Browsers.Browser;

namespace FrameFarm.Chromium.Playing;

/// <summary>How the host watches over a page.</summary>
/// <param name="File">What errors call the page's file.</param>
/// <param name="Log">Takes what the page prints to its console.</param>
internal sealed record TabOptions(string File, LimitSet Limits, Action<string>? Log = null);

/// <summary>One play of a page, from its load onwards. The player in main.js takes it from frame to frame.</summary>
/// <remarks>
/// Any call may throw a <see cref="StoryException"/> for an error in the page, or a <see cref="BrowserException"/>.
/// </remarks>
internal sealed class Tab : IAsyncDisposable
{
    private const string Player = "window[Symbol.for('framefarm')]";

    private static readonly TimeSpan PatienceWithStuckPage = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource<Exception> _failure = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private readonly Browser _browser;
    private readonly IPage _page;
    private readonly TabOptions _options;
    private int _documents;

    private Tab(Browser browser, IPage page, TabOptions options)
    {
        _browser = browser;
        _page = page;
        _options = options;
        page.Client.MessageReceived += (_, message) => Hear(message.MessageID, message.MessageData);
    }

    /// <param name="scale">How many pixels a capture has for each CSS pixel.</param>
    public static async Task<Tab> OpenAsync(
        Browser browser,
        PageSite site,
        PlaySettings settings,
        double scale,
        TabOptions options,
        CancellationToken cancellation
    )
    {
        browser.Site = site;
        var tab = new Tab(browser, await browser.NewPageAsync(cancellation), options);
        await tab.WatchAsync(tab.LoadAsync(site.Url, settings, scale), cancellation);
        return tab;
    }

    /// <param name="call">A call of one of the player's methods, in JavaScript.</param>
    public async Task<T> CallAsync<T>(FormattableString call, CancellationToken cancellation)
    {
        var result = await WatchAsync(EvaluateAsync(FormattableString.Invariant(call)), cancellation);
        return result.Deserialize<T>(PlayJson.Options)!;
    }

    /// <summary>What the page shows, as a PNG file.</summary>
    public Task<byte[]> CaptureAsync(CancellationToken cancellation) =>
        CaptureAsync(new { format = "png", optimizeForSpeed = true }, cancellation);

    /// <summary>
    /// The same, painted at a scale of which the page knows nothing. In a tab that is opened at a scale of 1.5 or more,
    /// Chromium sets the text of installed fonts a pixel higher.
    /// </summary>
    public Task<byte[]> CaptureZoomedAsync(
        int width,
        int height,
        double scale,
        CancellationToken cancellation
    )
    {
        var clip = new
        {
            x = 0,
            y = 0,
            width,
            height,
            scale,
        };
        return CaptureAsync(
            new
            {
                format = "png",
                optimizeForSpeed = true,
                clip,
            },
            cancellation
        );
    }

    public async ValueTask DisposeAsync()
    {
        // If this fails, the browser has, and its end takes the tab with it.
        var closing = _page.BrowserContext.CloseAsync().WaitAsync(PatienceWithStuckPage);
        await closing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>The generic families, as Skia's side reads them.</summary>
    private static object GenericFamilies()
    {
        return new
        {
            standard = FamilyNames.Default,
            serif = Installed("serif"),
            sansSerif = Installed("sans-serif"),
            @fixed = Installed("monospace"),
            cursive = Installed("cursive"),
            fantasy = Installed("fantasy"),
        };

        static string? Installed(string name) => FamilyNames.Installed(new FontFamily(name, IsGeneric: true));
    }

    private async Task<JsonElement> LoadAsync(string url, PlaySettings settings, double scale)
    {
        var screen = new
        {
            width = settings.Width,
            height = settings.Height,
            screenWidth = settings.Width,
            screenHeight = settings.Height,
            deviceScaleFactor = scale,
            mobile = false,
        };
        var clear = new Dictionary<string, int>
        {
            ["r"] = 0,
            ["g"] = 0,
            ["b"] = 0,
            ["a"] = 0,
        };
        await Task.WhenAll(
            SendAsync("Emulation.setDeviceMetricsOverride", screen),
            SendAsync("Emulation.setDefaultBackgroundColorOverride", new { color = clear }),
            SendAsync("Emulation.setTimezoneOverride", new { timezoneId = "UTC" }),
            SendAsync("Emulation.setLocaleOverride", new { locale = "en-US" }),
            SendAsync("Page.setFontFamilies", new { fontFamilies = GenericFamilies() }),
            SendAsync("Page.addScriptToEvaluateOnNewDocument", new { source = PlayerScript.With(settings) }),
            // The browser's own timeline stands still, and animations.js moves each animation.
            SendAsync("Animation.enable"),
            SendAsync("Animation.setPlaybackRate", new { playbackRate = 0 })
        );
        return await SendAsync("Page.navigate", new { url });
    }

    private async Task<byte[]> CaptureAsync(object arguments, CancellationToken cancellation)
    {
        var capture = await WatchAsync(SendAsync("Page.captureScreenshot", arguments), cancellation);
        return capture.GetProperty("data").GetBytesFromBase64();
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
        switch (method)
        {
            case "Runtime.exceptionThrown":
                var diagnostic = ScriptErrors.Diagnose(data.GetProperty("exceptionDetails"), _options.File);
                _failure.TrySetResult(new StoryException(diagnostic));
                break;
            case "Runtime.consoleAPICalled":
                var values = data.GetProperty("args").EnumerateArray();
                _options.Log?.Invoke(string.Join(' ', values.Select(ScriptErrors.TextOf)));
                break;
            case "Page.frameNavigated" when !data.GetProperty("frame").TryGetProperty("parentId", out _):
                if (++_documents > 1)
                {
                    var message =
                        "The page loads another in its place. Name that page, or make both scenes of a story.";
                    _failure.TrySetResult(new StoryException(new Diagnostic(_options.File, message)));
                }

                break;
            case "Inspector.targetCrashed":
                _failure.TrySetResult(
                    new BrowserException("The page has crashed Chromium, or run out of memory.")
                );
                break;
        }
    }

    /// <summary>Waits for some work, unless the page or the browser fails first, or the time is up.</summary>
    private async Task<JsonElement> WatchAsync(Task<JsonElement> work, CancellationToken cancellation)
    {
        try
        {
            var limit = TimeSpan.FromSeconds(_options.Limits[Limit.FrameSeconds]);
            await Task.WhenAny(work, _failure.Task, _browser.Failure).WaitAsync(limit, cancellation);
        }
        catch (TimeoutException)
        {
            throw new BrowserException($"{_options.File}: {await ExplainDelayAsync()}");
        }

        // A call that the page's end has cut short hears of that before the tab does.
        if (work.Exception?.InnerException is PuppeteerException cut)
        {
            await Task.WhenAny(
                _failure.Task,
                _browser.Failure,
                Task.Delay(PatienceWithStuckPage, cancellation)
            );
            _failure.TrySetResult(new BrowserException($"Chromium has failed: {cut.Message}", cut));
        }

        var failure = _browser.Failure.IsCompleted ? _browser.Failure : _failure.Task;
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
