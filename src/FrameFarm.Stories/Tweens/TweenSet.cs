using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Tracks;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Tweens;

/// <summary>All the tweens of a story. They run in continuous time, and become channels of frames only when the story is whole.</summary>
/// <param name="otherWrite">The last value that an ABeamer animation gave a property of an element up to a time, and when.</param>
internal sealed class TweenSet(StoryBuilder story, Func<IElement, string, double, (double Time, string Value)?> otherWrite)
{
    private readonly OrderedDictionary<(IElement Element, string Property), TweenLane> _lanes = [];
    private readonly Dictionary<IElement, Dictionary<string, string>> _builtTransforms = [];

    /// <param name="property">One of those that <see cref="TweenProperties.Named"/> gives.</param>
    public void Add(IElement element, string property, Tween tween)
    {
        if (!_lanes.TryGetValue((element, property), out var lane))
        {
            var built = BuiltValue(element, property);
            _lanes[(element, property)] = lane = new TweenLane(property, built, time => otherWrite(element, property, time), story.Stage);
        }

        lane.Add(tween);
    }

    public Leg? LegAt(IElement element, string property, double time) => _lanes.GetValueOrDefault((element, property))?.LegAt(time);

    public IEnumerable<Channel> Channels()
    {
        var isPart = _lanes.ToLookup(lane => TransformParts.UnitOf(lane.Key.Property) is not null);
        foreach (var ((element, property), lane) in isPart[false])
        {
            yield return ChannelOf(element, property, lane.Legs, time => lane.LegAt(time)?.ValueAt(time) ?? lane.BuiltValue);
        }

        foreach (var lanes in isPart[true].GroupBy(lane => lane.Key.Element, lane => lane.Value))
        {
            yield return ChannelOf(lanes.Key, "transform", lanes.SelectMany(lane => lane.Legs), TransformOf(lanes.Key));
        }
    }

    private string BuiltValue(IElement element, string property)
    {
        if (TransformParts.UnitOf(property) is null)
        {
            return TweenProperties.IsSpecial(property) || property.StartsWith("--", StringComparison.Ordinal)
                ? story.Stage.TargetOf(element).Read(property)?.ToString() ?? ""
                : story.Stage.ComputedValue(element, property == "background" ? "background-color" : property);
        }

        if (!_builtTransforms.TryGetValue(element, out var parts))
        {
            _builtTransforms[element] = parts = TransformParts.Of(element, story.Stage);
        }

        return parts[property];
    }

    private Func<double, string> TransformOf(IElement element)
    {
        var parts = (
            from name in TransformParts.Names
            let lane = _lanes.GetValueOrDefault((element, name))
            let built = _builtTransforms[element][name]
            where lane is not null || !TransformParts.IsNeutral(name, built)
            select (Function: TransformParts.FunctionOf(name), Lane: lane, Built: built)).ToList();
        return time => string.Join(' ', parts.Select(part => $"{part.Function}({part.Lane?.LegAt(time)?.ValueAt(time) ?? part.Built})"));
    }

    /// <summary>Each leg writes from its first frame to the one that shows its end. Legs that overlap share a clip.</summary>
    private Channel ChannelOf(IElement element, string property, IEnumerable<Leg> legs, Func<double, string> valueAt)
    {
        var (evaluator, channel) = (story.Evaluator, new Channel(story.Stage.TargetOf(element), property));
        var spans = new List<(int First, int Last, bool IsSmooth, Tween Tween)>();
        foreach (var leg in legs.OrderBy(leg => leg.Start))
        {
            var (first, last) = (evaluator.FrameAt(leg.Start), evaluator.FrameAt(leg.End));
            if (spans is [.., var open] && open.Last >= first)
            {
                spans[^1] = open with { Last = Math.Max(open.Last, last), IsSmooth = open.IsSmooth && leg.IsSmooth };
            }
            else
            {
                spans.Add((first, last, leg.IsSmooth, leg.Tween));
            }
        }

        foreach (var (first, last, isSmooth, tween) in spans)
        {
            var track = new TweenTrack(last - first + 1, isSmooth, step => valueAt((first + step) / evaluator.Fps));
            channel.Add(new Clip(first, track, tween.Order, tween.Place));
        }

        return channel;
    }

    private sealed class TweenTrack(int length, bool isSmooth, Func<int, string> valueAt) : Track(length)
    {
        public override bool IsNumeric => isSmooth;

        public override Value ValueAt(int step) => valueAt(step);
    }
}
