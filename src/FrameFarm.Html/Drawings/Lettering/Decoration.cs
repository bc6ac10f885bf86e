using FrameFarm.Html.Collections;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Lettering;

/// <summary>
/// The <c>text-decoration</c> of one element, which runs through all the text in flow inside it, placed as in
/// Chromium.
/// </summary>
/// <param name="Outer">That of the nearest element above that has one.</param>
internal sealed record Decoration(ComputedStyle Style, FontMetrics Metrics, Decoration? Outer)
{
    /// <summary>
    /// In pixels. Chromium leaves no more than this between a glyph and the line that skips it.
    /// </summary>
    private const float WidestInkMargin = 13;

    private float Thickness =>
        Style.Decoration.Thickness is { } given
            ? Math.Max(1, MathF.Round(given))
            : ThicknessFor(Style.Font.Size);

    /// <summary>As in Chromium, a stroke that shows comes before the fill.</summary>
    private SKColor TextColor =>
        Style.Ink.TextStrokeWidth > 0 && (Style.Ink.TextStroke ?? Style.Ink.Color) is { Alpha: > 0 } stroke
            ? stroke
            : Style.Ink.TextFill ?? Style.Ink.Color;

    /// <summary>
    /// Of a line whose style leaves it open: a tenth of the font's size, and at least a pixel.
    /// </summary>
    public static float ThicknessFor(float fontSize) => Math.Max(1, fontSize / 10);

    /// <summary>How far below the baseline one line starts, unless its style says otherwise.</summary>
    public static float TopOf(DecorationLines line, float ascent, float thickness) =>
        line switch
        {
            DecorationLines.Underline => MathF.Ceiling(thickness / 2),
            DecorationLines.Overline => -ascent - MathF.Floor(thickness),
            // A line through the text is centred a third of the ascent above the baseline.
            _ => (-ascent / 3) - (thickness / 2),
        };

    /// <summary>
    /// Draws these lines of this and the outer decorations for a run whose baseline starts at the origin.
    /// </summary>
    /// <param name="shadow">The colour to use in place of the decoration's own.</param>
    public Drawing? Paint(DecorationLines lines, GlyphRun run, SKColor? shadow, bool skipsInk)
    {
        var color = shadow ?? Style.Decoration.Color ?? TextColor;

        // The second line of a double one is a pixel clear of the first: above an overline, and below the
        // others.
        return Compose.Stack(
            Outer?.Paint(lines, run, shadow, skipsInk),
            Line(DecorationLines.Underline, Thickness + 1),
            Line(DecorationLines.Overline, -Thickness - 1),
            Line(DecorationLines.LineThrough, MathF.Floor(Thickness + 1))
        );

        Drawing? Line(DecorationLines line, float toSecond)
        {
            if (!(lines & Style.Decoration.Lines).HasFlag(line))
            {
                return null;
            }

            var top = TopOf(line);
            if (line == DecorationLines.LineThrough)
            {
                // It runs through the glyphs, so it neither skips their ink nor moves aside to wave.
                return Stroke(run.Width, top, toSecond, toWave: 0, color);
            }

            var drawing = Stroke(run.Width, top, toSecond, toWave: toSecond, color);
            return skipsInk && !run.Font.IsColor ? SkipInk(drawing, run) : drawing;
        }
    }

    private float TopOf(DecorationLines line)
    {
        if (line == DecorationLines.Underline && Style.Ink.UnderlineOffset is { } offset)
        {
            return MathF.Round(offset);
        }

        return TopOf(line, Metrics.Ascent, Thickness);
    }

    /// <param name="toSecond">From the top of the line to that of its double.</param>
    /// <param name="toWave">How far a wavy line is moved, to keep it off the glyphs.</param>
    private Drawing? Stroke(float width, float top, float toSecond, float toWave, SKColor color)
    {
        var pattern = Style.Decoration.Pattern;
        return pattern switch
        {
            DecorationPattern.Solid => Bar(top),
            DecorationPattern.Double => Compose.Stack(Bar(top), Bar(top + toSecond)),
            DecorationPattern.Wavy => new Wave(width, top + toWave + 0.5f, Thickness, color),
            _ => new BrokenLine(
                Band(top, MathF.Round(Thickness)),
                pattern == DecorationPattern.Dotted,
                color
            ),
        };

        Fill? Bar(float y) => Fill.Of(new RoundedRect(Band(y, MathF.Floor(Thickness))), color);

        // A straight line starts on a whole pixel, to stay sharp.
        SKRect Band(float y, float height) => SKRect.Create(0, MathF.Floor(y + 0.5f), width, height);
    }

    /// <summary>Cuts a gap where a glyph crosses the line, for <c>text-decoration-skip-ink</c>.</summary>
    private Drawing? SkipInk(Drawing? line, GlyphRun run)
    {
        if (line?.Bounds is not { } band)
        {
            return null;
        }

        // A glyph that reaches less than half a pixel into the line does not count.
        var crossings = Glyphs.Crossings(run, band.Top + 0.5f, band.Bottom - 0.5f);
        var margin = Math.Min(Thickness, WidestInkMargin);
        ValueList<SKRect> gaps = [.. crossings.Chunk(2).Select(ink => Gap(ink[0], ink[1]))];
        return gaps.IsEmpty ? line : line.ClipTo(new GapsClip(gaps));

        // It is a pixel taller each way, to take the line's anti-aliasing too.
        SKRect Gap(float left, float right) =>
            new(MathF.Round(left - margin), band.Top - 1, MathF.Round(right + margin), band.Bottom + 1);
    }

    private sealed record BrokenLine(SKRect Band, bool IsDotted, SKColor Color) : Drawing(Band)
    {
        public override void Draw(SKCanvas canvas, Budget budget)
        {
            var from = new SKPoint(Band.Left, Band.MidY);
            var to = new SKPoint(Band.Right, Band.MidY);
            Dashes.DrawLine(canvas, from, to, Band.Height, IsDotted, Color);
        }
    }

    /// <summary>A wavy line, with one cubic curve to a wave. Its length and height are Chromium's.</summary>
    private sealed record Wave(float Width, float Middle, float Thickness, SKColor Color)
        : Drawing(BoundsOf(Width, Middle, Thickness))
    {
        /// <summary>
        /// The curve swings this share of the way to its control points: 1 / (2 * sqrt 3), rounded up.
        /// </summary>
        private const float Swing = 0.29f;

        public override void Draw(SKCanvas canvas, Budget budget)
        {
            var length = 1 + (2 * MathF.Round((2 * Thickness) + 0.5f));
            var pull = Pull(Thickness);
            using var outline = new SKPathBuilder();

            // Only the waves near the clip are made, since a line can be millions of pixels long.
            var near = SKRect.Inflate(canvas.LocalClipBounds, 2 * length, 0);
            var start = Math.Max(-1, MathF.Floor(near.Left / length)) * length;
            outline.MoveTo(start, Middle);

            // Far out, a float is too coarse for a wave's length to move it.
            for (var x = start; x < Math.Min(Width, near.Right) && x + length > x; x += length)
            {
                budget.Check();
                var halfway = x + (length / 2);
                outline.CubicTo(halfway, Middle + pull, halfway, Middle - pull, x + length, Middle);
            }

            using var path = outline.Detach();
            using var paint = new SKPaint
            {
                Color = Color,
                IsAntialias = true,
                IsStroke = true,
                StrokeWidth = Thickness,
            };
            canvas.Save();
            canvas.ClipRect(SKRect.Inflate(Bounds, 0, 1));
            canvas.DrawPath(path, paint);
            canvas.Restore();
        }

        private static SKRect BoundsOf(float width, float middle, float thickness)
        {
            var reach = (Pull(thickness) * Swing) + (thickness / 2);
            return SKRect.Inflate(SKRect.Create(0, middle, width, 0), 0, reach);
        }

        /// <summary>How far the curve's control points are from its middle.</summary>
        private static float Pull(float thickness) => 0.5f + MathF.Round((3 * thickness) + 0.5f);
    }
}
