using AngleSharp.Dom;
using FrameFarm.Animation.Tracks;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Stories.Building;

/// <summary>Lays a story's scenes end to end, joins them with transitions, and binds every channel to the document.</summary>
internal sealed class Schedule(StoryBuilder story)
{
    private readonly Timeline _timeline = new();
    private readonly BindingGroup _wholeStory = new();
    private readonly Dictionary<IElement, BindingGroup> _groups = [];

    // On one frame, scenes are shown first, then come flyovers, then transitions, and last the animations, whose orders start at 0.
    private int _order = int.MinValue;

    public Timeline Compile(Datum place)
    {
        var scenes = story.Scenes.FindAll(scene => scene.FrameCount > 0);
        _timeline.FrameCount = scenes.Sum(scene => (long)scene.FrameCount) switch
        {
            0 => throw place.Error("The story has no frames. Add an animation, or an \"add-stills\" task, to one of its scenes."),
            > Evaluator.MaxFrames => throw place.Error($"The story has more than {Evaluator.MaxFrames} frames. Split it."),
            var total => (int)total,
        };
        _timeline.Groups.Add(_wholeStory);
        _wholeStory.Bindings.AddRange(story.Curtains.Select(Always));
        var starts = PlaceScenes(scenes);
        PlaceFlyovers();
        for (var index = 0; index < scenes.Count; index++)
        {
            PlaceTransition(scenes[index], scenes.ElementAtOrDefault(index + 1), starts[index] + scenes[index].FrameCount);
        }

        Bind();
        _timeline.Edges.RemoveWhere(edge => edge <= 0 || edge >= _timeline.FrameCount);
        return _timeline;
    }

    private List<int> PlaceScenes(List<Scene> scenes)
    {
        var starts = new List<int>();
        var start = 0;
        foreach (var scene in scenes)
        {
            var group = _groups[scene.Element] = new BindingGroup { Start = start, End = start + scene.FrameCount };
            group.Bindings.Add(Always(VisibleChanges.Display(scene.Element, scene.Display)));
            _timeline.Groups.Add(group);
            _timeline.Channels.AddRange(scene.Channels.Select(channel => channel.Delayed(start)));
            _timeline.Edges.Add(start);
            starts.Add(start);
            start += scene.FrameCount;
        }

        return starts;
    }

    private void PlaceFlyovers()
    {
        foreach (var (target, property, valueAt, place) in story.Flyovers)
        {
            var channel = new Channel(target, property);
            channel.Add(new Clip(0, Track.Of(_timeline.FrameCount, valueAt), _order++, place));
            _timeline.Channels.Add(channel);
        }
    }

    /// <summary>Half of a transition plays before the cut and half after it, with both scenes on display.</summary>
    private void PlaceTransition(Scene leaving, Scene? entering, int cut)
    {
        if (leaving.Exit is not var (transition, steps, place))
        {
            return;
        }

        var first = cut - ((steps + 1) / 2);
        var start = Math.Max(first, cut - leaving.FrameCount);
        var end = Math.Min(first + steps + 1, cut + (entering?.FrameCount ?? 0));
        story.Display(leaving);
        var from = new TransitionScene(story.Stage.TargetOf(leaving.Element), place, _order++);
        var to = entering is null ? null : new TransitionScene(story.Stage.TargetOf(entering.Element), place, _order++);
        for (var frame = start; frame < end; frame++)
        {
            from.Frame = frame;
            to?.Frame = frame;
            transition(new TransitionStep(frame - first, steps, from, to));
        }

        _timeline.Channels.AddRange([.. from.Channels, .. to?.Channels ?? []]);
        _timeline.Edges.UnionWith([start, Math.Min(first + steps, end)]);
        if (entering is not null)
        {
            _groups[leaving.Element].End = Math.Min(first + steps, end);
            _groups[entering.Element].Start = start;
        }
    }

    private void Bind()
    {
        var channelsOf = _timeline.Channels.ToLookup(channel => channel.Target);
        var targets = channelsOf.Select(channels => channels.Key).Union(story.Stage.Animators.Values)
            .Where(target => story.Stage.Root.Contains(target.Element))
            .ToList();
        targets.ForEach(target => GroupOf(target.Element).Bindings.AddRange(target.Bind([.. channelsOf[target]])));

        // What "visible" restores depends on the classes and displays that the other bindings set, so it comes last.
        foreach (var target in targets.OfType<ElementTarget>())
        {
            var channels = channelsOf[target].Where(channel => channel.Property == VisibleChanges.Property).ToList();
            if (channels.Count > 0)
            {
                var binding = new SettledBinding();
                GroupOf(target.Element).Bindings.Add(binding);
                VisibleChanges.Settle(target.Element, channels, binding, frame => DisplayAt(target.Element, frame));
            }
        }
    }

    private string DisplayAt(IElement element, int frame)
    {
        var edits = _timeline.At(frame).ToArray();
        if (edits.LastOrDefault(edit => edit.Element == element && edit is { Kind: EditKind.Style, Name: "display" }).Value is { Length: > 0 } set)
        {
            return set;
        }

        story.Stage.Set(edits.Where(edit => edit is { Kind: EditKind.Attribute, Name: "class" or "id" }
            || (edit.Name == "display" && _groups.ContainsKey(edit.Element))));
        return story.Stage.StyleOf(element, "display");
    }

    private BindingGroup GroupOf(IElement element) =>
        element.GetInclusiveAncestors().OfType<IElement>().Select(_groups.GetValueOrDefault).FirstOrDefault(group => group is not null)
        ?? _wholeStory;

    private SettledBinding Always(Edit edit)
    {
        var binding = new SettledBinding();
        binding.Add(edit, new Moment(0, _order++));
        return binding;
    }
}
