using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

internal static class TextPath
{
    /// <summary>
    /// Takes the span's glyphs from their straight line to its path, and removes those whose middle falls off
    /// an end.
    /// </summary>
    public static void Bend(TextSpan span, List<SvgGlyph> glyphs)
    {
        using var path = PathOf(span, out var claimedLength);
        var length = ShapePainter.LengthOf(path);
        var start =
            (span.Element.Length("startOffset")?.Resolve(claimedLength ?? length) ?? 0)
            * (length / claimedLength ?? 1);
        glyphs.RemoveAll(glyph => glyph.Span.OnPath == span && !TryPlace(glyph, path, start));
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
        var path = new SKPath();
        var track =
            element["path"] is null && element["href"] is { } href
                ? context.Definitions.Find(element, href, "path")?.Element
                : null;
        claimedLength = track?.Number("pathLength") is > 0 and var given ? given : null;
        (track ?? element).PathOutline.Path.Transform(
            track is null ? SKMatrix.Identity : ElementTransform.Of(track, context),
            path
        );
        return path;
    }

    private static bool TryPlace(SvgGlyph glyph, SKPath path, float start)
    {
        using var measure = new SKPathMeasure(path, resScale: 16);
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
