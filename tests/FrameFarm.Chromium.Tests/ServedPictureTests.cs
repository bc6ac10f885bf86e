using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Verifying;
using FrameFarm.Media;

namespace FrameFarm.Chromium.Tests;

/// <summary>Pictures that Chromium, left to itself, would not show as Skia does.</summary>
public sealed class ServedPictureTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("Skia", "<script></script>")]
    [InlineData("Chromium", "<script></script>")]
    [InlineData("Chromium", "")]
    public async Task Animated_images_play_on_the_clock(string engine, string script)
    {
        await MakeCountAsync("count.gif", "-pix_fmt gray");
        await MakeCountAsync("count.png", "-f apng -plays 0 -pix_fmt rgb24");
        var once = await MakeCountAsync("once.webp", "-c:v libwebp_anim -lossless 1 -loop 1");
        var embedded = $"data:image/webp;base64,{Convert.ToBase64String(File.ReadAllBytes(once))}";
        var story = await _site.LoadBodyAsync(
            $$"""
            <style>
              body > * { float: left; width: 20px; height: 20px; margin: 0 }
              b::before { content: ""; display: block; height: 20px; background: url(count.gif) }
            </style>
            <img src="count.gif"><p style="background: url(count.png)"></p><b></b>
            <svg><image href="count.png"/></svg><img src="{{embedded}}">
            <img srcset="count.gif 2x" style="width: auto; height: auto">
            {{script}}
            """,
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Duration = "8f",
            }
        );

        // Each has 10 frames, of which 20 go to a second.
        var frames = await TestSite.PaintAsync(story.Bundle, [0, 1, 4, 7]);
        Assert.All([10, 30, 50, 70], x =>
            Assert.Equal([0, 2, 8, 4], frames.Select(frame => NumberAt(frame, x)))
        );
        Assert.Equal([0, 2, 8, 9], frames.Select(frame => NumberAt(frame, 90)));
        Assert.Equal(TestSite.ColorAt(frames[2], 10, 5), TestSite.ColorAt(frames[2], 119, 5));
        Assert.NotEqual(TestSite.ColorAt(frames[2], 10, 5), TestSite.ColorAt(frames[2], 119, 15));
        Assert.Empty(story.Warnings);
    }

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task An_image_starts_when_a_script_first_shows_it(string engine)
    {
        await MakeCountAsync("once.gif", "-pix_fmt gray -loop -1");
        var story = await _site.LoadBodyAsync(
            """
            <img src="once.gif" hidden>
            <script>setTimeout(() => (document.querySelector("img").hidden = false), 600)</script>
            """,
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Duration = "13f",
            }
        );

        var frames = await TestSite.PaintAsync(story.Bundle, [6, 8, 12]);
        Assert.Equal([0, 4, 9], frames.Select(frame => NumberAt(frame, 20)));
    }

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task Delays_that_are_no_whole_milliseconds_do_not_drift(string engine)
    {
        await Footage.MakeAsync(
            _site.Folder.PathOf("count.png"),
            $"-f lavfi -i color=s=40x20:r=60:d=0.5 -vf {Footage.Numbered} -f apng -plays 0 -pix_fmt rgb24"
        );
        var story = await _site.LoadBodyAsync(
            "<img src=count.png><script></script>",
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Duration = "2s",
            }
        );

        var frames = await TestSite.PaintAsync(story.Bundle, [1, 19]);
        Assert.Equal([6, 24], frames.Select(frame => NumberAt(frame, 20)));
    }

    [Fact]
    public async Task An_image_that_stands_still_is_warned_of_in_a_page_without_scripts()
    {
        await MakeCountAsync("count.gif", "-pix_fmt gray");

        var story = await _site.LoadBodyAsync(
            "<p style='background: url(count.gif) !important'>x</p>",
            EngineChoice.Chromium,
            TestSite.Small with
            {
                Duration = "2f",
            }
        );

        Assert.Contains("stands still", Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public async Task Skia_and_Chromium_show_AVIF_and_HEIC_alike()
    {
        string[] names = ["hlg.avif", "grid.avif", "moving.avif", "phone.heic"];
        foreach (var name in names)
        {
            File.Copy(
                Repository.PathOf("tests", "FrameFarm.Media.Tests", "Pictures", name),
                _site.Folder.PathOf(name)
            );
        }

        var page = string.Concat(names.Select(name => $"<img src='{name}' width=72>")) + "<script></script>";
        var options = TestSite.Small with { Duration = "5f" };
        var bySkia = await _site.LoadBodyAsync(page, EngineChoice.Skia, options);
        var byChromium = await _site.LoadBodyAsync(page, EngineChoice.Chromium, options);

        var ours = await TestSite.PaintAsync(bySkia.Bundle, [0, 2, 4]);
        var theirs = await TestSite.PaintAsync(byChromium.Bundle, [0, 2, 4]);
        Assert.All(ours.Zip(theirs), pair =>
            Assert.True(FrameDifference.Between(pair.First, pair.Second).IsMatch)
        );
        Assert.Empty(bySkia.Warnings);
    }

    [Theory]
    [InlineData("Auto")]
    [InlineData("Chromium")]
    public async Task An_HDR_clip_is_tone_mapped_by_either_engine(string engine)
    {
        // A grey card, and from the third frame on reference white.
        await Footage.MakeAsync(
            _site.Folder.PathOf("hlg.webm"),
            "-f lavfi -i color=s=40x20:r=10:d=0.4 -vf format=yuv420p10le,geq=397+324*floor(N/2):512:512 "
                + "-color_primaries bt2020 -color_trc arib-std-b67 -colorspace bt2020nc -lossless 1"
        );
        var story = await _site.LoadBodyAsync(
            "<video src=hlg.webm autoplay muted style='width: 80px; height: 80px; background: #00f'></video>"
                + "<script></script>",
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Duration = "4f",
            }
        );

        var frames = await TestSite.PaintAsync(story.Bundle, [1, 2]);
        Footage.AssertNear([108, 108, 108], PixelAt(frames[0], 40, 40), levels: 1);
        Footage.AssertNear([223, 223, 223], PixelAt(frames[1], 40, 40), levels: 1);
        Footage.AssertNear([255, 0, 0], PixelAt(frames[1], 40, 10), levels: 0);
        Assert.Equal(engine == "Chromium", story.Bundle.BrowserFrames.Any());
    }

    private static ReadOnlySpan<byte> PixelAt(Frame frame, int x, int y) =>
        frame.Pixels.Span[(((y * frame.Width) + x) * 4)..];

    private static int NumberAt(Frame frame, int x) => Footage.NumberOf(PixelAt(frame, x, 10)[0]);

    private Task<string> MakeCountAsync(string name, string options) =>
        Footage.MakeAsync(
            _site.Folder.PathOf(name),
            $"-f lavfi -i color=s=40x20:r=20:d=0.5 -vf {Footage.Numbered} {options}"
        );
}
