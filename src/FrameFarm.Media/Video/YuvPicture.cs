using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FrameFarm.Media.Video;

/// <summary>
/// One painter's latest frame over a background, as BT.709 limited-range yuv420p. Only damaged areas are converted again.
/// Each chroma sample is the mean of its four pixels. An odd width or height is made even by repeating the last column or row.
/// </summary>
internal sealed class YuvPicture
{
    // BT.709's weights in 16.16 fixed point, scaled to 219 levels of luma and 224 of chroma. Chroma's add up to 0, so grey stays grey.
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

    private readonly byte[] _planes;
    private readonly int _background;
    private bool _isBlank = true;
    private bool _hasChanged;

    public YuvPicture(int width, int height, Color background)
    {
        Width = width + (width & 1);
        Height = height + (height & 1);
        _background = background.ToArgb();
        _planes = new byte[Width * Height * 3 / 2];
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The Y, U and V planes, one after another with no padding.</summary>
    public ReadOnlyMemory<byte> Planes => _planes;

    /// <summary>The pixels across one step: as many as fill a vector with luma.</summary>
    private static int Step => Vector<byte>.Count;

    /// <summary>Returns whether any sample has changed.</summary>
    public bool Update(Frame frame)
    {
        _hasChanged = _isBlank;
        foreach (var area in _isBlank ? [new Rectangle(0, 0, Width, Height)] : frame.Damage)
        {
            var left = Math.Max(area.Left, 0) & ~1;
            var right = Math.Min(area.Right + 1, Width) & ~1;
            for (var y = Math.Max(area.Top, 0) & ~1; y < Math.Min(area.Bottom, Height); y += 2)
            {
                ConvertRowPair(frame, y, left, right);
            }
        }

        _isBlank = false;
        return _hasChanged;
    }

    /// <summary>Copies what a row has for one step, and repeats its last pixel for the rest.</summary>
    private static void Pad(ReadOnlySpan<int> pixels, Span<int> step)
    {
        pixels.CopyTo(step);
        step[pixels.Length..].Fill(pixels[^1]);
    }

    /// <summary>Blue in the low half of each lane, and red in the high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> BlueAndRed(Vector<int> pixels) => pixels & new Vector<int>(0x00FF00FF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> GreenAndAlpha(Vector<int> pixels) => (pixels.As<int, ushort>() >>> 8).As<ushort, int>();

    /// <summary>The weighted sum of each lane's halves. On x86 that is one instruction, and cheaper than a single 32-bit product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Weigh(Vector<int> halves, short low, short high) => Avx2.IsSupported && Vector<int>.Count == 8
        ? Avx2.MultiplyAddAdjacent(halves.AsVector256().AsInt16(), Vector256.Create((high << 16) | (ushort)low).AsInt16()).AsVector()
        : ((halves & new Vector<int>(0xFFFF)) * low) + ((halves >>> 16) * high);

    /// <summary>Green's weight takes sixteen bits and a sign, so half of it is applied twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Luma(Vector<int> pixels)
    {
        var weighted = Weigh(BlueAndRed(pixels), BlueToY, RedToY) + (Weigh(GreenAndAlpha(pixels), GreenToY / 2, 0) << 1);
        return (weighted + new Vector<int>(LumaOffset)) >>> 16;
    }

    /// <summary>Adds up neighbouring lanes, so that two vectors become one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> SumPairs(Vector<int> left, Vector<int> right)
    {
        var (first, second) = (Vector.AsVectorInt64(left), Vector.AsVectorInt64(right));
        return Vector.Narrow(first + (first >>> 32), second + (second >>> 32));
    }

    /// <summary>Adds <c>round(background * clearness / 255)</c> to each half of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Blend(Vector<int> halves, Vector<int> clearness, Vector<int> background)
    {
        var product = (clearness.As<int, ushort>() * background.As<int, ushort>()) + new Vector<ushort>(128);
        return Vector.Min(halves.As<int, ushort>() + ((product + (product >>> 8)) >>> 8), new Vector<ushort>(255)).As<ushort, int>();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConvertRowPair(Frame frame, int y, int left, int right)
    {
        var pixels = MemoryMarshal.Cast<byte, int>(frame.Pixels.Span);
        var upper = pixels.Slice(y * frame.Width, frame.Width);
        var lower = pixels.Slice(Math.Min(y + 1, frame.Height - 1) * frame.Width, frame.Width);
        var luma = _planes.AsSpan(y * Width);
        var u = _planes.AsSpan((Width * Height) + (y / 2 * (Width / 2)));
        var v = u[(Width * Height / 4)..];

        var x = left;
        for (; x < right && x + Step <= frame.Width; x += Step)
        {
            Store(ConvertStep(upper[x..], lower[x..]), Step / 2, luma[x..], u[(x / 2)..], v[(x / 2)..]);
        }

        if (x < right)
        {
            ConvertEnd(upper[x..], lower[x..], luma[x..], u[(x / 2)..], v[(x / 2)..]);
        }
    }

    /// <summary>Converts the pixels at the end of two rows that are too few for a step.</summary>
    private void ConvertEnd(ReadOnlySpan<int> upper, ReadOnlySpan<int> lower, Span<byte> luma, Span<byte> u, Span<byte> v)
    {
        Span<int> padded = stackalloc int[2 * Step];
        Pad(upper, padded[..Step]);
        Pad(lower, padded[Step..]);
        Store(ConvertStep(padded, padded[Step..]), (upper.Length + 1) / 2, luma, u, v);
    }

    /// <param name="blocks">How many of the step's blocks of four pixels are in the picture.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(
        in (Vector<byte> Upper, Vector<byte> Lower, Vector<byte> Chroma) step, int blocks, Span<byte> luma, Span<byte> u, Span<byte> v)
    {
        Store(step.Upper, 0, blocks * 2, luma);
        Store(step.Lower, 0, blocks * 2, luma[Width..]);
        Store(step.Chroma, 0, blocks, u);
        Store(step.Chroma, Step / 2, blocks, v);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(in Vector<byte> vector, int start, int count, Span<byte> target)
    {
        var samples = MemoryMarshal.AsBytes(new ReadOnlySpan<Vector<byte>>(in vector)).Slice(start, count);
        _hasChanged = _hasChanged || !target.StartsWith(samples);
        samples.CopyTo(target);
    }

    /// <summary>The chroma vector holds the step's U samples, then its V samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<byte> Upper, Vector<byte> Lower, Vector<byte> Chroma) ConvertStep(ReadOnlySpan<int> upper, ReadOnlySpan<int> lower)
    {
        var above = MemoryMarshal.Cast<int, Vector<int>>(upper[..Step]);
        var below = MemoryMarshal.Cast<int, Vector<int>>(lower[..Step]);
        var first = ConvertHalf(Flatten(above[0]), Flatten(below[0]), Flatten(above[1]), Flatten(below[1]));
        var second = ConvertHalf(Flatten(above[2]), Flatten(below[2]), Flatten(above[3]), Flatten(below[3]));
        return (
            Vector.AsVectorByte(Vector.Narrow(first.Upper, second.Upper)),
            Vector.AsVectorByte(Vector.Narrow(first.Lower, second.Lower)),
            Vector.AsVectorByte(Vector.Narrow(Vector.Narrow(first.U, second.U), Vector.Narrow(first.V, second.V))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<short> Upper, Vector<short> Lower, Vector<int> U, Vector<int> V) ConvertHalf(
        Vector<int> upperLeft, Vector<int> lowerLeft, Vector<int> upperRight, Vector<int> lowerRight)
    {
        var offset = new Vector<int>(ChromaOffset);
        var blueAndRed = SumPairs(BlueAndRed(upperLeft) + BlueAndRed(lowerLeft), BlueAndRed(upperRight) + BlueAndRed(lowerRight));
        var green = SumPairs(GreenAndAlpha(upperLeft) + GreenAndAlpha(lowerLeft), GreenAndAlpha(upperRight) + GreenAndAlpha(lowerRight));
        return (
            Vector.Narrow(Luma(upperLeft), Luma(upperRight)),
            Vector.Narrow(Luma(lowerLeft), Luma(lowerRight)),
            (Weigh(blueAndRed, BlueToU, RedToU) + Weigh(green, GreenToU, 0) + offset) >>> 18,
            (Weigh(blueAndRed, BlueToV, RedToV) + Weigh(green, GreenToV, 0) + offset) >>> 18);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> Flatten(Vector<int> pixels)
    {
        var clearness = ~pixels >>> 24;
        if (clearness == Vector<int>.Zero)
        {
            return pixels;
        }

        var (both, background) = (clearness | (clearness << 16), new Vector<int>(_background));
        return Blend(BlueAndRed(pixels), both, BlueAndRed(background))
            | (Blend(GreenAndAlpha(pixels), both, GreenAndAlpha(background)) << 8);
    }
}
