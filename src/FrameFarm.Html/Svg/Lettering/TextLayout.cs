using FrameFarm.Html.Fonts;
using FrameFarm.Html.Geometry;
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
        foreach (var piece in content.Characters.SplitWhere(StartsPiece))
        {
            Set(piece);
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

    /// <summary>
    /// Characters are shaped together, even across elements, until one has another font or baseline, or
    /// starts a chunk.
    /// </summary>
    private static bool StartsPiece(TextCharacter before, TextCharacter next) =>
        (next.X ?? next.Y) is not null
        || (next.Span != before.Span && ShapingOf(next.Span) != ShapingOf(before.Span));

    private static (FontStyle, TextStyle, TextSpan? OnPath, TextSpan? Shifted) ShapingOf(TextSpan span) =>
        (
            span.Context.Style.Font,
            span.Context.Style.Text,
            span.OnPath,
            span.Lineage.LastOrDefault(outer => outer.Element["baseline-shift"] is not (null or "baseline"))
        );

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

    /// <summary>The clusters of a piece from left to right, each with the characters that it shows.</summary>
    private IEnumerable<(List<Glyph> Glyphs, List<TextCharacter> Characters)> Shape(List<TextCharacter> piece)
    {
        var span = piece[0].Span;
        var style = span.Context.Style.Text;
        var spaced = style with
        {
            LetterSpacing = style.LetterSpacing * scale,
            WordSpacing = style.WordSpacing * scale,
        };
        var text = string.Concat(piece.Select(character => character.Rune));
        var stretches = fonts.Shaper.ShapeStretches(
            text,
            fonts.StackOf(FontOf(span)),
            spaced,
            span.Element.Source
        );
        var glyphs = stretches.SelectMany(each =>
            each.IsRightToLeft ? Enumerable.Reverse(each.Glyphs) : each.Glyphs
        );
        var clusters = glyphs.ToList().SplitWhere((before, next) => before.Cluster != next.Cluster).ToList();

        // A cluster is known by its place in the text, which counts some characters twice.
        var byPlace = piece
            .SelectMany(each => Enumerable.Repeat(each, each.Rune.Utf16SequenceLength))
            .ToList();
        List<int> starts =
        [
            .. clusters.Select(cluster => cluster[0].Cluster).Distinct().Order(),
            text.Length,
        ];
        foreach (var cluster in clusters)
        {
            var start = cluster[0].Cluster;
            yield return (cluster, [.. byPlace[start..starts[starts.BinarySearch(start) + 1]].Distinct()]);
        }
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

        Shift(first);
        return changesPath || (first.X ?? first.Y) is not null;
    }

    /// <summary>Shapes a piece, and adds its glyphs at the pen.</summary>
    private void Set(List<TextCharacter> piece)
    {
        var startsChunk = MovePenTo(piece[0]);
        var primary = fonts.Primary(FontOf(piece[0].Span));
        Fonts.Add(primary);
        TextSpan? span = null;
        var drop = 0f;
        foreach (var (glyphs, characters) in Shape(piece))
        {
            var first = characters[0];
            if (first.Span != span)
            {
                span = first.Span;
                drop = (BaselineDrop(span, primary.Metrics) / scale) - span.Lineage.Sum(Raise);
            }

            if (first != piece[0])
            {
                Shift(first);
            }

            SetCluster(glyphs, first, primary.Metrics, drop, startsChunk);
            startsChunk = false;

            // The shifts of the other letters of a ligature move what comes after it.
            characters[1..].ForEach(Shift);
        }
    }

    private void Shift(TextCharacter character) => _pen.Offset(character.ShiftX ?? 0, character.ShiftY ?? 0);

    private void SetCluster(
        List<Glyph> glyphs,
        TextCharacter first,
        FontMetrics metrics,
        float drop,
        bool startsChunk
    )
    {
        var advance = Math.Max(0, glyphs.Sum(glyph => glyph.Advance));
        var cell = new SKRect(0, -metrics.Ascent, advance, metrics.Descent);
        var across = 0f;
        foreach (var (index, glyph) in glyphs.Index())
        {
            var offset = glyph.Offset + new SKPoint(across, 0);
            glyph.Font.Skia.GetGlyphWidths([glyph.Id], out var inks);
            Fonts.Add(glyph.Font);
            _glyphs.Add(
                new SvgGlyph(first.Span, glyph.Font, glyph.Id, scale)
                {
                    Position = _pen + new SKPoint(0, drop),
                    Offset = offset,
                    Advance = advance / scale,
                    Cell = inks[0].IsEmpty ? cell : SKRect.Union(inks[0].Moved(offset), cell),
                    Distortion = SKMatrix.CreateRotationDegrees(first.Degrees ?? 0),
                    StartsCluster = index == 0,
                    StartsChunk = startsChunk && index == 0,
                }
            );
            across += glyph.Advance;
        }

        _pen.X += across / scale;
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

    /// <summary>Shares some extra length evenly among the gaps between clusters.</summary>
    private static void SpaceOut(List<SvgGlyph> glyphs, float extra)
    {
        var gaps = Math.Max(1f, glyphs.Count(glyph => glyph.StartsCluster) - 1);
        var passed = 0;
        foreach (var glyph in glyphs.Skip(1))
        {
            passed += glyph.StartsCluster ? 1 : 0;
            glyph.Move(extra * (passed / gaps));
        }
    }
}
