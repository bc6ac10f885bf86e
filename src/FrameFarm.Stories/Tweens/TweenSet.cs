using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Tracks;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Tweens;

/// <summary>
/// All the tweens of a story. They run in continuous time, and become channels of frames only when the story
/// is whole.
/// </summary>
/// <param name="otherWrite">
/// The last value that an ABeamer animation gave a property of an element up to a time, and when.
/// </param>
/// <param name="withActs">
/// Some edits with the classes that acts have given up to a time, or null if no act has started.
/// </param>
internal sealed class TweenSet(
    StoryBuilder story,
    Func<IElement, string, double, (double Time, string Value)?> otherWrite,
    Func<IReadOnlyList<Edit>, double, Edit[]?> withActs
)
{
    private readonly OrderedDictionary<(IElement Element, string Property), TweenLane> _lanes = [];
    private readonly Dictionary<IElement, Dictionary<string, string>> _builtTransforms = [];

    private readonly OrderedDictionary<(IElement, string), Takeover> _takeovers = [];

    /// <summary>The parts of an element's transform after each act that takes it back.</summary>
    private readonly Dictionary<(IElement, double), Dictionary<string, string>> _releasedTransforms = [];

    /// <param name="property">One of those that <see cref="TweenProperties.Named"/> gives.</param>
    public void Add(IElement element, string property, Tween tween)
    {
        if (!_lanes.TryGetValue((element, property), out var lane))
        {
            var built = BuiltValue(element, property);
            _lanes[(element, property)] = lane = new TweenLane(
                property,
                built,
                time => otherWrite(element, property, time),
                story.Stage
            );
        }

        lane.Add(tween);
        var whole = WholeOf(property);
        if (!_takeovers.TryGetValue((element, whole), out var first) || tween.Start < first.Time)
        {
            _takeovers[(element, whole)] = new Takeover(element, whole, tween.Start, story.Stage.Setting);
        }

        if (
            whole == "transform"
            && _lanes.ContainsKey((element, whole))
            && _builtTransforms.ContainsKey(element)
        )
        {
            story.Stage.Warn(
                tween.Place,
                "\"transform\" and its parts (x, y, scale, ...) replace each other on one element. Use only the parts."
            );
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

    /// <param name="actTimes">When the story's acts start.</param>
    public IEnumerable<Channel> Channels(IReadOnlyList<double> actTimes)
    {
        foreach (var ((element, property), lane) in _lanes)
        {
            StartFromActs(element, property, lane);
        }

        new ActTakeovers(story.Stage, withActs).Find(
            _takeovers.Values.Where(takeover => !TweenProperties.IsSpecial(takeover.Property)),
            actTimes,
            Release
        );
        var isPart = _lanes.ToLookup(lane => TransformParts.UnitOf(lane.Key.Property) is not null);
        foreach (var ((element, property), lane) in isPart[false])
        {
            yield return ChannelOf(element, property, lane.Legs, time => lane.LegAt(time) is not { } leg
                    ? lane.BuiltValue
                : leg.Tween.IsRelease ? ""
                : leg.ValueAt(time));
        }

        foreach (var lanes in isPart[true].GroupBy(lane => lane.Key.Element, lane => lane.Value))
        {
            yield return ChannelOf(
                lanes.Key,
                "transform",
                lanes.SelectMany(lane => lane.Legs),
                TransformOf(lanes.Key)
            );
        }
    }

    private static string WholeOf(string property) =>
        TransformParts.UnitOf(property) is null ? property : "transform";

    /// <summary>
    /// This waits until a lane is read, because an act that is written after a tween may start before it.
    /// </summary>
    private void StartFromActs(IElement element, string property, TweenLane lane)
    {
        var stage = story.Stage;
        var (_, _, time, setting) = _takeovers[(element, WholeOf(property))];
        if (
            TweenProperties.IsSpecial(property)
            || !stage.Holds(element)
            || withActs(setting, time) is not { } edits
        )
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

    private void Release(Takeover takeover, double time)
    {
        var element = takeover.Element;
        var whole = takeover.Property;
        var parts =
            whole == "transform"
                ? _releasedTransforms[(element, time)] = TransformParts.Of(element, story.Stage)
                : [];
        foreach (var property in parts.Keys.Append(whole))
        {
            if (_lanes.TryGetValue((element, property), out var lane))
            {
                var value = parts.GetValueOrDefault(property) ?? BuiltValue(element, property);
                lane.Add(
                    new Tween(time, 0, Order: 0, lane.Legs[0].Tween.Place) { To = value, IsRelease = true }
                );
            }
        }
    }

    /// <summary>
    /// The colour, or else the images with what places them, in a form that the shorthand takes again.
    /// </summary>
    private string BackgroundOf(IElement element)
    {
        var image = Part("image");
        var color = Part("color");
        var isPlaced =
            !Part("size").Contains(',')
            && (Part("position"), Part("size"), Part("repeat")) != ("0% 0%", "auto", "repeat");
        return image == "none"
            ? color
            : image
                + (isPlaced ? $" {Part("position")} / {Part("size")} {Part("repeat")}" : "")
                + (new CssValues(Ambient.Budget).ParseColor(color)?.Alpha > 0 ? $" {color}" : "");

        string Part(string name) => story.Stage.ComputedValue(element, $"background-{name}");
    }

    private string BuiltValue(IElement element, string property)
    {
        if (TransformParts.UnitOf(property) is null)
        {
            return TweenProperties.IsSpecial(property) || property.StartsWith("--", StringComparison.Ordinal)
                    ? story.Stage.TargetOf(element).Read(property)?.ToString() ?? ""
                : property == "background" ? BackgroundOf(element)
                : story.Stage.ComputedValue(element, property);
        }

        if (!_builtTransforms.TryGetValue(element, out var parts))
        {
            _builtTransforms[element] = parts = TransformParts.Of(element, story.Stage);
        }

        return parts[property];
    }

    private Func<double, string> TransformOf(IElement element)
    {
        var releases = _releasedTransforms
            .Where(release => release.Key.Item1 == element)
            .OrderBy(release => release.Key.Item2)
            .Select(release => (Time: release.Key.Item2, Parts: release.Value))
            .Prepend((Time: -1, Parts: _builtTransforms[element]))
            .ToList();
        var parts = (
            from name in TransformParts.Names
            let lane = _lanes.GetValueOrDefault((element, name))
            where
                lane is not null
                || releases.Exists(release => !TransformParts.IsNeutral(name, release.Parts[name]))
            select (Name: name, Function: TransformParts.FunctionOf(name), Lane: lane)
        ).ToList();
        return time =>
        {
            var built = releases.FindLast(release => release.Time <= time + 1e-9).Parts;
            return
                releases.Count > 1
                && parts.TrueForAll(part =>
                    part.Lane is null || part.Lane.LegAt(time)?.Tween.IsRelease == true
                )
                ? ""
                : string.Join(
                    ' ',
                    parts.Select(part =>
                        $"{part.Function}({part.Lane?.LegAt(time)?.ValueAt(time) ?? built[part.Name]})"
                    )
                );
        };
    }

    /// <summary>
    /// Each leg writes from its first frame to the one that shows its end. Legs that overlap share a clip.
    /// </summary>
    private Channel ChannelOf(
        IElement element,
        string property,
        IEnumerable<Leg> legs,
        Func<double, string> valueAt
    )
    {
        var evaluator = story.Evaluator;
        var channel = new Channel(story.Stage.TargetOf(element), property);
        var spans = new List<(int First, int Last, bool IsSmooth, Tween Tween)>();
        foreach (var leg in legs.OrderBy(leg => leg.Start))
        {
            var first = evaluator.FrameAt(leg.Start);
            var last = evaluator.FrameAt(leg.End);
            if (spans is [.., var open] && open.Last >= first)
            {
                spans[^1] = open with
                {
                    Last = Math.Max(open.Last, last),
                    IsSmooth = open.IsSmooth && leg.IsSmooth,
                };
            }
            else
            {
                spans.Add((first, last, leg.IsSmooth, leg.Tween));
            }
        }

        foreach (var (first, last, isSmooth, tween) in spans)
        {
            var track = new TweenTrack(last - first + 1, isSmooth, step =>
                valueAt((first + step) / evaluator.Fps)
            );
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
