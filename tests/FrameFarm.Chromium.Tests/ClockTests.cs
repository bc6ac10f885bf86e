using FrameFarm.Chromium.Playing;

namespace FrameFarm.Chromium.Tests;

public sealed class ClockTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task A_timer_shows_on_the_first_frame_at_or_after_its_time()
    {
        var story = await _site.LoadBodyAsync(
            "<script>setTimeout(() => document.body.style.background = 'red', 150)</script>",
            EngineChoice.Skia
        );

        var frames = await TestSite.PaintAsync(story.Bundle, [1, 2]);
        Assert.Equal(["#00000000", "#ff0000ff"], frames.Select(frame => TestSite.ColorAt(frame, 5, 5)));
    }
}
