using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Columns;

/// <summary>Chooses where each column starts.</summary>
internal sealed class ColumnBreaker(List<Unbreakable> content)
{
    /// <summary>
    /// The height of balanced columns (CSS Multi-column Layout 1 section 7.1). The spec leaves the way open.
    /// As in Chromium, start from an even share, and grow by the least that moves a break until the columns
    /// are enough.
    /// </summary>
    public float Balance(int count, float total, float limit)
    {
        // Forced breaks make the columns uneven, so an even share would be no lower bound.
        var hasForcedBreaks = content.Skip(1).Any(part => part.StartsColumn);
        var share = hasForcedBreaks
            ? 0
            : LayoutUnits.Snap(Math.Ceiling(total / count / LayoutUnits.Step) * LayoutUnits.Step);
        var height = content.Aggregate(share, (tallest, part) => Math.Max(tallest, part.Bottom - part.Top));
        while (height < limit)
        {
            var (starts, shortage) = Fill(height);
            if (shortage is null || starts.Count <= count)
            {
                break;
            }

            height += shortage.Value;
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
            if (part.StartsColumn)
            {
                starts.Add(part.Top);
            }
            else if (lack > 0)
            {
                starts.Add(part.Top);
                shortage = Math.Min(shortage ?? lack, lack);
            }
        }

        return (starts, shortage);
    }
}
