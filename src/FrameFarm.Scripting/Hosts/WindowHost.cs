using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Documents;
using FrameFarm.Scripting.Projects;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories.Building;
using Jint.Native;

namespace FrameFarm.Scripting.Hosts;

/// <summary>What a script knows of the world outside its page.</summary>
internal sealed class WindowHost(
    Project project,
    IResourceSource files,
    Stage stage,
    Interpreter interpreter,
    Scope scope,
    Action<string>? log
)
{
    // Tracks fork the scope by their order, which is never negative.
    private readonly Scope _dice = scope.Fork(-1);
    private readonly HashSet<string> _warned = [];

    public int Width => stage.Page.Size.Width;

    public int Height => stage.Page.Size.Height;

    public string Library => project.Library;

    public bool IsTeleporting { get; init; }

    public string? ReadFile(string url) => ProjectScript.TextAt(url, project.PageFile, files);

    public double Random() => _dice.NextRandom();

    public void Log(string text) => log?.Invoke(text);

    public void Warn(string text)
    {
        if (_warned.Add(text))
        {
            stage.Warn(interpreter.Here, text);
        }
    }

    public JsValue Located(JsValue accessor) => interpreter.Located(accessor);

    public void RunMicrotasks() => interpreter.Engine.Advanced.ProcessTasks();
}
