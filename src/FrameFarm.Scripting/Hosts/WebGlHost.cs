using System.Text.Json;
using FrameFarm.Html.Images;
using FrameFarm.Playback.Canvases.Recorded;
using FrameFarm.Playback.Documents;
using FrameFarm.Scripting.Playing;
using FrameFarm.Scripting.Running;
using Jint;
using Jint.Native;

namespace FrameFarm.Scripting.Hosts;

/// <summary>
/// Takes what a script draws with WebGL. A browser draws it, and each new picture goes into the canvas's film
/// as an image, so that no renderer needs one.
/// </summary>
internal sealed class WebGlHost(
    WebGlRelay relay,
    RunFiles files,
    StoryDocument document,
    CanvasHost canvases,
    Interpreter interpreter
)
{
    /// <summary>By the id of the context.</summary>
    private readonly Dictionary<int, Screen> _screens = [];
    private bool _hasNewCalls;

    public void Attach(int context, int canvas) =>
        _screens[context] = new Screen(canvases.Films[canvases.Open(canvas)]);

    public void Send(string call)
    {
        _hasNewCalls = true;
        relay.Send(call);
    }

    public string Ask(string call)
    {
        _hasNewCalls = true;
        return relay.Ask(call).GetRawText();
    }

    /// <summary>The URL of what a context's canvas shows now. It is empty for a canvas of no size.</summary>
    public string Picture(int context)
    {
        var screen = _screens[context];
        var png = relay.Ask(CallOf("takePicture", context));
        if (png.ValueKind == JsonValueKind.String)
        {
            screen.Show(png.GetBytesFromBase64() is [_, ..] file ? files.AddPicture(file) : "");
        }

        return screen.Url;
    }

    public string ToBase64(JsValue buffer, int offset, int length) =>
        Convert.ToBase64String(buffer.AsArrayBuffer()!, offset, length);

    public JsValue FromBase64(string text) =>
        interpreter.Engine.Intrinsics.ArrayBuffer.Construct(Convert.FromBase64String(text));

    /// <summary>
    /// Does what a browser does when it shows a frame: takes each canvas's picture, and then clears it.
    /// </summary>
    internal void EndFrame()
    {
        foreach (var (context, screen) in _screens)
        {
            // One that is not shown keeps its drawing.
            if (!document.Contains(screen.Recorder.Canvas))
            {
                continue;
            }

            if (_hasNewCalls || screen.Url == "")
            {
                Picture(context);
            }

            if (_hasNewCalls)
            {
                relay.Send(CallOf("endFrame", context));
            }
        }

        _hasNewCalls = false;
    }

    private static string CallOf(string method, int context) =>
        $$"""[0, "{{method}}", [{"id": {{context}}}]]""";

    private sealed record Screen(FilmRecorder Recorder)
    {
        public string Url { get; private set; } = "";

        public void Show(string url)
        {
            if (url == Url)
            {
                return;
            }

            Url = url;
            Recorder.Clear();
            if (url != "")
            {
                var size = CanvasPicture.SizeOf(Recorder.Canvas);
                float[] all = [0, 0, size.Width, size.Height];
                var image = new CanvasImage(new CanvasSource(url), From: all, To: all, Smooth: true);
                Recorder.Film.Marks.Add(new CanvasMark(Matrix: [1, 0, 0, 1, 0, 0]) { Image = image });
            }
        }
    }
}
