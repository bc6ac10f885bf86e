using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FrameFarm.Media.Png;

/// <summary>
/// Turns a band of pixels into PNG's filtered rows, which refer to nothing outside the band. A row that
/// repeats the one above takes the Up filter. All others take Sub, which leaves a dithered gradient about a
/// quarter smaller than Up does.
/// </summary>
internal sealed class RowFilter(int width, int maxRows)
{
    // The filter types of https://www.w3.org/TR/png-3/#9Filter-types. Each row starts with its own.
    private const byte Sub = 1;
    private const byte Up = 2;

    private readonly byte[] _filtered = new byte[((width * 4) + 1) * maxRows];
    private readonly byte[] _row = new byte[width * 4];

    /// <summary>The result is valid until the next call.</summary>
    /// <param name="channels">Three only if every pixel is opaque.</param>
    public ReadOnlySpan<byte> Apply(ReadOnlySpan<uint> pixels, int channels)
    {
        var rowLength = width * channels;
        var rows = pixels.Length / width;
        for (var y = 0; y < rows; y++)
        {
            var row = pixels.Slice(y * width, width);
            var line = _filtered.AsSpan(y * (rowLength + 1), rowLength + 1);
            if (y > 0 && row.SequenceEqual(pixels.Slice((y - 1) * width, width)))
            {
                line.Clear();
                line[0] = Up;
            }
            else
            {
                WriteSub(row, channels, line);
            }
        }

        return _filtered.AsSpan(0, rows * (rowLength + 1));
    }

    private void WriteSub(ReadOnlySpan<uint> pixels, int channels, Span<byte> line)
    {
        line[0] = Sub;
        if (channels == 3)
        {
            SubtractOpaque(pixels, line[1..]);
            return;
        }

        StraightAlpha.ToRgba(pixels, _row);

        // The first pixel has none to its left, and stays as it is.
        _row.AsSpan(0, channels).CopyTo(line[1..]);
        Subtract(_row.AsSpan(channels), _row, line[(1 + channels)..]);
    }

    /// <summary>
    /// Opaque pixels are straight already, so they are subtracted as they are, and then put in PNG's order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractOpaque(ReadOnlySpan<uint> pixels, Span<byte> rgb)
    {
        // Takes red, green and blue from each of four pixels. The next step overwrites the last four bytes.
        var order = Vector128.Create((byte)2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0);
        ref var source = ref MemoryMarshal.GetReference(pixels);
        ref var target = ref MemoryMarshal.GetReference(rgb[..(pixels.Length * 3)]);
        SubtractPixel(pixels[0], 0, rgb);

        // A step takes four pixels but stores sixteen bytes, so it needs room for six.
        nint x = 1;
        for (; x <= pixels.Length - 6; x += 4)
        {
            var differences =
                Vector128.LoadUnsafe(ref source, (nuint)x).AsByte()
                - Vector128.LoadUnsafe(ref source, (nuint)x - 1).AsByte();
            Vector128.Shuffle(differences, order).StoreUnsafe(ref target, (nuint)x * 3);
        }

        for (var rest = (int)x; rest < pixels.Length; rest++)
        {
            SubtractPixel(pixels[rest], pixels[rest - 1], rgb[(rest * 3)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractPixel(uint pixel, uint left, Span<byte> rgb)
    {
        rgb[0] = (byte)((pixel >> 16) - (left >> 16));
        rgb[1] = (byte)((pixel >> 8) - (left >> 8));
        rgb[2] = (byte)(pixel - left);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(
        ReadOnlySpan<byte> values,
        ReadOnlySpan<byte> predictions,
        Span<byte> differences
    )
    {
        var left = MemoryMarshal.Cast<byte, Vector<byte>>(values);
        var right = MemoryMarshal.Cast<byte, Vector<byte>>(predictions);
        var result = MemoryMarshal.Cast<byte, Vector<byte>>(differences);
        for (var index = 0; index < left.Length; index++)
        {
            result[index] = left[index] - right[index];
        }

        for (var index = left.Length * Vector<byte>.Count; index < values.Length; index++)
        {
            differences[index] = (byte)(values[index] - predictions[index]);
        }
    }
}
