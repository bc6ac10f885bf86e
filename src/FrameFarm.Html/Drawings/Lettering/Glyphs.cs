using System.Runtime.CompilerServices;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Lettering;

/// <summary>How glyphs are inked.</summary>
/// <param name="StrokeWidth">Zero fills them.</param>
/// <param name="Sigma">
/// The blur of a shadow, which also gives emoji the one colour; null for the text itself.
/// </param>
internal readonly record struct GlyphPen(SKColor Color, float StrokeWidth = 0, float? Sigma = null)
{
    /// <summary>A mitre reaches at most twice the stroke's width from the outline.</summary>
    public float Reach => (2 * StrokeWidth) + (FilterChain.BlurReach * Sigma.GetValueOrDefault());
}

/// <summary>A run of glyphs, with the left end of its baseline at the origin.</summary>
/// <param name="PixelScale">Output pixels to a CSS pixel: the only scale at which hinting helps.</param>
internal sealed record Glyphs(GlyphRun Run, GlyphPen Pen, float PixelScale)
    : Drawing(InkOf(Run).Grown(Pen.Reach))
{
    /// <summary>The bounds of each run's outlines, which are too slow to measure for every frame.</summary>
    private static readonly ConditionalWeakTable<GlyphRun, StrongBox<SKRect>> Inks = [];

    public override Cost Cost => Pen.Sigma >= SoftSigma ? Cost.Soft : Cost.Costly;

    /// <summary>
    /// Where the outlines cross a band under or over the baseline, as pairs of a left and a right.
    /// </summary>
    public static float[] Crossings(GlyphRun run, float top, float bottom)
    {
        using var blob = Blob(run, run.Font.Skia);
        return blob?.GetIntercepts(top, bottom) ?? [];
    }

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        // Hinted outlines jump from size to size, which would make growing text shiver.
        using var unhinted = canvas.TotalMatrix.OnlyMoves(PixelScale) ? null : Unhinted(Run.Font.Skia);
        using var blob = Blob(Run, unhinted ?? Run.Font.Skia);
        if (blob is null)
        {
            return;
        }

        using var blur = Pen.Sigma > 0 ? SKMaskFilter.CreateBlur(SKBlurStyle.Normal, Pen.Sigma.Value) : null;
        using var ink = Run.Font.IsColor || blur is not null ? null : NeutralInk.Of(Pen.Color);
        using var paint = new SKPaint
        {
            Color = Pen.Color,
            Shader = ink,
            IsAntialias = true,
        };
        paint.IsStroke = Pen.StrokeWidth > 0;
        paint.StrokeWidth = Pen.StrokeWidth;
        if (Run.Font.IsColor && Pen.Sigma is { } sigma)
        {
            // A mask filter would leave an emoji its own colours.
            using var silhouette = SKImageFilter.CreateDropShadowOnly(
                0,
                0,
                sigma,
                sigma,
                Pen.Color.WithAlpha(byte.MaxValue)
            );
            paint.ImageFilter = silhouette;
        }
        else
        {
            paint.MaskFilter = blur;
        }

        canvas.DrawText(blob, 0, 0, paint);
    }

    private static SKRect InkOf(GlyphRun run) => Inks.GetValue(run, MeasureInk).Value;

    private static StrongBox<SKRect> MeasureInk(GlyphRun run)
    {
        run.Font.Skia.GetGlyphWidths(run.Glyphs.Span, out var boxes);
        var ink = SKRect.Empty;
        for (var i = 0; i < boxes.Length; i++)
        {
            ink = ink.Joined(boxes[i].Moved(run.Positions[i]));
        }

        // Hinting at another size may move an edge by a pixel.
        return new StrongBox<SKRect>(ink.HasArea() ? ink.Grown(1) : ink);
    }

    private static SKTextBlob? Blob(GlyphRun run, SKFont font)
    {
        using var builder = new SKTextBlobBuilder();
        builder.AddPositionedRun(run.Glyphs.Span, font, run.Positions.Span);
        return builder.Build();
    }

    private static SKFont Unhinted(SKFont font) =>
        new(font.Typeface, font.Size, font.ScaleX, font.SkewX)
        {
            Hinting = SKFontHinting.None,
            Subpixel = true,
            BaselineSnap = false,
            LinearMetrics = font.LinearMetrics,
            Edging = font.Edging,
            Embolden = font.Embolden,
            EmbeddedBitmaps = font.EmbeddedBitmaps,
        };
}
