using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FrameFarm.Media;

/// <summary>Converts premultiplied BGRA pixels to RGBA with straight alpha, as PNG stores them.</summary>
internal static class StraightAlpha
{
    private const uint AlphaMask = 0xFF000000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsOpaque(ReadOnlySpan<uint> pixels)
    {
        // Most translucent bands show it at once, and for the others one test at the end will do.
        if (pixels is [< AlphaMask, ..])
        {
            return false;
        }

        var vectors = MemoryMarshal.Cast<uint, Vector<uint>>(pixels);
        var alpha = new Vector<uint>(AlphaMask);
        foreach (var vector in vectors)
        {
            alpha &= vector;
        }

        return alpha == new Vector<uint>(AlphaMask)
            && !pixels[(vectors.Length * Vector<uint>.Count)..].ContainsAnyInRange(0u, AlphaMask - 1);
    }

    /// <summary>
    /// Writes four bytes for each pixel: each colour is <c>(colour * 255 + alpha / 2) / alpha</c>, and 0
    /// where alpha is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToRgba(ReadOnlySpan<uint> pixels, Span<byte> rgba)
    {
        var source = MemoryMarshal.Cast<uint, Vector<int>>(pixels);
        var target = MemoryMarshal.Cast<byte, Vector<int>>(rgba);
        for (var index = 0; index < source.Length; index++)
        {
            target[index] = Unpremultiply(source[index]);
        }

        // The pixels that do not fill a vector go through a spare one.
        var done = source.Length * Vector<int>.Count;
        Span<Vector<int>> last = [Vector<int>.Zero];
        pixels[done..].CopyTo(MemoryMarshal.Cast<Vector<int>, uint>(last));
        last[0] = Unpremultiply(last[0]);
        MemoryMarshal.AsBytes(last)[..((pixels.Length - done) * 4)].CopyTo(rgba[(done * 4)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Unpremultiply(Vector<int> pixels)
    {
        var full = new Vector<int>(255);
        var alpha = pixels >>> 24;
        if (alpha == full)
        {
            // Opaque pixels only have blue and red swapped.
            var blueAndRed = pixels & new Vector<int>(0x00FF00FF);
            return (pixels ^ blueAndRed) | (blueAndRed << 16) | (blueAndRed >>> 16);
        }

        if (alpha == Vector<int>.Zero)
        {
            return alpha;
        }

        var red = Divide((pixels >>> 16) & full, alpha);
        var green = Divide((pixels >>> 8) & full, alpha);
        var blue = Divide(pixels & full, alpha);
        return red | (green << 8) | (blue << 16) | (alpha << 24);
    }

    /// <summary>
    /// Floats hold these integers exactly and IEEE division is the same on every CPU, so this equals integer
    /// division.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Divide(Vector<int> colour, Vector<int> alpha)
    {
        var dividend = (Vector.Min(colour, alpha) * 255) + (alpha >>> 1);
        var divisor = Vector.Max(alpha, Vector<int>.One);
        var quotient = Vector.ConvertToSingle(dividend) / Vector.ConvertToSingle(divisor);
        return Vector.ConvertToInt32Native(quotient);
    }
}
