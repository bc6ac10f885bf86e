using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// Turns a band of pixels into PNG's filtered rows, which refer to nothing outside the band. A row that repeats the one above
/// takes the Up filter. All others take Sub, which leaves a dithered gradient about a quarter smaller than Up does.
/// </summary>
internal sealed class RowFilter(int width, int maxRows)
{
    private const byte Sub = 1;
    private const byte Up = 2;

    private readonly byte[] _filtered = new byte[((width * 4) + 1) * maxRows];
    private readonly byte[] _row = new byte[width * 4];

    /// <summary>The result is valid until the next call.</summary>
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
        var row = _row.AsSpan(0, width * channels);
        if (channels == 3)
        {
            StraightAlpha.ToRgb(pixels, row);
        }
        else
        {
            StraightAlpha.ToRgba(pixels, row);
        }

        line[0] = Sub;
        row[..channels].CopyTo(line[1..]);
        Subtract(row[channels..], row, line[(1 + channels)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(ReadOnlySpan<byte> values, ReadOnlySpan<byte> predictions, Span<byte> differences)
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
