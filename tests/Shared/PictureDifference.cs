using System.Numerics;

namespace FrameFarm.Testing;

/// <summary>
/// How far apart two pictures are, in levels of their worst channel. Shrinking them first forgives
/// anti-aliasing and half a pixel of offset, but not a missing word, a wrong tone, a faint tint or a sharp
/// edge that is a whole pixel off.
/// </summary>
/// <param name="AtQuarter">The greatest difference at a quarter of their size.</param>
/// <param name="AtSixteenth">The greatest difference at one sixteenth.</param>
/// <param name="Mean">The mean size of the differences at one sixteenth.</param>
internal readonly record struct PictureDifference(int AtQuarter, int AtSixteenth, double Mean)
{
    private const int Channels = 4;
    private const int MostAtQuarter = 56;
    private const int MostAtSixteenth = 14;

    /// <summary>
    /// Of about 500 pictures from Chromium, half are within 0.13 of the engine's and 95% within 1. The worst,
    /// at 1.9, are pages full of text and the middle of a dissolve.
    /// </summary>
    private const double MostMean = 2.25;

    private static readonly Vector4 Luma = new(0.114f, 0.587f, 0.299f, 0);

    public bool IsMatch => AtQuarter <= MostAtQuarter && AtSixteenth <= MostAtSixteenth && Mean <= MostMean;

    /// <summary>Both are premultiplied BGRA, with no padding between rows.</summary>
    public static PictureDifference Between(
        ReadOnlySpan<byte> expected,
        ReadOnlySpan<byte> actual,
        int width,
        int height
    )
    {
        Assert.Equal(width * height * Channels, expected.Length);
        Assert.Equal(expected.Length, actual.Length);
        if (expected.SequenceEqual(actual))
        {
            return default;
        }

        var fine = Distances(expected, actual, width, height, factor: 4);
        var coarse = Distances(expected, actual, width, height, factor: 16);
        var pixels = coarse.Chunk(Channels).ToList();
        var means = Enumerable.Range(0, Channels).Select(channel => pixels.Average(pixel => pixel[channel]));
        return new PictureDifference(fine.Max(), coarse.Max(), means.Max());
    }

    /// <summary>
    /// Shrinks as ffmpeg's bilinear scaler does, which takes hue from pairs of pixels, and luma and alpha
    /// from each.
    /// </summary>
    public static byte[] Shrink(ReadOnlySpan<byte> pixels, int width, int height, int factor)
    {
        var columns = Taps(width, Math.Max(1, width / factor));
        var pairs = Array.ConvertAll(Taps((width + 1) / 2, columns.Length), taps => Unpair(taps, width));
        var shrunk = new List<byte>();
        foreach (var row in Taps(height, Math.Max(1, height / factor)))
        {
            var line = BlendRows(pixels, width, row);
            for (var x = 0; x < columns.Length; x++)
            {
                var fine = Blend(line, columns[x]);
                var coarse = Blend(line, pairs[x]);
                var pixel = (coarse + new Vector4(Vector4.Dot(fine - coarse, Luma))) with { W = fine.W };
                pixel = Vector4.Clamp(Vector4.Round(pixel), Vector4.Zero, new Vector4(byte.MaxValue));
                shrunk.AddRange([(byte)pixel.X, (byte)pixel.Y, (byte)pixel.Z, (byte)pixel.W]);
            }
        }

        return [.. shrunk];
    }

    public override string ToString() =>
        $"off by {AtQuarter} at 1/4 ({MostAtQuarter} allowed), {AtSixteenth} at 1/16 ({MostAtSixteenth} allowed) "
        + $"and {Mean:0.00} on average ({MostMean} allowed)";

    private static int[] Distances(
        ReadOnlySpan<byte> expected,
        ReadOnlySpan<byte> actual,
        int width,
        int height,
        int factor
    ) => [.. Shrink(expected, width, height, factor).DistancesFrom(Shrink(actual, width, height, factor))];

    private static Vector4[] BlendRows(ReadOnlySpan<byte> pixels, int width, Tap[] rows)
    {
        var line = new Vector4[width];
        foreach (var (y, weight) in rows)
        {
            for (var x = 0; x < width; x++)
            {
                var at = ((y * width) + x) * Channels;
                line[x] += new Vector4(pixels[at], pixels[at + 1], pixels[at + 2], pixels[at + 3]) * weight;
            }
        }

        return line;
    }

    private static Vector4 Blend(Vector4[] line, Tap[] taps) =>
        taps.Aggregate(Vector4.Zero, (sum, tap) => sum + (line[tap.At] * tap.Weight));

    private static Tap[] Unpair(Tap[] pairs, int width) =>
        [
            .. pairs.SelectMany(pair =>
                Enumerable
                    .Range(2 * pair.At, 2)
                    .Select(at => new Tap(Math.Min(at, width - 1), pair.Weight / 2))
            ),
        ];

    /// <summary>
    /// For each new pixel along a side, a triangle two new pixels wide over the old ones, of which the last
    /// repeat.
    /// </summary>
    private static Tap[][] Taps(int length, int count)
    {
        var step = (float)length / count;
        return [.. Enumerable.Range(0, count).Select(index => Around(((index + 0.5f) * step) - 0.5f))];

        Tap[] Around(float center)
        {
            var taps = Enumerable
                .Range((int)MathF.Floor(center - step), (int)(2 * step) + 2)
                .Select(at => new Tap(
                    Math.Clamp(at, 0, length - 1),
                    Math.Max(0, step - Math.Abs(at - center))
                ))
                .ToArray();
            var total = taps.Sum(tap => tap.Weight);
            return [.. taps.Select(tap => tap with { Weight = tap.Weight / total })];
        }
    }

    private readonly record struct Tap(int At, float Weight);
}
