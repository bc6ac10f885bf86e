using System.Runtime.CompilerServices;
using FrameFarm.Html.Geometry;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>
/// A clip to an upright box with four equal round corners, or to all but the box, applied after the drawing:
/// what should not have been touched is put back. Skia builds such a clip anew for each tile, and draws
/// through it several times more slowly.
/// </summary>
internal sealed record RoundMask(SKRect Box, float Radius, bool KeepsOutside)
{
    /// <summary>
    /// In pixels. Round a tighter corner, the distance to the edge says little about how much of a pixel is
    /// covered.
    /// </summary>
    private const float Tightest = 2;

    /// <summary>In pixels. Further out, single precision is too coarse for an edge.</summary>
    private const float Furthest = 1 << 15;

    /// <summary>
    /// The share of a pixel that is all new. A power of two, so that a shift divides by it.
    /// </summary>
    private const uint Whole = 256;

    /// <summary>Null if the clip is better left to Skia.</summary>
    public static RoundMask? For(ClipRegion clip, in SKMatrix matrix)
    {
        var shape = (clip as InsideClip)?.Shape ?? (clip as OutsideClip)?.Shape ?? default;
        var corner = shape.TopLeft;
        var box = matrix.Bound(shape.Rect);
        var radius = Math.Abs(corner.X * matrix.ScaleX);
        var isEven = radius == Math.Abs(corner.Y * matrix.ScaleY) && shape.HasEqualCorners;
        var cornersFit = 2 * corner.X <= shape.Rect.Width && 2 * corner.Y <= shape.Rect.Height;
        var isNear = new SKRect(-Furthest, -Furthest, Furthest, Furthest).Contains(box);
        var suits = isEven && matrix.IsUpright() && radius >= Tightest && cornersFit && isNear;
        return suits ? new RoundMask(box, radius, clip is OutsideClip) : null;
    }

    /// <summary>The part of an area that the box reaches into.</summary>
    public SKRectI Within(SKRectI area) => SKRectI.Intersect(area, SKRectI.Ceiling(Box, outwards: true));

    /// <summary>Puts back as much of a row as the clip keeps from being drawn on.</summary>
    /// <param name="left">Where in the frame both rows start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore(ReadOnlySpan<uint> before, Span<uint> row, int left, int y)
    {
        // Distances are from the box less its radius all round, in which the corners have their centres.
        var middle = Box.MidX - left - 0.5f;
        var flat = (Box.Width / 2) - Radius;
        var length = row.Length;
        var down = Math.Max(0, Math.Abs(y + 0.5f - Box.MidY) - ((Box.Height / 2) - Radius));

        // The edge is smoothed over one pixel. The box touches the columns up to half a pixel outside it, and
        // wholly covers those at least half a pixel inside. Only the columns between are mixed.
        var (touchedFrom, touchedTo) = ColumnsNearer(Radius + 0.5f);
        var (coveredFrom, coveredTo) =
            down < Radius - 0.5f ? ColumnsNearer(Radius - 0.5f) : (touchedTo, touchedTo);
        if (KeepsOutside)
        {
            before[coveredFrom..coveredTo].CopyTo(row[coveredFrom..]);
        }
        else
        {
            before[..touchedFrom].CopyTo(row);
            before[touchedTo..].CopyTo(row[touchedTo..]);
        }

        for (var x = touchedFrom; x < coveredFrom; x++)
        {
            row[x] = Mix(before[x], row[x], ShareAt(x));
        }

        for (var x = coveredTo; x < touchedTo; x++)
        {
            row[x] = Mix(before[x], row[x], ShareAt(x));
        }

        (int From, int To) ColumnsNearer(float distance)
        {
            var reach = flat + MathF.Sqrt(Math.Max(0, (distance * distance) - (down * down)));
            var from = Math.Clamp((int)MathF.Ceiling(middle - reach), 0, length);
            var to = Math.Clamp((int)MathF.Floor(middle + reach) + 1, 0, length);
            return (from, to);
        }

        // How much of the drawing a pixel keeps, rounded to the nearest 1/256.
        uint ShareAt(int x)
        {
            var across = Math.Max(0, Math.Abs(x - middle) - flat);
            var inside = Math.Clamp(Radius + 0.5f - MathF.Sqrt((across * across) + (down * down)), 0, 1);
            var kept = KeepsOutside ? 1 - inside : inside;
            return (uint)((kept * Whole) + 0.5f);
        }
    }

    /// <summary>Even and odd channels are mixed apart, each in sixteen bits.</summary>
    private static uint Mix(uint before, uint after, uint share)
    {
        // Blue and red; shifted by a byte, green and alpha.
        const uint Even = 0x00FF00FF;

        // 128 for each of the two, which rounds to the nearest level.
        const uint Half = 0x00800080;
        var even = ((before & Even) * (Whole - share)) + ((after & Even) * share) + Half;
        var odd = (((before >> 8) & Even) * (Whole - share)) + (((after >> 8) & Even) * share) + Half;
        return ((even >> 8) & Even) | (odd & ~Even);
    }
}
