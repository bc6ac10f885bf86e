using System.Text;
using System.Text.Json;
using FrameFarm.Animation;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Playing;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Scripting.Running;

/// <summary>
/// Takes a script's calls of WebGL to a Chromium, which is started by the first of them. Each call is JSON,
/// as webgl-relay.js reads it. The script's thread waits for the browser.
/// </summary>
/// <param name="files">Where the browser finds the images for textures.</param>
internal sealed class WebGlRelay(
    Interpreter interpreter,
    string pageFile,
    IResourceSource files,
    LimitSet limits,
    CancellationToken cancellation
) : IDisposable
{
    /// <summary>
    /// In characters. A batch is sent once it is this long, whether or not an answer is wanted.
    /// </summary>
    private const int LongestBatch = 1 << 20;

    private readonly StringBuilder _batch = new();
    private Browser? _browser;
    private Tab? _tab;

    /// <inheritdoc cref="Ask"/>
    public void Send(string call)
    {
        if (_batch.Length + call.Length > LongestBatch)
        {
            Ask(call);
        }
        else
        {
            _batch.Append(call).Append(',');
        }
    }

    /// <summary>Makes a call, after all that have been sent, and gives its result.</summary>
    /// <exception cref="AnimationException">WebGL refuses it, or one before it.</exception>
    /// <exception cref="BrowserException">There is no browser, or it fails.</exception>
    public JsonElement Ask(string call)
    {
        var calls = _batch.Append(call).ToString();
        _batch.Clear();

        // Drawing in software is slow, and no fault of the script's. The tab holds it to a limit of its own.
        var answer = interpreter.OffTheClock(() => RelayAsync(calls).GetAwaiter().GetResult());
        return answer.TryGetProperty("failure", out var failure)
            ? throw new AnimationException(failure.ToString())
            : answer.GetProperty("result");
    }

    public void Dispose() => _browser?.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private async Task<JsonElement> RelayAsync(string calls)
    {
        _browser ??= await Browser.StartAsync(limits, fontsOf: null, cancellation);
        _tab ??= await new BlankPage("webgl-relay.js", files).OpenAsync(
            _browser,
            pageFile,
            limits,
            cancellation
        );
        return await _tab.CallAsync<JsonElement>($"relay([{calls}])", cancellation);
    }
}
