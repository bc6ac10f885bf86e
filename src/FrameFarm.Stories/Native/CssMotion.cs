using AngleSharp.Dom;
using FrameFarm.Animation.Tracks;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Native;

/// <summary>Gives some elements a class, in place of the one that the act before it gave them.</summary>
/// <param name="Start">In seconds from the story's start.</param>
internal sealed record Act(IReadOnlyList<IElement> Elements, string Class, double Start, Datum Place)
{
    /// <summary>How long it lasts, whatever its transitions do.</summary>
    public double? Duration { get; init; }

    /// <summary>The only elements whose transitions it waits for.</summary>
    public IReadOnlyList<IElement>? EndElements { get; init; }
}

/// <summary>What a story leaves to CSS: the classes that its acts switch.</summary>
internal sealed class CssMotion(StoryBuilder story)
{
    private readonly List<Act> _acts = [];
    private readonly Dictionary<IElement, double> _sceneStarts = [];

    /// <summary>Notes when the stage, a scene or a nested scene starts.</summary>
    public void BeginScene(IElement scene, double start) => _sceneStarts[scene] = start;

    /// <summary>Gives the time at which the act ends.</summary>
    public double Act(Act act)
    {
        _acts.Add(act);
        return act.Start + (act.Duration ?? 0);
    }

    public void AddTo(Plan plan)
    {
        var classes = new Dictionary<IElement, string>();
        foreach (var act in _acts.OrderBy(act => act.Start))
        {
            foreach (var element in act.Elements)
            {
                var change = classes.TryGetValue(element, out var former) ? $"-{former} +{act.Class}" : $"+{act.Class}";
                var channel = new Channel(story.Stage.TargetOf(element), "class");
                channel.Add(new Clip(story.Evaluator.FrameAt(act.Start), Track.Of(1, _ => change), story.NextOrder(), act.Place));
                plan.Channels.Add(channel);
                classes[element] = act.Class;
            }
        }
    }
}
