namespace FrameFarm.Bundles;

/// <summary>Some frames in a row.</summary>
/// <param name="End">The frame after the last.</param>
internal readonly record struct Stretch(int Start, int End)
{
    /// <summary>The same frames in as few stretches as can be, in order.</summary>
    public static List<Stretch> Union(IEnumerable<Stretch> stretches)
    {
        var joined = new List<Stretch>();
        foreach (var next in stretches.Where(one => one.Start < one.End).OrderBy(one => one.Start))
        {
            if (joined is [.., var last] && next.Start <= last.End)
            {
                joined[^1] = last with { End = Math.Max(last.End, next.End) };
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    public bool Contains(int frame) => frame >= Start && frame < End;

    public override string ToString() => End == Start + 1 ? $"{Start}" : $"{Start}-{End - 1}";
}
