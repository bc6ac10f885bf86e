using FrameFarm.Bundles;
using FrameFarm.Media.Pictures;
using FrameFarm.Media.Png;
using SkiaSharp;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class AnimationTests : IDisposable
{
    private const int Width = 61;
    private const int Height = 37;

    private readonly TempFolder _folder = new();

    private string Output => _folder.PathOf("-out %d");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(30, 1, 31, 0, 31)]
    [InlineData(24000, 1001, 26, 3, 26)]
    [InlineData(60000, 1001, 41, 1, 34)]
    [InlineData(120, 1, 1, 0, 1)]
    public async Task A_gifs_delays_add_up_and_none_is_too_short(
        int numerator,
        int denominator,
        int count,
        int plays,
        int shown
    )
    {
        await GifWriter.WriteAsync(
            Pngs(count, Walker),
            new FrameRate(numerator, denominator),
            plays,
            Output,
            Cancellation
        );

        using var gif = SKCodec.Create(Output);
        var delays = gif.FrameInfo.Select(frame => frame.Duration).ToList();
        Assert.Equal(shown, delays.Count);
        Assert.Equal(Math.Max(20, Math.Round(count * 100.0 * denominator / numerator) * 10), delays.Sum());
        Assert.True(delays.Min() >= 20);
        Assert.Equal(plays - 1, gif.RepetitionCount);
    }

    [Fact]
    public async Task Still_areas_of_a_gif_stay_still_while_others_bring_new_colours()
    {
        // The first frames are opaque and the last are not, as PNG files with and without alpha.
        var files = Pngs(8, index => Paint(Width, Height, (x, y) => x < 30
                    ? 0xFF000040 + (uint)((x * 0x080000) + (y * 0x0600))
                : index > 4 && y < 9 ? 0
                : 0xFF000000 + (uint)((index * 0x1F0000) + (y * 0x0300) + (x * 4))));
        await GifWriter.WriteAsync(files, new FrameRate(10, 1), 0, Output, Cancellation);

        var frames = Play(Output);
        Assert.All(frames, frame => Assert.Equal(LeftOf(frames[0]), LeftOf(frame)));
        Assert.Equal([255, 255, 255, 255, 255, 0, 0, 0], frames.Select(frame => frame[(40 * 4) + 3]));

        static IEnumerable<byte> LeftOf(byte[] frame) => frame.Where((_, at) => at / 4 % Width < 30);
    }

    [Fact]
    public async Task What_moves_over_a_clear_gif_leaves_no_trail_and_no_fringe()
    {
        await GifWriter.WriteAsync(Pngs(9, Walker), new FrameRate(10, 1), 0, Output, Cancellation);
        foreach (var (index, frame) in Play(Output).Index())
        {
            Assert.Equal(
                Walker(index).Pixels.ToArray().Chunk(4).Select(pixel => pixel[3] > 0),
                frame.Chunk(4).Select(pixel => pixel[3] > 0)
            );
            Assert.All(frame.Chunk(4).Where(pixel => pixel[3] > 0), pixel =>
                Footage.AssertNear([0, 0, 255, 255], pixel, 1)
            );
        }
    }

    [Fact]
    public async Task An_apng_has_every_frame_exactly_and_an_exact_rate()
    {
        var segments = await SegmentsAsync(
            new PatchEncoder(new PngEncoder(alwaysHasAlpha: true)),
            _folder.Root,
            [5, 1, 6],
            Walker
        );
        await ApngWriter.WriteAsync(segments, new FrameRate(30000, 1001), 2, Output, Cancellation);

        var straight = Enumerable
            .Range(0, 12)
            .Select(index =>
                Walker(index)
                    .Pixels.ToArray()
                    .Chunk(4)
                    .SelectMany(pixel => new byte[] { pixel[3] > 0 ? (byte)255 : (byte)0, 0, 0, pixel[3] })
                    .ToArray()
            );
        Assert.Equal(straight, await Footage.FramesAsync(Output, Width, Height));
        Assert.Equal(
            "30000/1001",
            (await Footage.ProbeAsync(Output))["streams"]![0]!["r_frame_rate"]!.ToString()
        );
        Assert.True(File.ReadAllBytes(Output).AsSpan().IndexOf("acTL\0\0\0\f\0\0\0\u0002"u8) > 0);
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData(90, 0.5)]
    public async Task An_animated_webp_has_every_frame_and_delays_that_add_up(int? quality, double meanError)
    {
        var segments = await SegmentsAsync(
            new PatchEncoder(SkiaEncoder.WebP(quality)),
            _folder.Root,
            [5, 1, 6],
            Walker
        );
        await WebPWriter.WriteAsync(segments, new FrameRate(30, 1), 3, Output, Cancellation);

        using var webp = SKCodec.Create(Output);
        Assert.Equal(
            (12, 400, 2),
            (webp.FrameCount, webp.FrameInfo.Sum(frame => frame.Duration), webp.RepetitionCount)
        );
        Assert.All(Play(Output).Index(), frame =>
            Assert.InRange(
                frame.Item.DistancesFrom(Walker(frame.Index).Pixels.ToArray()).Average(),
                0,
                meanError
            )
        );
    }

    /// <summary>A red square with a fainter edge, which moves on two frames out of three.</summary>
    private static Frame Walker(int index) =>
        Paint(Width, Height, (x, y) =>
            Math.Max(Math.Abs(x - 8 - (index - (index / 3))), Math.Abs(y - 18)) switch
            {
                < 5 => 0xFFFF0000,
                5 => 0x99990000,
                _ => 0,
            }
        );

    /// <summary>Premultiplied BGRA, from the decoders that Chromium uses.</summary>
    private static List<byte[]> Play(string path)
    {
        using var codec = SKCodec.Create(path);
        using var bitmap = new SKBitmap(Width, Height, SKColorType.Bgra8888, SKAlphaType.Premul);
        return
        [
            .. Enumerable
                .Range(0, codec.FrameCount)
                .Select(frame =>
                {
                    Assert.Equal(
                        SKCodecResult.Success,
                        codec.GetPixels(bitmap.Info, bitmap.GetPixels(), new SKCodecOptions(frame))
                    );
                    return bitmap.Bytes;
                }),
        ];
    }

    private List<string> Pngs(int count, Func<int, Frame> paint) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                {
                    File.WriteAllBytes(
                        _folder.PathOf($"{index}"),
                        [.. new PngEncoder().Encode(paint(index)).SelectMany(piece => piece.ToArray())]
                    );
                    return _folder.PathOf($"{index}");
                }),
        ];
}
