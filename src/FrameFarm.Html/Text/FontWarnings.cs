using System.Text;
using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Text;

/// <summary>Names each missing family and character once, at the first text that needs it.</summary>
internal sealed class FontWarnings(Warnings warnings)
{
    /// <summary>A missing script would otherwise bring a warning for each of its letters.</summary>
    private const int MostCharactersNamed = 12;
    private const string Mend = "Install a font that has it, or add one with @font-face.";

    private readonly HashSet<string> _families = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<int> _characters = [];

    public void Check(ShapingRequest request, Glyph[] glyphs, IElement? element)
    {
        if (request.Fonts.Primary.Key.Typeface == Typeface.Empty)
        {
            warnings.Error(
                "fonts",
                "No font was found, so text cannot be drawn. Install the Liberation and DejaVu fonts "
                    + "(on Debian or Ubuntu: apt-get install fonts-liberation fonts-dejavu-core), "
                    + "or add one with @font-face."
            );
            return;
        }

        // The set takes each family once, which leaves those that have not been named yet.
        var missing = Array.FindAll(request.Fonts.MissingFamilies, _families.Add);
        if (missing.Length > 0)
        {
            warnings.Mistake(
                Place(element),
                $"No font named \"{string.Join("\" or \"", missing)}\" was found, "
                    + $"so {request.Fonts.PrimaryFamily} is used instead. "
                    + "Install it, or add it with @font-face."
            );
        }

        foreach (var glyph in glyphs)
        {
            if (glyph.IsMissing)
            {
                var end = Characters.GraphemeEnd(request.Text, glyph.Cluster);
                NameLacking(request.Text.AsSpan(glyph.Cluster..end), glyph.Font, element);
            }
        }
    }

    private static string Place(IElement? element) => element is null ? "text" : Places.Of(element);

    private void NameLacking(ReadOnlySpan<char> grapheme, Font font, IElement? element)
    {
        foreach (var rune in grapheme.EnumerateRunes())
        {
            if (_characters.Count > MostCharactersNamed)
            {
                return;
            }

            if (!font.HasAll(rune.ToString()) && _characters.Add(rune.Value))
            {
                var shown = Rune.IsControl(rune) ? "" : $" ({rune})";
                var others =
                    _characters.Count > MostCharactersNamed
                        ? " Other missing characters are not listed."
                        : "";
                warnings.Mistake(
                    Place(element),
                    $"No font has the character U+{rune.Value:X4}{shown}, so it shows as a box. {Mend}{others}"
                );
            }
        }
    }
}
