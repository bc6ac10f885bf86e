using System.Runtime.InteropServices;
using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text.Unicode;
using FrameFarm.Limits;

namespace FrameFarm.Html.Text;

/// <summary>Text of one style and direction to shape.</summary>
/// <param name="Text">
/// Has the stretch from <paramref name="Start"/> to <paramref name="End"/>, and what is round it.
/// </param>
/// <param name="IsSpaced">Its letters are set apart, so they form no optional ligatures.</param>
internal readonly record struct ShapingRequest(
    string Text,
    int Start,
    int End,
    FontStack Fonts,
    bool IsRightToLeft,
    bool IsSpaced
);

/// <summary>Turns text into glyphs, and remembers the results.</summary>
internal sealed class Shaper(FontWarnings warnings, Budget budget) : IDisposable
{
    /// <summary>
    /// Far more than the texts of one frame, but a bound on those of a counter that changes in each.
    /// </summary>
    private const int MostRemembered = 4096;

    private readonly HarfBuzzSharp.Buffer _buffer = new();
    private readonly Dictionary<ShapingRequest, Glyph[]> _shaped = [];

    /// <summary>Shapes a stretch of the text, and spaces it. The glyphs are the caller's to change.</summary>
    /// <param name="element">Where the text is written, for warnings.</param>
    public Glyph[] Shape(
        string text,
        Range range,
        FontStack fonts,
        TextStyle style,
        bool isRightToLeft,
        IElement? element
    )
    {
        budget.Check();

        // Joined letters take their form from their neighbours, even from those in another style.
        var start = range.Start.GetOffset(text.Length);
        var end = range.End.GetOffset(text.Length);
        var from = start > 0 && ScriptRuns.IsCursive(text[start - 1]) ? start - 1 : start;
        var to = end < text.Length && ScriptRuns.IsCursive(text[end]) ? end + 1 : end;

        // The request holds only that much of the text, so the same words hit the cache wherever they are.
        var request = new ShapingRequest(
            text[from..to],
            start - from,
            end - from,
            fonts,
            isRightToLeft,
            style.LetterSpacing != 0
        );
        if (!_shaped.TryGetValue(request, out var shaped))
        {
            shaped = new FallbackShaping(request, _buffer).Run();
            warnings.Check(request, shaped, element);
            _shaped.AddWithin(MostRemembered, request, shaped);
        }

        // The cached glyphs are copied, with their clusters counted from the start of the whole text.
        var glyphs = new Glyph[shaped.Length];
        for (var i = 0; i < glyphs.Length; i++)
        {
            glyphs[i] = shaped[i] with { Cluster = shaped[i].Cluster + from };
        }

        Spacing.Add(glyphs, text, style, isRightToLeft);
        return glyphs;
    }

    /// <summary>Shapes a line that stands alone. Its runs are from left to right.</summary>
    public List<GlyphRun> ShapeLine(string text, FontStack fonts, TextStyle style, IElement? element)
    {
        List<GlyphRun> runs = [];
        foreach (var (glyphs, isRightToLeft) in ShapeStretches(text, fonts, style, element))
        {
            GlyphRun.Split(glyphs, isRightToLeft, runs);
        }

        return runs;
    }

    /// <summary>The stretches of one direction in a line that stands alone, from left to right.</summary>
    public IEnumerable<(Glyph[] Glyphs, bool IsRightToLeft)> ShapeStretches(
        string text,
        FontStack fonts,
        TextStyle style,
        IElement? element
    )
    {
        var levels = new byte[text.Length];
        if (style.IsRightToLeft || Bidi.IsNeeded(text))
        {
            Bidi.Resolve(text, style.IsRightToLeft, levels);
        }

        List<(Range Range, int Level)> stretches = [];
        for (int start = 0, end = 1; start < text.Length; end++)
        {
            if (end == text.Length || levels[end] != levels[start])
            {
                stretches.Add((start..end, levels[start]));
                start = end;
            }
        }

        Bidi.Reorder(CollectionsMarshal.AsSpan(stretches), stretch => stretch.Level);
        foreach (var (range, level) in stretches)
        {
            var isRightToLeft = level % 2 == 1;
            yield return (Shape(text, range, fonts, style, isRightToLeft, element), isRightToLeft);
        }
    }

    public void Dispose() => _buffer.Dispose();
}
