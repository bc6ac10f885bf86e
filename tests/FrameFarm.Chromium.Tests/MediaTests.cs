using FrameFarm.Chromium.Playing;
using FrameFarm.Media;

namespace FrameFarm.Chromium.Tests;

public sealed class MediaTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task Clips_play_pause_seek_and_loop_on_the_clock(string engine)
    {
        await MakeClipAsync();
        var story = await _site.LoadBodyAsync(
            """
            <style>video, canvas { float: left; width: 40px; height: 20px }</style>
            <video src="clip.mp4" autoplay muted loop></video>
            <video muted><source src="clip.mp4"></video>
            <canvas></canvas>
            <script>
              const [looping, driven] = document.querySelectorAll("video");
              setTimeout(() => driven.play(), 200);
              setTimeout(() => driven.pause(), 500);
              setTimeout(() => { driven.currentTime = 0.1; driven.playbackRate = 2; driven.play() }, 1000);
              driven.onended = () => console.log("ended", framefarm.frame);
              const pen = document.querySelector("canvas").getContext("2d");
              framefarm.onFrame(() => pen.drawImage(looping, 0, 0, 300, 150));
            </script>
            """,
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Duration = "1.6s",
            }
        );

        // The clip has 20 frames a second, and lasts one.
        var frames = await TestSite.PaintAsync(story.Bundle, [1, 4, 8, 12, 15]);
        Assert.Equal([2, 8, 16, 4, 10], frames.Select(frame => NumberAt(frame, 20)));
        Assert.Equal([0, 4, 6, 10, 19], frames.Select(frame => NumberAt(frame, 60)));
        Assert.Equal([2, 8, 16, 4, 10], frames.Select(frame => NumberAt(frame, 100)));
        Assert.Equal(["ended 15"], _site.Console);
        Assert.Empty(story.Bundle.Sounds);
    }

    [Fact]
    public async Task Sounds_are_heard_when_and_as_loud_as_the_page_plays_them()
    {
        await MakeClipAsync();
        await Footage.MakeAsync(_site.Folder.PathOf("beep.wav"), "-f lavfi -i sine=d=0.5");
        var story = await _site.LoadBodyAsync(
            """
            <video src="clip.mp4" autoplay></video>
            <script>
              setTimeout(() => Object.assign(new Audio("beep.wav"), { volume: 0.5 }).play(), 850);
              const video = document.querySelector("video");
              for (const tenth of [1, 2, 3, 4]) setTimeout(() => (video.volume = 1 - tenth / 4), tenth * 100);
            </script>
            """,
            EngineChoice.Auto
        );

        // The last sound tells the length.
        Assert.Equal(14, story.Bundle.Facts.FrameCount);
        Assert.Empty(story.Bundle.BrowserFrames);
        var (clip, beep) = (story.Bundle.Sounds[0].Sound, story.Bundle.Sounds[1].Sound);
        Assert.Equal([1, 0.625, 0], new[] { 0, 0.15, 0.7 }.Select(time => Math.Round(clip.GainAt(time), 6)));
        Assert.Equal((0.85, 0.0, 0.5), (beep.Start, beep.TrimStart, beep.GainAt(1)));
    }

    [Fact]
    public async Task A_new_file_keeps_the_seek_that_follows_it_and_shows_each_of_its_pictures()
    {
        await MakeClipAsync();
        await Footage.MakeAsync(
            _site.Folder.PathOf("rounded.webm"),
            $"-f lavfi -i color=s=40x20:r=30:d=1 -vf {Footage.Numbered} -lossless 1"
        );
        var story = await _site.LoadBodyAsync(
            """
            <video src="clip.mp4" muted style="float: left"></video>
            <script>
              const video = document.querySelector("video");
              setTimeout(() => Object.assign(video, { src: "rounded.webm", currentTime: 0.5 }).play());
              video.requestVideoFrameCallback(function again() {
                console.log(framefarm.frame);
                video.requestVideoFrameCallback(again);
              });
            </script>
            """,
            EngineChoice.Chromium,
            TestSite.Small with
            {
                Fps = "30",
                Duration = "4f",
            }
        );

        var frames = await TestSite.PaintAsync(story.Bundle, [0, 1, 2, 3]);
        Assert.Equal([15, 16, 17, 18], frames.Select(frame => NumberAt(frame, 20)));
        Assert.Equal(["0", "1", "2", "3"], _site.Console);
    }

    internal static int NumberAt(Frame frame, int x) =>
        Footage.NumberOf(frame.Pixels.Span[((10 * frame.Width) + x) * 4]);

    private Task<string> MakeClipAsync() =>
        Footage.MakeAsync(
            _site.Folder.PathOf("clip.mp4"),
            $"-f lavfi -i color=s=40x20:r=20:d=1 -f lavfi -i sine=d=1 -vf {Footage.Numbered} -g 6 -crf 1"
        );
}
