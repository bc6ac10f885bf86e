using System.Diagnostics;

namespace FrameFarm.Html.Tests.Harness;

public sealed class PictureDifferenceTests
{
    private const int Side = 64;

    [Fact]
    public void Half_a_pixel_of_offset_is_forgiven_and_a_whole_one_is_not()
    {
        Assert.True(PictureDifference.Between(WhiteUpTo(24), WhiteUpTo(24.5f), Side, Side).IsMatch);
        Assert.False(PictureDifference.Between(WhiteUpTo(24), WhiteUpTo(25), Side, Side).IsMatch);
    }

    [Theory]
    [InlineData(64, 48, 4)]
    [InlineData(320, 180, 16)]
    [InlineData(130, 77, 4)]
    public void Shrinking_gives_what_ffmpeg_gives(int width, int height, int factor)
    {
        var noise = new byte[width * height * 4];
        new Random(1).NextBytes(noise);
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("in"), noise);
        var filter =
            $"format=gbrap,scale={width / factor}:{height / factor}:flags=bilinear+accurate_rnd,format=gbrap";
        using var ffmpeg = Process.Start(
            "ffmpeg",
            [
                "-v",
                "error",
                "-f",
                "rawvideo",
                "-pix_fmt",
                "bgra",
                "-s",
                $"{width}x{height}",
                "-i",
                folder.PathOf("in"),
                "-vf",
                filter,
                "-f",
                "rawvideo",
                "-pix_fmt",
                "bgra",
                folder.PathOf("out"),
            ]
        );
        ffmpeg.WaitForExit();

        var expected = File.ReadAllBytes(folder.PathOf("out"));
        var actual = PictureDifference.Shrink(noise, width, height, factor);

        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, 1);
    }

    private static byte[] WhiteUpTo(float edge) =>
        [
            .. Enumerable
                .Range(0, Side * Side * 4)
                .Select(i => (byte)(255 * Math.Clamp(edge - (i / 4 % Side), 0, 1))),
        ];
}
