using FrameFarm.Playback.Documents;

namespace FrameFarm.Native.Tweens;

/// <summary>A tween, or the wait before one, with what it starts from settled.</summary>
/// <param name="IsSmooth">
/// Only numbers and colours change along it, so it cannot fail or bring a file into the story.
/// </param>
/// <param name="ValueAt">By the time; after the end, it stays as it ended.</param>
internal sealed record Leg(
    double Start,
    double End,
    Tween Tween,
    bool IsSmooth,
    Func<double, string> ValueAt
);

/// <summary>
/// The tweens of one property of one element. At any instant the one that started last has the property.
/// </summary>
/// <param name="builtValue">The value before any animation.</param>
/// <param name="otherWrite">
/// The last value that something other than a tween gave the property before a tween starts, and when.
/// </param>
internal sealed class TweenLane(
    string property,
    string builtValue,
    Func<Tween, (double Time, string Value)?> otherWrite,
    StoryDocument document
)
{
    private readonly List<Tween> _tweens = [];
    private readonly List<Leg> _legs = [];

    public string BuiltValue { get; private set; } = builtValue;

    /// <summary>In the order of their starts.</summary>
    public IReadOnlyList<Leg> Legs => _legs.Count > 0 ? _legs : Settle();

    public void Add(Tween tween)
    {
        _tweens.Add(tween);
        _legs.Clear();
    }

    public void StartFrom(string value)
    {
        BuiltValue = value;
        _legs.Clear();
    }

    /// <summary>Gives the property back to CSS, where it has this value.</summary>
    public void Release(double time, string value) =>
        Add(new Tween(time, 0, Order: 0, Legs[0].Tween.Place) { To = value, IsRelease = true });

    /// <summary>The leg that has the property at a time, if any has started.</summary>
    public Leg? LegAt(double time)
    {
        var legs = Legs;
        var low = 0;
        var high = legs.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (legs[middle].Start <= time + Tween.Slack)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low > 0 ? legs[low - 1] : null;
    }

    /// <summary>The inline value at a time: empty once the property has been released.</summary>
    public string ValueAt(double time) =>
        LegAt(time) switch
        {
            null => BuiltValue,
            { Tween.IsRelease: true } => "",
            var leg => leg.ValueAt(time),
        };

    private List<Leg> Settle()
    {
        var inOrder = _tweens
            .OrderBy(tween => tween.Start)
            .ThenBy(tween => tween.IsRelease ? int.MinValue : tween.Order);
        foreach (var tween in inOrder)
        {
            document.Budget.Check();
            AddLegsOf(tween);
        }

        return _legs;
    }

    private void AddLegsOf(Tween tween)
    {
        var before = _legs.LastOrDefault();
        var other = otherWrite(tween);
        var otherIsLater = other is not null && (before is null || other.Value.Time > before.End);
        var present = otherIsLater ? other!.Value.Value : before?.ValueAt(tween.Start) ?? BuiltValue;
        var from = tween.From is null ? present : Resolve(tween.From, tween.IsVerbatim.From, present);
        var to = tween.To is null ? present : Resolve(tween.To, tween.IsVerbatim.To, from);

        // What a tween comes from shows early, so that an element that fades in is not seen before it does.
        if (tween is { From: not null, HoldsFrom: { } since } && since < tween.Start)
        {
            var isTakenSince = before?.Start >= since || other?.Time >= since;
            if (!isTakenSince)
            {
                _legs.Add(new Leg(since, since, tween, IsSmooth: false, _ => from));
            }
        }

        _legs.Add(tween.MovingTo is null ? LegOf(tween, from, to) : MovingLegOf(tween, from));
    }

    private string Resolve(string value, bool isVerbatim, string basis) =>
        isVerbatim ? value : TweenValues.Relative(property, value, basis);

    private Leg LegOf(Tween tween, string from, string to)
    {
        var (valueAt, isSmooth) = TweenValues.Between(property, from, to, document.Page.Css);
        var hasNumbers = from.Any(char.IsAsciiDigit) || to.Any(char.IsAsciiDigit);
        if (!isSmooth && tween.Duration > 0 && property != "text" && hasNumbers)
        {
            document.Warn(
                tween.Place,
                $"\"{from}\" and \"{to}\" differ in form, so the one jumps to the other halfway. "
                    + "Write them alike."
            );
        }

        if (property == "text" && tween.Duration > 0 && TextCounter.FailsToCount(from, to))
        {
            document.Warn(
                tween.Place,
                $"The text cannot count from \"{from.Trim()}\" to \"{to.Trim()}\", so it jumps halfway. "
                    + "Start from 0, or give both ends one number with the same words round it."
            );
        }

        var isSafe = isSmooth && !tween.CanFail && !tween.IsRelease;
        return new Leg(tween.Start, tween.End, tween, isSafe, time => valueAt(tween.ProgressAt(time)));
    }

    private Leg MovingLegOf(Tween tween, string from)
    {
        return new Leg(tween.Start, tween.End, tween, IsSmooth: false, ValueOfLegAt);

        string ValueOfLegAt(double time)
        {
            var to = tween.MovingTo!(Math.Clamp(time - tween.Start, 0, tween.End - tween.Start));
            var progress = tween.ProgressAt(time);
            return progress == 1
                ? to
                : TweenValues.Between(property, from, to, document.Page.Css).ValueAt(progress);
        }
    }
}
