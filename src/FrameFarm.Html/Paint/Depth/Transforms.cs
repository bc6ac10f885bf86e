using System.Numerics;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Depth;

/// <summary>The matrices of CSS Transforms 2, for a border box at a given place.</summary>
internal static class Transforms
{
    /// <summary>
    /// The used value: whatever needs the box's content as one picture flattens it. See
    /// https://www.w3.org/TR/css-transforms-2/#grouping-property-values
    /// </summary>
    public static bool Preserves3D(Box box)
    {
        var style = box.Style;
        if (box is not BlockBox || !style.Transform.Preserves3D)
        {
            return false;
        }

        var effects = style.Effects;
        var clips = style.Box is not { OverflowX: Overflow.Visible, OverflowY: Overflow.Visible };
        var blends = effects is not { Opacity: >= 1, Blend: SKBlendMode.SrcOver };
        var filters = !effects.Filter.IsEmpty || effects.FiltersBackdrop || effects.Reflection is not null;
        var masks = effects.ClipPath is not null || !effects.Masks.IsEmpty;
        return !(clips || blends || filters || masks || effects.PointsToSvg);
    }

    /// <summary>For the box with its corner at the origin.</summary>
    /// <param name="pictures">
    /// Needed only to follow an <c>offset-path</c> that points to an SVG shape.
    /// </param>
    public static Matrix4x4 Of(BlockBox box, PictureLibrary? pictures = null)
    {
        var style = box.Style.Transform;
        var own = SKRect.Create(box.Frame.Size);
        var matrix = style.ToMatrix(own.Width, own.Height, BoxMotion.Of(box, pictures));
        return About(matrix, style.Origin, style.OriginZ, own);
    }

    /// <summary>How a box's children are seen.</summary>
    public static Matrix4x4? Perspective(TransformStyle style, SKRect box)
    {
        if (style.Perspective is not { } distance)
        {
            return null;
        }

        // A distance under one pixel counts as one:
        // https://www.w3.org/TR/css-transforms-2/#perspective-property
        var projection = Matrix4x4.Identity with { M34 = -1 / Math.Max(1, distance) };
        return About(projection, style.PerspectiveOrigin, z: 0, box);
    }

    public static Matrix4x4 Shift(SKPoint by) => Matrix4x4.CreateTranslation(by.X, by.Y, 0);

    public static bool OnlyMoves(in Matrix4x4 matrix) =>
        (matrix with { M41 = 0, M42 = 0, M43 = 0 }).IsIdentity;

    private static Matrix4x4 About(in Matrix4x4 matrix, LengthPair origin, float z, SKRect box)
    {
        // Going there and back would only add rounding errors to a plain move.
        if (OnlyMoves(matrix))
        {
            return matrix;
        }

        var x = box.Left + origin.X.Resolve(box.Width);
        var y = box.Top + origin.Y.Resolve(box.Height);
        var center = new Vector3(x, y, z);
        return Matrix4x4.CreateTranslation(-center) * matrix * Matrix4x4.CreateTranslation(center);
    }
}
