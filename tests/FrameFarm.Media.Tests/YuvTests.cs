using System.Drawing;
using CsCheck;
using FrameFarm.Media.Video;

namespace FrameFarm.Media.Tests;

public class YuvTests
{
    [Fact]
    public void Planes_equal_the_scalar_reference_after_any_damage() =>
        Gen.Select(Gen.Int[1, 140], Gen.Int[1, 40], Gen.Int, Gen.Int)
            .ForSamples(200, (width, height, seed, argb) =>
            {
                var background = Color.FromArgb(argb);
                var painter = new Painter(width, height, seed);
                var picture = new YuvPicture(width, height, background);
                for (var step = 0; step < 4; step++)
                {
                    picture.Update(painter.PaintSome(isOpaque: step % 2 == 0));
                    Assert.Equal(Convert(painter.Whole, background), picture.Planes.ToArray());
                }
            });

    [Fact]
    public void A_speck_anywhere_in_a_plain_area_is_converted() =>
        Assert.All(Enumerable.Range(0, 2 * 200), speck =>
        {
            var frame = SyntheticFrames.Paint(200, 2, (x, y) =>
                (y * 200) + x == speck ? 0xFFF01020 : 0xFF2060A0
            );
            var picture = new YuvPicture(200, 2, Color.White);
            picture.Update(frame);
            Assert.Equal(Convert(frame, Color.White), picture.Planes.ToArray());
        });

    [Fact]
    public async Task Planes_are_the_same_without_avx2()
    {
        var start = Tool.Describe(
            "dotnet",
            typeof(YuvTests).Assembly.Location,
            "-method",
            $"*.{nameof(Planes_equal_the_scalar_reference_after_any_damage)}"
        );
        start.Environment["DOTNET_EnableAVX2"] = "0";
        var result = await Tool.RunAsync(start);
        Assert.Contains("Total: 1, Errors: 0, Failed: 0", result.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_picture_has_changed_only_if_a_sample_has() =>
        Gen.Select(Gen.Int[1, 140], Gen.Int[1, 6], Gen.Int)
            .ForSamples(200, sample =>
            {
                var (width, height, seed) = sample;
                var random = new Random(seed);
                var picture = new YuvPicture(width, height, Color.White);
                var pixels = Enumerable.Repeat(byte.MaxValue, width * height * 4).ToArray();
                var frame = new Frame(width, height, pixels, [new Rectangle(0, 0, width, height)]);
                Assert.True(picture.Update(frame));
                for (var step = 0; step < 20; step++)
                {
                    // So small a change reaches luma, chroma, both or neither.
                    var before = picture.Planes.ToArray();
                    pixels[(random.Next(width * height) * 4) + random.Next(3)] -= (byte)random.Next(6);
                    var hasChanged = picture.Update(frame);
                    Assert.Equal(!picture.Planes.Span.SequenceEqual(before), hasChanged);
                }
            });

    /// <summary>The values are those of BT.709's colour bars.</summary>
    [Theory]
    [InlineData(255, 255, 255, 235, 128, 128)]
    [InlineData(0, 0, 0, 16, 128, 128)]
    [InlineData(255, 0, 0, 63, 102, 240)]
    [InlineData(0, 255, 0, 173, 42, 26)]
    [InlineData(0, 0, 255, 32, 240, 118)]
    [InlineData(255, 255, 0, 219, 16, 138)]
    public void Colours_are_those_of_the_standard(byte red, byte green, byte blue, byte y, byte u, byte v)
    {
        var picture = new YuvPicture(1, 1, Color.White);
        picture.Update(new Frame(1, 1, new byte[] { blue, green, red, 255 }, []));
        Assert.Equal([y, y, y, y, u, v], picture.Planes.ToArray());
    }

    private static byte[] Convert(Frame frame, Color background)
    {
        var columns = (frame.Width + 1) / 2;
        var rows = (frame.Height + 1) / 2;
        var blocks = (
            from y in Enumerable.Range(0, rows)
            from x in Enumerable.Range(0, columns)
            select (X: 2 * x, Y: 2 * y)
        ).ToList();
        return
        [
            .. from y in Enumerable.Range(0, 2 * rows)
            from x in Enumerable.Range(0, 2 * columns)
            select (byte)(16 + ((Weigh(x, y, 11966, 40254, 4064) + (1 << 15)) >> 16)),
            .. blocks.Select(block => Chroma(block.X, block.Y, -6596, -22188, 28784)),
            .. blocks.Select(block => Chroma(block.X, block.Y, 28784, -26145, -2639)),
        ];

        byte Chroma(int x, int y, int red, int green, int blue) =>
            (byte)(
                128
                + (
                    (
                        Enumerable.Range(0, 4).Sum(at => Weigh(x + (at % 2), y + (at / 2), red, green, blue))
                        + (1 << 17)
                    ) >> 18
                )
            );

        int Weigh(int x, int y, int red, int green, int blue)
        {
            var pixel = frame.Pixels.Span[
                (((Math.Min(y, frame.Height - 1) * frame.Width) + Math.Min(x, frame.Width - 1)) * 4)..
            ];
            return (red * Over(pixel[2], pixel[3], background.R))
                + (green * Over(pixel[1], pixel[3], background.G))
                + (blue * Over(pixel[0], pixel[3], background.B));
        }

        static int Over(int colour, int alpha, int behind) =>
            colour + (int)Math.Round(behind * (255 - alpha) / 255.0);
    }
}
