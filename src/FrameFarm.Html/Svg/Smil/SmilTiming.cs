using FrameFarm.Html.Svg.Elements;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>One run of an animation, in seconds. Its end may be infinity.</summary>
internal readonly record struct SmilInterval(double Begin, double End);

/// <summary>
/// How far an animation is through its values, and how many times it has been through them.
/// </summary>
internal readonly record struct SmilProgress(double Share, double Repeats);

/// <summary>
/// When an animation runs, and for how long: https://www.w3.org/TR/smil-animation/#AnimationTimingModel
/// </summary>
internal sealed class SmilTiming
{
    private const double Endless = double.PositiveInfinity;

    private readonly SmilMarkup _markup;
    private readonly double _repeating;
    private readonly double _least;
    private readonly double _most;
    private readonly bool _freezes;

    public SmilTiming(SmilMarkup markup)
    {
        _markup = markup;
        var start = new TimeCondition(0, TimeOrigin.Document);
        Begins = [.. markup["begin"] is null ? [start] : Conditions("begin"), .. Scripted("begin")];
        Ends = [.. Conditions("end"), .. Scripted("end")];
        MayOutlastEnds = markup["end"] is null || Ends.Any(end => end.Origin == TimeOrigin.Event);
        Duration = Positive("dur", ClockValue.Read) ?? Endless;
        Restart = markup["restart"] ?? "always";
        _freezes = markup["fill"] == "freeze";

        var count = Positive("repeatCount", text => text == "indefinite" ? Endless : ClockValue.Number(text));
        var total = Positive("repeatDur", ClockValue.Read);
        var ofCount = ClockValue.Round(Duration * (count ?? (total is null ? 1 : Endless)));
        _repeating = Math.Min(ofCount, total ?? Endless);

        // Two bounds that contradict each other are both ignored.
        var least = Positive("min", ClockValue.Read) ?? 0;
        var most = Positive("max", ClockValue.Read) ?? Endless;
        (_least, _most) = least <= most ? (least, most) : (0, Endless);
    }

    public TimeCondition[] Begins { get; }

    public TimeCondition[] Ends { get; }

    /// <summary>It can begin again after the last of its ends.</summary>
    public bool MayOutlastEnds { get; }

    /// <summary>Of one pass through the values. Infinity if none is given.</summary>
    public double Duration { get; }

    public string Restart { get; }

    /// <param name="end">The first of its ends after the begin, or infinity.</param>
    public SmilInterval IntervalFrom(double begin, double end)
    {
        var length = Math.Clamp(Math.Min(_repeating, end - begin), _least, _most);
        return new SmilInterval(begin, ClockValue.Round(begin + length));
    }

    /// <summary>Null once the animation is over, unless it freezes.</summary>
    /// <param name="interval">The last that has begun.</param>
    public SmilProgress? At(double seconds, SmilInterval interval)
    {
        var elapsed = ClockValue.Round(seconds - interval.Begin);
        var length = Math.Min(ClockValue.Round(interval.End - interval.Begin), _repeating);
        var isOver = elapsed >= length;
        if (isOver && !_freezes)
        {
            return null;
        }

        // One that ends with a whole pass holds that one's end, and not the start of the next.
        var passes = double.IsFinite(Duration) ? Math.Round(Math.Min(elapsed, length) / Duration, 9) : 0;
        var repeats = isOver && passes > 0 ? Math.Ceiling(passes) - 1 : Math.Floor(passes);
        return double.IsFinite(passes) ? new SmilProgress(passes - repeats, repeats) : null;
    }

    private double? Positive(string name, Func<string, double?> read)
    {
        var value = _markup[name] is { } text and not "media" ? read(text) : 0;
        if (value is null or < 0)
        {
            _markup.Mistake($"The value of {name} is not valid, and is ignored.");
        }

        return value > 0 ? value : null;
    }

    private IEnumerable<TimeCondition> Conditions(string name)
    {
        foreach (var text in _markup.List(name))
        {
            if (text.Contains("repeatEvent", StringComparison.Ordinal))
            {
                _markup.Warn(
                    "repeatEvent is not supported, and is ignored. Name one repeat, as in a.repeat(2)."
                );
            }
            else if (TimeCondition.Read(text) is { } condition)
            {
                yield return condition;
            }
            else
            {
                _markup.Mistake(
                    $"A time in {name} is not valid, and is ignored. "
                        + "Write 2s or intro.end + 2s, with no hyphen in the id."
                );
            }
        }
    }

    /// <summary>
    /// The times at which a recorded page has called <c>beginElement</c> or <c>endElement</c>.
    /// </summary>
    private IEnumerable<TimeCondition> Scripted(string name) =>
        _markup.List(AnimatedAttributes.Prefix + name).Select(TimeCondition.Read).OfType<TimeCondition>();
}
