using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

public sealed class ScaleTests
{
    [Theory]
    [InlineData(101, 61, 0.5, 51, 31)]
    [InlineData(103, 63, 0.5, 52, 32)]
    [InlineData(1280, 722, 0.25, 320, 181)]
    [InlineData(15, 45, 0.3, 5, 14)]
    [InlineData(3, 3, 0.1, 1, 1)]
    public void A_frame_has_all_the_pixels_of_its_size_when_a_side_comes_to_half_a_pixel(
        int width,
        int height,
        double scale,
        int scaledWidth,
        int scaledHeight
    )
    {
        using var story = new TestStory();
        var options = new StoryOptions { Width = width, Height = height };
        var bundle = story
            .Load(TestStory.Animating("""{"prop": "left", "value": 9}"""), options: options)
            .Bundle;
        using var renderer = new FrameRenderer(bundle, scale);

        var frame = renderer.Render(0);

        Assert.Equal(
            (scaledWidth, scaledHeight, scaledWidth * scaledHeight * 4),
            (frame.Width, frame.Height, frame.Pixels.Length)
        );
    }
}
