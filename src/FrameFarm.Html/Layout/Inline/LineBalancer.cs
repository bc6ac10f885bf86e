namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// <c>text-wrap</c>: as few lines as ever, with the least sum of the squares of what they leave empty.
/// </summary>
internal static class LineBalancer
{
    /// <summary>Browsers leave longer paragraphs alone.</summary>
    private const int MostLines = 6;

    /// <summary>How many of a paragraph's last lines <c>pretty</c> may change.</summary>
    private const int MostPrettyLines = 4;

    /// <summary>
    /// What Chromium charges for a last line of one word, against square pixels left empty.
    /// </summary>
    private const double OrphanCost = 50_000;

    /// <summary>
    /// Where each line of the paragraph that starts here ends, or nothing if it is not to be balanced.
    /// </summary>
    public static Stack<int> Balance(InlineContent content, int start, float indent, float width) =>
        Plan(content, start, indent, width, lastLineCost: (_, slack) => slack * slack);

    /// <summary>
    /// Where each line from here ends, if they are a paragraph's last few and would leave one short word on
    /// the last.
    /// </summary>
    public static Stack<int> AvoidOrphan(
        InlineContent content,
        LineBreaker breaker,
        int start,
        float indent,
        LineRoom room
    )
    {
        var pieces = content.Pieces;
        var end = ParagraphEnd(content.Pieces, start);
        var width = room.Right - room.Left;
        var lastWord =
            end - 1 > start
                ? pieces.FindLastIndex(end - 2, end - 1 - start, piece => piece.Break >= BreakKind.Hyphenated)
                    + 1
                : start;
        var at = start;
        for (var lines = 1; lines < MostPrettyLines && at < lastWord; lines++)
        {
            at = breaker.FindEnd(content, at, at == start ? indent : 0, 0, 0, ref room).End;
        }

        return
            at == lastWord && at > start && content.WidthOf(pieces[at].Start, pieces[end - 1].End) < width / 3
            ? Plan(content, start, indent, width, lastLineCost: (from, _) =>
                from == lastWord ? OrphanCost : 0
            )
            : [];
    }

    private static int ParagraphEnd(List<InlinePiece> pieces, int start) =>
        pieces.FindIndex(start, piece => piece.Break == BreakKind.Forced) is >= 0 and var forced
            ? forced + 1
            : pieces.Count;

    /// <param name="lastLineCost">Given where the last line starts, and what it leaves empty.</param>
    private static Stack<int> Plan(
        InlineContent content,
        int start,
        float indent,
        float width,
        Func<int, double, double> lastLineCost
    )
    {
        var pieces = content.Pieces;
        var end = ParagraphEnd(content.Pieces, start);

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
            for (var to = from + 1; to <= end && ruler.Width <= width + LayoutUnits.Step; to++)
            {
                var piece = pieces[to - 1];
                ruler.Add(piece);
                if (
                    (to == end || piece.Break >= BreakKind.Hyphenated)
                    && width - ruler.WidthIfBroken(piece) is >= -LayoutUnits.Step and var slack
                )
                {
                    var way = (
                        Lines: lines + 1,
                        Cost: cost + (to == end ? lastLineCost(from, slack) : slack * slack),
                        Previous: from
                    );
                    best[to - start] =
                        best[to - start] is { } known && known.CompareTo(way) <= 0 ? known : way;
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
