using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
    private readonly (int Red, int Green, int Blue) _background;
    private bool _isBlank = true;
    private bool _hasChanged;

    public YuvPicture(int width, int height, Color background)
    {
        Width = width + (width & 1);
        Height = height + (height & 1);
        _background = (background.R, background.G, background.B);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Luma(Vector<int> pixels)
    {
        var mask = new Vector<int>(0xFF);
        var weighted = (((pixels >>> 16) & mask) * RedToY) + (((pixels >>> 8) & mask) * GreenToY) + ((pixels & mask) * BlueToY);
        return (weighted + new Vector<int>(LumaOffset)) >>> 16;
    }

    /// <summary>Sums the two bytes that a mask picks over each block of four pixels, as two 16-bit halves of a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> SumBlocks(Vector<int> upperLeft, Vector<int> lowerLeft, Vector<int> upperRight, Vector<int> lowerRight)
    {
        var mask = new Vector<int>(0x00FF00FF);
        var left = Vector.AsVectorInt64((upperLeft & mask) + (lowerLeft & mask));
        var right = Vector.AsVectorInt64((upperRight & mask) + (lowerRight & mask));
        return Vector.Narrow(left + (left >>> 32), right + (right >>> 32));
    }

    /// <summary>Adds <c>round(background * (255 - alpha) / 255)</c> to a colour, in the place that it has in a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Blend(Vector<int> pixels, Vector<int> clearness, int background, int shift)
    {
        var full = new Vector<int>(255);
        var product = (clearness * background) + new Vector<int>(128);
        return Vector.Min(((pixels >>> shift) & full) + ((product + (product >>> 8)) >>> 8), full) << shift;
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
        var half = new Vector<int>(0xFFFF);
        var offset = new Vector<int>(ChromaOffset);
        var redAndBlue = SumBlocks(upperLeft, lowerLeft, upperRight, lowerRight);
        var green = SumBlocks(upperLeft >>> 8, lowerLeft >>> 8, upperRight >>> 8, lowerRight >>> 8) & half;
        var red = redAndBlue >>> 16;
        var blue = redAndBlue & half;
        return (
            Vector.Narrow(Luma(upperLeft), Luma(upperRight)),
            Vector.Narrow(Luma(lowerLeft), Luma(lowerRight)),
            ((red * RedToU) + (green * GreenToU) + (blue * BlueToU) + offset) >>> 18,
            ((red * RedToV) + (green * GreenToV) + (blue * BlueToV) + offset) >>> 18);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> Flatten(Vector<int> pixels)
    {
        var clearness = ~pixels >>> 24;
        return clearness == Vector<int>.Zero
            ? pixels
            : Blend(pixels, clearness, _background.Red, 16)
                | Blend(pixels, clearness, _background.Green, 8)
                | Blend(pixels, clearness, _background.Blue, 0);
    }
}
