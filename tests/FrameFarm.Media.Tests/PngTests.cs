using System.IO.Compression;
using CsCheck;
using FrameFarm.Media.Png;
using SkiaSharp;

namespace FrameFarm.Media.Tests;

public class PngTests
{
    private static readonly Gen<(int Width, int Height, int Seed, bool IsOpaque)> Pictures = Gen.Select(
        Gen.Int[1, 140],
        Gen.Int[1, 100],
        Gen.Int,
        Gen.Bool
    );

    [Fact]
    public void A_file_decodes_to_the_scalar_reference() =>
        Pictures.ForSamples(200, (width, height, seed, isOpaque) =>
        {
            var painter = new Painter(width, height, seed);
            painter.PaintAll(isOpaque);
            painter.PaintSome(isOpaque: true);
            Assert.Equal(
                Unpremultiply(painter.Whole.Pixels.Span),
                Decode(Encode(new PngEncoder(), painter.Whole))
            );
        });

    [Fact]
    public void A_file_has_the_same_bytes_whatever_was_encoded_before() =>
        Pictures.ForSamples(100, (width, height, seed, isOpaque) =>
        {
            var painter = new Painter(width, height, seed);
            var encoder = new PngEncoder();
            encoder.Encode(painter.PaintAll(isOpaque));
            for (var step = 0; step < 6; step++)
            {
                var frame =
                    step == 4 ? painter.PaintAll(isOpaque: true) : painter.PaintSome(isOpaque: step != 2);
                Assert.Equal(Encode(new PngEncoder(), painter.Whole), Encode(encoder, frame));
            }
        });

    [Fact]
    public void Every_colour_at_every_alpha_is_unpremultiplied_as_the_reference_does()
    {
        var pixels = Enumerable
            .Range(0, 1 << 16)
            .SelectMany(pair => Pixel(Math.Min(pair & 0xFF, pair >> 8), pair >> 8))
            .ToArray();
        Assert.Equal(
            Unpremultiply(pixels),
            Decode(Encode(new PngEncoder(), new Frame(256, 256, pixels, [])))
        );

        static byte[] Pixel(int colour, int alpha) =>
            [(byte)colour, (byte)(alpha - colour), (byte)(colour / 2), (byte)alpha];
    }

    [Fact]
    public async Task Checksums_of_a_large_frame_satisfy_a_strict_decoder()
    {
        using var folder = new TempFolder();
        var painter = new Painter(1921, 1081, seed: 3);
        painter.PaintAll(isOpaque: true);
        Enumerable.Range(0, 8).ToList().ForEach(_ => painter.PaintSome(isOpaque: false));
        File.WriteAllBytes(folder.PathOf("a.png"), Encode(new PngEncoder(), painter.Whole));

        var decoded = await Tool.OutputAsync(
            "ffmpeg",
            "-v",
            "warning",
            "-err_detect",
            "crccheck+explode",
            "-i",
            folder.PathOf("a.png"),
            "-f",
            "rawvideo",
            "-"
        );

        Assert.True(Unpremultiply(painter.Whole.Pixels.Span).AsSpan().SequenceEqual(decoded));
    }

    [Fact]
    public void Deflate_survives_counts_that_would_need_too_long_a_code()
    {
        var data = Enumerable
            .Range(0, 20)
            .SelectMany(value => Enumerable.Repeat((byte)value, 1 << (value * 9 / 10)))
            .ToArray();
        new Random(1).Shuffle(data);
        Assert.Equal(data, DeflateAndInflate(data));
    }

    [Fact]
    public void Repeats_of_any_length_and_distance_inflate_to_the_same_bytes() =>
        Gen.Int.ForSamples(200, seed =>
        {
            var random = new Random(seed);
            var data = new List<byte> { 0 };
            for (var piece = random.Next(40); piece > 0; piece--)
            {
                data.AddRange(random.GetItems<byte>([0, 1, 255], random.Next(1 << random.Next(14))));
                var distance = Math.Min(data.Count, 1 + random.Next(1 << random.Next(17)));
                for (var left = random.Next(800); left > 0; left--)
                {
                    data.Add(data[^distance]);
                }
            }

            Assert.Equal(data, DeflateAndInflate([.. data]));
        });

    private static byte[] DeflateAndInflate(byte[] data)
    {
        using var inflater = new DeflateStream(
            new MemoryStream([.. new Deflater().Compress(data), 0x03, 0x00]),
            CompressionMode.Decompress
        );
        using var inflated = new MemoryStream();
        inflater.CopyTo(inflated);
        return inflated.ToArray();
    }

    private static byte[] Encode(PngEncoder encoder, Frame frame) =>
        [.. encoder.Encode(frame).SelectMany(piece => piece.ToArray())];

    private static byte[] Decode(byte[] file)
    {
        using var codec = SKCodec.Create(new MemoryStream(file));
        var straight = new SKImageInfo(
            codec.Info.Width,
            codec.Info.Height,
            SKColorType.Rgba8888,
            SKAlphaType.Unpremul
        );
        Assert.Equal(SKCodecResult.Success, codec.GetPixels(straight, out var pixels));
        return pixels;
    }

    private static byte[] Unpremultiply(ReadOnlySpan<byte> bgra)
    {
        var rgba = new byte[bgra.Length];
        for (var at = 0; at < bgra.Length; at += 4)
        {
            var alpha = rgba[at + 3] = bgra[at + 3];
            for (var channel = 0; channel < 3 && alpha > 0; channel++)
            {
                rgba[at + channel] = (byte)(((bgra[at + 2 - channel] * 255) + (alpha / 2)) / alpha);
            }
        }

        return rgba;
    }
}
