using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Tracks;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Tweens;

/// <summary>All the tweens of a story. They run in continuous time, and become channels of frames only when the story is whole.</summary>
/// <param name="otherWrite">The last value that an ABeamer animation gave a property of an element up to a time, and when.</param>
/// <param name="withActs">Some edits with the classes that acts have given up to a time, or null if no act has started.</param>
internal sealed class TweenSet(
    StoryBuilder story,
    Func<IElement, string, double, (double Time, string Value)?> otherWrite,
    Func<IReadOnlyList<Edit>, double, Edit[]?> withActs)
{
    private readonly OrderedDictionary<(IElement Element, string Property), TweenLane> _lanes = [];
    private readonly Dictionary<IElement, Dictionary<string, string>> _builtTransforms = [];

    /// <summary>When tweens first take each CSS property, and how the stage is set then.</summary>
    private readonly Dictionary<(IElement, string), (double Time, IReadOnlyList<Edit> Setting)> _takeovers = [];

    /// <param name="property">One of those that <see cref="TweenProperties.Named"/> gives.</param>
    public void Add(IElement element, string property, Tween tween)
    {
        if (!_lanes.TryGetValue((element, property), out var lane))
        {
            var built = BuiltValue(element, property);
            _lanes[(element, property)] = lane = new TweenLane(property, built, time => otherWrite(element, property, time), story.Stage);
        }

        lane.Add(tween);
        var whole = WholeOf(property);
        if (!_takeovers.TryGetValue((element, whole), out var first) || tween.Start < first.Time)
        {
            _takeovers[(element, whole)] = (tween.Start, story.Stage.Setting);
        }

        if (whole == "transform" && _lanes.ContainsKey((element, whole)) && _builtTransforms.ContainsKey(element))
        {
            story.Stage.Warn(
                tween.Place, "\"transform\" and its parts (x, y, scale, ...) replace each other on one element. Use only the parts.");
        }
    }

    public Leg? LegAt(IElement element, string property, double time)
    {
        if (!_lanes.TryGetValue((element, property), out var lane))
        {
            return null;
        }

        StartFromActs(element, property, lane);
        return lane.LegAt(time);
    }

    public IEnumerable<Channel> Channels()
    {
        foreach (var ((element, property), lane) in _lanes)
        {
            StartFromActs(element, property, lane);
        }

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

    private static string WholeOf(string property) => TransformParts.UnitOf(property) is null ? property : "transform";

    /// <summary>This waits until a lane is read, because an act that is written after a tween may start before it.</summary>
    private void StartFromActs(IElement element, string property, TweenLane lane)
    {
        var (stage, (time, setting)) = (story.Stage, _takeovers[(element, WholeOf(property))]);
        if (TweenProperties.IsSpecial(property) || !stage.Holds(element) || withActs(setting, time) is not { } edits)
        {
            return;
        }

        var former = stage.Setting;
        stage.Set(edits);
        if (TransformParts.UnitOf(property) is not null)
        {
            _builtTransforms.Remove(element);
        }

        lane.StartFrom(BuiltValue(element, property));
        stage.Set(former);
        stage.Page.Show([.. former]);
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
