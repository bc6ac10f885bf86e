using FrameFarm.Html.Fonts;
using SkiaSharp;

namespace FrameFarm.Html.Text;

/// <summary>One line of text in a page's fonts, for drawing on a canvas.</summary>
public sealed class ShapedLabel
{
    private readonly List<GlyphRun> _runs;

    internal ShapedLabel(List<GlyphRun> runs, Font font)
    {
        _runs = runs;
        Width = runs.Sum(run => run.Width);
        Ascent = font.Metrics.Ascent;
        Descent = font.Metrics.Descent;
        EmDescent = font.Key.Size * font.Key.Typeface.ShareOfEmBelowBaseline;
    }

    /// <summary>How far the text advances, in pixels.</summary>
    public float Width { get; }

    /// <summary>How far the font reaches above the baseline, in pixels.</summary>
    public float Ascent { get; }

    /// <summary>How far the font reaches below the baseline, in pixels.</summary>
    public float Descent { get; }

    /// <summary>
    /// From the baseline to the bottom of the em square, which is a canvas's <c>bottom</c> baseline.
    /// </summary>
    internal float EmDescent { get; }

    /// <summary>Draws the text with the left end of its baseline at this point.</summary>
    public void Draw(SKCanvas canvas, float x, float y, SKPaint paint)
    {
        using var builder = new SKTextBlobBuilder();
        foreach (var run in _runs)
        {
            builder.AddPositionedRun(run.Glyphs.Span, run.Font.Skia, run.Positions.Span);
            using var blob = builder.Build();
            canvas.DrawText(blob, x, y, paint);
            x += run.Width;
        }
    }
}
