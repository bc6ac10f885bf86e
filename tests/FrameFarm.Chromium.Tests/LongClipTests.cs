using FrameFarm.Bundles;
using FrameFarm.Chromium.Playing;

namespace FrameFarm.Chromium.Tests;

public sealed class LongClipTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Theory, InlineData("Skia"), InlineData("Chromium")]
    public async Task A_page_seeks_in_a_clip_that_stays_on_the_disk(string engine)
    {
        await LongClip.MakeAsync(_site.Folder.PathOf("clip.mp4"));
        var story = await _site.LoadBodyAsync(
            """
            <video src="clip.mp4" muted style="display: block; width: 40px; height: 20px"></video>
            <script>document.querySelector("video").currentTime = 8.1</script>
            """,
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Duration = "0.2s",
            }
        );

        var frames = await TestSite.PaintAsync(story.Bundle, [1]);

        Assert.Equal(40, Footage.NumberOf(frames[0].Pixels.Span[4 * ((5 * frames[0].Width) + 20)]));
        Assert.NotNull(LongFile.Behind(story.Bundle.ReadFile("clip.mp4")!.Value));
    }
}
