using FrameFarm.Animation;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Tasks;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Stories;

/// <summary>All that one story can call by name. It starts with what is built in, and plugins add to it.</summary>
public sealed class Toolkit
{
    public Toolkit()
    {
        StoryTasks.AddTo(Tasks);
        TextTasks.AddTo(Tasks);
        Tasks.Add("decipher", DecipherTask.Run);
        Tasks.Add("factory", FactoryTask.Run);
        Tasks.Add("color-attack", ColorAttackTask.Run);
        Tasks.Add("shape", ShapeTask.Run);
        StandardTransitions.AddTo(Transitions);
        StandardFlyovers.AddTo(Flyovers);
    }

    /// <summary>The easings, oscillators, paths and functions.</summary>
    public Vocabulary Vocabulary { get; } = new();

    public Registry<StoryTask> Tasks { get; } = new("task");

    public Registry<Transition> Transitions { get; } = new("transition");

    public Registry<Flyover> Flyovers { get; } = new("flyover");
}
