using System.Numerics;
using System.Runtime.CompilerServices;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>
/// Fills a small round or turned box straight into the frame, taking each pixel's coverage from its distance
/// to the edge. Skia builds and scans a path for each, which is most of the time of a story with hundreds of
/// particles. No clip or layer may be open.
/// </summary>
/// <param name="Along">The direction of the box's top edge, of length one.</param>
internal sealed record DotStep(
    SKRectI Bounds,
    SKPoint Center,
    SKPoint Along,
    SKSize HalfSize,
    float Radius,
    SKColor Color
) : Step
{
    /// <summary>A distance says little about a box thinner than this, in pixels.</summary>
    private const float Thinnest = 3;

    /// <summary>
    /// In a box larger than this, Skia's quick filling of the inside makes up for its start.
    /// </summary>
    private const float Largest = 160;

    /// <summary>
    /// The share of a pixel that is all ink. A power of two, so that a shift divides by it.
    /// </summary>
    private const int Whole = 256;

    /// <summary>Null if the shape is better left to Skia.</summary>
    public static DotStep? For(Fill fill, in SKMatrix matrix, SKRectI bounds)
    {
        var shape = fill.Shape;
        var corner = fill.Shape.TopLeft;
        var along = new SKPoint(matrix.ScaleX, matrix.SkewY);
        var scale = along.Length;
        var width = shape.Rect.Width * scale;
        var height = shape.Rect.Height * scale;

        // One distance serves both axes only under a turn and an even scale, and with four equal circular
        // corners.
        var keepsShape =
            !matrix.HasPerspective() && matrix.ScaleX == matrix.ScaleY && matrix.SkewX == -matrix.SkewY;
        var isEven =
            corner.X == corner.Y && shape == new RoundedRect(shape.Rect, corner, corner, corner, corner);
        var isPlainRectangle = corner.IsEmpty && matrix.IsUpright();
        var isOutOfRange = Math.Min(width, height) < Thinnest || Math.Max(width, height) > Largest;
        if (!keepsShape || !isEven || isPlainRectangle || isOutOfRange)
        {
            return null;
        }

        var placed = matrix.Bound(shape.Rect);
        return new DotStep(
            bounds,
            new SKPoint(placed.MidX, placed.MidY),
            new SKPoint(along.X / scale, along.Y / scale),
            new SKSize(width / 2, height / 2),
            corner.X * scale,
            fill.Color
        );
    }

    /// <summary>Each lane is one pixel of a row: a float while it is measured, and then 0xAARRGGBB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(Tile tile)
    {
        var area = SKRectI.Intersect(Bounds, tile.Area);
        var cos = Vector.Create(Along.X);
        var sin = Vector.Create(Along.Y);
        var end = Vector.Create<float>(area.Right);

        // The shape is all that lies within the radius of an inner box, which has these half sides.
        var flatX = Vector.Create(HalfSize.Width - Radius);
        var flatY = Vector.Create(HalfSize.Height - Radius);
        var ink = Vector.Create((uint)Color.WithAlpha(byte.MaxValue));
        var strength = Color.Alpha * Whole / 255f;
        var zero = Vector<float>.Zero;

        // Coverage falls from one to zero over the pixel that straddles the edge. Pixels are measured at
        // their centres.
        var reach = Vector.Create(Radius + 0.5f);
        var middle = Vector.Create(Center.X - 0.5f);
        for (var row = area.Top; row < area.Bottom; row++)
        {
            var down = row + 0.5f - Center.Y;
            var pixels = tile.RowAt(0, row);
            var downSin = sin * down;
            var downCos = cos * down;
            for (var column = area.Left; column < area.Right; column += Vector<uint>.Count)
            {
                var columns = Vector<float>.Indices + Vector.Create<float>(column);
                var across = columns - middle;

                // How far beyond the inner box each pixel is, along the box's own axes.
                var x = Vector.Abs((across * cos) + downSin) - flatX;
                var y = Vector.Abs(downCos - (across * sin)) - flatY;
                var outside = Vector.MaxNative(x, y);
                if (Vector.GreaterThanOrEqualAll(outside, reach))
                {
                    continue;
                }

                // The signed distance to the inner box: one term counts outside it, and the other inside.
                var outX = Vector.MaxNative(x, zero);
                var outY = Vector.MaxNative(y, zero);
                var distance =
                    Vector.SquareRoot((outX * outX) + (outY * outY)) + Vector.MinNative(outside, zero);

                // Lanes past the area's end get no coverage, and are written back as they were. The frame has
                // a spare vector after its last pixel for them.
                var isInArea = Vector.LessThan<float>(columns, end);
                var coverage = Vector.ClampNative(reach - distance, zero, Vector<float>.One) & isInArea;

                // The conversion truncates, so the half rounds to the nearest 1/256.
                var share = Vector.ConvertToInt32Native((coverage * strength) + Vector.Create(0.5f));
                var target = pixels[column..];
                Mix(new Vector<uint>(target), ink, share.As<int, uint>()).CopyTo(target);
            }
        }
    }

    /// <summary>
    /// Even and odd channels are mixed apart, each in sixteen bits. A share of zero leaves a pixel exactly as
    /// it is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Mix(Vector<uint> under, Vector<uint> ink, Vector<uint> shares)
    {
        var old = under.As<uint, ushort>();
        var fresh = ink.As<uint, ushort>();
        var share = (shares | (shares << 16)).As<uint, ushort>();
        var rest = Vector.Create<ushort>(Whole) - share;
        var lowByte = Vector.Create<ushort>(0xFF);

        // The half rounds to the nearest level. A sum is at most 255 * 256 + 128, so its high byte is the
        // channel.
        var half = Vector.Create<ushort>(Whole / 2);
        var even = ((old & lowByte) * rest) + ((fresh & lowByte) * share) + half;
        var odd = ((old >>> 8) * rest) + ((fresh >>> 8) * share) + half;
        return ((even >>> 8) | Vector.AndNot(odd, lowByte)).As<ushort, uint>();
    }
}
