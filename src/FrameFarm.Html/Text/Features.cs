using HarfBuzzSharp;

namespace FrameFarm.Html.Text;

/// <summary>The OpenType features to shape with, beyond a font's defaults.</summary>
internal static class Features
{
    // The classes of full-width punctuation: https://drafts.csswg.org/css-text-4/#text-spacing-classes
    private const string Openers = "（［｛｟〈《「『【〔〖〘〚〝";
    private const string Closers = "）］｝｠〉》」』】〕〗〙〛〞〟、。，．";
    private const string Middles = "・\u3000";

    // All of those marks lie in this range, so most text is passed over quickly.
    private const char FirstMark = '\u3000';
    private const char LastMark = '\uFF60';

    public static Feature[] For(ShapingRequest request)
    {
        // CSS Text 3: spaced letters form no optional ligatures. The author's own features come after, and so
        // win.
        List<Feature> features = request.IsSpaced ? [Off("liga"), Off("clig"), Off("calt")] : [];
        foreach (var (tag, value) in request.Fonts.Style.Features)
        {
            features.Add(new Feature(Tag.Parse(tag), (uint)value));
        }

        TrimPunctuation(request.Text, features);
        return [.. features];
    }

    /// <summary>
    /// Whether this is an opening mark that loses its blank half to the mark before it, unless a line ends
    /// between them.
    /// </summary>
    public static bool IsTrimmedOpener(string text, int offset)
    {
        if (offset <= 0 || text[offset] < FirstMark || !Openers.Contains(text[offset]))
        {
            return false;
        }

        var before = text[offset - 1];
        return Openers.Contains(before) || Closers.Contains(before) || Middles.Contains(before);
    }

    private static Feature Off(string tag) => new(Tag.Parse(tag), 0);

    /// <summary>
    /// Full-width punctuation is half blank. Where two marks meet, one loses that half, as in Chromium.
    /// </summary>
    private static void TrimPunctuation(string text, List<Feature> features)
    {
        var start = text.AsSpan().IndexOfAnyInRange(FirstMark, LastMark);
        if (start < 0)
        {
            return;
        }

        for (var i = start; i + 1 < text.Length; i++)
        {
            var first = text[i];
            var second = text[i + 1];
            if (IsTrimmedOpener(text, i + 1))
            {
                features.Add(HalfWidth(i + 1));
            }
            else if (Closers.Contains(first) && (Closers.Contains(second) || Middles.Contains(second)))
            {
                features.Add(HalfWidth(i));
            }
        }

        // OpenType's "alternate half widths", turned on for one character.
        static Feature HalfWidth(int offset) => new(Tag.Parse("halt"), 1, (uint)offset, (uint)offset + 1);
    }
}
