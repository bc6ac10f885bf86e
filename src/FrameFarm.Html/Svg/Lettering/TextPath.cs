using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

/// <summary>Text along a path: https://www.w3.org/TR/SVG2/text.html#TextpathLayoutRules</summary>
internal static class TextPath
{
    /// <summary>
    /// Skia measures a curve in straight pieces. This many times finer, they no longer tilt the glyphs.
    /// </summary>
    private const float Fineness = 16;

    /// <summary>
    /// Takes the span's glyphs from their straight line to its path, and removes those whose middle falls off
    /// an end.
    /// </summary>
    public static void Bend(TextSpan span, List<SvgGlyph> glyphs)
    {
        using var path = PathOf(span, out var claimedLength);
        var length = PathLength.Of(path);

        // With pathLength, the offset is in the units in which the path has that length.
        var offset = span.Element.Length("startOffset")?.Resolve(claimedLength ?? length) ?? 0;
        var unit = (length / claimedLength) ?? 1;
        var start = offset * unit;
        var budget = span.Element.Host.Budget;
        glyphs.RemoveAll(glyph => glyph.Span.OnPath == span && !TryPlace(glyph, path, start, budget));
    }

    /// <summary>Where the text after the span goes on.</summary>
    public static SKPoint EndOf(TextSpan span)
    {
        using var path = PathOf(span, out _);
        return path.IsEmpty ? SKPoint.Empty : path.LastPoint;
    }

    private static SKPath PathOf(TextSpan span, out float? claimedLength)
    {
        var element = span.Element;
        var context = span.Context;

        // The path attribute wins over href.
        var track =
            element["path"] is null && element["href"] is { } href
                ? context.Definitions.Find(element, href, "path")?.Element
                : null;
        var given = track?.Number("pathLength");
        claimedLength = given > 0 ? given : null;

        var outline = (track ?? element).PathOutline;
        var matrix = track is null ? SKMatrix.Identity : ElementTransform.Of(track, context);
        var path = new SKPath();
        outline.Path.Transform(matrix, path);
        return path;
    }

    /// <summary>
    /// Puts the middle of a glyph's baseline on the path, and turns it to the tangent there.
    /// </summary>
    private static bool TryPlace(SvgGlyph glyph, SKPath path, float start, Budget budget)
    {
        budget.Check();
        using var measure = new SKPathMeasure(path, resScale: Fineness);
        var distance = start + glyph.Position.X + (glyph.Advance / 2);
        while (distance > measure.Length)
        {
            distance -= measure.Length;
            if (!measure.NextContour())
            {
                return false;
            }
        }

        if (distance < 0 || !measure.GetPositionAndTangent(distance, out var middle, out var direction))
        {
            return false;
        }

        var turn = SKMatrix.CreateRotation(MathF.Atan2(direction.Y, direction.X));
        glyph.Position = middle + turn.MapVector(-glyph.Advance / 2, glyph.Position.Y);
        glyph.Distortion = turn.PreConcat(glyph.Distortion);
        return true;
    }
}
