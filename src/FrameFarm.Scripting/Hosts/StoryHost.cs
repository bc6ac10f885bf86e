using AngleSharp.Dom;
using FrameFarm.ABeamer.Animations;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Limits;
using FrameFarm.Playback.Documents;
using FrameFarm.Scripting.Playing;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories;
using Jint;
using Jint.Native;

namespace FrameFarm.Scripting.Hosts;

/// <summary>Lets a script build its story, with the same builder that reads a <c>story.json</c>.</summary>
internal sealed class StoryHost(
    StoryDocument document,
    Toolkit toolkit,
    Scope scope,
    DocumentHost tree,
    Interpreter interpreter
)
{
    private readonly List<SceneDraft> _scenes = [];
    private StoryBuilder? _builder;
    private AnimationCompiler? _compiler;

    internal int? DefaultFps { get; init; }

    internal StoryBuilder Builder =>
        _builder ?? throw interpreter.Here.Error("There is no story yet. Call createStory first.");

    /// <summary>The elements that stand in for virtual scenes, each with its virtual target's id.</summary>
    internal Dictionary<IElement, int> VirtualScenes { get; } = [];

    /// <summary>The script's side of playing frames, once it has asked to render.</summary>
    internal JsValue? Player { get; private set; }

    internal bool NeedsEveryFrame { get; private set; }

    internal string? Teleported { get; private set; }

    internal Engine Engine => interpreter.Engine;

    public int Start(JsValue given)
    {
        var place = interpreter.Here;
        var chosen = given.IsUndefined()
            ? DefaultFps
            : Named("fps", given, place).WholeNumber(document.Budget.Limits, Limit.Fps);
        var fps = chosen
            ?? throw place.Error("The story has no frame rate. Give createStory one, such as 30.");
        scope.Set("fps", fps);
        _builder = toolkit.NewBuilder(document, scope, fps);
        _compiler = new AnimationCompiler(_builder, toolkit, samplesAtOnce: true);
        return fps;
    }

    public int AddScene(int node, int virtualTarget)
    {
        var element = node < 0 ? document.Page.Document.CreateElement("meta") : tree.ElementAt(node);
        if (node < 0)
        {
            // In the head it is never seen, and changes what no selector of the story matches.
            document.Change(() => document.Page.Document.Head!.AppendChild(element));
            VirtualScenes[element] = virtualTarget;
        }

        _scenes.Add(Builder.AddScene(element));
        return _scenes.Count - 1;
    }

    public void RemoveScene(int scene) => Builder.Scenes.Remove(_scenes[scene]);

    public void Display(int scene) => Builder.Display(_scenes[scene]);

    public void AddBatch(int scene, JsValue animations) =>
        _compiler!.AddBatch(_scenes[scene], Named("animations", animations, interpreter.Here));

    public int Cursor(int scene) => _scenes[scene].Cursor;

    public int FrameCount(int scene) => _scenes[scene].FrameCount;

    public int Frames(JsValue time, int fallback, int reference)
    {
        var evaluator = Builder.Evaluator;
        var given = time.IsUndefined() ? null : time.ToDatum(interpreter.Here);
        return evaluator.Frames(given, fallback, reference);
    }

    public object ElementTarget(int node) => Builder.PluginTargetOf(tree.ElementAt(node));

    public object VirtualTarget(int id, JsValue read) => new VirtualTarget(id, read, document.Root);

    public void Render(JsValue player, bool needsEveryFrame)
    {
        Player = player;
        NeedsEveryFrame = needsEveryFrame;
    }

    public void Teleport(string json) => Teleported = json;

    /// <summary>Makes the paths in errors start with a name.</summary>
    private static Datum Named(string name, JsValue value, Datum place) =>
        place.Derive(new OrderedDictionary<string, Datum> { [name] = value.ToDatum(place) }).Fields[name];
}
