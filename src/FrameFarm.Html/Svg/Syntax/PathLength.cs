using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

internal static class PathLength
{
    /// <summary>Of all the subpaths together.</summary>
    public static float Of(SKPath path)
    {
        using var measure = new SKPathMeasure(path);
        var length = measure.Length;
        while (measure.NextContour())
        {
            length += measure.Length;
        }

        return length;
    }

    /// <summary>
    /// The point at a distance along all the subpaths, and the direction there. Null beyond an end.
    /// </summary>
    public static (SKPoint Point, SKPoint Direction)? PointAt(SKPath path, float distance)
    {
        // This is how Chromium measures, a little short, and it always gives the end for the whole length.
        using var measure = new SKPathMeasure(path);
        var passed = 0f;
        while (distance > passed + measure.Length)
        {
            passed += measure.Length;
            if (!measure.NextContour())
            {
                return null;
            }
        }

        return
            distance >= 0
            && measure.GetPositionAndTangent(distance - passed, out var point, out var direction)
            ? (point, direction)
            : null;
    }
}
