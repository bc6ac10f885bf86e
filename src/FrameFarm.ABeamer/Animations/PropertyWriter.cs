using FrameFarm.ABeamer.Motions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories;

namespace FrameFarm.ABeamer.Animations;

/// <summary>One property of one target, with its frames settled.</summary>
/// <param name="Start">Counted from the start of the scene.</param>
internal sealed record PlacedProperty(
    Datum Datum,
    Target Target,
    int Start,
    int FramesPerCycle,
    int Cycles,
    MotionCurves Curves
);

/// <summary>
/// Writes ABeamer's animated properties to the timeline, each as a segment with a value for every frame.
/// </summary>
/// <param name="samplesAtOnce">
/// Whether every value is worked out now, as it must be for a script, whose variables change later.
/// </param>
internal sealed class PropertyWriter(StoryBuilder story, bool samplesAtOnce)
{
    private readonly Dictionary<(SceneDraft, Target, string), Channel> _channels = [];
    private readonly Dictionary<(SceneDraft?, Target, string), Lane> _lanes = [];

    public void Write(SceneDraft scene, PlacedProperty property)
    {
        var datum = property.Datum;
        var channel = ChannelOf(scene, property.Target, datum.Required("prop").Text);
        var first = (scene.FirstFrame ?? 0) + property.Start;
        if (channel.Segments is [.., var former] && former.End > first)
        {
            throw Overlap(property, channel, formerLast: former.Last - (scene.FirstFrame ?? 0));
        }

        var lane = LaneOf(scene, channel);
        if (story.Timeline.LastWriteOfOthers(channel, first) is { } other)
        {
            lane.CatchUp(other);
        }

        var motion = MotionReader.Read(datum, channel, lane, property.FramesPerCycle, story.Evaluator);
        var curves = property.Curves.OverriddenBy(datum, story.Curves);
        motion = curves.Shape(motion with { Cycles = property.Cycles }, story.Curves);

        var scope = story.Evaluator.Scope;
        var order = story.NextOrder();
        var track = datum.Blaming(() => new MotionValues(motion, scope, order));
        var segment = new SteppedSegment(first, samplesAtOnce ? track.Sampled() : track, order, datum);
        channel.Add(segment);
        lane.LastNumber = track.Finish(scope);
        lane.LastFrame = segment.Last;
    }

    private static StoryException Overlap(PlacedProperty property, Channel channel, int formerLast)
    {
        var other = channel.Segments[^1].Place.Diagnose("");
        return property.Datum.Error(
            $"This animates \"{channel.Property}\" from frame {property.Start} of the scene, "
                + $"but {other.Path} (line {other.Line}) does so on the same element until frame {formerLast}. "
                + "Start this one later, or end that one sooner."
        );
    }

    private Channel ChannelOf(SceneDraft scene, Target target, string property)
    {
        if (_channels.TryGetValue((scene, target, property), out var channel))
        {
            return channel;
        }

        channel = new Channel(target, property);
        _channels[(scene, target, property)] = channel;
        if (scene.FirstFrame is null)
        {
            scene.Unplaced.Add(channel);
        }
        else
        {
            story.Timeline.Add(channel);
        }

        return channel;
    }

    /// <summary>
    /// ABeamer builds its scenes in any order, so each starts afresh. Scenes that have their places on the
    /// timeline follow one another, and a property carries on through them however it is spelt.
    /// </summary>
    private Lane LaneOf(SceneDraft scene, Channel channel)
    {
        var target = channel.Target;
        (SceneDraft?, Target, string) key = scene.FirstFrame is null
            ? (scene, target, channel.Property)
            : (null, target, target.SharedName(channel.Property) ?? channel.Property);
        if (!_lanes.TryGetValue(key, out var lane))
        {
            lane = new Lane();
            _lanes[key] = lane;
        }

        return lane;
    }
}
