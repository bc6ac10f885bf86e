using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using FrameFarm.Html.Geometry;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Scales an upright bitmap in under half the time that Skia takes, by mixing whole rows first and columns
/// after. It is all in integers, and a pixel depends only on where it is, so tiles join without a seam. It
/// needs AVX2.
/// </summary>
internal static class BilinearScaler
{
    /// <summary>
    /// The most source pixels per target pixel, across. Beyond it, two taps would pass over too many.
    /// </summary>
    private const float LongestStep = 2.25f;

    /// <summary>The pixels in a vector of 256 bits.</summary>
    private const int Lanes = 8;

    /// <summary>Seven bits, so that a weight times a channel fits a signed lane of sixteen.</summary>
    private const int WeightBits = 7;

    /// <summary>What the weights of two neighbours add up to.</summary>
    private const int Whole = 1 << WeightBits;

    /// <summary>A multiplier that copies sixteen bits four times, once for each channel.</summary>
    private const ulong EveryChannel = 0x0001_0001_0001_0001;

    /// <summary>
    /// Whether a bitmap of this width can be scaled to the target, which is where the matrix puts it.
    /// </summary>
    public static bool Suits(in SKMatrix matrix, int width, SKRect target) =>
        Avx2.IsSupported
        && matrix.IsUpright()
        && matrix is { ScaleX: > 0, ScaleY: > 0 }
        && width <= target.Width * LongestStep
        && float.IsFinite(target.Width + target.Height);

    /// <param name="area">
    /// Where the whole source goes, in the same coordinates as <paramref name="part"/>.
    /// </param>
    /// <param name="target">
    /// Takes the pixels of the part, in rows of <see cref="StrideOf"/> whose padding may hold anything.
    /// </param>
    /// <param name="rowsApart">In pixels, if the target's rows do not follow each other.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(
        ReadOnlySpan<uint> source,
        SKSizeI size,
        SKRect area,
        SKRectI part,
        Span<uint> target,
        int? rowsApart = null
    )
    {
        var stride = StrideOf(part);

        // The source columns that the part needs: from the first tap to the neighbour of the last.
        var first = Tap(part.Left, area.Left, area.Width, size.Width).Index;
        var last = Tap(part.Left + stride - 1, area.Left, area.Width, size.Width).Index;
        var length = Math.Min(size.Width, last + 2) - first;

        // One rented array holds a source column for each target column, eight bytes of weights for each, and
        // one mixed source row with a spare pixel after it.
        var scratch = ArrayPool<uint>.Shared.Rent((3 * stride) + length + 1);
        var columns = scratch.AsSpan(0, stride);
        var weights = MemoryMarshal.Cast<uint, ulong>(scratch.AsSpan(stride, 2 * stride));
        var row = scratch.AsSpan(3 * stride);

        // What only moves up or down keeps its columns.
        var keepsColumns =
            area.Width == size.Width
            && float.IsInteger(area.Left)
            && part.Left >= area.Left
            && part.Right <= area.Right;
        for (var x = 0; x < stride && !keepsColumns; x++)
        {
            var (index, pair) = Tap(part.Left + x, area.Left, area.Width, size.Width);
            columns[x] = (uint)(index - first);
            weights[x] = pair * EveryChannel;
        }

        for (var y = 0; y < part.Height; y++)
        {
            var (upper, pair) = Tap(part.Top + y, area.Top, area.Height, size.Height);
            var above = source.Slice((upper * size.Width) + first, length);
            var lower = Math.Min(upper + 1, size.Height - 1);
            var below = source.Slice((lower * size.Width) + first, length);
            var made = target.Slice(y * (rowsApart ?? stride), stride);
            if (keepsColumns)
            {
                MixRows(above[..part.Width], below, pair, made);
            }
            else
            {
                MixRows(above, below, pair, row);
                MixColumns(row, columns, weights, made);
            }
        }

        ArrayPool<uint>.Shared.Return(scratch);
    }

    /// <summary>Rows are padded to whole vectors.</summary>
    public static int StrideOf(SKRectI part) => (part.Width + Lanes - 1) / Lanes * Lanes;

    /// <summary>
    /// The source pixel before a target pixel's centre, and a byte each for its weight and that of the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Index, ushort Weights) Tap(int at, double start, double extent, int count)
    {
        // Centres lie at half pixels on both sides. The position is rounded once, to 1/128 of a source pixel.
        var exact = ((at + 0.5 - start) * count / extent) - 0.5;
        var position = (long)Math.Round(Math.Clamp(exact, 0, count - 1) * Whole);
        var share = position % Whole;
        return ((int)(position / Whole), (ushort)((Whole - share) | (share << 8)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MixRows(
        ReadOnlySpan<uint> upper,
        ReadOnlySpan<uint> lower,
        ushort pair,
        Span<uint> row
    )
    {
        var weights = Vector256.Create(pair).AsByte();
        if (upper.Length < Lanes)
        {
            for (var x = 0; x < upper.Length; x++)
            {
                row[x] = MixRows(Vector256.Create(upper[x]), Vector256.Create(lower[x]), weights)[0];
            }

            return;
        }

        ref var above = ref MemoryMarshal.GetReference(upper);
        ref var below = ref MemoryMarshal.GetReference(lower);
        for (var x = 0; x < upper.Length; x += Lanes)
        {
            // The last vector steps back over pixels that are done, so that it ends where the row does.
            var at = (uint)Math.Min(x, upper.Length - Lanes);
            var mixed = MixRows(
                Vector256.LoadUnsafe(ref above, at),
                Vector256.LoadUnsafe(ref below, at),
                weights
            );
            mixed.StoreUnsafe(ref MemoryMarshal.GetReference(row), at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> MixRows(
        Vector256<uint> upper,
        Vector256<uint> lower,
        Vector256<byte> weights
    )
    {
        var from = upper.AsByte();
        var to = lower.AsByte();

        // Unpacking puts each upper channel beside the one below it: pixels 0, 1, 4 and 5 in the low result
        // and 2, 3, 6 and 7 in the high one. Packing works by the same halves, and so restores their order.
        var low = Mix(Avx2.UnpackLow(from, to), weights);
        var high = Mix(Avx2.UnpackHigh(from, to), weights);
        return Avx2.PackUnsignedSaturate(low, high).AsUInt32();
    }

    /// <summary>The row has room for a pixel past its last. What is there has no weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MixColumns(
        ReadOnlySpan<uint> row,
        ReadOnlySpan<uint> columns,
        ReadOnlySpan<ulong> weights,
        Span<uint> target
    )
    {
        // Turns two neighbours, BGRA BGRA, into the pairs BB GG RR AA.
        var byChannel = Vector128.Create((byte)0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15);
        ref var pixels = ref MemoryMarshal.GetReference(row);
        ref var column = ref MemoryMarshal.GetReference(columns);

        // Each target pixel takes two of the source, so a vector makes four.
        for (nuint x = 0; x < (nuint)columns.Length; x += Lanes / 2)
        {
            var neighbours = Vector256.Create(
                Ssse3.Shuffle(Neighbours(ref pixels, ref Unsafe.Add(ref column, x)), byChannel),
                Ssse3.Shuffle(Neighbours(ref pixels, ref Unsafe.Add(ref column, x + 2)), byChannel)
            );
            var shares = Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(weights), x).AsByte();
            var mixed = Mix(neighbours, shares);
            var packed = Sse2.PackUnsignedSaturate(mixed.GetLower(), mixed.GetUpper());
            packed.AsUInt32().StoreUnsafe(ref MemoryMarshal.GetReference(target), x);
        }
    }

    /// <summary>For this column and the next, the pixel that it names and the one after.</summary>
    /// <remarks>A double serves only to load two pixels at once.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Neighbours(ref uint pixels, ref uint column) =>
        Vector128
            .Create(
                Unsafe.As<uint, double>(ref Unsafe.Add(ref pixels, column)),
                Unsafe.As<uint, double>(ref Unsafe.Add(ref pixels, Unsafe.Add(ref column, 1)))
            )
            .AsByte();

    /// <summary>
    /// The weighted mean of each two bytes. One factor must be signed, so they are lowered by 128 and then
    /// raised.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Mix(Vector256<byte> pairs, Vector256<byte> weights)
    {
        var lowered = Avx2.MultiplyAddAdjacent(weights, (pairs ^ Vector256.Create((byte)128)).AsSByte());

        // Adding half of the divisor rounds to the nearest level. Each lane ends with one channel in its low
        // byte.
        return (lowered + Vector256.Create<short>((128 * Whole) + (Whole / 2))) >>> WeightBits;
    }
}
