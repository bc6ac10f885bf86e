using FrameFarm.Animation;
using FrameFarm.Animation.Tracks;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Tasks;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Building;

/// <summary>
/// Places one batch of animations in its scene: first the tasks of all of them, then each property of each
/// element.
/// </summary>
internal sealed class Batch(StoryBuilder story, Scene scene)
{
    private readonly Evaluator _evaluator = story.Evaluator;
    private int _end;

    public void Add(IReadOnlyList<Datum> data)
    {
        var withProperties = data.Select(RunTasks).OfType<(Datum Datum, List<Datum> Properties)>().ToList();
        var animations = withProperties.ConvertAll(animation =>
            Resolve(animation.Datum, animation.Properties)
        );
        _end = scene.Cursor;
        var shift = 0;
        foreach (var animation in animations.OfType<Animation>())
        {
            var end = Place(animation, animation.Position + shift);
            _end = Math.Max(_end, end);
            shift = animation.Advances == true ? Math.Max(shift, end - scene.Cursor) : shift;
        }

        if (animations is not [.., { Advances: false }])
        {
            scene.Cursor = _end;
        }
    }

    /// <summary>
    /// Gives the animation with its own properties and those that its tasks add, unless it has only tasks.
    /// </summary>
    private (Datum, List<Datum>)? RunTasks(Datum animation)
    {
        FieldNames.CheckAnimation(animation, story.Stage);
        List<Datum> properties = [.. animation["props"]?.Items ?? []];
        properties.ForEach(property => FieldNames.CheckProperty(property, story.Stage));
        if (animation["tasks"] is not { } tasks)
        {
            animation.Required("props");
            return (animation, properties);
        }

        foreach (var task in tasks.Items)
        {
            Evaluator.Find(story.Toolkit.Tasks, task.Required("handler"))(
                new TaskContext(story, scene, animation, task, properties)
            );
        }

        return properties.Count > 0 ? (animation, properties) : null;
    }

    private Animation? Resolve(Datum datum, List<Datum> properties)
    {
        if (datum["enabled"]?.Flag == false)
        {
            return null;
        }

        var selector = datum.Required("selector");
        var targets = story.Select(scene, selector);
        if (targets.Count == 0)
        {
            story.Stage.Warn(
                selector,
                "Nothing in the scene matches this selector, so the animation is skipped."
            );
            return null;
        }

        var duration = _evaluator.Frames(datum["duration"], fallback: 1);
        if (Position(datum, scene.Cursor) is not { } position)
        {
            return null;
        }

        var enabled = properties.FindAll(property => property["enabled"]?.Flag != false);
        return new Animation(
            datum,
            targets,
            enabled,
            duration,
            position,
            datum["advance"]?.Flag,
            story.Curves.Name(datum, inherited: null)
        );
    }

    /// <summary>Gives the frame after the animation's last.</summary>
    private int Place(Animation animation, int position)
    {
        var end = 0;
        _evaluator.Scope.Set("elCount", animation.Targets.Count);
        foreach (var (index, target) in animation.Targets.Index())
        {
            _evaluator.Scope.Set("elIndex", index);
            var reference = position;
            foreach (var property in animation.Properties)
            {
                if (Position(property, reference) is { } start)
                {
                    var propertyEnd = Place(animation, property, target, start + ItemDelay(property, index));
                    end = Math.Max(end, propertyEnd);
                    reference = property["advance"]?.Flag == true ? propertyEnd : position;
                }
            }
        }

        return end;
    }

    private int Place(Animation animation, Datum property, Target target, long start)
    {
        var frames = _evaluator.Frames(property["duration"], animation.Duration);
        if (frames < 1)
        {
            throw (property["duration"] ?? animation.Datum["duration"] ?? property).Error(
                $"This comes to {frames} frames at {_evaluator.Fps} frames a second. Make it last at least one."
            );
        }

        var cycles = property["iterationCount"] is { } count
            ? Math.Max(1, count.WholeNumber(0, int.MaxValue))
            : 1;
        var end = scene.ExtendTo(start + ((long)frames * cycles), property);
        var lane = scene.LaneOf(target, property.Required("prop").Text);
        if (lane.Channel.Clips is [.., var former] && former.End > start)
        {
            var other = former.Place.Diagnose("");
            throw property.Error(
                $"This animates \"{lane.Channel.Property}\" from frame {start} of the scene, but {other.Path} (line "
                    + $"{other.Line}) does so on the same element until frame {former.End - 1}. "
                    + "Start this one later, or end that one sooner."
            );
        }

        scene.CatchUp?.Invoke(lane, (int)start);
        var motion = MotionReader.Read(property, lane, frames, _evaluator) with { Cycles = cycles };
        motion = story.Curves.Shape(motion, story.Curves.Name(property, animation.Curves));
        var order = story.NextOrder();
        var track = property.Blaming(() => new MotionTrack(motion, _evaluator.Scope, order));
        lane.Channel.Add(
            new Clip((int)start, story.SamplesAtOnce ? track.Sampled() : track, order, property)
        );
        lane.LastNumber = track.Finish(_evaluator.Scope);
        return end;
    }

    private int? Position(Datum owner, int reference)
    {
        var position =
            scene.Origin
            + _evaluator.Frames(owner["position"], reference - scene.Origin, reference - scene.Origin);
        if (position >= 0)
        {
            return position;
        }

        story.Stage.Warn(
            owner["position"]!,
            $"This is {-position} frames before the scene starts, so it is skipped. Move it later."
        );
        return null;
    }

    private long ItemDelay(Datum property, int index)
    {
        var frames = _evaluator.ExactFrames(property["itemDelayDuration"], fallback: 0);
        if (frames == 0)
        {
            return 0;
        }

        double place = index;
        if (
            _evaluator.ExactFrames(property["itemDelayDisturbance"], fallback: 0) is not 0 and var disturbance
        )
        {
            place += ((_evaluator.Scope.NextRandom() * 2) - 1) * disturbance;
        }

        if (
            property["itemDelayGrouping"] is { } grouping
            && _evaluator.Number(grouping) is not 0 and var size
        )
        {
            place %= size;
        }

        return (long)Math.Max(0, JsNumber.DownRound(place * frames));
    }

    private sealed record Animation(
        Datum Datum,
        IReadOnlyList<Target> Targets,
        List<Datum> Properties,
        int Duration,
        int Position,
        bool? Advances,
        CurveNames Curves
    );
}
