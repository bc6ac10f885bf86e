using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// <c>text-wrap</c>: as few lines as ever, with the least sum of the squares of what they leave empty.
/// </summary>
internal static class LineBalancer
{
    /// <summary>Chromium leaves longer paragraphs unbalanced.</summary>
    private const int MostLines = 6;

    /// <summary>How many of a paragraph's last lines <c>pretty</c> may change, as in Chromium.</summary>
    private const int MostPrettyLines = 4;

    /// <summary>
    /// What Chromium charges for a last line of one word, against square pixels left empty.
    /// </summary>
    private const double OrphanCost = 50_000;

    /// <summary>
    /// Where each line of the first paragraph ends, or nothing if it is not to be balanced.
    /// </summary>
    public static Stack<int> Balance(InlineContent content, float indent, float width) =>
        Plan(content, start: 0, indent, width, lastLineCost: (_, slack) => slack * slack);

    /// <summary>
    /// Balances text that a clamp cuts short, as Chromium does: it wraps greedily, at the narrowest width
    /// at which the lines that show hold as much as they do at the full width.
    /// </summary>
    public static Stack<int> Narrow(
        InlineContent content,
        LineBreaker breaker,
        float indent,
        float width,
        int shownLines
    )
    {
        var hasForcedBreak = ParagraphEnd(content.Pieces, 0) < content.Pieces.Count;
        if (shownLines is < 2 or > MostLines || hasForcedBreak)
        {
            return [];
        }

        var plain = Wrap(width, shownLines);

        // The search starts a fifth below the lines' mean width, and stops within a pixel.
        var total = plain.Select((end, line) => WidthOf(line == 0 ? 0 : plain[line - 1], end)).Sum();
        var tooNarrow = LayoutUnits.Round(0.8f * LayoutUnits.Snap(total / plain.Count));
        while (tooNarrow + 1 < width)
        {
            var middle = LayoutUnits.Snap((tooNarrow + width) / 2);
            (tooNarrow, width) =
                Wrap(middle, plain.Count)[^1] >= plain[^1] ? (tooNarrow, middle) : (middle, width);
        }

        return new Stack<int>(Enumerable.Reverse(Wrap(width, plain.Count)));

        List<int> Wrap(float lineWidth, int mostLines)
        {
            List<int> ends = [];
            var narrowed = new LineRoom(0, lineWidth, null);
            for (var at = 0; at < content.Pieces.Count && ends.Count < mostLines; ends.Add(at))
            {
                at = breaker.FindEnd(content, at, at == 0 ? indent : 0, top: 0, height: 0, ref narrowed).End;
            }

            return ends;
        }

        float WidthOf(int from, int to)
        {
            var ruler = new Ruler(content, from == 0 ? indent : 0);
            content.Pieces[from..to].ForEach(piece => ruler.Add(piece));
            return ruler.Width;
        }
    }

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
        var lastWord = LastWordStart(pieces, start, end);

        // See whether plain wrapping would soon start a line with that word.
        var at = start;
        for (var lines = 1; lines < MostPrettyLines && at < lastWord; lines++)
        {
            at = breaker.FindEnd(content, at, at == start ? indent : 0, top: 0, height: 0, ref room).End;
        }

        if (at != lastWord || at == start)
        {
            return [];
        }

        // As in Chromium, a word is short if it takes less than a third of the line.
        var isShort = content.WidthOf(pieces[at].Start, pieces[end - 1].End) < width / 3;
        return isShort ? Plan(content, start, indent, width, LastLineCost) : [];

        double LastLineCost(int from, double slack) => from == lastWord ? OrphanCost : 0;
    }

    /// <summary>
    /// The piece after the last place where the paragraph may wrap, or zero if it has none.
    /// </summary>
    private static int LastWordStart(List<InlinePiece> pieces, int start, int end)
    {
        if (end - 1 <= start)
        {
            return start;
        }

        // The search leaves out the last piece, since a break after that ends the paragraph.
        var count = end - 1 - start;
        return pieces.FindLastIndex(end - 2, count, piece => piece.Break >= BreakKind.Hyphenated) + 1;
    }

    private static int ParagraphEnd(List<InlinePiece> pieces, int start)
    {
        var forced = pieces.FindIndex(start, piece => piece.Break == BreakKind.Forced);
        return forced >= 0 ? forced + 1 : pieces.Count;
    }

    /// <summary>
    /// Finds the breaks with the fewest lines, and of those the cheapest, by dynamic programming.
    /// </summary>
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
            if (best[from - start] is not { Lines: < MostLines } before)
            {
                continue;
            }

            var ruler = new Ruler(content, from == start ? indent : 0);
            for (var to = from + 1; to <= end && ruler.Width <= width + LayoutUnits.Step; to++)
            {
                var piece = pieces[to - 1];
                ruler.Add(piece);
                var mayEnd = to == end || piece.Break >= BreakKind.Hyphenated;
                if (!mayEnd)
                {
                    continue;
                }

                var slack = width - ruler.WidthIfBroken(piece);
                if (slack >= -LayoutUnits.Step)
                {
                    var lineCost = to == end ? lastLineCost(from, slack) : slack * slack;
                    var way = (Lines: before.Lines + 1, Cost: before.Cost + lineCost, Previous: from);
                    if (best[to - start] is not { } known || known.CompareTo(way) > 0)
                    {
                        best[to - start] = way;
                    }
                }
            }
        }

        // Walk back from the end, which leaves the first line on top.
        Stack<int> ends = [];
        for (var at = end; at > start && best[at - start] is { } way; at = way.Previous)
        {
            ends.Push(at);
        }

        return ends;
    }
}
