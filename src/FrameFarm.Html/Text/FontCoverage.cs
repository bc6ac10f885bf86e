using FrameFarm.Html.Fonts;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Text;

internal static class FontCoverage
{
    /// <summary>Whether the font has each character of the text that would be seen.</summary>
    public static bool HasAll(this Font font, ReadOnlySpan<char> text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if (!Characters.IsInvisible(rune.Value) && !font.Key.Typeface.Has(rune.Value))
            {
                return false;
            }
        }

        return true;
    }
}
