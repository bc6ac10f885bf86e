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
}
