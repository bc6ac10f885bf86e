using FrameFarm.Html.Fonts;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Text that is shaped as one. It runs on through inline boxes that change neither font nor spacing, as
/// kerning does.
/// </summary>
internal sealed class Segment(Box box, FontStack fonts, int start, byte level)
{
    public Box Box { get; } = box;

    public FontStack Fonts { get; } = fonts;

    public int Start { get; } = start;

    public int End { get; set; }

    public byte Level { get; } = level;

    public bool IsRightToLeft => Level % 2 == 1;

    public Glyph[] Glyphs { get; set; } = [];

    /// <summary>The index of the first glyph that shows text from this offset on.</summary>
    public static int IndexAt(ReadOnlySpan<Glyph> glyphs, int offset)
    {
        var low = 0;
        var high = glyphs.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (glyphs[middle].Cluster < offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    public Glyph[] Shape(Shaper shaper, string text, Range range) =>
        shaper.Shape(text, range, Fonts, Box.Style.Text, IsRightToLeft, Box.Source.Element);

    /// <summary>Whether the glyphs on each side stay as they are if a line ends here.</summary>
    public bool CanCutAt(int offset)
    {
        if (offset == Start || offset == End)
        {
            return true;
        }

        var index = IndexAt(Glyphs, offset);
        return index < Glyphs.Length && Glyphs[index].Cluster == offset && !Glyphs[index].IsTied;
    }

    /// <summary>Whether this text comes straight after the segment, and is shaped in the same way.</summary>
    public bool GoesOnWith(InlineItem text, FontStack textFonts, byte textLevel)
    {
        var own = Box.Style.Text;
        var next = text.Box.Style.Text;
        return End == text.Start
            && Level == textLevel
            && (Fonts == textFonts || Fonts.Style == textFonts.Style)
            && own.LetterSpacing == next.LetterSpacing
            && own.WordSpacing == next.WordSpacing;
    }
}
