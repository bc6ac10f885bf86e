using FrameFarm.Html.Svg.Building;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

internal static class TextPath
{
    /// <summary>Takes the span's glyphs from their straight line to its path, and removes those whose middle falls off an end.</summary>
    public static void Bend(TextSpan span, List<Glyph> glyphs)
    {
        var (element, context) = (span.Element, span.Context);
        if (element["href"] is not { } href || context.Definitions.Find(element, href, "path") is not var (track, _))
        {
            glyphs.RemoveAll(glyph => glyph.Span.OnPath == span);
            return;
        }

        using var path = new SKPath();
        track.PathOutline.Path.Transform(track.Transform("transform") ?? SKMatrix.Identity, path);
        var length = ShapePainter.LengthOf(path);
        var claimed = track.Number("pathLength") is > 0 and var given ? given : length;
        var start = (element.Length("startOffset")?.Resolve(claimed) ?? 0) * length / claimed;
        glyphs.RemoveAll(glyph => glyph.Span.OnPath == span && !TryPlace(glyph, path, start));
    }

    private static bool TryPlace(Glyph glyph, SKPath path, float start)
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
