using AngleSharp.Dom;
using FrameFarm.Animation.Tracks;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Motion;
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

    public ClassSwitch Switch => new(Elements, Class, Start);
}

/// <summary>A story's acts: how long each lasts, and the classes that they switch.</summary>
internal sealed class Acts(StoryBuilder story)
{
    private readonly ActClasses _classes = new();
    private readonly ActClasses _standing = new();

    /// <summary>In the order of time, which parallel steps make differ from the order written.</summary>
    private readonly List<Act> _acts = [];

    private DocumentTimeline? _rehearsal;
    private int _played;
    private int _noted;

    public IReadOnlyList<double> Starts => [.. _acts.Select(act => act.Start).Distinct()];

    /// <summary>Gives the time at which the act ends.</summary>
    public double Add(Act act)
    {
        var index = _acts.FindLastIndex(earlier => earlier.Start <= act.Start) + 1;
        _acts.Insert(index, act);
        _rehearsal = index < _played ? null : _rehearsal;
        return act.Start + act.Duration
            ?? Math.Max(
                PlayThrough(index).TransitionsEnd(element => act.EndElements?.Contains(element) != false),
                act.Start
            );
    }

    /// <summary>
    /// Some edits with the classes that acts have given up to a time, or null if no act has started.
    /// </summary>
    public Edit[]? WithActs(IReadOnlyList<Edit> edits, double time)
    {
        var started = _acts.FindAll(act => act.Start <= time + 1e-9);
        if (started.Count == 0)
        {
            return null;
        }

        if (_noted < _acts.Count)
        {
            story.Stage.Page.Show([]);
            _standing.Note(_acts.SelectMany(act => act.Elements));
            _noted = _acts.Count;
        }

        _standing.Rewind();
        started.ForEach(act => _standing.Play(act.Switch));
        return _standing.Over(edits);
    }

    public void AddTo(Plan plan)
    {
        var classes = new Dictionary<IElement, string>();
        foreach (var act in _acts)
        {
            plan.Acts.Add(act.Switch);
            foreach (var element in act.Elements)
            {
                var change = string.Join(
                    ' ',
                    Signed('-', classes.GetValueOrDefault(element)).Concat(Signed('+', act.Class))
                );
                if (change == "")
                {
                    continue;
                }

                var channel = new Channel(story.Stage.TargetOf(element), "class");
                channel.Add(
                    new Clip(
                        story.Evaluator.FrameAt(act.Start),
                        Track.Of(1, _ => change),
                        story.NextOrder(),
                        act.Place
                    )
                );
                plan.Channels.Add(channel);
                classes[element] = act.Class;
            }
        }
    }

    private static IEnumerable<string> Signed(char sign, string? classes) =>
        ClassChanges.Words(classes).Select(word => sign + word);

    /// <summary>
    /// How long a transition takes depends on those that it interrupts, so the acts before it are played too.
    /// </summary>
    private DocumentTimeline PlayThrough(int last)
    {
        var stage = story.Stage;
        if (_rehearsal is null)
        {
            _rehearsal = stage.Page.StartTimeline();
            _played = 0;
            _classes.Rewind();
        }

        stage.Page.Show([]);
        _classes.Note(_acts[_played..(last + 1)].SelectMany(act => act.Elements));
        for (; _played <= last; _played++)
        {
            var act = _acts[_played];
            _rehearsal.Advance(act.Start, _classes.Over(stage.Setting));
            _classes.Play(act.Switch);
            _rehearsal.Advance(act.Start, _classes.Over(stage.Setting));
        }

        stage.Page.Show([.. stage.Setting]);
        return _rehearsal;
    }
}
