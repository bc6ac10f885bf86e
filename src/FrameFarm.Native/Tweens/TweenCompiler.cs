using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Native.Tweens;

/// <summary>Compiles tweens to the timeline, as segments in continuous time.</summary>
internal sealed class TweenCompiler(StoryBuilder story)
{
    private const string Transform = "transform";

    private readonly StoryDocument _document = story.Document;
    private readonly UnderlyingValues _underlying = new(story.Document, story.Timeline);
    private readonly Dictionary<IElement, ElementTarget> _targets = [];
    private readonly OrderedDictionary<(IElement Element, string Property), TweenLane> _lanes = [];
    private readonly OrderedDictionary<(IElement Element, string Property), PropertyClaim> _claims = [];
    private readonly OrderedDictionary<IElement, ComposedTransform> _transforms = [];
    private readonly List<(Channel Channel, TweenLane Lane)> _channels = [];

    /// <param name="property">One of those that <see cref="TweenProperties.Named"/> gives.</param>
    public void Add(IElement element, string property, Tween tween)
    {
        if (!_lanes.TryGetValue((element, property), out var lane))
        {
            lane = TransformParts.IsPart(property)
                ? NewPartLane(element, property)
                : NewLane(element, property);
            _lanes[(element, property)] = lane;
        }

        lane.Add(tween);
        var whole = WholeOf(property);
        if (!_claims.TryGetValue((element, whole), out var first) || tween.Start < first.Time)
        {
            _claims[(element, whole)] = new PropertyClaim(element, whole, tween.Start, _document.State);
        }

        var hasWholeAndParts = _lanes.ContainsKey((element, Transform)) && _transforms.ContainsKey(element);
        if (whole == Transform && hasWholeAndParts)
        {
            _document.Warn(
                tween.Place,
                "\"transform\" and its parts (x, y, scale, ...) replace each other on one element. "
                    + "Use only the parts."
            );
        }
    }

    /// <summary>Settles what each tween starts from. Call it once all steps have been read.</summary>
    /// <param name="frameCount">That of the whole story.</param>
    public void Finish(int frameCount)
    {
        foreach (var (element, property) in _lanes.Keys)
        {
            Restart(element, property);
        }

        _underlying.FindChanges(_claims.Values, Release);
        foreach (var (channel, lane) in _channels)
        {
            Func<double, string> valueAt =
                channel.Property == "text" ? time => TextAt(time, lane, frameCount) : lane.ValueAt;
            channel.Draft = () => TweenSegments.Of(lane.Legs, valueAt, story.Evaluator.Fps);
            channel.Refresh();
            channel.Draft = null;
        }

        foreach (var (element, transform) in _transforms)
        {
            var channel = new Channel(TargetOf(element), Transform);
            var segments = TweenSegments.Of(transform.Legs, transform.Compose(), story.Evaluator.Fps);
            foreach (var segment in segments)
            {
                channel.Add(segment);
            }

            story.Timeline.Add(channel);
        }
    }

    private static string WholeOf(string property) => TransformParts.IsPart(property) ? Transform : property;

    private ElementTarget TargetOf(IElement element)
    {
        _targets.TryAdd(element, new ElementTarget(element, _document));
        return _targets[element];
    }

    /// <summary>
    /// Its channel is on the timeline from the start, so that other compilers can carry on from it.
    /// </summary>
    private TweenLane NewLane(IElement element, string property)
    {
        var channel = new Channel(TargetOf(element), property);
        var builtValue = _underlying.Of(TargetOf(element), property);
        var lane = new TweenLane(property, builtValue, tween => LastWriteBefore(tween, channel), _document);
        channel.Draft = () =>
        {
            Restart(element, property);
            return TweenSegments.Of(lane.Legs, lane.ValueAt, story.Evaluator.Fps);
        };
        story.Timeline.Add(channel);
        _channels.Add((channel, lane));
        return lane;
    }

    /// <summary>The parts of a transform share one channel, which is made at the end.</summary>
    private TweenLane NewPartLane(IElement element, string part)
    {
        if (!_transforms.TryGetValue(element, out var transform))
        {
            transform = new ComposedTransform(TransformParts.Of(element, _document));
            _transforms[element] = transform;
        }

        var lane = new TweenLane(part, transform.BuiltParts[part], _ => null, _document);
        transform.Lanes[part] = lane;
        return lane;
    }

    /// <summary>
    /// No frame shows the instant at which a story ends, and players stop on the last one. So a count that
    /// ends with the story shows its result there, and not a number just short of it.
    /// </summary>
    private string TextAt(double time, TweenLane lane, int frameCount)
    {
        var isLastFrame = time + Tween.Slack >= (frameCount - 1) / story.Evaluator.Fps;
        return
            isLastFrame
            && lane.LegAt(time) is { Tween: { MovingTo: null, IsRelease: false } } leg
            && story.Evaluator.FrameAt(leg.End) == frameCount
            ? leg.ValueAt(leg.End)
            : lane.ValueAt(time);
    }

    private (double Time, string Value)? LastWriteBefore(Tween tween, Channel channel)
    {
        var frame = story.Evaluator.FrameAt(tween.Start);
        var latest = story.Timeline.LastWriteOfOthers(channel, frame);

        // Of two that start together, the one that is written later carries on from the other.
        if (latest is { Segment: var segment } && segment.First == frame && segment.Order > tween.Order)
        {
            latest = story.Timeline.LastWriteOfOthers(channel, frame - 1);
        }

        if (latest is not { } sample)
        {
            return null;
        }

        var css = _document.Page.Css;
        var isLength =
            sample.Value is NumberValue
            && !css.Accepts(channel.Property, "1")
            && css.Accepts(channel.Property, "1px");
        return (
            sample.Moment.Frame / story.Evaluator.Fps,
            isLength ? $"{sample.Value}px" : sample.Value.ToString()
        );
    }

    /// <summary>
    /// Forgets what a lane's tweens started from: a step that was read after them may play before them.
    /// </summary>
    private void Restart(IElement element, string property)
    {
        var lane = _lanes[(element, property)];
        var start = lane.BuiltValue;
        _underlying.MeasureAt(_claims[(element, WholeOf(property))], () =>
        {
            if (TransformParts.IsPart(property))
            {
                _transforms[element].BuiltParts = TransformParts.Of(element, _document);
                start = _transforms[element].BuiltParts[property];
            }
            else
            {
                start = _underlying.Of(TargetOf(element), property);
            }
        });
        lane.StartFrom(start);
    }

    /// <summary>
    /// Tweens write inline styles, which outrank any class. So where an act changes the property, they let go
    /// of it.
    /// </summary>
    private void Release(PropertyClaim claim, double time)
    {
        var element = claim.Element;
        if (claim.Property == Transform && _transforms.TryGetValue(element, out var transform))
        {
            transform.Release(time, TransformParts.Of(element, _document));
        }

        if (_lanes.TryGetValue((element, claim.Property), out var lane))
        {
            lane.Release(time, _underlying.Of(TargetOf(element), claim.Property));
        }
    }
}
