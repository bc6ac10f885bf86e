using FrameFarm.Animation.Tracks;
using FrameFarm.Limits;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Scores;
using FrameFarm.Stories.Timelines;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Stories.Building;

/// <summary>Lays a story's scenes end to end, and joins them with their transitions.</summary>
internal sealed class Schedule
{
    private readonly StoryBuilder _story;
    private readonly List<Scene> _scenes;
    private readonly Plan _plan;

    // On one frame flyovers write first, then transitions, and last the animations, whose orders start at 0.
    private int _order = int.MinValue / 2;

    private Schedule(StoryBuilder story, Datum place)
    {
        _story = story;
        _scenes = story.Scenes.FindAll(scene => scene.FrameCount > 0);
        _plan = new Plan(
            _scenes.Sum(scene => (long)scene.FrameCount) switch
            {
                0 => throw place.Error(
                    "The story has no frames. Add an animation, or an \"add-stills\" task, to one of its scenes."
                ),
                var total when total > Ambient.Limits[Limit.FrameCount] => throw place.Past(
                    Limit.FrameCount,
                    total
                ),
                var total => (int)total,
            }
        );
    }

    public static Plan Of(StoryBuilder story, Datum place) => new Schedule(story, place).Make();

    private Plan Make()
    {
        _plan.Hidden.AddRange(
            _story.Scenes.Where(scene => !scene.IsHiddenByCss).Select(scene => scene.Element)
        );
        var cuts = PlaceScenes();
        PlaceFlyovers();
        foreach (var (index, cut) in cuts.Index())
        {
            PlaceTransition(index, cut);
        }

        _plan.Edges.RemoveWhere(edge => edge <= 0 || edge >= _plan.FrameCount);
        return _plan;
    }

    /// <summary>Gives the frame after each scene's last.</summary>
    private List<int> PlaceScenes()
    {
        var start = 0;
        foreach (var scene in _scenes)
        {
            _plan.Appearances.Add(
                new Appearance(scene.Element, scene.Display, start, start + scene.FrameCount)
            );
            _plan.Channels.AddRange(scene.Channels.Select(channel => channel.Delayed(start)));
            _plan.Scenes.Add(
                new Stretch(
                    scene.Element.Id ?? $"Scene {_plan.Scenes.Count + 1}",
                    start,
                    start + scene.FrameCount
                )
            );
            _plan.Edges.Add(start);
            start += scene.FrameCount;
        }

        return _plan.Appearances.ConvertAll(appearance => appearance.End);
    }

    private void PlaceFlyovers()
    {
        foreach (var (target, property, valueAt, place) in _story.Flyovers)
        {
            var channel = new Channel(target, property);
            channel.Add(new Clip(0, Track.Of(_plan.FrameCount, valueAt), _order++, place));
            _plan.Channels.Add(channel);
        }
    }

    /// <summary>
    /// Half of a transition plays before the cut and half after it, with both scenes on display.
    /// </summary>
    private void PlaceTransition(int index, int cut)
    {
        var leaving = _scenes[index];
        var entering = _scenes.ElementAtOrDefault(index + 1);
        if (leaving.Exit is not (var transition, var steps, var place) exit)
        {
            return;
        }

        var first = exit.FirstFrame(cut);
        var start = Math.Max(first, cut - leaving.FrameCount);
        var end = Math.Min(first + steps + 1, cut + (entering?.FrameCount ?? 0));
        _story.Display(leaving);
        var from = new TransitionScene(_story.Stage.TargetOf(leaving.Element), place, _order++);
        var to = entering is null
            ? null
            : new TransitionScene(_story.Stage.TargetOf(entering.Element), place, _order++);
        for (var frame = start; frame < end; frame++)
        {
            from.Frame = frame;
            to?.Frame = frame;
            transition(new TransitionStep(frame - first, steps, from, to));
        }

        var gone = Math.Min(first + steps, end);
        _plan.Channels.AddRange([.. from.Channels, .. to?.Channels ?? []]);
        _plan.Edges.UnionWith([start, gone]);
        _plan.Transitions.Add(new Stretch("Transition", start, gone));
        if (entering is not null)
        {
            _plan.Appearances[index] = _plan.Appearances[index] with { End = gone };
            _plan.Appearances[index + 1] = _plan.Appearances[index + 1] with { Start = start };
        }
    }
}
