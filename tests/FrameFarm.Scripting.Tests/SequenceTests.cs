using FrameFarm.Limits;
using FrameFarm.Scripting.Sequences;
using FrameFarm.Stories;
using SkiaSharp;

namespace FrameFarm.Scripting.Tests;

public sealed class SequenceTests : IDisposable
{
    private const int Count = 23;

    private readonly TempFolder _folder = new();
    private readonly FramePattern _frames;

    public SequenceTests()
    {
        _frames = new FramePattern(_folder.PathOf("story-frames/a #%02d.png"), "test");
        var report = _folder.Write("story-frames/frame-report.json", "");
        File.WriteAllBytes(
            report,
            FrameSequence.ReportFor(report, _frames, new StoryFacts(8, 4, 30000, 1001, Count, []), 1)
        );
        using var bitmap = new SKBitmap(8, 4);
        for (var frame = 0; frame < Count + 2; frame++)
        {
            bitmap.Erase(0xFF000000 + (uint)frame);
            using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
            File.WriteAllBytes(_frames.PathOf(frame), png.ToArray());
        }
    }

    [Fact]
    public void Each_reported_frame_is_shown_once_at_the_reported_rate()
    {
        var story = FrameSequence
            .Find(_folder.Root, LimitSet.Defaults)
            .ToStory(new StoryOptions(), scale: null);
        Assert.Equal(
            (Count, 30000, 1001),
            (
                story.Bundle.Facts.FrameCount,
                story.Bundle.Facts.FpsNumerator,
                story.Bundle.Facts.FpsDenominator
            )
        );
        Assert.Equal(
            Enumerable.Range(0, Count),
            Enumerable.Range(0, Count).Select(frame => (int)(byte)TestProject.PixelAt(story, frame, 7, 3))
        );
    }

    [Theory]
    [InlineData("50%", 4, 2)]
    [InlineData("200%, 50%", 16, 2)]
    [InlineData("3,9", 3, 9)]
    public void A_scale_is_a_share_or_a_size(string scale, int width, int height) =>
        Assert.Equal(
            (width, height),
            FrameSequence
                .Find(_folder.Root, LimitSet.Defaults)
                .ToStory(new StoryOptions(), scale)
                .Bundle.Facts.SizeAt(1)
        );

    [Fact]
    public void A_missing_frame_is_named()
    {
        File.Delete(_frames.PathOf(5));
        var error = Assert.Throws<StoryException>(() =>
            FrameSequence.Find(_folder.Root, LimitSet.Defaults).ToStory(new StoryOptions(), scale: null)
        );
        Assert.EndsWith("a #05.png", error.Diagnostic.File);
    }

    [Theory]
    [InlineData("frame.png")]
    [InlineData("frame%d.jpg")]
    [InlineData("%d-%d.png")]
    public void A_pattern_needs_one_number_and_a_png(string pattern) =>
        Assert.Throws<StoryException>(() => new FramePattern(pattern, "--out"));

    public void Dispose() => _folder.Dispose();
}
