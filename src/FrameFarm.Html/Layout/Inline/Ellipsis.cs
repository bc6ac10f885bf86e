using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Ends a line with an ellipsis, cutting off as much as that needs:
/// https://drafts.csswg.org/css-overflow-3/#text-overflow
/// </summary>
internal static class Ellipsis
{
    /// <param name="edge">
    /// Where the space ends on the line's end side, from the left of the line's content.
    /// </param>
    public static void Apply(Line line, InlineContent content, float edge)
    {
        var runs = line.Runs.FindAll(run => run.Item.Kind == ItemKind.Atomic || run.Glyphs.Count > 0);
        if (line.IsRightToLeft)
        {
            runs.Reverse();
        }

        if (runs.Count == 0)
        {
            return;
        }

        var mark = content.ShapeMark('…', "...", content.Container);
        var width = LineRun.WidthOf(mark);

        // Work back from the line's end, until a run keeps something beside the mark.
        var last = runs.Count - 1;
        while (!Shorten(runs[last], Overrun(runs[last]), line.IsRightToLeft, mustStay: last == 0))
        {
            runs[last].IsCutOff = true;
            last--;
        }

        var kept = runs[last];
        var box = content.EllipsisBox ?? content.AddEllipsisBox();
        var item = new InlineItem(ItemKind.Text, box, line.TextEnd, line.TextEnd);
        var markRun = new LineRun(item, line.Root, level: 0)
        {
            Glyphs = mark,
            X = line.IsRightToLeft ? kept.X - width : kept.X + kept.Width,
            Width = width,
        };
        line.Runs.Add(markRun);

        float Overrun(LineRun run) => width + (line.IsRightToLeft ? edge - run.X : run.X + run.Width - edge);
    }

    /// <summary>
    /// Drops whole clusters until the run is this much shorter. Returns whether anything is left.
    /// </summary>
    /// <param name="mustStay">
    /// The line's first character or atomic inline stays even if it does not fit.
    /// </param>
    private static bool Shorten(LineRun run, float excess, bool fromLeft, bool mustStay)
    {
        var glyphs = run.Glyphs;

        // Glyphs are in the text's order, so in a run that goes against its line the first ones are dropped.
        var dropsEnd = fromLeft == run.IsRightToLeft;
        while (excess > LayoutUnits.Step && glyphs.Count > 0 && glyphs[0].Cluster != glyphs[^1].Cluster)
        {
            var cut = Segment.IndexAt(glyphs, dropsEnd ? glyphs[^1].Cluster : glyphs[0].Cluster + 1);
            var dropped = dropsEnd ? glyphs[cut..] : glyphs[..cut];
            excess -= dropped.Sum(glyph => glyph.Advance);
            glyphs = dropsEnd ? glyphs[..cut] : glyphs[cut..];
        }

        if (glyphs.Count < run.Glyphs.Count)
        {
            var width = LineRun.WidthOf(glyphs);
            run.Glyphs = glyphs;
            run.X = fromLeft ? run.X + run.Width - width : run.X;
            run.Width = width;
        }

        return excess <= LayoutUnits.Step || mustStay;
    }
}
