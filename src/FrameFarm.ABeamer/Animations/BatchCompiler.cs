using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Animations;

/// <summary>Where a batch stands.</summary>
/// <param name="Origin">The frame of the scene from which a position with no sign counts.</param>
/// <param name="Select">What a selector names there.</param>
internal sealed record BatchSite(SceneDraft Scene, int Origin, Func<Datum, IReadOnlyList<Target>> Select);

/// <summary>
/// Places one batch of animations in its scene: first the tasks of all of them, then each property of each
/// element. Frames count from the start of the scene.
/// </summary>
internal sealed class BatchCompiler(
    StoryBuilder story,
    Toolkit toolkit,
    PropertyWriter writer,
    BatchSite site
)
{
    private readonly Evaluator _evaluator = story.Evaluator;
    private readonly SceneDraft _scene = site.Scene;

    public void Add(IReadOnlyList<Datum> data)
    {
        var withProperties = new List<(Datum Datum, List<Datum> Properties)>();
        foreach (var datum in data)
        {
            if (RunTasks(datum) is { } properties)
            {
                withProperties.Add((datum, properties));
            }
        }

        var animations = withProperties.ConvertAll(one => Resolve(one.Datum, one.Properties));
        var batchEnd = _scene.Cursor;
        var shift = 0;
        foreach (var animation in animations.OfType<BatchItem>())
        {
            var end = Place(animation, animation.Position + shift);
            batchEnd = Math.Max(batchEnd, end);
            if (animation.Advances == true)
            {
                shift = Math.Max(shift, end - _scene.Cursor);
            }
        }

        // With "advance": false on its last animation, the next batch starts together with this one.
        if (animations is not [.., { Advances: false }])
        {
            _scene.Cursor = batchEnd;
        }
    }

    /// <summary>
    /// Gives an animation's own properties and those that its tasks add, or null if it has only tasks.
    /// </summary>
    private List<Datum>? RunTasks(Datum animation)
    {
        FieldNames.CheckAnimation(animation, story.Document);
        List<Datum> properties = [.. animation["props"]?.Items ?? []];
        properties.ForEach(property => FieldNames.CheckProperty(property, story.Document));
        if (animation["tasks"] is not { } tasks)
        {
            animation.Required("props");
            return properties;
        }

        if (animation["enabled"] is { Content: false } enabled)
        {
            story.Document.Warn(
                enabled,
                "As in ABeamer, the tasks run all the same. To skip them, remove them."
            );
        }

        foreach (var task in tasks.Items)
        {
            var run = Evaluator.Find(toolkit.Tasks, _evaluator.Settle(task.Required("handler")));
            run(new TaskContext(story, _scene, site.Select, animation, task, properties));
        }

        return properties.Count > 0 ? properties : null;
    }

    /// <summary>Null for an animation that is skipped.</summary>
    private BatchItem? Resolve(Datum datum, List<Datum> properties)
    {
        if (!IsEnabled(datum))
        {
            return null;
        }

        var selector = datum.Required("selector");
        var targets = site.Select(selector);
        if (targets.Count == 0)
        {
            story.Document.Warn(
                selector,
                "Nothing in the scene matches this selector, so the animation is skipped."
            );
            return null;
        }

        var duration = _evaluator.Frames(datum["duration"], fallback: 1);
        if (Position(datum, _scene.Cursor) is not { } position)
        {
            return null;
        }

        var enabled = properties.FindAll(IsEnabled);
        var advances = datum["advance"]?.Flag;
        var curves = MotionCurves.None.OverriddenBy(datum, story.Curves);
        return new BatchItem(datum, targets, enabled, duration, position, advances, curves);
    }

    private static bool IsEnabled(Datum owner) => owner["enabled"]?.Flag != false;

    /// <summary>Gives the frame after the animation's last.</summary>
    private int Place(BatchItem animation, int position)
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

    private int Place(BatchItem animation, Datum property, Target target, long start)
    {
        var frames = _evaluator.Frames(property["duration"], animation.Duration);
        if (frames < 1)
        {
            var duration = property["duration"] ?? animation.Datum["duration"] ?? property;
            throw duration.Error(
                $"This comes to {frames} frames at {_evaluator.Fps} frames a second. Make it last at least one."
            );
        }

        var cycles = Math.Max(1, property["iterationCount"]?.WholeNumber(0, int.MaxValue) ?? 1);
        var end = _scene.ExtendTo(start + ((long)frames * cycles), property);
        writer.Write(
            _scene,
            new PlacedProperty(property, target, (int)start, frames, cycles, animation.Curves)
        );
        return end;
    }

    /// <summary>Null, with a warning, for a position before the scene.</summary>
    /// <param name="reference">
    /// Where it starts by default, and from where a position with a sign counts.
    /// </param>
    private int? Position(Datum owner, int reference)
    {
        var sinceOrigin = reference - site.Origin;
        var position = site.Origin + _evaluator.Frames(owner["position"], fallback: sinceOrigin, sinceOrigin);
        if (position >= 0)
        {
            return position;
        }

        story.Document.Warn(
            owner["position"]!,
            $"This is {-position} frames before the scene starts, so it is skipped. Move it later."
        );
        return null;
    }

    /// <summary>By how many frames the element at an index lags behind the first.</summary>
    private long ItemDelay(Datum property, int index)
    {
        var frames = _evaluator.ExactFrames(property["itemDelayDuration"], fallback: 0);
        if (frames == 0)
        {
            return 0;
        }

        double place = index;
        var disturbance = _evaluator.ExactFrames(property["itemDelayDisturbance"], fallback: 0);
        if (disturbance != 0)
        {
            place += ((_evaluator.Scope.NextRandom() * 2) - 1) * disturbance;
        }

        var groupSize = property["itemDelayGrouping"] is { } grouping ? _evaluator.Number(grouping) : 0;
        if (groupSize != 0)
        {
            place %= groupSize;
        }

        return (long)Math.Max(0, JsNumber.DownRound(place * frames));
    }

    private sealed record BatchItem(
        Datum Datum,
        IReadOnlyList<Target> Targets,
        List<Datum> Properties,
        int Duration,
        int Position,
        bool? Advances,
        MotionCurves Curves
    );
}
