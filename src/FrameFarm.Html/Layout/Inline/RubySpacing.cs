using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Where the free room of a ruby base or annotation goes: https://drafts.csswg.org/css-ruby-1/#ruby-align-property
/// </summary>
/// <param name="Gap">What is added to each of the gaps that justification may widen.</param>
internal readonly record struct RubySpacing(float Start, float Gap, float End)
{
    /// <param name="widestEnd">The most that <c>space-around</c> leaves at an end, if it has gaps to widen.</param>
    public static RubySpacing Share(float free, int gaps, RubyAlign align, float widestEnd = float.MaxValue)
    {
        if (align == RubyAlign.Start)
        {
            return new(0, 0, free);
        }

        if (align == RubyAlign.Center || gaps == 0)
        {
            var half = LayoutUnits.Snap(free / 2);
            return new(half, 0, free - half);
        }

        var end =
            align == RubyAlign.SpaceAround ? Math.Min(widestEnd, LayoutUnits.Snap(free / (gaps + 1) / 2)) : 0;
        return new(end, (free - (2 * end)) / gaps, end);
    }

    /// <summary>Widens the gaps in these runs.</summary>
    /// <param name="text">Up to the end of the last run, where there is no gap.</param>
    public void Widen(IEnumerable<LineRun> runs, ReadOnlySpan<char> text)
    {
        foreach (var run in Gap > 0 ? runs.Where(run => run.Glyphs.Count > 0) : [])
        {
            // The glyphs are the content's own, and are used again at other widths.
            run.Glyphs = run.Glyphs.ToArray();
            Spacing.Justify(run.Glyphs, text, run.IsRightToLeft, Gap);
            run.Width = LineRun.WidthOf(run.Glyphs);
        }
    }
}
