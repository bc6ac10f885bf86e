using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Canvases;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Animators;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Tasks;

/// <summary>
/// Runs while a story is compiled, before the animations of its batch are placed. Every renderer compiles the
/// story for itself, so a task must do the same each time.
/// </summary>
public delegate void StoryTask(TaskContext task);

/// <summary>What a task is given, and what it can do.</summary>
public sealed class TaskContext
{
    private readonly Func<Datum, IReadOnlyList<Target>> _select;
    private readonly Datum _animation;
    private readonly List<Datum> _properties;

    internal TaskContext(
        StoryBuilder story,
        SceneDraft scene,
        Func<Datum, IReadOnlyList<Target>> select,
        Datum animation,
        Datum task,
        List<Datum> properties
    )
    {
        Story = story;
        Scene = scene;
        _select = select;
        _animation = animation;
        Place = task;
        _properties = properties;
        Params = new Parameters(task, task["params"], story.Evaluator);
    }

    /// <summary>The <c>params</c> that the story gives the task.</summary>
    public Parameters Params { get; }

    /// <summary>The story's variables and its seeded random numbers.</summary>
    public Scope Scope => Story.Evaluator.Scope;

    internal StoryBuilder Story { get; }

    internal SceneDraft Scene { get; }

    internal Datum Place { get; }

    /// <summary>Whether it found no element to work on.</summary>
    internal bool IsSkipped { get; private set; }

    /// <summary>The elements that the animation's selector matches.</summary>
    public IReadOnlyList<IElement> SelectElements()
    {
        var selector = _animation.Required("selector");
        var elements = _select(selector).OfType<ElementTarget>().Select(target => target.Element).ToList();
        if (elements.Count == 0)
        {
            IsSkipped = true;
            Story.Document.Warn(
                selector,
                "Nothing in the scene matches this selector, so the task is skipped."
            );
        }

        return elements;
    }

    /// <summary>A property of an element, as an animation would find it at its start.</summary>
    public Value? Read(IElement element, string property) => Story.PluginTargetOf(element).Read(property);

    /// <summary>
    /// The only place in which the document may be changed. The change shows on every frame.
    /// </summary>
    public void ChangeDocument(Action change) => Story.Document.Change(change);

    /// <summary>Has each selected canvas element drawn by an animator.</summary>
    /// <param name="name">Lets the selector <c>%name</c> animate their properties.</param>
    public void AddAnimator(string? name, Func<IElement, IVirtualAnimator> animatorFor)
    {
        if (name is not null && Story.Animators.Any(other => other.Name == name))
        {
            throw Place.Error($"There is already an animator called \"{name}\". Give this one another name.");
        }

        var canvases = new List<(IElement, IVirtualAnimator)>();
        var elements = SelectElements();
        Scope.Set("elCount", elements.Count);
        foreach (var (index, element) in elements.Index())
        {
            Scope.Set("elIndex", index);
            if (element.LocalName != "canvas")
            {
                var selector = _animation.Required("selector");
                throw selector.Error($"This selects a <{element.LocalName}>, and the task needs a <canvas>.");
            }

            canvases.Add((element, animatorFor(element)));
        }

        if (canvases.Count > 0)
        {
            Story.Timeline.Animators.Add(new AnimatorTarget(name, canvases, Story.Document));
        }
    }

    /// <summary>Adds a property to the animation that steps through some values.</summary>
    public void AddProperty(string name, IEnumerable<string> values)
    {
        var property = new OrderedDictionary<string, Datum>
        {
            ["prop"] = Place.Derive(name),
            ["valueText"] = Place.Derive(values.Select(Place.Derive).ToList(), TextState.Settled),
        };
        _properties.Add(Place.Derive(property));
    }
}
