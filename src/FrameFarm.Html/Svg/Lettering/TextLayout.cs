using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

/// <summary>Places glyphs, by the steps of the text layout algorithm of SVG 2.</summary>
/// <param name="scale">
/// Pixels per user unit. As in Chromium, text is shaped and measured at the size that it is shown at.
/// </param>
internal sealed class TextLayout(FontLibrary fonts, float scale)
{
    private readonly List<SvgGlyph> _glyphs = [];
    private SKPoint _pen;

    /// <summary>All that the glyphs and their places came from.</summary>
    public List<Font> Fonts { get; } = [];

    public List<SvgGlyph> Place(TextContent content)
    {
        TextCharacter? before = null;
        foreach (var piece in content.Characters.SplitWhere(StartsPiece))
        {
            Kern(before, piece[0]);
            Set(piece);
            before = piece[^1];
        }

        foreach (var span in Enumerable.Reverse(content.Spans))
        {
            ApplyTextLength(span);
        }

        foreach (var chunk in _glyphs.SplitWhere((_, glyph) => glyph.StartsChunk))
        {
            Anchor(chunk);
        }

        foreach (var span in content.Spans.Where(span => span.OnPath == span))
        {
            TextPath.Bend(span, _glyphs);
        }

        return _glyphs;
    }

    /// <summary>Characters are shaped together until one has a style or a position of its own.</summary>
    private static bool StartsPiece(TextCharacter before, TextCharacter next) =>
        next.Span != before.Span
        || next.Degrees != before.Degrees
        || (next.X ?? next.Y ?? next.ShiftX ?? next.ShiftY) is not null;

    private static void Anchor(List<SvgGlyph> chunk)
    {
        var style = chunk[0].Span.Context.Style;
        var left = chunk.Min(glyph => glyph.Position.X);
        var right = chunk.Max(glyph => glyph.Position.X + glyph.Advance);
        var shift =
            chunk[0].Position.X
            - float.Lerp(left, right, style.Text.IsRightToLeft ? 1 - style.Anchor : style.Anchor);
        chunk.ForEach(glyph => glyph.Move(shift));
    }

    /// <summary>Two pieces in one font are kerned as if they had been shaped together.</summary>
    private void Kern(TextCharacter? before, TextCharacter next)
    {
        if (
            before is not null
            && (next.X ?? next.Y) is null
            && FontOf(before.Span) == FontOf(next.Span)
            && _glyphs is [.., var last]
            && Shape($"{before.Rune}{next.Rune}", before.Span) is [{ Glyphs: [var id, _] } pair]
            && id == last.Id
        )
        {
            var advance = (pair.Positions[1].X - pair.Positions[0].X) / scale;
            _pen.X += advance - last.Advance;
            last.Advance = advance;
        }
    }

    private IReadOnlyList<GlyphRun> Shape(string characters, TextSpan span)
    {
        var text = span.Context.Style.Text;
        var spaced = text with
        {
            LetterSpacing = text.LetterSpacing * scale,
            WordSpacing = text.WordSpacing * scale,
        };
        return fonts.Shape(characters, FontOf(span), spaced, span.Element.Source);
    }

    private void Set(List<TextCharacter> piece)
    {
        var first = piece[0];
        var span = piece[0].Span;
        var changesPath = span.OnPath != _glyphs.LastOrDefault()?.Span.OnPath;
        var startsChunk = changesPath || (first.X ?? first.Y) is not null;
        _pen =
            !changesPath ? _pen
            : span.OnPath is null ? TextPath.EndOf(_glyphs[^1].Span.OnPath!)
            : SKPoint.Empty;
        _pen = new SKPoint(first.X ?? _pen.X, (span.OnPath is null ? first.Y : null) ?? _pen.Y);
        _pen.Offset(first.ShiftX ?? 0, first.ShiftY ?? 0);

        var metrics = fonts.Primary(FontOf(span)).Metrics;
        var drop = (BaselineDrop(span, metrics) / scale) - span.Lineage.Sum(Raise);
        foreach (var run in Shape(string.Concat(piece.Select(character => character.Rune)), span))
        {
            Fonts.AddRange(run.Font, fonts.Primary(FontOf(span)));
            run.Font.Skia.GetGlyphWidths(run.Glyphs.Span, out var inks);
            for (var i = 0; i < run.Glyphs.Count; i++)
            {
                var x = run.Positions[i].X;
                var y = run.Positions[i].Y;
                var advance = Math.Max(
                    0,
                    (i + 1 < run.Glyphs.Count ? run.Positions[i + 1].X : run.Width) - x
                );
                _glyphs.Add(
                    new SvgGlyph(span, run.Font, run.Glyphs[i], scale)
                    {
                        Position = _pen + new SKPoint(x / scale, (y / scale) + drop),
                        Advance = advance / scale,
                        Cell = SKRect.Union(
                            inks[i],
                            new(0, -metrics.Ascent - y, advance, metrics.Descent - y)
                        ),
                        Distortion = SKMatrix.CreateRotationDegrees(first.Degrees ?? 0),
                        StartsChunk = startsChunk,
                    }
                );
                startsChunk = false;
            }

            _pen.X += run.Width / scale;
        }
    }

    private FontStyle FontOf(TextSpan span) =>
        span.Context.Style.Font with
        {
            Size = span.Context.Style.Font.Size * scale,
        };

    /// <summary>How far the alphabetic baseline lies below the one that the span is aligned by.</summary>
    private static float BaselineDrop(TextSpan span, FontMetrics metrics) =>
        (
            span.Element["alignment-baseline"] is { } own and not ("auto" or "baseline")
                ? own
                : span.Context.Style.Baseline
        ) switch
        {
            "middle" => metrics.XHeight / 2,
            "central" => (metrics.Ascent - metrics.Descent) / 2,
            "hanging" => metrics.Ascent * 0.8f,
            "mathematical" => metrics.Ascent / 2,
            "text-before-edge" or "before-edge" or "text-top" => metrics.Ascent,
            "text-after-edge" or "after-edge" or "text-bottom" or "ideographic" => -metrics.Descent,
            _ => 0,
        };

    private float Raise(TextSpan span)
    {
        var metrics = fonts.Primary(FontOf(span)).Metrics;
        var half = (metrics.Ascent + metrics.Descent) / 2 / scale;
        return span.Element["baseline-shift"] switch
        {
            "super" => half,
            "sub" => -half,
            "baseline" => 0,
            _ => span.Element.Length("baseline-shift")?.Resolve(span.Context.Style.Font.Size) ?? 0,
        };
    }

    private void ApplyTextLength(TextSpan span)
    {
        if (
            span.Element.Length("textLength")?.Resolve(span.Context.Viewport.Width)
                is not (> 0 and var wanted)
            || _glyphs.FindAll(span.Holds) is not [var first, ..] glyphs
        )
        {
            return;
        }

        var length = glyphs[^1].Position.X + glyphs[^1].Advance - first.Position.X;
        var stretches = span.Element["lengthAdjust"] == "spacingAndGlyphs" && length > 0;
        foreach (var (index, glyph) in glyphs.Index().Skip(stretches ? 0 : 1))
        {
            glyph.Move(
                (wanted - length)
                    * (
                        stretches
                            ? (glyph.Position.X - first.Position.X) / length
                            : index / (glyphs.Count - 1f)
                    )
            );
            glyph.Advance *= stretches ? wanted / length : 1;
            glyph.Distortion = glyph.Distortion.PreConcat(
                SKMatrix.CreateScale(stretches ? wanted / length : 1, 1)
            );
        }

        foreach (
            var later in _glyphs.Skip(_glyphs.IndexOf(glyphs[^1]) + 1).TakeWhile(glyph => !glyph.StartsChunk)
        )
        {
            later.Move(wanted - length);
        }
    }
}
