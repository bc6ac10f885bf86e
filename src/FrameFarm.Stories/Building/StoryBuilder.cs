using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Stories.Clips;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Building;

/// <summary>Takes a story's scenes and batches of animations one by one, and makes a plan of them.</summary>
internal sealed class StoryBuilder
{
    private int _clipCount;
    private Scene? _onDisplay;

    public StoryBuilder(Stage stage, Toolkit toolkit, Scope scope, double fps)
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

    public MediaCues Media => field ??= new MediaCues(this);

    /// <summary>
    /// Whether every value is worked out as its batch is added, as it must be for code whose variables change
    /// later.
    /// </summary>
    public bool SamplesAtOnce { get; init; }

    /// <summary>The words that a task is to show. In FrameFarm's own format they are a template.</summary>
    public Func<Datum, string> Wording { get; set; } = words => words.Text;

    /// <summary>What the story is compiled with, if it comes from a file or a bundle.</summary>
    public Setting? Setting { get; init; }

    public List<Scene> Scenes { get; } = [];

    public List<FlyoverTrack> Flyovers { get; } = [];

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
            var hidden = Scenes
                .Where(other => !other.IsHiddenByCss)
                .Select(other => VisibleChanges.Display(other.Element, "none"));
            Stage.Set([.. hidden, VisibleChanges.Display(scene.Element, scene.Display)]);
            _onDisplay = scene;
        }
    }

    /// <summary>Tells each clip from those added before it.</summary>
    public int NextOrder() => _clipCount++;

    /// <summary>
    /// What a selector, or a list of them, names in a scene: elements, or a virtual animator for
    /// <c>%name</c>.
    /// </summary>
    public IReadOnlyList<Target> Select(Scene scene, Datum selector) =>
        selector switch
        {
            { Content: Target known } => [known],
            { IsList: true } => [.. selector.Items.SelectMany(item => Select(scene, item))],
            { Text: ['%', .. var name] } =>
            [
                Stage.Animators.Find(animator => animator.Name == name)
                    ?? throw selector.Error(
                        $"There is no animator \"{name}\". {Spelling.Suggest(name, Stage.Animators.Select(other => other.Name).OfType<string>())}"
                    ),
            ],
            _ =>
            [
                .. (
                    scene.Finder?.Invoke(selector) ?? Stage.Find(scene.Element, selector.Text, selector)
                ).Select(Stage.TargetOf),
            ],
        };

    /// <param name="place">What is blamed if the story as a whole is wrong.</param>
    public Plan Finish(Datum place) => Schedule.Of(this, place);
}
