using System.Numerics;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;

namespace FrameFarm.Html.Paint.Depth;

/// <summary>A flat drawing placed in space.</summary>
/// <param name="ZIndex">Decides between sheets in one plane.</param>
internal readonly record struct Sheet(Drawing Content, Matrix4x4 Matrix, bool HidesBackface, int ZIndex = 0)
{
    /// <summary>
    /// A sheet whose area shrinks by more than this has nothing to show but rounding errors.
    /// </summary>
    private const float LeastArea = 1e-9f;

    /// <summary>
    /// The sheet as the viewer sees it, or null if it is edge on, of no size, or shows a hidden back.
    /// </summary>
    public Drawing? Flatten()
    {
        var flat = Matrix.Flattened();

        // The determinant: how the area is scaled, and negative if it is seen mirrored.
        var area =
            (flat.ScaleX * ((flat.ScaleY * flat.Persp2) - (flat.TransY * flat.Persp1)))
            - (flat.SkewX * ((flat.SkewY * flat.Persp2) - (flat.TransY * flat.Persp0)))
            + (flat.TransX * ((flat.SkewY * flat.Persp1) - (flat.ScaleY * flat.Persp0)));

        // A mirror image is not a back: that takes a turn through the third dimension.
        var isHidden = HidesBackface && area * Matrix.GetDeterminant() < 0;
        var hasArea = Math.Abs(area) > LeastArea && float.IsFinite(area);
        return hasArea && !isHidden ? Content.Transform(flat) : null;
    }
}
