using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Building;

/// <summary>Takes a story's scenes and batches of animations one by one, and compiles them into a timeline.</summary>
internal sealed class StoryBuilder
{
    private int _clipCount;
    private Scene? _onDisplay;

    public StoryBuilder(Stage stage, Toolkit toolkit, Scope scope, int fps)
    {
        Stage = stage;
        Toolkit = toolkit;
        Evaluator = new Evaluator(toolkit.Vocabulary, scope, fps);
        Curves = new CurveReader(Evaluator);
    }

    public Stage Stage { get; }

    public Toolkit Toolkit { get; }

    public Evaluator Evaluator { get; }

    public CurveReader Curves { get; }

    public List<Scene> Scenes { get; } = [];

    public List<FlyoverTrack> Flyovers { get; } = [];

    /// <summary>The edits that hide the scenes which the story's own CSS would show.</summary>
    public IEnumerable<Edit> Curtains => Scenes.Where(scene => !scene.IsHiddenByCss).Select(scene => VisibleChanges.Display(scene.Element, "none"));

    public Scene AddScene(IElement element)
    {
        Scenes.Add(new Scene(element, Stage.StyleOf(element, "display")));
        _onDisplay = null;
        return Scenes[^1];
    }

    /// <summary>Adds animations that all start from the scene's cursor.</summary>
    public void AddBatch(Scene scene, Datum batch)
    {
        Display(scene);
        new Batch(this, scene).Add(batch.Items);
    }

    /// <summary>Shows one scene alone, so that its elements can be measured.</summary>
    public void Display(Scene scene)
    {
        if (scene != _onDisplay)
        {
            Stage.Set([.. Curtains, VisibleChanges.Display(scene.Element, scene.Display)]);
            _onDisplay = scene;
        }
    }

    /// <summary>Tells each clip from those added before it.</summary>
    public int NextOrder() => _clipCount++;

    /// <summary>What a selector, or a list of them, names in a scene: elements, or a virtual animator for <c>%name</c>.</summary>
    public IReadOnlyList<Target> Select(Scene scene, Datum selector) => selector switch
    {
        { IsList: true } => [.. selector.Items.SelectMany(item => Select(scene, item))],
        { Text: ['%', .. var name] } => Stage.Animators.TryGetValue(name, out var animator)
            ? [animator]
            : throw selector.Error($"There is no animator \"{name}\". {Spelling.Suggest(name, Stage.Animators.Keys)}"),
        _ => [.. Stage.Find(scene.Element, selector.Text, selector).Select(Stage.TargetOf)],
    };

    /// <param name="place">What is blamed if the story as a whole is wrong.</param>
    public Timeline Finish(Datum place) => new Schedule(this).Compile(place);
}
