using FrameFarm.Html.Fonts;
using SkiaSharp;

namespace FrameFarm.Html.Text;

/// <summary>One line of text in a page's fonts, for drawing on a canvas.</summary>
public sealed class ShapedLabel
{
    private readonly List<GlyphRun> _runs;

    internal ShapedLabel(List<GlyphRun> runs, FontMetrics metrics)
    {
        _runs = runs;
        (Width, Ascent, Descent) = (runs.Sum(run => run.Width), metrics.Ascent, metrics.Descent);
    }

    public float Width { get; }

    public float Ascent { get; }

    public float Descent { get; }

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
