using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

/// <summary>Places glyphs, by the steps of https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm</summary>
/// <param name="scale">
/// Pixels per user unit. As in Chromium, text is shaped and measured at the size that it is shown at.
/// </param>
internal sealed class TextLayout(FontLibrary fonts, float scale)
{
    /// <summary>Chromium puts the hanging baseline at this share of the ascent.</summary>
    private const float HangingShare = 0.8f;

    private readonly List<SvgGlyph> _glyphs = [];
    private SKPoint _pen;

    /// <summary>All that the glyphs and their places came from.</summary>
    public List<Font> Fonts { get; } = [];

    public List<SvgGlyph> Place(TextContent content)
    {
        // Shape the text, and adjust positions by x, y, dx and dy.
        TextCharacter? before = null;
        foreach (var piece in content.Characters.SplitWhere(StartsPiece))
        {
            Kern(before, piece[0]);
            Set(piece);
            before = piece[^1];
        }

        // Apply textLength, to the inner elements first.
        foreach (var span in Enumerable.Reverse(content.Spans))
        {
            ApplyTextLength(span);
        }

        // Apply anchoring.
        foreach (var chunk in _glyphs.SplitWhere((_, glyph) => glyph.StartsChunk))
        {
            Anchor(chunk);
        }

        // Position on path.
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
        var share = style.Text.IsRightToLeft ? 1 - style.Anchor : style.Anchor;
        var shift = chunk[0].Position.X - float.Lerp(left, right, share);
        foreach (var glyph in chunk)
        {
            glyph.Move(shift);
        }
    }

    /// <summary>Two pieces in one font are kerned as if they had been shaped together.</summary>
    private void Kern(TextCharacter? before, TextCharacter next)
    {
        var isPlaced = (next.X ?? next.Y) is not null;
        if (before is null || isPlaced || FontOf(before.Span) != FontOf(next.Span) || _glyphs.Count == 0)
        {
            return;
        }

        // A pair that shapes to other glyphs, such as a ligature, says nothing about these.
        var last = _glyphs[^1];
        var runs = Shape($"{before.Rune}{next.Rune}", before.Span);
        if (runs is [{ Glyphs: [var id, _] } pair] && id == last.Id)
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

    /// <summary>
    /// Moves the pen to where a character asks to be, and says whether that starts a chunk.
    /// </summary>
    private bool MovePenTo(TextCharacter first)
    {
        var path = first.Span.OnPath;
        var lastPath = _glyphs.LastOrDefault()?.Span.OnPath;
        var changesPath = path != lastPath;
        if (changesPath)
        {
            // Text on a path is set along a straight line from the origin, and is bent later.
            _pen = path is null ? TextPath.EndOf(lastPath!) : SKPoint.Empty;
        }

        _pen.X = first.X ?? _pen.X;

        // On a path, y is ignored.
        if (path is null)
        {
            _pen.Y = first.Y ?? _pen.Y;
        }

        _pen.Offset(first.ShiftX ?? 0, first.ShiftY ?? 0);
        return changesPath || (first.X ?? first.Y) is not null;
    }

    /// <summary>Shapes a piece, and adds its glyphs at the pen.</summary>
    private void Set(List<TextCharacter> piece)
    {
        var first = piece[0];
        var span = first.Span;
        var startsChunk = MovePenTo(first);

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
                var nextX = i + 1 < run.Glyphs.Count ? run.Positions[i + 1].X : run.Width;
                var advance = Math.Max(0, nextX - x);
                var cell = new SKRect(0, -metrics.Ascent - y, advance, metrics.Descent - y);
                var glyph = new SvgGlyph(span, run.Font, run.Glyphs[i], scale)
                {
                    Position = _pen + new SKPoint(x / scale, (y / scale) + drop),
                    Advance = advance / scale,
                    Cell = SKRect.Union(inks[i], cell),
                    Distortion = SKMatrix.CreateRotationDegrees(first.Degrees ?? 0),
                    StartsChunk = startsChunk,
                };
                _glyphs.Add(glyph);
                startsChunk = false;
            }

            _pen.X += run.Width / scale;
        }
    }

    private FontStyle FontOf(TextSpan span)
    {
        var font = span.Context.Style.Font;
        return font with { Size = font.Size * scale };
    }

    /// <summary>How far the alphabetic baseline lies below the one that the span is aligned by.</summary>
    private static float BaselineDrop(TextSpan span, FontMetrics metrics)
    {
        var own = span.Element["alignment-baseline"];
        var baseline = own is null or "auto" or "baseline" ? span.Context.Style.Baseline : own;
        return baseline switch
        {
            "middle" => metrics.XHeight / 2,
            "central" => (metrics.Ascent - metrics.Descent) / 2,
            "hanging" => metrics.Ascent * HangingShare,
            "mathematical" => metrics.Ascent / 2,
            "text-before-edge" or "before-edge" or "text-top" => metrics.Ascent,
            "text-after-edge" or "after-edge" or "text-bottom" or "ideographic" => -metrics.Descent,
            _ => 0,
        };
    }

    /// <summary>
    /// A span's own <c>baseline-shift</c>. As in Chromium, the keywords move it half the font's height.
    /// </summary>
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
        var given = span.Element.Length("textLength")?.Resolve(span.Context.Viewport.Width);
        if (given is not (> 0 and var wanted))
        {
            return;
        }

        var glyphs = _glyphs.FindAll(span.Holds);
        if (glyphs.Count == 0)
        {
            return;
        }

        var length = glyphs[^1].Position.X + glyphs[^1].Advance - glyphs[0].Position.X;
        if (span.Element["lengthAdjust"] == "spacingAndGlyphs" && length > 0)
        {
            Stretch(glyphs, length, wanted);
        }
        else
        {
            SpaceOut(glyphs, wanted - length);
        }

        // The rest of the chunk makes way.
        var after = _glyphs.Skip(_glyphs.IndexOf(glyphs[^1]) + 1);
        foreach (var later in after.TakeWhile(glyph => !glyph.StartsChunk))
        {
            later.Move(wanted - length);
        }
    }

    private static void Stretch(List<SvgGlyph> glyphs, float length, float wanted)
    {
        var start = glyphs[0].Position.X;
        var factor = wanted / length;
        foreach (var glyph in glyphs)
        {
            var along = (glyph.Position.X - start) / length;
            glyph.Move((wanted - length) * along);
            glyph.Advance *= factor;
            glyph.Distortion = glyph.Distortion.PreConcat(SKMatrix.CreateScale(factor, 1));
        }
    }

    /// <summary>Shares some extra length evenly among the gaps between glyphs.</summary>
    private static void SpaceOut(List<SvgGlyph> glyphs, float extra)
    {
        var gaps = glyphs.Count - 1f;
        for (var i = 1; i < glyphs.Count; i++)
        {
            glyphs[i].Move(extra * (i / gaps));
        }
    }
}
