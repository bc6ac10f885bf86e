using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FrameFarm.Media.Colors;

namespace FrameFarm.Media.Clips;

/// <summary>
/// Turns yuv420p, which nearly all clips are, into opaque BGRA. ffmpeg's converter is either slow or differs
/// between CPUs, and its output is nearly three times as much to pipe. Four pixels share each chroma sample,
/// so the way back to YUV loses nothing more.
/// </summary>
internal sealed class YuvDecoder
{
    /// <summary>The weights are in 16.16 fixed point.</summary>
    private const int One = 1 << 16;

    // In limited range, luma runs from 16 to 235 and chroma from 16 to 240: item 3.4 of
    // https://www.itu.int/rec/R-REC-BT.709. In either range, chroma of 128 is grey.
    private const int LimitedBlack = 16;
    private const int LumaSteps = 219;
    private const int ChromaSteps = 224;
    private const int NoChroma = 128;

    private readonly int _width;
    private readonly int _height;
    private readonly int _black;
    private readonly int _luma;
    private readonly (int Red, int Green) _fromV;
    private readonly (int Green, int Blue) _fromU;

    public YuvDecoder(int width, int height, YuvMatrix matrix, bool isFullRange)
    {
        _width = width;
        _height = height;
        _black = isFullRange ? 0 : LimitedBlack;
        _luma = (int)Math.Round(One * (isFullRange ? 1 : 255.0 / LumaSteps));

        // R = Y + 2 (1 - Kr) V and B = Y + 2 (1 - Kb) U.
        // Green is what then remains of Y = Kr R + Kg G + Kb B.
        var scale = One * (isFullRange ? 1 : 255.0 / ChromaSteps);
        var red = 2 * (1 - matrix.Red) * scale;
        var blue = 2 * (1 - matrix.Blue) * scale;
        var green = 1 - matrix.Red - matrix.Blue;
        _fromV = ((int)Math.Round(red), (int)Math.Round(-red * matrix.Red / green));
        _fromU = ((int)Math.Round(-blue * matrix.Blue / green), (int)Math.Round(blue));
    }

    /// <summary>The bytes of a frame's three planes.</summary>
    public int FrameLength => (_width * _height) + (2 * ChromaWidth * ((_height + 1) / 2));

    /// <summary>How much longer than a frame the planes must be, since whole vectors are read.</summary>
    public static int Slack => 2 * Vector<byte>.Count;

    private int ChromaWidth => (_width + 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(ReadOnlySpan<byte> planes, Span<byte> bgra)
    {
        var pixels = MemoryMarshal.Cast<byte, int>(bgra);
        var u = planes[(_width * _height)..];
        var v = u[(ChromaWidth * ((_height + 1) / 2))..];

        // A vector of luma makes four of pixels. Those that would run past the end of a row are made here.
        Span<Vector<int>> step = stackalloc Vector<int>[4];
        for (var y = 0; y < _height; y++)
        {
            var row = pixels.Slice(y * _width, _width);
            for (var x = 0; x < _width; x += Vector<byte>.Count)
            {
                var chroma = (y / 2 * ChromaWidth) + (x / 2);
                var isWhole = x + Vector<byte>.Count <= _width;
                ConvertStep(
                    new(planes[((y * _width) + x)..]),
                    Doubled(u[chroma..]),
                    Doubled(v[chroma..]),
                    isWhole ? MemoryMarshal.Cast<int, Vector<int>>(row[x..]) : step
                );
                if (!isWhole)
                {
                    MemoryMarshal.Cast<Vector<int>, int>(step)[..(_width - x)].CopyTo(row[x..]);
                }
            }
        }
    }

    /// <summary>Half a vector of samples, each twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Doubled(ReadOnlySpan<byte> samples)
    {
        var wide = Vector.WidenLower(new Vector<byte>(samples));
        return Vector.AsVectorByte(wide | (wide << 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Level(Vector<int> fixedPoint) =>
        Vector.Min(Vector.Max(fixedPoint >> 16, Vector<int>.Zero), new Vector<int>(255));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConvertStep(Vector<byte> y, Vector<byte> u, Vector<byte> v, Span<Vector<int>> pixels)
    {
        ConvertHalf(Vector.WidenLower(y), Vector.WidenLower(u), Vector.WidenLower(v), pixels);
        ConvertHalf(Vector.WidenUpper(y), Vector.WidenUpper(u), Vector.WidenUpper(v), pixels[2..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ConvertHalf(Vector<ushort> y, Vector<ushort> u, Vector<ushort> v, Span<Vector<int>> pixels)
    {
        pixels[0] = Pixels(Vector.WidenLower(y), Vector.WidenLower(u), Vector.WidenLower(v));
        pixels[1] = Pixels(Vector.WidenUpper(y), Vector.WidenUpper(u), Vector.WidenUpper(v));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> Pixels(Vector<uint> y, Vector<uint> u, Vector<uint> v)
    {
        // The half makes the shift in Level round to the nearest.
        var grey = ((Vector.AsVectorInt32(y) - new Vector<int>(_black)) * _luma) + new Vector<int>(One / 2);
        var blueness = Vector.AsVectorInt32(u) - new Vector<int>(NoChroma);
        var redness = Vector.AsVectorInt32(v) - new Vector<int>(NoChroma);
        return new Vector<int>(0xFF << 24)
            | (Level(grey + (redness * _fromV.Red)) << 16)
            | (Level(grey + (redness * _fromV.Green) + (blueness * _fromU.Green)) << 8)
            | Level(grey + (blueness * _fromU.Blue));
    }
}
