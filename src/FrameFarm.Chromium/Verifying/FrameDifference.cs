using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FrameFarm.Media;

namespace FrameFarm.Chromium.Verifying;

/// <summary>
/// How far apart two frames are, in levels of their worst channel, once they are shrunk. That forgives
/// anti-aliasing and half a pixel of offset, but not a missing word, a wrong tone or a sharp edge that is a
/// whole pixel off.
/// </summary>
internal readonly record struct FrameDifference(int AtQuarter, int AtSixteenth)
{
    // A little below what the tests allow (56 and 14), since the frames between two samples may be a little
    // worse.
    private const int MostAtQuarter = 52;
    private const int MostAtSixteenth = 13;

    public bool IsMatch => AtQuarter <= MostAtQuarter && AtSixteenth <= MostAtSixteenth;

    /// <summary>Shrinking is linear, so it is the difference that is shrunk, and not each frame.</summary>
    public static FrameDifference Between(Frame one, Frame other)
    {
        var half = HalfSizeDifference(one, other);
        var eighth = half.Halved(Box).Halved(Box);
        return new FrameDifference(half.Halved(Triangle).Worst(), eighth.Halved(Triangle).Worst());
    }

    /// <summary>The weights of the four pixels round the middle of each new one.</summary>
    private static float[] Box => [0, 0.5f, 0.5f, 0];

    /// <inheritdoc cref="Box"/>
    private static float[] Triangle => [0.125f, 0.375f, 0.375f, 0.125f];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Plane HalfSizeDifference(Frame one, Frame other)
    {
        var half = new Plane((one.Width + 1) / 2, (one.Height + 1) / 2);
        for (var y = 0; y < one.Height; y++)
        {
            var ours = RowOf(one, y);
            var theirs = RowOf(other, y);
            var sums = half.Pixels.AsSpan(y / 2 * half.Width, half.Width);
            for (var x = 0; x < ours.Length; x++)
            {
                if (ours[x] != theirs[x])
                {
                    sums[x / 2] += (LevelsOf(ours[x]) - LevelsOf(theirs[x])) / 4;
                }
            }
        }

        return half;
    }

    private static ReadOnlySpan<uint> RowOf(Frame frame, int y) =>
        MemoryMarshal.Cast<byte, uint>(frame.Pixels.Span).Slice(y * frame.Width, frame.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 LevelsOf(uint pixel)
    {
        var words = Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(pixel).AsByte()));
        return Vector128.ConvertToSingle(words.AsInt32()).AsVector4();
    }

    private sealed record Plane(int Width, int Height)
    {
        public Vector4[] Pixels { get; } = new Vector4[Width * Height];

        public Plane Halved(float[] weights) => NarrowedAndTurned(weights).NarrowedAndTurned(weights);

        public int Worst()
        {
            var worst = Vector4.Zero;
            foreach (var pixel in Pixels)
            {
                worst = Vector4.Max(worst, Vector4.Abs(pixel));
            }

            return (int)MathF.Round(Math.Max(Math.Max(worst.X, worst.Y), Math.Max(worst.Z, worst.W)));
        }

        /// <summary>
        /// Halves the width, and swaps rows and columns, so that a second call halves the height.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Plane NarrowedAndTurned(float[] weights)
        {
            var turned = new Plane(Height, (Width + 1) / 2);
            for (var y = 0; y < Height; y++)
            {
                var row = Pixels.AsSpan(y * Width, Width);
                for (var x = 0; x < turned.Height; x++)
                {
                    var sum = Vector4.Zero;
                    for (var tap = 0; tap < weights.Length; tap++)
                    {
                        sum += row[Math.Clamp((2 * x) + tap - 1, 0, Width - 1)] * weights[tap];
                    }

                    turned.Pixels[(x * turned.Width) + y] = sum;
                }
            }

            return turned;
        }
    }
}
