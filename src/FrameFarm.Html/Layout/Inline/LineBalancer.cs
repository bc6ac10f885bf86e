namespace FrameFarm.Html.Layout.Inline;

/// <summary><c>text-wrap: balance</c>: as few lines as ever, with the least sum of the squares of what they leave empty.</summary>
internal static class LineBalancer
{
    /// <summary>Browsers leave longer paragraphs alone.</summary>
    private const int MostLines = 6;

    /// <summary>Where each line of the paragraph that starts here ends, or nothing if it is not to be balanced.</summary>
    public static Stack<int> Balance(InlineContent content, int start, float indent, float width)
    {
        var pieces = content.Pieces;
        var end = pieces.FindIndex(start, piece => piece.Break == BreakKind.Forced) is >= 0 and var forced ? forced + 1 : pieces.Count;

        // For each place where a line may start, the best way to get there.
        var best = new (int Lines, double Cost, int Previous)?[end - start + 1];
        best[0] = (0, 0, 0);
        for (var from = start; from < end; from++)
        {
            if (best[from - start] is not var (lines, cost, _) || lines == MostLines)
            {
                continue;
            }

            var ruler = new Ruler(content, from == start ? indent : 0);
            for (var to = from + 1; to <= end && ruler.Width <= width + Units.Step; to++)
            {
                var piece = pieces[to - 1];
                ruler.Add(piece);
                if ((to == end || piece.Break >= BreakKind.Hyphenated)
                    && width - ruler.WidthIfBroken(piece) is >= -Units.Step and var slack)
                {
                    var way = (Lines: lines + 1, Cost: cost + ((double)slack * slack), Previous: from);
                    best[to - start] = best[to - start] is { } known && known.CompareTo(way) <= 0 ? known : way;
                }
            }
        }

        Stack<int> ends = [];
        for (var at = end; at > start && best[at - start] is { } way; at = way.Previous)
        {
            ends.Push(at);
        }

        return ends;
    }
}
