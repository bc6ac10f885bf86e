namespace FrameFarm.Html.Layout.Columns;

/// <summary>Chooses where each column starts.</summary>
internal sealed class ColumnBreaker(List<Unbreakable> content)
{
    /// <summary>
    /// As in Chromium: start from an even share, and grow by the least that moves a break until the columns
    /// are enough.
    /// </summary>
    public float Balance(int count, float total, float limit)
    {
        var share = content.Skip(1).Any(part => part.StartsColumn)
            ? 0
            : LayoutUnits.Snap(Math.Ceiling(total / count / LayoutUnits.Step) * LayoutUnits.Step);
        var height = content.Aggregate(share, (tallest, part) => Math.Max(tallest, part.Bottom - part.Top));
        while (height < limit && Fill(height) is (var starts, { } shortage) && starts.Count > count)
        {
            height += shortage;
        }

        return Math.Min(height, limit);
    }

    /// <summary>
    /// Fills columns of this height in turn. The shortage is the least that any lacked for what came next.
    /// </summary>
    public (List<float> Starts, float? Shortage) Fill(float height)
    {
        List<float> starts = [0];
        float? shortage = null;
        foreach (var part in content.Skip(1))
        {
            var lack = part.Bottom - starts[^1] - height;
            if (part.StartsColumn || lack > 0)
            {
                starts.Add(part.Top);
                shortage = part.StartsColumn ? shortage : Math.Min(shortage ?? lack, lack);
            }
        }

        return (starts, shortage);
    }
}
