using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FrameFarm.Html.Paint.Shapes;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Scales an upright bitmap in about half the time that Skia takes, by mixing whole rows first and columns after. It is all in integers,
/// and a pixel depends only on where it is, so tiles join without a seam.
/// </summary>
internal static class BilinearScaler
{
    /// <summary>The most source pixels per target pixel, across. Four target pixels then come from one vector of eight.</summary>
    private const float LongestStep = 2.25f;

    private const int Lanes = 8;
    private const int Whole = 256;

    /// <summary>Whether a bitmap of this width can be scaled to the target, which is where the matrix puts it.</summary>
    public static bool Suits(in SKMatrix matrix, int width, SKRect target) =>
        Vector256.IsHardwareAccelerated && matrix.IsUpright() && matrix is { ScaleX: > 0, ScaleY: > 0 }
        && width <= target.Width * LongestStep && float.IsFinite(target.Width + target.Height);

    /// <param name="area">Where the whole source goes, in the same coordinates as <paramref name="part"/>.</param>
    /// <param name="target">Takes the pixels of the part, in rows of <see cref="StrideOf"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(ReadOnlySpan<uint> source, SKSizeI size, SKRect area, SKRectI part, Span<uint> target)
    {
        var stride = StrideOf(part);
        var first = Tap(part.Left, area.Left, area.Width, size.Width).Index;
        var length = Math.Min(size.Width, Tap(part.Left + stride - 1, area.Left, area.Width, size.Width).Index + 2) - first;
        var scratch = ArrayPool<uint>.Shared.Rent((2 * stride) + length + (2 * Lanes));
        var columns = scratch.AsSpan(0, stride);
        var weights = scratch.AsSpan(stride, stride);
        var row = scratch.AsSpan(2 * stride);
        for (var x = 0; x < stride; x++)
        {
            var (index, weight) = Tap(part.Left + x, area.Left, area.Width, size.Width);
            (columns[x], weights[x]) = ((uint)(index - first), weight);
        }

        // What only moves up or down keeps its columns.
        var keepsColumns = area.Width == size.Width && float.IsInteger(area.Left) && part.Left >= area.Left && part.Right <= area.Right;
        for (var y = 0; y < part.Height; y++)
        {
            var (upper, weight) = Tap(part.Top + y, area.Top, area.Height, size.Height);
            var lower = Math.Min(upper + 1, size.Height - 1);
            var above = source.Slice((upper * size.Width) + first, length);
            var below = source.Slice((lower * size.Width) + first, length);
            var made = target.Slice(y * stride, stride);
            if (keepsColumns)
            {
                MixRows(above[..part.Width], below, weight, made);
            }
            else
            {
                MixRows(above, below, weight, row);
                MixColumns(row, columns, weights, made);
            }
        }

        ArrayPool<uint>.Shared.Return(scratch);
    }

    /// <summary>Rows are padded to whole vectors.</summary>
    public static int StrideOf(SKRectI part) => (part.Width + Lanes - 1) / Lanes * Lanes;

    /// <summary>The source pixel before a target pixel's centre, and the share of the next one, in both halves of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Index, uint Weight) Tap(int at, double start, double extent, int count)
    {
        var position = (long)Math.Round(Math.Clamp(((at + 0.5 - start) * count / extent) - 0.5, 0, count - 1) * Whole);
        return ((int)(position / Whole), (uint)(position % Whole) * 0x0001_0001);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MixRows(ReadOnlySpan<uint> upper, ReadOnlySpan<uint> lower, uint weight, Span<uint> row)
    {
        var weights = Vector256.Create(weight);
        if (upper.Length < Lanes)
        {
            for (var x = 0; x < upper.Length; x++)
            {
                row[x] = Mix(Vector256.Create(upper[x]), Vector256.Create(lower[x]), weights)[0];
            }

            return;
        }

        for (var x = 0; x < upper.Length; x += Lanes)
        {
            var at = (uint)Math.Min(x, upper.Length - Lanes);
            Mix(Load(upper, at), Load(lower, at), weights).StoreUnsafe(ref MemoryMarshal.GetReference(row), at);
        }
    }

    /// <summary>The row has room for a vector past its last pixel. What is there is either not picked, or has no weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MixColumns(ReadOnlySpan<uint> row, ReadOnlySpan<uint> columns, ReadOnlySpan<uint> weights, Span<uint> target)
    {
        var isLowHalf = Vector256.Create(Vector128<uint>.AllBitsSet, Vector128<uint>.Zero);
        for (var x = 0; x < columns.Length; x += Lanes)
        {
            var (low, high) = (columns[x], columns[x + (Lanes / 2)]);
            var picks = Load(columns, (uint)x) - Vector256.Create(Vector128.Create(low), Vector128.Create(high));
            var left = Vector256.ConditionalSelect(isLowHalf, Pick(row, low, picks), Pick(row, high, picks));
            var right = Vector256.ConditionalSelect(isLowHalf, Pick(row, low + 1, picks), Pick(row, high + 1, picks));
            Mix(left, right, Load(weights, (uint)x)).StoreUnsafe(ref MemoryMarshal.GetReference(target), (uint)x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Pick(ReadOnlySpan<uint> row, uint from, Vector256<uint> picks) =>
        Vector256.ShuffleNative(Load(row, from), picks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Load(ReadOnlySpan<uint> values, uint at) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), at);

    /// <summary>Even and odd channels are mixed apart, each in sixteen bits. A difference that wraps round wraps back in the sum.</summary>
    /// <remarks>DotStep mixes likewise in vectors of the machine's own width. The shuffles here need exactly eight lanes.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Mix(Vector256<uint> from, Vector256<uint> to, Vector256<uint> weights)
    {
        var (a, b, share) = (from.AsUInt16(), to.AsUInt16(), weights.AsUInt16());
        var (lowByte, half) = (Vector256.Create<ushort>(0xFF), Vector256.Create<ushort>(Whole / 2));
        var even = (a << 8) + (((b & lowByte) - (a & lowByte)) * share) + half;
        var odd = Vector256.AndNot(a, lowByte) + (((b >>> 8) - (a >>> 8)) * share) + half;
        return ((even >>> 8) | Vector256.AndNot(odd, lowByte)).AsUInt32();
    }
}
