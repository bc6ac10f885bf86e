namespace FrameFarm.Chromium.Tests;

public sealed class ClipCaptureTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    // A page that reads a clip's pixels has it moved on every frame, faster than the screen is drawn.
    [Fact]
    public async Task A_capture_after_quick_seeks_has_the_last_picture()
    {
        await Footage.MakeAsync(
            _site.Folder.PathOf("clip.mp4"),
            $"-f lavfi -i color=s=40x20:r=10:d=2.5 -vf {Footage.Numbered} -g 1 -crf 1"
        );
        var story = await _site.LoadBodyAsync(
            """
            <video src="clip.mp4" autoplay muted style="float: left"></video>
            <script>
              const pen = new OffscreenCanvas(1, 1).getContext("2d");
              framefarm.onFrame(() => pen.drawImage(document.querySelector("video"), 0, 0));
            </script>
            """,
            Playing.EngineChoice.Chromium,
            TestSite.Small with
            {
                Duration = "2.5s",
            }
        );
        int[] wanted = [0, 3, 6, 9, 12, 15, 18, 21, 24];

        var frames = await TestSite.PaintAsync(story.Bundle, wanted);

        var middles = frames.Select(frame => frame.Pixels.Span[((10 * frame.Width) + 20) * 4]);
        Assert.Equal(wanted, middles.Select(level => Footage.NumberOf(level)));
    }
}
