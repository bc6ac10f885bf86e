using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Selectors;
using FrameFarm.Limits;
using FrameFarm.Playback.Canvases;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Scenes;

/// <summary>A value for every frame of the story, however long that turns out to be.</summary>
internal sealed record FlyoverTrack(Target Target, string Property, Func<int, Value> ValueAt, Datum Place);

/// <summary>
/// A story while it is compiled: its document, its variables, its scenes so far, and the timeline.
/// </summary>
/// <param name="newPluginTarget">Makes an element's target for tasks, transitions and flyovers.</param>
internal sealed class StoryBuilder(
    StoryDocument document,
    Evaluator evaluator,
    Func<IElement, StoryDocument, ElementTarget> newPluginTarget
)
{
    private readonly Dictionary<IElement, ElementTarget> _pluginTargets = [];
    private int _nextOrder;
    private SceneDraft? _onDisplay;

    public StoryDocument Document => document;

    public Evaluator Evaluator => evaluator;

    public LimitSet Limits => document.Budget.Limits;

    public StoryTimeline Timeline { get; } = new(evaluator.Fps);

    public CurveReader Curves { get; } = new(evaluator);

    public DocumentIndex Index { get; } = new(document);

    public List<SceneDraft> Scenes { get; } = [];

    public List<FlyoverTrack> Flyovers { get; } = [];

    public IEnumerable<AnimatorTarget> Animators => Timeline.Animators.OfType<AnimatorTarget>();

    /// <param name="firstFrame">Where it starts, if that is known yet.</param>
    public SceneDraft AddScene(IElement element, int? firstFrame = null)
    {
        var scene = new SceneDraft(element, document.StyleOf(element, "display"), document.Budget)
        {
            FirstFrame = firstFrame,
        };
        Scenes.Add(scene);
        _onDisplay = null;
        return scene;
    }

    /// <summary>Shows one scene alone, so that its elements can be measured.</summary>
    public void Display(SceneDraft scene)
    {
        if (scene == _onDisplay)
        {
            return;
        }

        var hidden = Scenes
            .Where(other => !other.IsHiddenByCss)
            .Select(other => VisibleChanges.Display(other.Element, "none"));
        document.SetState([.. hidden, VisibleChanges.Display(scene.Element, scene.Display)]);
        _onDisplay = scene;
    }

    /// <summary>Tells each segment from those added before it.</summary>
    public int NextOrder() => _nextOrder++;

    /// <summary>
    /// An element, with the names that tasks, transitions and flyovers give to its properties.
    /// </summary>
    public ElementTarget PluginTargetOf(IElement element)
    {
        if (!_pluginTargets.TryGetValue(element, out var target))
        {
            target = newPluginTarget(element, document);
            _pluginTargets[element] = target;
        }

        return target;
    }
}
