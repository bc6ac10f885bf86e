using System.Numerics;
using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>
/// Matrix arithmetic that runs for every drawing of every frame, and so stays out of native code where it
/// can.
/// </summary>
internal static class Matrices
{
    public static bool HasPerspective(this in SKMatrix matrix) =>
        matrix.Persp0 != 0 || matrix.Persp1 != 0 || matrix.Persp2 != 1;

    /// <summary>The matrix only moves, scales and mirrors.</summary>
    public static bool IsUpright(this in SKMatrix matrix) =>
        matrix.SkewX == 0 && matrix.SkewY == 0 && !matrix.HasPerspective();

    /// <summary>The matrix moves things but leaves them at this scale.</summary>
    public static bool OnlyMoves(this in SKMatrix matrix, float scale) =>
        matrix.IsUpright() && matrix.ScaleX == scale && matrix.ScaleY == scale;

    /// <summary>The matrix that applies this one and then <paramref name="outer"/>.</summary>
    public static SKMatrix Then(this in SKMatrix inner, in SKMatrix outer) =>
        inner.HasPerspective() || outer.HasPerspective()
            ? SKMatrix.Concat(outer, inner)
            : new SKMatrix(
                (outer.ScaleX * inner.ScaleX) + (outer.SkewX * inner.SkewY),
                (outer.ScaleX * inner.SkewX) + (outer.SkewX * inner.ScaleY),
                (outer.ScaleX * inner.TransX) + (outer.SkewX * inner.TransY) + outer.TransX,
                (outer.SkewY * inner.ScaleX) + (outer.ScaleY * inner.SkewY),
                (outer.SkewY * inner.SkewX) + (outer.ScaleY * inner.ScaleY),
                (outer.SkewY * inner.TransX) + (outer.ScaleY * inner.TransY) + outer.TransY,
                0,
                0,
                1
            );

    /// <summary>The bounds of the mapped rectangle.</summary>
    public static SKRect Bound(this in SKMatrix matrix, SKRect rect)
    {
        if (matrix.HasPerspective())
        {
            // A corner near the horizon lands arbitrarily far away.
            return SKRect.Intersect(matrix.MapRect(rect), Rects.Everywhere);
        }

        var (left, right) = Span(matrix.ScaleX, matrix.SkewX, matrix.TransX);
        var (top, bottom) = Span(matrix.SkewY, matrix.ScaleY, matrix.TransY);
        return new SKRect(left, top, right, bottom);

        // Each term is at its least and its greatest on an edge, so no corner needs to be mapped.
        (float Least, float Most) Span(float byX, float byY, float shift)
        {
            var left = byX * rect.Left;
            var right = byX * rect.Right;
            var top = byY * rect.Top;
            var bottom = byY * rect.Bottom;
            var least = Math.Min(left, right) + Math.Min(top, bottom) + shift;
            var most = Math.Max(left, right) + Math.Max(top, bottom) + shift;
            return (least, most);
        }
    }

    /// <summary>The rectangle that an upright matrix maps to this one.</summary>
    public static SKRect Unmap(this in SKMatrix matrix, SKRect rect) =>
        new SKRect(
            (rect.Left - matrix.TransX) / matrix.ScaleX,
            (rect.Top - matrix.TransY) / matrix.ScaleY,
            (rect.Right - matrix.TransX) / matrix.ScaleX,
            (rect.Bottom - matrix.TransY) / matrix.ScaleY
        ).Standardized;

    /// <summary>What the matrix does to the plane z = 0, with depth dropped.</summary>
    /// <remarks>
    /// System.Numerics multiplies row vectors and Skia column vectors, hence the transposition.
    /// </remarks>
    public static SKMatrix Flattened(this in Matrix4x4 matrix) =>
        new(
            matrix.M11,
            matrix.M21,
            matrix.M41,
            matrix.M12,
            matrix.M22,
            matrix.M42,
            matrix.M14,
            matrix.M24,
            matrix.M44
        );
}
