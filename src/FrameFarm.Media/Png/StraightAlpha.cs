using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FrameFarm.Media.Png;

/// <summary>Converts premultiplied BGRA pixels to PNG's byte order and straight alpha.</summary>
internal static class StraightAlpha
{
    private const uint AlphaMask = 0xFF000000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsOpaque(ReadOnlySpan<uint> pixels)
    {
        var vectors = MemoryMarshal.Cast<uint, Vector<uint>>(pixels);
        foreach (var vector in vectors)
        {
            if (Vector.LessThanAny(vector, new Vector<uint>(AlphaMask)))
            {
                return false;
            }
        }

        return !pixels[(vectors.Length * Vector<uint>.Count)..].ContainsAnyInRange(0u, AlphaMask - 1);
    }

    /// <summary>Writes three bytes for each opaque pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToRgb(ReadOnlySpan<uint> pixels, Span<byte> rgb)
    {
        var order = Vector128.Create((byte)2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0);
        ref var source = ref MemoryMarshal.GetReference(pixels);
        ref var target = ref MemoryMarshal.GetReference(rgb[..(pixels.Length * 3)]);
        var x = 0;

        // A step converts four pixels but stores sixteen bytes, so it needs room for six.
        for (; x <= pixels.Length - 6; x += 4)
        {
            Vector128.Shuffle(Vector128.LoadUnsafe(ref source, (nuint)x).AsByte(), order).StoreUnsafe(ref target, (nuint)x * 3);
        }

        for (; x < pixels.Length; x++)
        {
            rgb[x * 3] = (byte)(pixels[x] >> 16);
            rgb[(x * 3) + 1] = (byte)(pixels[x] >> 8);
            rgb[(x * 3) + 2] = (byte)pixels[x];
        }
    }

    /// <summary>Writes four bytes for each pixel: each colour is <c>(colour * 255 + alpha / 2) / alpha</c>, and 0 where alpha is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToRgba(ReadOnlySpan<uint> pixels, Span<byte> rgba)
    {
        var source = MemoryMarshal.Cast<uint, Vector<int>>(pixels);
        var target = MemoryMarshal.Cast<byte, Vector<int>>(rgba);
        for (var index = 0; index < source.Length; index++)
        {
            target[index] = Unpremultiply(source[index]);
        }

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
        if (alpha == Vector<int>.Zero)
        {
            return alpha;
        }

        var red = (pixels >>> 16) & full;
        var green = (pixels >>> 8) & full;
        var blue = pixels & full;
        if (alpha != full)
        {
            red = Divide(red, alpha);
            green = Divide(green, alpha);
            blue = Divide(blue, alpha);
        }

        return red | (green << 8) | (blue << 16) | (alpha << 24);
    }

    /// <summary>Floats hold these integers exactly and IEEE division is the same on every CPU, so this equals integer division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Divide(Vector<int> colour, Vector<int> alpha)
    {
        var dividend = (Vector.Min(colour, alpha) * 255) + (alpha >>> 1);
        var divisor = Vector.Max(alpha, Vector<int>.One);
        return Vector.ConvertToInt32Native(Vector.ConvertToSingle(dividend) / Vector.ConvertToSingle(divisor));
    }
}
