using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Transitions;
using FrameFarm.Limits;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Compiling.Scenes;

/// <summary>
/// Lays a story's scenes end to end on its timeline, and joins them with their transitions.
/// </summary>
internal sealed class Schedule
{
    private readonly StoryBuilder _story;
    private readonly StoryTimeline _timeline;
    private readonly List<SceneDraft> _scenes;
    private readonly bool _isABeamer;

    // On one frame flyovers write first, then transitions, and last the animations, whose orders start at 0.
    private int _order = int.MinValue / 2;

    private Schedule(StoryBuilder story, bool isABeamer)
    {
        _isABeamer = isABeamer;
        _story = story;
        _timeline = story.Timeline;
        _scenes = story.Scenes.FindAll(scene => scene.FrameCount > 0);
    }

    /// <summary>Call it once all scenes are whole.</summary>
    /// <param name="place">What is blamed if the story as a whole is wrong.</param>
    /// <param name="isABeamer">Transitions measure as ABeamer does, and move in whole frames.</param>
    public static void PlaceScenes(StoryBuilder story, Datum place, bool isABeamer = false) =>
        new Schedule(story, isABeamer).PlaceAll(place);

    private static Channel Delayed(Channel channel, int frames)
    {
        var delayed = new Channel(channel.Target, channel.Property);
        foreach (var segment in channel.Segments.Cast<SteppedSegment>())
        {
            delayed.Add(segment.Delayed(frames));
        }

        return delayed;
    }

    private void PlaceAll(Datum place)
    {
        var frameCount = _scenes.Sum(scene => (long)scene.FrameCount);
        if (frameCount == 0)
        {
            throw place.Error(
                "The story has no frames. Add an animation, or an \"add-stills\" task, to one of its scenes."
            );
        }

        place.Check(_story.Limits, Limit.FrameCount, frameCount);
        _timeline.FrameCount = (int)frameCount;
        var shownByCss = _story.Scenes.Where(scene => !scene.IsHiddenByCss);
        _timeline.HiddenScenes.AddRange(shownByCss.Select(scene => scene.Element));

        _scenes.ForEach(Append);
        PlaceFlyovers();
        for (var index = 0; index < _scenes.Count; index++)
        {
            PlaceTransition(index);
        }

        _timeline.Edges.RemoveWhere(edge => edge <= 0 || edge >= _timeline.FrameCount);
    }

    private void Append(SceneDraft scene)
    {
        var start = _timeline.Scenes.LastOrDefault()?.End ?? 0;
        var end = start + scene.FrameCount;
        var name = scene.Element.Id ?? $"Scene {_timeline.Scenes.Count + 1}";
        _timeline.Appearances.Add(new Appearance(scene.Element, scene.Display, start, end));
        _timeline.Scenes.Add(new Interval(name, start, end));
        _timeline.Edges.Add(start);
        _timeline.AddRange(scene.Unplaced.Select(channel => Delayed(channel, start)));
    }

    private void PlaceFlyovers()
    {
        foreach (var (target, property, valueAt, place) in _story.Flyovers)
        {
            var channel = new Channel(target, property);
            channel.Add(
                new SteppedSegment(0, FrameValues.Of(_timeline.FrameCount, valueAt), _order++, place)
            );
            _timeline.Add(channel);
        }
    }

    /// <summary>
    /// Half of a transition plays before the cut and half after it, with both scenes on display.
    /// </summary>
    private void PlaceTransition(int index)
    {
        var leaving = _scenes[index];
        if (leaving.Exit is not { } exit)
        {
            return;
        }

        // A transition that is longer than its scenes loses the steps that fall outside them.
        var entering = _scenes.ElementAtOrDefault(index + 1);
        var cut = _timeline.Scenes[index].End;
        var first = exit.FirstFrame(cut);
        var start = Math.Max(first, cut - leaving.FrameCount);
        var end = Math.Min(first + exit.Frames + 1, cut + (entering?.FrameCount ?? 0));

        // ABeamer measures for all transitions at once, with the last scene on display. So it takes another
        // scene's size as that is written, and "100%" for 100 pixels.
        _story.Display(_isABeamer ? _scenes[^1] : leaving);
        var from = SideOf(leaving, exit);
        var to = entering is null ? null : SideOf(entering, exit);
        for (var frame = start; frame < end; frame++)
        {
            _story.Document.Budget.Check();
            from.Frame = frame;
            to?.Frame = frame;
            exit.Transition(new TransitionStep(frame - first, exit.Frames, from, to));
        }

        var gone = Math.Min(first + exit.Frames, end);
        Channel[] channels = [.. from.Channels, .. to?.Channels ?? []];
        _timeline.AddRange(_isABeamer ? channels : channels.Select(SteppedNumbers.Smooth));
        _timeline.Edges.UnionWith([start, gone]);
        _timeline.Transitions.Add(new Interval("Transition", start, gone));
        if (entering is not null)
        {
            var appearances = _timeline.Appearances;
            appearances[index] = appearances[index] with { End = gone };
            appearances[index + 1] = appearances[index + 1] with { Start = start };
        }
    }

    private TransitionScene SideOf(SceneDraft scene, SceneExit exit) =>
        new(_story.PluginTargetOf(scene.Element), exit.Place, _order++);
}
