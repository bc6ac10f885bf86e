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
    private float Thickness =>
        Style.Decoration.Thickness is { } given
            ? Math.Max(1, MathF.Round(given))
            : ThicknessFor(Style.Font.Size);

    /// <summary>Of a line whose style leaves it open.</summary>
    public static float ThicknessFor(float fontSize) => Math.Max(1, fontSize / 10);

    /// <summary>How far below the baseline one line starts, unless its style says otherwise.</summary>
    public static float TopOf(DecorationLines line, float ascent, float thickness) =>
        line switch
        {
            DecorationLines.Underline => MathF.Ceiling(thickness / 2),
            DecorationLines.Overline => -ascent - MathF.Floor(thickness),
            _ => (-ascent / 3) - (thickness / 2),
        };

    /// <summary>
    /// Draws these lines of this and the outer decorations for a run whose baseline starts at the origin.
    /// </summary>
    /// <param name="shadow">The colour to use in place of the decoration's own.</param>
    public Drawing? Paint(DecorationLines lines, GlyphRun run, SKColor? shadow, bool skipsInk)
    {
        var color = shadow ?? Style.Decoration.Color ?? Style.Ink.TextFill ?? Style.Ink.Color;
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

            var top =
                line == DecorationLines.Underline && Style.Ink.UnderlineOffset is { } offset
                    ? MathF.Round(offset)
                    : TopOf(line, Metrics.Ascent, Thickness);
            var drawing = Stroke(
                run.Width,
                top,
                toSecond,
                line == DecorationLines.LineThrough ? 0 : toSecond,
                color
            );
            return skipsInk && line != DecorationLines.LineThrough && !run.Font.IsColor
                ? SkipInk(drawing, run)
                : drawing;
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
                SKRect.Create(0, MathF.Floor(top + 0.5f), width, MathF.Round(Thickness)),
                pattern == DecorationPattern.Dotted,
                color
            ),
        };

        Fill? Bar(float y) =>
            Fill.Of(
                new RoundedRect(SKRect.Create(0, MathF.Floor(y + 0.5f), width, MathF.Floor(Thickness))),
                color
            );
    }

    private Drawing? SkipInk(Drawing? line, GlyphRun run)
    {
        const float WidestMargin = 13;
        if (line?.Bounds is not { } band)
        {
            return null;
        }

        var crossings = Glyphs.Crossings(run, band.Top + 0.5f, band.Bottom - 0.5f);
        var margin = Math.Min(Thickness, WidestMargin);
        ValueList<SKRect> gaps =
        [
            .. crossings
                .Chunk(2)
                .Select(ink => new SKRect(
                    MathF.Round(ink[0] - margin),
                    band.Top - 1,
                    MathF.Round(ink[1] + margin),
                    band.Bottom + 1
                )),
        ];
        return gaps.IsEmpty ? line : line.ClipTo(new GapsClip(gaps));
    }

    private sealed record BrokenLine(SKRect Band, bool IsDotted, SKColor Color) : Drawing(Band)
    {
        public override void Draw(SKCanvas canvas, Budget budget) =>
            Dashes.DrawLine(
                canvas,
                new SKPoint(Band.Left, Band.MidY),
                new SKPoint(Band.Right, Band.MidY),
                Band.Height,
                IsDotted,
                Color
            );
    }

    private sealed record Wave(float Width, float Middle, float Thickness, SKColor Color)
        : Drawing(
            SKRect.Inflate(SKRect.Create(0, Middle, Width, 0), 0, (Pull(Thickness) * 0.29f) + (Thickness / 2))
        )
    {
        public override void Draw(SKCanvas canvas, Budget budget)
        {
            var length = 1 + (2 * MathF.Round((2 * Thickness) + 0.5f));
            var pull = Pull(Thickness);
            using var outline = new SKPathBuilder();

            // Only the waves near the clip are made, since a line can be millions of pixels long.
            var near = SKRect.Inflate(canvas.LocalClipBounds, 2 * length, 0);
            var start = Math.Max(-1, MathF.Floor(near.Left / length)) * length;
            outline.MoveTo(start, Middle);
            for (var x = start; x < Math.Min(Width, near.Right) && x + length > x; x += length)
            {
                budget.Check();
                outline.CubicTo(
                    x + (length / 2),
                    Middle + pull,
                    x + (length / 2),
                    Middle - pull,
                    x + length,
                    Middle
                );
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

        /// <summary>How far the curve's control points are from its middle.</summary>
        private static float Pull(float thickness) => 0.5f + MathF.Round((3 * thickness) + 0.5f);
    }
}
