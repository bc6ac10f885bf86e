using System.Globalization;
using FrameFarm.Animation;
using FrameFarm.Stories.Building;

namespace FrameFarm.Stories.Tweens;

/// <summary>
/// The tweens of one property of one element. At any instant the one that started last has the property.
/// </summary>
/// <param name="builtValue">The value before any animation.</param>
/// <param name="otherWrite">
/// The last value that something other than a tween gave the property up to a time, and when.
/// </param>
internal sealed class TweenLane(
    string property,
    string builtValue,
    Func<double, (double Time, string Value)?> otherWrite,
    Stage stage
)
{
    private const double Instant = 1e-9;

    private readonly List<Tween> _tweens = [];
    private readonly List<Leg> _legs = [];

    public string BuiltValue { get; private set; } = builtValue;

    /// <summary>
    /// The stretches in which the value changes, in order, each with what it starts from settled.
    /// </summary>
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

    /// <summary>The leg that has the property at a time, if any has started.</summary>
    public Leg? LegAt(double time)
    {
        var legs = Legs;
        var low = 0;
        var high = legs.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = legs[middle].Start <= time + Instant ? (middle + 1, high) : (low, middle);
        }

        return low > 0 ? legs[low - 1] : null;
    }

    private static int Decimals(string number) =>
        number.Split('.') is [_, var fraction] ? Math.Min(fraction.Length, 9) : 0;

    /// <summary>
    /// Counts with as many decimals as its ends have. Null unless they are numbers with the same words round
    /// them.
    /// </summary>
    private static Func<double, string>? Counter(string from, string to)
    {
        var prefix = string.Concat(
            from.TakeWhile(letter => !char.IsAsciiDigit(letter) && letter is not ('-' or '.'))
        );
        if (prefix.Length > 0 && to.StartsWith(prefix, StringComparison.Ordinal))
        {
            return Counter(from[prefix.Length..], to[prefix.Length..]) is { } counter
                ? progress => prefix + counter(progress)
                : null;
        }

        var start = JsNumber.ParseFloat(from, out var startRest);
        var end = JsNumber.ParseFloat(to, out var endRest);
        if (!double.IsFinite(start + end) || !startRest.Trim().SequenceEqual(endRest.Trim()))
        {
            return null;
        }

        var decimals = Math.Max(Decimals(from[..^startRest.Length]), Decimals(to[..^endRest.Length]));
        var suffix = endRest.ToString();
        return progress =>
        {
            var number = Math.Round(
                double.Lerp(start, end, progress),
                decimals,
                MidpointRounding.AwayFromZero
            );
            return (number == 0 ? 0 : number).ToString($"F{decimals}", CultureInfo.InvariantCulture) + suffix;
        };
    }

    private string Relative(string value, string basis)
    {
        if (value is not ['+' or '-', '=', .. var change] || double.IsNaN(JsNumber.ParseFloat(change)))
        {
            return value;
        }

        var amount = JsNumber.ParseFloat(change, out var unit) * (value[0] == '-' ? -1 : 1);
        var start = JsNumber.ParseFloat(basis, out var ownUnit);
        if (TweenProperties.IsSpecial(property) && (!unit.IsEmpty || (double.IsNaN(start) && basis != "")))
        {
            return value;
        }

        return basis is "auto" or "normal" or "none" or "" ? Blend.Format(amount) + unit.ToString()
            : unit.IsEmpty || unit.SequenceEqual(ownUnit) ? Blend.Format(start + amount) + ownUnit.ToString()
            : $"calc({basis} + {Blend.Format(amount)}{unit})";
    }

    private List<Leg> Settle()
    {
        foreach (
            var tween in _tweens
                .OrderBy(tween => tween.Start)
                .ThenBy(tween => tween.IsRelease ? int.MinValue : tween.Order)
        )
        {
            var before = _legs.LastOrDefault();
            var other = otherWrite(tween.Start);
            var present =
                other is { } write && !(before?.End >= write.Time)
                    ? write.Value
                    : before?.ValueAt(tween.Start) ?? BuiltValue;
            var from =
                tween.From is null ? present
                : tween.IsVerbatim.From ? tween.From
                : Relative(tween.From, present);
            if (
                tween is { From: not null, HoldsFrom: { } since }
                && since < tween.Start
                && !(before?.Start >= since)
                && !(other?.Time >= since)
            )
            {
                _legs.Add(new Leg(since, since, tween, IsSmooth: false, _ => from));
            }

            _legs.Add(
                LegOf(
                    tween,
                    from,
                    tween.To is null ? present
                        : tween.IsVerbatim.To ? tween.To
                        : Relative(tween.To, from)
                )
            );
        }

        return _legs;
    }

    private Leg LegOf(Tween tween, string from, string to)
    {
        if (tween.MovingTo is { } moving)
        {
            return new Leg(tween.Start, tween.End, tween, IsSmooth: false, time =>
                Way(from, moving(Math.Clamp(time - tween.Start, 0, tween.End - tween.Start)), out _)(
                    tween.ProgressAt(time)
                )
            );
        }

        var way = Way(from, to, out var isSmooth);
        if (
            !isSmooth
            && tween.Duration > 0
            && property != "text"
            && from.Any(char.IsAsciiDigit) | to.Any(char.IsAsciiDigit)
        )
        {
            stage.Warn(
                tween.Place,
                $"\"{from}\" and \"{to}\" differ in form, so the one jumps to the other halfway. Write them alike."
            );
        }

        return new Leg(tween.Start, tween.End, tween, isSmooth && !tween.CanFail && !tween.IsRelease, time =>
            way(tween.ProgressAt(time))
        );
    }

    private Func<double, string> Way(string from, string to, out bool isSmooth)
    {
        var (first, last) = Likeness.Of(property, from, to);
        var blend = property is "text" or "html" or "class" or "src" ? null : Blend.Between(first, last);
        var start = JsNumber.ParseFloat(from);
        var end = JsNumber.ParseFloat(to);
        isSmooth = blend is not null;
        Func<double, string> between = property switch
        {
            "text" when Counter(from, to) is { } counter => counter,
            "z-index" or "order" when blend is not null => progress =>
                Blend.Format(JsNumber.Round(double.Lerp(start, end, progress))),
            "display" or "visibility" => _ => to is "none" or "hidden" ? from : to,
            _ => blend is not null ? blend.At : progress => progress < 0.5 ? from : to,
        };
        return progress =>
            progress switch
            {
                0 => from,
                1 => to,
                _ => between(progress),
            };
    }
}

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
