using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FrameFarm.Media.Colors;

/// <summary>
/// Turns a frame of any depth and sampling into rows of BGRA with straight alpha, in the output's colours. It
/// serves one thread at a time.
/// </summary>
internal sealed class PlanarDecoder
{
    private readonly SdrConverter? _colors;

    // A pixel's red, green and blue are the sum of an offset and of each plane's sample times its weights.
    private readonly Vector128<float> _offset;
    private readonly (Vector128<float> Y, Vector128<float> U, Vector128<float> V) _weights;

    private readonly float[] _luma;
    private readonly float[] _u;
    private readonly float[] _v;
    private readonly float[] _near;
    private readonly float[] _far;
    private readonly Vector128<float>[] _signals;

    /// <param name="colors">Null leaves red, green and blue as they are.</param>
    public PlanarDecoder(PlaneLayout layout, YuvMatrix matrix, bool isFullRange, SdrConverter? colors)
    {
        Layout = layout;
        _colors = colors;
        (_luma, _u, _v, _near, _far) = (NewRow(), NewRow(), NewRow(), NewRow(), NewRow());
        _signals = new Vector128<float>[layout.Width];

        // https://www.itu.int/rec/T-REC-H.273, section 8.3.
        var unit = 1 << (layout.Bits - 8);
        var black = isFullRange ? 0 : 16 * unit;
        var lumaSteps = isFullRange ? Largest : 219 * unit;
        var (noChroma, chromaSteps) =
            matrix == YuvMatrix.Identity
                ? (black, lumaSteps)
                : (128 * unit, isFullRange ? Largest : 224 * unit);
        var (y, u, v) = layout.ChromaWidth == 0 ? (Vector128<float>.One, default, default) : matrix.Weights;
        _weights = (y / lumaSteps, u / chromaSteps, v / chromaSteps);
        _offset = -((_weights.Y * black) + ((_weights.U + _weights.V) * noChroma));

        float[] NewRow() => new float[layout.Width];
    }

    public PlaneLayout Layout { get; }

    private int Largest => (1 << Layout.Bits) - 1;

    public void Convert(ReadOnlySpan<byte> frame, Span<uint> pixels)
    {
        for (var row = 0; row < Layout.Height; row++)
        {
            ConvertRow(frame, row, pixels.Slice(row * Layout.Width, Layout.Width));
        }
    }

    /// <param name="pixels">As many from the row's start as are wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ConvertRow(ReadOnlySpan<byte> frame, int row, Span<uint> pixels)
    {
        Load(frame, row * Layout.Width, _luma);
        if (Layout.ChromaWidth > 0)
        {
            LoadChroma(frame, plane: 1, row, _u);
            LoadChroma(frame, plane: 2, row, _v);
        }

        var signals = _signals.AsSpan(0, pixels.Length);
        for (var x = 0; x < signals.Length; x++)
        {
            var color = _offset + (_weights.Y * _luma[x]) + (_weights.U * _u[x]) + (_weights.V * _v[x]);
            signals[x] = Vector128.ClampNative(color, Vector128<float>.Zero, Vector128<float>.One);
        }

        if (_colors is null)
        {
            Pack(signals, pixels);
        }
        else
        {
            _colors.Convert(signals, pixels);
        }

        if (Layout.HasAlpha)
        {
            AddAlpha(frame, row, pixels);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(ReadOnlySpan<Vector128<float>> signals, Span<uint> pixels)
    {
        for (var x = 0; x < signals.Length; x++)
        {
            var levels = Vector128.ConvertToInt32Native((signals[x] * 255) + Vector128.Create(0.5f));
            pixels[x] = 0xFF000000 | (uint)((levels[0] << 16) | (levels[1] << 8) | levels[2]);
        }
    }

    /// <summary>
    /// The two samples between which a pixel lies, where there are half as many. The near one has three times
    /// the weight of the far one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Near, int Far) SamplesAt(int pixel, int samples) =>
        (pixel >> 1, Math.Min(Math.Max((pixel >> 1) + ((pixel & 1) * 2) - 1, 0), samples - 1));

    private void AddAlpha(ReadOnlySpan<byte> frame, int row, Span<uint> pixels)
    {
        Load(frame, Layout.StartOf(3) + (row * Layout.Width), _near);
        var scale = 255f / Largest;
        for (var x = 0; x < pixels.Length; x++)
        {
            pixels[x] = (pixels[x] & 0xFFFFFF) | ((uint)((_near[x] * scale) + 0.5f) << 24);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadChroma(ReadOnlySpan<byte> frame, int plane, int row, Span<float> chroma)
    {
        var (width, start) = (Layout.ChromaWidth, Layout.StartOf(plane));
        if (width == Layout.Width && Layout.ChromaHeight == Layout.Height)
        {
            Load(frame, start + (row * width), chroma);
            return;
        }

        var rows =
            Layout.ChromaHeight == Layout.Height
                ? (Near: row, Far: row)
                : SamplesAt(row, Layout.ChromaHeight);
        var near = _near.AsSpan(0, width);
        var far = _far.AsSpan(0, width);
        Load(frame, start + (rows.Near * width), near);
        Load(frame, start + (rows.Far * width), far);
        for (var x = 0; x < near.Length; x++)
        {
            near[x] = (3 * near[x]) + far[x];
        }

        for (var x = 0; x < chroma.Length; x++)
        {
            var columns = SamplesAt(x, width);
            chroma[x] = ((3 * near[columns.Near]) + near[columns.Far]) / 16;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<byte> frame, int first, Span<float> samples)
    {
        if (Layout.BytesPerSample == 1)
        {
            var bytes = frame.Slice(first, samples.Length);
            for (var x = 0; x < bytes.Length; x++)
            {
                samples[x] = bytes[x];
            }

            return;
        }

        var words = MemoryMarshal.Cast<byte, ushort>(frame).Slice(first, samples.Length);
        for (var x = 0; x < words.Length; x++)
        {
            samples[x] = words[x];
        }
    }
}
