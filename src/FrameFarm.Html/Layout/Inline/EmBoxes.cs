using FrameFarm.Html.Fonts;
using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>The em boxes of a line's glyphs, by which Chromium sets ruby closer than ascents would allow.</summary>
internal static class EmBoxes
{
    /// <summary>How far these runs reach from the baseline of their line.</summary>
    public static Extent Of(List<LineRun> runs, Line line)
    {
        var all = default(Extent);
        foreach (var run in runs)
        {
            all = Of(run) is { } own ? all.Union(own.Lowered(run.Node.Baseline - line.Root.Baseline)) : all;
        }

        return all;
    }

    private static Extent? Of(LineRun run)
    {
        if (run.Item is { Kind: ItemKind.Atomic, Atomic: var atomic })
        {
            var ascent = VerticalAlignment.AscentOf(atomic) - atomic.Margin.Top;
            return new Extent(ascent, atomic.Size.Height - ascent);
        }

        if (run.Item.Segment is not { Fonts.Primary.Metrics: var primary } || run.Glyphs.Count == 0)
        {
            return null;
        }

        var em = default(Extent);
        Font? font = null;
        foreach (var glyph in run.Glyphs.AsSpan())
        {
            em = glyph.Font == font ? em : em.Union(Of(glyph.Font));
            font = glyph.Font;
        }

        return new Extent(
            Math.Min(MathF.Ceiling(em.Ascent), primary.Ascent),
            Math.Min(MathF.Ceiling(em.Descent), primary.Descent)
        );
    }

    private static Extent Of(Font font)
    {
        var ascent = LayoutUnits.Round(font.Key.Size * (1 - font.Key.Typeface.ShareOfEmBelowBaseline));
        return new Extent(ascent, LayoutUnits.Round(font.Key.Size) - ascent);
    }
}
