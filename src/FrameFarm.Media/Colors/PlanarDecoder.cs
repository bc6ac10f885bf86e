using System.Numerics;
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

    /// <summary>From the samples of the three planes to red, green and blue.</summary>
    private readonly Matrix4x4 _toColors;

    // Each row has room for whole batches.
    private readonly float[] _luma;
    private readonly float[] _u;
    private readonly float[] _v;
    private readonly float[] _near;
    private readonly float[] _far;
    private readonly ColorBatch[] _signals;
    private readonly Vector256<uint>[] _pixels;

    /// <param name="colors">Null leaves red, green and blue as they are.</param>
    public PlanarDecoder(PlaneLayout layout, YuvMatrix matrix, bool isFullRange, SdrConverter? colors)
    {
        Layout = layout;
        _colors = colors;
        var batches = (layout.Width / ColorBatch.Count) + 1;
        (_luma, _u, _v, _near, _far) = (NewRow(), NewRow(), NewRow(), NewRow(), NewRow());
        _signals = new ColorBatch[batches];
        _pixels = new Vector256<uint>[batches];

        // https://www.itu.int/rec/T-REC-H.273, section 8.3.
        var unit = 1 << (layout.Bits - 8);
        var black = isFullRange ? 0 : 16 * unit;
        var lumaSteps = isFullRange ? Largest : 219 * unit;
        var (noChroma, chromaSteps) =
            matrix == YuvMatrix.Identity
                ? (black, lumaSteps)
                : (128 * unit, isFullRange ? Largest : 224 * unit);
        var (y, u, v) = layout.ChromaWidth == 0 ? (Vector4.One, default, default) : matrix.Weights;
        (y, u, v) = (y / lumaSteps, u / chromaSteps, v / chromaSteps);
        _toColors = Matrix4x4.Create(y, u, v, -((y * black) + ((u + v) * noChroma)));

        float[] NewRow() => new float[batches * ColorBatch.Count];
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
        Load(frame, row * Layout.Width, _luma.AsSpan(0, Layout.Width));
        if (Layout.ChromaWidth > 0)
        {
            LoadChroma(frame, plane: 1, row, _u);
            LoadChroma(frame, plane: 2, row, _v);
        }

        for (var batch = 0; batch < _signals.Length; batch++)
        {
            var samples = new ColorBatch(BatchOf(_luma, batch), BatchOf(_u, batch), BatchOf(_v, batch));
            _signals[batch] = samples.Transform(_toColors);
        }

        _colors?.Convert(_signals);
        for (var batch = 0; batch < _signals.Length; batch++)
        {
            _pixels[batch] = _signals[batch].Pack();
        }

        MemoryMarshal.Cast<Vector256<uint>, uint>(_pixels)[..pixels.Length].CopyTo(pixels);
        if (Layout.HasAlpha)
        {
            AddAlpha(frame, row, pixels);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> BatchOf(float[] row, int batch) =>
        Vector256.Create(row, batch * ColorBatch.Count);

    /// <summary>Each pixel lies a quarter of the way from its own sample to the next on its side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen(ReadOnlySpan<float> samples, Span<float> pixels)
    {
        var (before, own) = (samples[0], samples[0]);
        for (var x = 0; x < samples.Length; x++)
        {
            var after = samples[Math.Min(x + 1, samples.Length - 1)];
            pixels[2 * x] = ((3 * own) + before) / 4;
            pixels[(2 * x) + 1] = ((3 * own) + after) / 4;
            (before, own) = (own, after);
        }
    }

    private void AddAlpha(ReadOnlySpan<byte> frame, int row, Span<uint> pixels)
    {
        Load(frame, Layout.StartOf(3) + (row * Layout.Width), _near.AsSpan(0, Layout.Width));
        var scale = 255f / Largest;
        for (var x = 0; x < pixels.Length; x++)
        {
            pixels[x] = (pixels[x] & 0xFFFFFF) | ((uint)((_near[x] * scale) + 0.5f) << 24);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadChroma(ReadOnlySpan<byte> frame, int plane, int row, Span<float> chroma)
    {
        var (width, height, start) = (Layout.ChromaWidth, Layout.ChromaHeight, Layout.StartOf(plane));
        if (width == Layout.Width && height == Layout.Height)
        {
            Load(frame, start + (row * width), chroma[..width]);
            return;
        }

        // Rows are mixed as columns are.
        var neighbour = Math.Clamp((row / 2) + (int.IsEvenInteger(row) ? -1 : 1), 0, height - 1);
        var (near, far) = height == Layout.Height ? (row, row) : (row / 2, neighbour);
        Load(frame, start + (near * width), _near.AsSpan(0, width));
        Load(frame, start + (far * width), _far.AsSpan(0, width));
        for (var batch = 0; batch * ColorBatch.Count < width; batch++)
        {
            var mixed = (BatchOf(_near, batch) * 0.75f) + (BatchOf(_far, batch) * 0.25f);
            mixed.CopyTo(_near, batch * ColorBatch.Count);
        }

        Widen(_near.AsSpan(0, width), chroma);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<byte> frame, int first, Span<float> samples)
    {
        var isDeep = Layout.BytesPerSample == 2;
        var words = MemoryMarshal.Cast<byte, ushort>(frame);
        var x = 0;
        for (; x + ColorBatch.Count <= samples.Length; x += ColorBatch.Count)
        {
            var eight = isDeep
                ? Vector128.Create(words[(first + x)..])
                : Vector128.WidenLower(
                    Vector128.CreateScalar(BitConverter.ToUInt64(frame[(first + x)..])).AsByte()
                );
            Vector256
                .ConvertToSingle(Vector256.WidenLower(eight.ToVector256()).AsInt32())
                .CopyTo(samples[x..]);
        }

        for (; x < samples.Length; x++)
        {
            samples[x] = isDeep ? words[first + x] : frame[first + x];
        }
    }
}
