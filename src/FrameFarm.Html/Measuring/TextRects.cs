using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Text;
using FrameFarm.Html.Text.Unicode;
using SkiaSharp;

namespace FrameFarm.Html.Measuring;

/// <summary>
/// The room that laid-out text takes. What a glyph draws beyond its advance does not count.
/// </summary>
internal static class TextRects
{
    /// <summary>Holds nothing, and adds nothing to a union.</summary>
    public static SKRect Nothing =>
        new(float.PositiveInfinity, float.PositiveInfinity, float.NegativeInfinity, float.NegativeInfinity);

    public static bool IsNothing(this SKRect rect) => rect.Left > rect.Right;

    /// <summary>Each line is as tall as its font, or as its line height if that is less.</summary>
    public static SKRect Of(TextBox text, FontLibrary fonts)
    {
        var metrics = fonts.Primary(text.Style.Font).Metrics;
        var line = VerticalAlignment.TextExtent(text.Style, metrics);
        return Around(text, Math.Min(line.Ascent, metrics.Ascent), Math.Min(line.Descent, metrics.Descent));
    }

    /// <summary>Each line is as tall as its capitals, without accents and descenders.</summary>
    public static SKRect CoreOf(TextBox text, FontLibrary fonts)
    {
        const float CapitalHeight = 0.7f;
        var line = VerticalAlignment.TextExtent(text.Style, fonts.Primary(text.Style.Font).Metrics);
        var ascent = Math.Min(line.Ascent, text.Style.Font.Size * CapitalHeight);
        return Around(text, ascent, Math.Min(line.Descent, 0));
    }

    private static SKRect Around(TextBox text, float ascent, float descent)
    {
        var bounds = Nothing;
        foreach (var (run, origin) in text.Fragments)
        {
            // Spaces may hang over the end of a line.
            var first = 0;
            var end = run.Glyphs.Count;
            while (first < end && IsSpace(run, first))
            {
                first++;
            }

            while (first < end && IsSpace(run, end - 1))
            {
                end--;
            }

            if (first < end)
            {
                var left = origin.X + (first == 0 ? 0 : run.Positions[first].X);
                var right = origin.X + (end == run.Glyphs.Count ? run.Width : run.Positions[end].X);
                bounds = SKRect.Union(bounds, new SKRect(left, origin.Y - ascent, right, origin.Y + descent));
            }
        }

        return bounds;
    }

    private static bool IsSpace(GlyphRun run, int index)
    {
        return Shows(' ') || Shows(Characters.IdeographicSpace);

        bool Shows(char character) =>
            run.Font.Shaping.TryGetNominalGlyph(character, out var glyph) && glyph == run.Glyphs[index];
    }
}
