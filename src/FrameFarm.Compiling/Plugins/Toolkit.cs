using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Compiling.Transitions;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Tasks;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Stories;

/// <summary>
/// All that one story can call by name. It starts with what is built in, and plugins add to it.
/// </summary>
public sealed class Toolkit
{
    private readonly Func<IElement, StoryDocument, ElementTarget> _newTarget;

    /// <param name="newTarget">
    /// Makes an element's target, which knows its properties by the names that tasks, transitions and
    /// flyovers use.
    /// </param>
    internal Toolkit(Func<IElement, StoryDocument, ElementTarget> newTarget)
    {
        _newTarget = newTarget;
        StandardTransitions.AddTo(Transitions);
    }

    /// <summary>The easings, oscillators, paths and functions.</summary>
    public Vocabulary Vocabulary { get; } = new();

    /// <summary>What an animation's <c>tasks</c> can name.</summary>
    public Registry<StoryTask> Tasks { get; } = new("task");

    /// <summary>What a scene's <c>transition</c> can name.</summary>
    public Registry<Transition> Transitions { get; } = new("transition");

    /// <summary>What a story's flyovers can name.</summary>
    public Registry<Flyover> Flyovers { get; } = new("flyover");

    /// <summary>The variables that its tasks read, at their first values.</summary>
    internal Dictionary<string, Value> Variables { get; } = [];

    internal StoryBuilder NewBuilder(StoryDocument document, Scope scope, double fps) =>
        new(document, new Evaluator(Vocabulary, scope, fps), _newTarget);

    /// <summary>Gives something a second name, as in another language.</summary>
    /// <param name="kind">
    /// One of easings, oscillators, paths, transitions, tasks, flyovers and functions.
    /// </param>
    /// <exception cref="AnimationException">
    /// There is no such kind, or nothing of it has that name.
    /// </exception>
    internal void AddAlias(string kind, string alias, string name)
    {
        Dictionary<string, Action<string, string>> adders = new()
        {
            ["easings"] = Vocabulary.Easings.AddAlias,
            ["oscillators"] = Vocabulary.Oscillators.AddAlias,
            ["paths"] = Vocabulary.Paths.AddAlias,
            ["transitions"] = Transitions.AddAlias,
            ["tasks"] = Tasks.AddAlias,
            ["flyovers"] = Flyovers.AddAlias,
            ["functions"] = Vocabulary.Functions.AddAlias,
        };
        if (!adders.TryGetValue(kind, out var add))
        {
            throw new AnimationException(
                $"\"{kind}\" is not a kind of name. {Spelling.Suggest(kind, adders.Keys)}"
            );
        }

        add(alias, name);
    }
}
