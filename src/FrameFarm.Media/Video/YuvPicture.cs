using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Video;

/// <summary>
/// One painter's latest frame over a background, as BT.709 limited-range yuv420p. Only damaged areas are
/// converted again. An odd width or height is made even by repeating the last column or row.
/// </summary>
internal sealed class YuvPicture
{
    private readonly byte[] _planes;
    private readonly int _background;

    /// <summary>For each pair of rows, whether the last update has changed it.</summary>
    private readonly bool[] _changedPairs;
    private bool _isBlank = true;

    /// <summary>Whether the pair of rows that is being converted has changed.</summary>
    private bool _hasChanged;

    public YuvPicture(int width, int height, Color background)
    {
        Width = EvenUp(width);
        Height = EvenUp(height);
        _background = background.ToArgb();
        _planes = new byte[LengthOf(Width, Height)];
        _changedPairs = new bool[Height / 2];
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The Y, U and V planes, one after another with no padding.</summary>
    public ReadOnlyMemory<byte> Planes => _planes;

    private static int Step => YuvStep.Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EvenUp(int side) => side + (side & 1);

    /// <summary>
    /// The bytes of a picture with even sides. Each chroma plane is a quarter of the luma plane.
    /// </summary>
    public static int LengthOf(int width, int height) => width * height * 3 / 2;

    /// <summary>Returns whether any sample has changed.</summary>
    public bool Update(Frame frame)
    {
        _changedPairs.AsSpan().Fill(_isBlank);
        var damage = _isBlank ? [new Rectangle(0, 0, Width, Height)] : frame.Damage;
        foreach (var area in damage)
        {
            // The area grows to whole blocks of 2 × 2 pixels, which share their chroma.
            var left = Math.Max(area.Left, 0) & ~1;
            var right = Math.Min(area.Right + 1, Width) & ~1;
            for (var y = Math.Max(area.Top, 0) & ~1; y < Math.Min(area.Bottom, Height); y += 2)
            {
                _hasChanged = _changedPairs[y / 2];
                ConvertRowPair(frame, y, left, right);
                _changedPairs[y / 2] = _hasChanged;
            }
        }

        _isBlank = false;
        return _changedPairs.AsSpan().Contains(true);
    }

    /// <summary>The parts of <see cref="Planes"/> that hold the rows which the last update has changed.</summary>
    public IEnumerable<Range> ListChanges()
    {
        var uAt = Width * Height;
        var vAt = uAt + (uAt / 4);
        var (start, end) = (0, 0);
        while ((start = Array.IndexOf(_changedPairs, true, end)) >= 0)
        {
            var unchanged = Array.IndexOf(_changedPairs, false, start);
            end = unchanged >= 0 ? unchanged : _changedPairs.Length;
            yield return PartOf(planeAt: 0, bytesPerPair: 2 * Width);
            yield return PartOf(uAt, Width / 2);
            yield return PartOf(vAt, Width / 2);
        }

        Range PartOf(int planeAt, int bytesPerPair) =>
            (planeAt + (start * bytesPerPair))..(planeAt + (end * bytesPerPair));
    }

    /// <summary>Copies what a row has for one step, and repeats its last pixel for the rest.</summary>
    private static void Pad(ReadOnlySpan<int> pixels, Span<int> step)
    {
        pixels.CopyTo(step);
        step[pixels.Length..].Fill(pixels[^1]);
    }

    /// <summary>
    /// Whether a step has the pixels of the one before, as in the plain areas that most stories are full of.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool RepeatsAt(ReadOnlySpan<int> row, int x)
    {
        // Each step is four vectors. One comparison comes first, since it settles most steps that differ.
        var both = MemoryMarshal.Cast<int, Vector<int>>(row.Slice(x - Step, 2 * Step));
        return both[7] == both[3]
            && ((both[6] ^ both[2]) | (both[5] ^ both[1]) | (both[4] ^ both[0])) == Vector<int>.Zero;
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
        var step = default(YuvStep);
        for (; x < right && x + Step <= frame.Width; x += Step)
        {
            if (x == left || !RepeatsAt(upper, x) || !RepeatsAt(lower, x))
            {
                step = YuvStep.Of(upper[x..], lower[x..], _background);
            }

            Store(step, Step / 2, luma[x..], u[(x / 2)..], v[(x / 2)..]);
        }

        if (x < right)
        {
            ConvertEnd(upper[x..], lower[x..], luma[x..], u[(x / 2)..], v[(x / 2)..]);
        }
    }

    /// <summary>Converts the pixels at the end of two rows that are too few for a step.</summary>
    private void ConvertEnd(
        ReadOnlySpan<int> upper,
        ReadOnlySpan<int> lower,
        Span<byte> luma,
        Span<byte> u,
        Span<byte> v
    )
    {
        Span<int> padded = stackalloc int[2 * Step];
        Pad(upper, padded[..Step]);
        Pad(lower, padded[Step..]);
        Store(YuvStep.Of(padded, padded[Step..], _background), (upper.Length + 1) / 2, luma, u, v);
    }

    /// <param name="blocks">How many of the step's blocks of four pixels are in the picture.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(in YuvStep step, int blocks, Span<byte> luma, Span<byte> u, Span<byte> v)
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
}
