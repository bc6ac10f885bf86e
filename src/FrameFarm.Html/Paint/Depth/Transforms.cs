using System.Numerics;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Depth;

/// <summary>The matrices of CSS Transforms 2, for a border box at a given place.</summary>
internal static class Transforms
{
    /// <summary>The used value: whatever needs the box's content as one picture flattens it.</summary>
    public static bool Preserves3D(Box box) =>
        box is BlockBox
        && box.Style
            is {
                Transform.Preserves3D: true,
                Box: { OverflowX: Overflow.Visible, OverflowY: Overflow.Visible },
                Effects:
                {
                    Opacity: >= 1,
                    Blend: SKBlendMode.SrcOver,
                    ClipPath: null,
                    Filter: [],
                    BackdropFilter: [],
                    Masks: []
                },
                Effects.PointsToSvg: false,
            };

    public static Matrix4x4 Of(TransformStyle style, SKRect box) =>
        About(style.ToMatrix(box.Width, box.Height), style.Origin, style.OriginZ, box);

    /// <summary>How a box's children are seen.</summary>
    public static Matrix4x4? Perspective(TransformStyle style, SKRect box) =>
        style.Perspective is { } distance
            ? About(
                Matrix4x4.Identity with
                {
                    M34 = -1 / Math.Max(1, distance),
                },
                style.PerspectiveOrigin,
                0,
                box
            )
            : null;

    public static Matrix4x4 Shift(SKPoint by) => Matrix4x4.CreateTranslation(by.X, by.Y, 0);

    public static bool OnlyMoves(in Matrix4x4 matrix) =>
        (matrix with { M41 = 0, M42 = 0, M43 = 0 }).IsIdentity;

    private static Matrix4x4 About(in Matrix4x4 matrix, LengthPair origin, float z, SKRect box)
    {
        // Going there and back would only add rounding errors to a plain move.
        var center = new Vector3(
            box.Left + origin.X.Resolve(box.Width),
            box.Top + origin.Y.Resolve(box.Height),
            z
        );
        return OnlyMoves(matrix)
            ? matrix
            : Matrix4x4.CreateTranslation(-center) * matrix * Matrix4x4.CreateTranslation(center);
    }
}
