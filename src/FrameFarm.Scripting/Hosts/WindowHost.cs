using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Documents;
using FrameFarm.Playback.Documents;
using FrameFarm.Scripting.Projects;
using FrameFarm.Scripting.Running;
using Jint.Native;

namespace FrameFarm.Scripting.Hosts;

/// <summary>What a script knows of the world outside its page.</summary>
internal sealed class WindowHost(
    Project project,
    IResourceSource files,
    StoryDocument document,
    Interpreter interpreter,
    Scope scope,
    Action<string>? log
)
{
    // Tracks fork the scope by their order, which is never negative.
    private readonly Scope _dice = scope.Fork(-1);
    private readonly HashSet<string> _warned = [];

    public int Width => document.Page.Size.Width;

    public int Height => document.Page.Size.Height;

    public string Library => project.Library;

    public bool IsTeleporting { get; init; }

    public string? ReadFile(string url) => ProjectScript.TextAt(url, project.PageFile, files);

    public double Random() => _dice.NextRandom();

    public void Log(string text) => log?.Invoke(text);

    public void Warn(string text)
    {
        if (_warned.Add(text))
        {
            document.Warn(interpreter.Here, text);
        }
    }

    public JsValue Located(JsValue accessor) => interpreter.Located(accessor);

    public void RunMicrotasks() => interpreter.Engine.Advanced.ProcessTasks();
}
