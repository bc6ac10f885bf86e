using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FrameFarm.Media.Video;

/// <summary>The BT.709 samples of a few pixels in each of two rows.</summary>
/// <param name="Chroma">The U samples, then the V samples. Each is the mean of its four pixels.</param>
internal readonly record struct YuvStep(Vector<byte> Upper, Vector<byte> Lower, Vector<byte> Chroma)
{
    // ITU-R BT.709 (https://www.itu.int/rec/R-REC-BT.709), items 3.2 to 3.4:
    //
    //     Y = 0.2126 R + 0.7152 G + 0.0722 B,   U = (B - Y) / 1.8556,   V = (R - Y) / 1.5748
    //
    // The weights are in 16.16 fixed point, scaled from 255 levels to 219 of luma and 224 of chroma. Chroma's
    // add up to 0, so grey stays grey.
    private const int RedToY = 11966;
    private const int GreenToY = 40254;
    private const int BlueToY = 4064;
    private const int RedToU = -6596;
    private const int GreenToU = -22188;
    private const int BlueToU = 28784;
    private const int RedToV = 28784;
    private const int GreenToV = -26145;
    private const int BlueToV = -2639;

    // Each level of black, plus a half for rounding. Chroma sums four pixels, which takes two more bits.
    private const int LumaOffset = (16 << 16) + (1 << 15);
    private const int ChromaOffset = (128 << 18) + (1 << 17);

    /// <summary>The pixels across one step: as many as fill a vector with luma.</summary>
    public static int Width => Vector<byte>.Count;

    /// <summary>
    /// AVX2 is quickest within each half of a vector, so there the samples are left out of order until the
    /// end.
    /// </summary>
    private static bool UsesAvx2 => Avx2.IsSupported && Vector<int>.Count == 8;

    /// <param name="upper">Premultiplied ARGB, as is <paramref name="lower"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static YuvStep Of(ReadOnlySpan<int> upper, ReadOnlySpan<int> lower, int background)
    {
        var above = MemoryMarshal.Cast<int, Vector<int>>(upper[..Width]);
        var below = MemoryMarshal.Cast<int, Vector<int>>(lower[..Width]);

        // Most steps are opaque throughout, which the alpha of all their pixels together shows.
        var common = above[0] & above[1] & above[2] & above[3] & below[0] & below[1] & below[2] & below[3];
        if (~common >>> 24 != Vector<int>.Zero)
        {
            return OfTranslucent(above, below, background);
        }

        var first = ConvertHalf(above[0], below[0], above[1], below[1]);
        var second = ConvertHalf(above[2], below[2], above[3], below[3]);
        return new YuvStep(
            OrderLuma(Narrow(first.Upper, second.Upper)),
            OrderLuma(Narrow(first.Lower, second.Lower)),
            OrderChroma(Narrow(Narrow(first.U, second.U), Narrow(first.V, second.V)))
        );
    }

    /// <summary>Lays the pixels over the background, which makes them opaque, and converts those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static YuvStep OfTranslucent(
        ReadOnlySpan<Vector<int>> above,
        ReadOnlySpan<Vector<int>> below,
        int background
    )
    {
        Span<Vector<int>> flat = stackalloc Vector<int>[8];
        for (var at = 0; at < 4; at++)
        {
            flat[at] = Flatten(above[at], new Vector<int>(background));
            flat[at + 4] = Flatten(below[at], new Vector<int>(background));
        }

        var pixels = MemoryMarshal.Cast<Vector<int>, int>(flat);
        return Of(pixels, pixels[Width..], background);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Flatten(Vector<int> pixels, Vector<int> background)
    {
        var clearness = ~pixels >>> 24;
        var both = clearness | (clearness << 16);
        return Blend(BlueAndRed(pixels), both, BlueAndRed(background))
            | (Blend(GreenAndAlpha(pixels), both, GreenAndAlpha(background)) << 8)
            | new Vector<int>(0xFF << 24);
    }

    /// <summary>Adds <c>round(background * clearness / 255)</c> to each half of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Blend(Vector<int> halves, Vector<int> clearness, Vector<int> background)
    {
        // With the half added, (x + x / 256) / 256 is an exact division by 255.
        var product = (clearness.As<int, ushort>() * background.As<int, ushort>()) + new Vector<ushort>(128);
        var sum = halves.As<int, ushort>() + ((product + (product >>> 8)) >>> 8);
        return Vector.Min(sum, new Vector<ushort>(255)).As<ushort, int>();
    }

    /// <summary>
    /// Chroma is linear, so the colours of each block of four pixels are summed before it is weighed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<short> Upper, Vector<short> Lower, Vector<int> U, Vector<int> V) ConvertHalf(
        Vector<int> upperLeft,
        Vector<int> lowerLeft,
        Vector<int> upperRight,
        Vector<int> lowerRight
    )
    {
        var offset = new Vector<int>(ChromaOffset);
        var blueAndRed = SumPairs(
            BlueAndRed(upperLeft) + BlueAndRed(lowerLeft),
            BlueAndRed(upperRight) + BlueAndRed(lowerRight)
        );
        var green = SumPairs(
            GreenAndAlpha(upperLeft) + GreenAndAlpha(lowerLeft),
            GreenAndAlpha(upperRight) + GreenAndAlpha(lowerRight)
        );
        return (
            Narrow(Luma(upperLeft), Luma(upperRight)),
            Narrow(Luma(lowerLeft), Luma(lowerRight)),
            (Weigh(blueAndRed, BlueToU, RedToU) + Weigh(green, GreenToU, 0) + offset) >>> 18,
            (Weigh(blueAndRed, BlueToV, RedToV) + Weigh(green, GreenToV, 0) + offset) >>> 18
        );
    }

    /// <summary>Blue in the low half of each lane, and red in the high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> BlueAndRed(Vector<int> pixels) => pixels & new Vector<int>(0x00FF00FF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> GreenAndAlpha(Vector<int> pixels) =>
        (pixels.As<int, ushort>() >>> 8).As<ushort, int>();

    /// <summary>Green's weight takes sixteen bits and a sign, so half of it is applied twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Luma(Vector<int> pixels)
    {
        var halfGreen = Weigh(GreenAndAlpha(pixels), GreenToY / 2, 0);
        var blueAndRed = Weigh(BlueAndRed(pixels), BlueToY, RedToY);
        return (blueAndRed + new Vector<int>(LumaOffset) + halfGreen + halfGreen) >>> 16;
    }

    /// <summary>
    /// The weighted sum of each lane's halves. On x86 that is one instruction, and cheaper than a single
    /// 32-bit product.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Weigh(Vector<int> halves, short low, short high)
    {
        if (UsesAvx2)
        {
            var weights = Vector256.Create((high << 16) | (ushort)low).AsInt16();
            return Avx2.MultiplyAddAdjacent(halves.AsVector256().AsInt16(), weights).AsVector();
        }

        return ((halves & new Vector<int>(0xFFFF)) * low) + ((halves >>> 16) * high);
    }

    /// <summary>Adds up neighbouring lanes, so that two vectors become one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> SumPairs(Vector<int> left, Vector<int> right)
    {
        if (UsesAvx2)
        {
            // From the right, two bits choose each lane: two lanes of the one vector, and then two of the
            // other.
            const byte Even = 0b10_00_10_00;
            const byte Odd = 0b11_01_11_01;
            var one = left.AsVector256().AsSingle();
            var other = right.AsVector256().AsSingle();
            var evens = Avx.Shuffle(one, other, Even).AsInt32();
            var odds = Avx.Shuffle(one, other, Odd).AsInt32();
            return (evens + odds).AsVector();
        }

        var first = Vector.AsVectorInt64(left);
        var second = Vector.AsVectorInt64(right);
        return Vector.Narrow(first + (first >>> 32), second + (second >>> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> Narrow(Vector<int> left, Vector<int> right) =>
        UsesAvx2
            ? Avx2.PackSignedSaturate(left.AsVector256(), right.AsVector256()).AsVector()
            : Vector.Narrow(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Narrow(Vector<short> left, Vector<short> right) =>
        UsesAvx2
            ? Avx2.PackUnsignedSaturate(left.AsVector256(), right.AsVector256()).AsVector()
            : Vector.AsVectorByte(Vector.Narrow(left, right));

    /// <summary>AVX2 leaves every other four samples in the upper half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> OrderLuma(Vector<byte> samples)
    {
        if (!UsesAvx2)
        {
            return samples;
        }

        var order = Vector256.Create(0, 4, 1, 5, 2, 6, 3, 7);
        return Avx2.PermuteVar8x32(samples.AsVector256().AsInt32(), order).AsByte().AsVector();
    }

    /// <summary>
    /// AVX2 leaves every other two samples in the upper half. Once they are ordered as luma is, only pairs
    /// are swapped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> OrderChroma(Vector<byte> samples)
    {
        if (!UsesAvx2)
        {
            return samples;
        }

        const byte SwapMiddle = 0b11_01_10_00;
        var pairs = OrderLuma(samples).AsVector256().AsInt16();
        return Avx2.ShuffleHigh(Avx2.ShuffleLow(pairs, SwapMiddle), SwapMiddle).AsByte().AsVector();
    }
}
