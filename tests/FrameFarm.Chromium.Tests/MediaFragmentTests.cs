using FrameFarm.Chromium.Playing;

namespace FrameFarm.Chromium.Tests;

public sealed class MediaFragmentTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task A_page_with_scripts_plays_the_part_that_a_url_names(string engine)
    {
        await Footage.MakeAsync(
            _site.Folder.PathOf("clip.mp4"),
            $"-f lavfi -i color=s=40x20:r=20:d=1 -f lavfi -i sine=d=1 -vf {Footage.Numbered} -g 6 -crf 1"
        );
        var story = await _site.LoadBodyAsync(
            """
            <style>video { float: left; width: 40px; height: 20px }</style>
            <video src="clip.mp4#t=0.3,0.6" autoplay></video>
            <video><source src="absent.m3u8" type="x/y"><source src="clip.mp4#t=0.52"></video>
            <script>document.querySelector("video").onpause = () => console.log(framefarm.frame)</script>
            """,
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Duration = "0.6s",
            }
        );

        var frames = await TestSite.PaintAsync(story.Bundle, [0, 2, 5]);
        Assert.Equal([6, 10, 12], frames.Select(frame => MediaTests.NumberAt(frame, 20)));
        Assert.Equal([10, 10, 10], frames.Select(frame => MediaTests.NumberAt(frame, 60)));
        Assert.Equal(["3"], _site.Console);
        var sound = Assert.Single(story.Bundle.Sounds).Sound;
        Assert.Equal((0.3, 0.3), (Math.Round(sound.TrimStart, 3), Math.Round(sound.End, 3)));
    }
}
