using FrameFarm.Animation;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Tasks;
using FrameFarm.Stories.Tasks.Charts;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Stories;

/// <summary>
/// All that one story can call by name. It starts with what is built in, and plugins add to it.
/// </summary>
public sealed class Toolkit
{
    internal Toolkit()
    {
        StoryTasks.AddTo(AddTask);
        TextTasks.AddTo(AddTask);
        AddTask("decipher", DecipherTask.Run);
        AddTask("factory", FactoryTask.Run);
        AddTask("color-attack", ColorAttackTask.Run);
        AddTask("shape", ShapeTask.Run);
        AddTask("chart", ChartTask.Run);
        StandardTransitions.AddTo(Transitions);
        StandardFlyovers.AddTo(Flyovers);

        void AddTask(string name, StoryTask task) => Tasks.Add(name, UnreadParameters.Watching(task));
    }

    /// <summary>The easings, oscillators, paths and functions.</summary>
    public Vocabulary Vocabulary { get; } = new();

    /// <summary>What an animation's <c>tasks</c> can name.</summary>
    public Registry<StoryTask> Tasks { get; } = new("task");

    /// <summary>What a scene's <c>transition</c> can name.</summary>
    public Registry<Transition> Transitions { get; } = new("transition");

    /// <summary>What a story's flyovers can name.</summary>
    public Registry<Flyover> Flyovers { get; } = new("flyover");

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
        var add = adders.GetValueOrDefault(kind)
            ?? throw new AnimationException(
                $"\"{kind}\" is not a kind of name. {Spelling.Suggest(kind, adders.Keys)}"
            );
        add(alias, name);
    }
}
