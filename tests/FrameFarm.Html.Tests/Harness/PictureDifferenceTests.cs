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

    /// <summary>Each tint is far too faint for the bounds on the greatest difference.</summary>
    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(3, 3, false)]
    [InlineData(5, 0, false)]
    [InlineData(3, -3, false)]
    public void Rounding_is_forgiven_and_a_faint_tint_of_all_or_half_is_not(int top, int bottom, bool isMatch)
    {
        var difference = PictureDifference.Between(Reddened(0, 0), Reddened(top, bottom), Side, Side);

        Assert.Equal(isMatch, difference.IsMatch);
        Assert.True((difference with { Mean = 0 }).IsMatch);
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

        Assert.InRange(expected.DistancesFrom(actual).Max(), 0, 1);
    }

    /// <summary>A grey picture with so many more levels of red in each half.</summary>
    private static byte[] Reddened(int top, int bottom)
    {
        var reds = Enumerable.Repeat(top, Side * Side / 2).Concat(Enumerable.Repeat(bottom, Side * Side / 2));
        return [.. reds.SelectMany(red => new byte[] { 128, 128, (byte)(128 + red), 255 })];
    }

    private static byte[] WhiteUpTo(float edge) =>
        [
            .. Enumerable
                .Range(0, Side * Side * 4)
                .Select(i => (byte)(255 * Math.Clamp(edge - (i / 4 % Side), 0, 1))),
        ];
}
