using FrameFarm.Html.Fonts;
using FrameFarm.Html.Paint.Borders;
using FrameFarm.Html.Paint.Drawings;
using FrameFarm.Html.Paint.Shapes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Lettering;

/// <summary>The <c>text-decoration</c> of one element, which runs through all the text in flow inside it, placed as in Chromium.</summary>
/// <param name="Outer">That of the nearest element above that has one.</param>
internal sealed record Decoration(ComputedStyle Style, FontMetrics Metrics, Decoration? Outer)
{
    private float Thickness => Math.Max(1, Style.Decoration.Thickness is { } given ? MathF.Round(given) : Style.Font.Size / 10);

    /// <summary>Draws these lines of this and the outer decorations for a run whose baseline starts at the origin.</summary>
    /// <param name="shadow">The colour to use in place of the decoration's own.</param>
    public Drawing? Paint(DecorationLines lines, GlyphRun run, SKColor? shadow, bool skipsInk)
    {
        var color = shadow ?? Style.Decoration.Color ?? Style.Ink.TextFill ?? Style.Ink.Color;
        var gap = Style.Ink.UnderlineOffset is { } offset ? MathF.Round(offset) : Math.Max(1, MathF.Ceiling(Thickness / 2));
        return Compose.Stack(
            Outer?.Paint(lines, run, shadow, skipsInk),
            Line(DecorationLines.Underline, gap, Thickness + 1),
            Line(DecorationLines.Overline, -Metrics.Ascent - MathF.Floor(Thickness), -Thickness - 1),
            Line(DecorationLines.LineThrough, (-Metrics.Ascent / 3) - (Thickness / 2), MathF.Floor(Thickness + 1)));

        Drawing? Line(DecorationLines line, float top, float toSecond)
        {
            if (!(lines & Style.Decoration.Lines).HasFlag(line))
            {
                return null;
            }

            var drawing = Stroke(run.Width, top, toSecond, line == DecorationLines.LineThrough ? 0 : toSecond, color);
            return skipsInk && line != DecorationLines.LineThrough && !run.Font.IsColor ? SkipInk(drawing, run) : drawing;
        }
    }

    private Drawing? Stroke(float width, float top, float toSecond, float toWave, SKColor color)
    {
        var pattern = Style.Decoration.Pattern;
        return pattern switch
        {
            DecorationPattern.Solid => Bar(top),
            DecorationPattern.Double => Compose.Stack(Bar(top), Bar(top + toSecond)),
            DecorationPattern.Wavy => new Wave(width, top + toWave + 0.5f, Thickness, color),
            _ => new BrokenLine(
                SKRect.Create(0, MathF.Floor(top + 0.5f), width, MathF.Round(Thickness)), pattern == DecorationPattern.Dotted, color),
        };

        Fill? Bar(float y) => Fill.Of(new RoundedRect(SKRect.Create(0, MathF.Floor(y + 0.5f), width, MathF.Floor(Thickness))), color);
    }

    private Drawing? SkipInk(Drawing? line, GlyphRun run)
    {
        const float WidestMargin = 13;
        if (line?.Bounds is not { } band)
        {
            return null;
        }

        var (crossings, margin) = (Glyphs.Crossings(run, band.Top + 0.5f, band.Bottom - 0.5f), Math.Min(Thickness, WidestMargin));
        for (var i = 0; i < crossings.Length; i += 2)
        {
            var gap = new SKRect(MathF.Round(crossings[i] - margin), band.Top - 1, MathF.Round(crossings[i + 1] + margin), band.Bottom + 1);
            line = line.ClipTo(new OutsideClip(new RoundedRect(gap)));
        }

        return line;
    }

    private sealed record BrokenLine(SKRect Band, bool IsDotted, SKColor Color) : Drawing(Band)
    {
        public override void Draw(SKCanvas canvas) =>
            Dashes.DrawLine(canvas, new SKPoint(Band.Left, Band.MidY), new SKPoint(Band.Right, Band.MidY), Band.Height, IsDotted, Color);
    }

    private sealed record Wave(float Width, float Middle, float Thickness, SKColor Color)
        : Drawing(SKRect.Inflate(SKRect.Create(0, Middle, Width, 0), 0, (Pull(Thickness) * 0.29f) + (Thickness / 2)))
    {
        public override void Draw(SKCanvas canvas)
        {
            var (length, pull) = (1 + (2 * MathF.Round((2 * Thickness) + 0.5f)), Pull(Thickness));
            using var outline = new SKPathBuilder();
            outline.MoveTo(-length, Middle);
            for (var x = -length; x < Width; x += length)
            {
                outline.CubicTo(x + (length / 2), Middle + pull, x + (length / 2), Middle - pull, x + length, Middle);
            }

            using var path = outline.Detach();
            using var paint = new SKPaint { Color = Color, IsAntialias = true, IsStroke = true, StrokeWidth = Thickness };
            canvas.Save();
            canvas.ClipRect(SKRect.Inflate(Bounds, 0, 1));
            canvas.DrawPath(path, paint);
            canvas.Restore();
        }

        /// <summary>How far the curve's control points are from its middle.</summary>
        private static float Pull(float thickness) => 0.5f + MathF.Round((3 * thickness) + 0.5f);
    }
}
