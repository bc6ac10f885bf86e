namespace FrameFarm.Native.Tweens;

/// <summary>
/// One element's <c>transform</c>, put together from the parts that tweens move one by one.
/// </summary>
internal sealed class ComposedTransform(Dictionary<string, string> builtParts)
{
    /// <summary>The parts that CSS gives after each act that takes the transform back, by the time.</summary>
    private readonly SortedList<double, Dictionary<string, string>> _released = [];

    /// <summary>The parts that CSS gives before the first tween.</summary>
    public Dictionary<string, string> BuiltParts { get; set; } = builtParts;

    public OrderedDictionary<string, TweenLane> Lanes { get; } = [];

    public IEnumerable<Leg> Legs => Lanes.Values.SelectMany(lane => lane.Legs);

    public void Release(double time, Dictionary<string, string> parts)
    {
        _released[time] = parts;
        foreach (var (name, lane) in Lanes)
        {
            lane.Release(time, parts[name]);
        }
    }

    /// <summary>Gives the transform by the time. It lists the same functions throughout.</summary>
    public Func<double, string> Compose()
    {
        var parts = TransformParts
            .Names.Where(IsUsed)
            .Select(name => new Part(name, TransformParts.FunctionOf(name), Lanes.GetValueOrDefault(name)))
            .ToList();
        return time =>
        {
            if (IsReleasedAt(time))
            {
                return "";
            }

            var underlying = UnderlyingAt(time);
            return string.Join(' ', parts.Select(part => part.At(time, underlying)));
        };
    }

    private bool IsUsed(string part) =>
        Lanes.ContainsKey(part)
        || _released.Values.Append(BuiltParts).Any(parts => !TransformParts.IsNeutral(part, parts[part]));

    private bool IsReleasedAt(double time) => _released.Count > 0 && AllLanesReleased(time);

    private bool AllLanesReleased(double time) =>
        Lanes.Values.All(lane => lane.LegAt(time) is { Tween.IsRelease: true });

    private Dictionary<string, string> UnderlyingAt(double time)
    {
        var index = _released.Count - 1;
        while (index >= 0 && _released.GetKeyAtIndex(index) > time + Tween.Slack)
        {
            index--;
        }

        return index < 0 ? BuiltParts : _released.GetValueAtIndex(index);
    }

    private sealed record Part(string Name, string Function, TweenLane? Lane)
    {
        public string At(double time, Dictionary<string, string> underlying) =>
            $"{Function}({Lane?.LegAt(time)?.ValueAt(time) ?? underlying[Name]})";
    }
}
