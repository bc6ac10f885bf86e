using FrameFarm.Html.Images;
using FrameFarm.Html.Images.Frames;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Images;

public sealed class FrameDecoderTests
{
    /// <summary>
    /// Each file has four pixels in a row. Over a first frame that is all red, green is laid on the second
    /// pixel and kept; blue on the third, and then undone; white on the first two, and then cleared; and last
    /// blue on the fourth, beside a clear pixel that blends with the third. WebP cannot undo, so it lays red
    /// again.
    /// </summary>
    [Theory]
    [InlineData("disposal.gif")]
    [InlineData("disposal.png")]
    [InlineData("disposal.webp")]
    public void Frames_are_blended_and_disposed_of_whichever_came_before(string name)
    {
        string[] expected = ["RRRR", "RGRR", "RGBR", "WWRR", "..RB"];
        if (name == "disposal.webp")
        {
            expected = ["RRRR", "RGRR", "RGBR", "RGRR", "WWRR", "..RB"];
        }

        Assert.True(BitmapFile.TryOpen(BitmapTests.Asset(name), LimitSet.Defaults, out var file, out _));
        using var decoder = file.OpenFrames()!;
        var frames = Enumerable.Range(0, expected.Length);
        var everyStep = frames.SelectMany(from => frames.SelectMany(to => new[] { from, to }));

        Assert.Equal(expected.Length, decoder.Times.Count);
        Assert.All(everyStep, frame => Assert.Equal(expected[frame], LettersOf(decoder, frame)));
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0.0299, 0)]
    [InlineData(0.03, 1)]
    [InlineData(0.1299, 1)]
    [InlineData(0.13, 2)]
    [InlineData(0.15, 0)]
    [InlineData(0.3, 2)]
    [InlineData(1e9, 2)]
    public void A_frame_shows_from_its_start_until_that_of_the_next(double seconds, int frame) =>
        Assert.Equal(frame, new FrameTimes([0.03, 0, 0.02], plays: 2).FrameAt(seconds));

    private static string LettersOf(IFrameDecoder decoder, int frame)
    {
        using var image = decoder.Decode(frame, new Budget(LimitSet.Defaults))!;
        using var bitmap = SKBitmap.FromImage(image);
        return string.Concat(bitmap.Pixels.Select(LetterOf));
    }

    private static char LetterOf(SKColor color) =>
        (uint)color switch
        {
            0xFFFF0000 => 'R',
            0xFF00FF00 => 'G',
            0xFF0000FF => 'B',
            0xFFFFFFFF => 'W',
            0 => '.',
            _ => '?',
        };
}
