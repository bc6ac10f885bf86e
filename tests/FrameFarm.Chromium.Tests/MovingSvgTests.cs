using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

public sealed class MovingSvgTests : IDisposable
{
    private const string File = """
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="160" height="96">
          <style>@keyframes drop { to { translate: 0 60px } } circle { animation: drop 1.5s 0.2s linear both }</style>
          <path id="track" d="M0 0L120 70"/>
          <circle cx="140" cy="15" r="12" fill="teal"/>
          <rect width="20" height="20" fill="red" transform="scale(1.2)">
            <animateMotion dur="2s"><mpath xlink:href="#track"/></animateMotion>
            <animate attributeName="fill" to="blue" dur="2s"/><animate attributeName="width" by="20" dur="2s"/>
          </rect>
        </svg>
        """;

    private static readonly int[] Moments = [2, 7, 12, 18];
    private static readonly StoryOptions TwoSeconds = TestSite.Small with { Duration = "2s" };

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public Task A_recording_has_what_scripts_do_to_SMIL() =>
        AssertBothEnginesAgreeAsync(engine =>
            _site.LoadBodyAsync(
                """
                <style>svg { display: block; width: 320px; height: 45px }</style>
                <svg><rect height="40"><animate attributeName="width" from="0" to="300" dur="2s"/></rect></svg>
                <svg><rect height="40" width="5" fill="teal">
                  <animate id="asked" attributeName="width" to="300" dur="2s" begin="indefinite" fill="freeze"/>
                </rect></svg>
                <script>
                  const first = document.querySelector("svg");
                  setTimeout(() => asked.beginElement(), 350);
                  setTimeout(() => asked.endElement(), 1050);
                  setTimeout(() => asked.beginElementAt(0.1), 1450);
                  setTimeout(() => document.body.append(first.cloneNode(true)), 500);
                  setTimeout(() => first.pauseAnimations(), 600);
                  setTimeout(() => (first.setCurrentTime(0.1), first.unpauseAnimations()), 1000);
                </script>
                """,
                engine,
                TwoSeconds
            )
        );

    [Fact]
    public Task An_animated_file_plays_as_an_image_and_as_a_background()
    {
        _site.Folder.Write("moving.svg", File);
        var data = $"data:image/svg+xml,{Uri.EscapeDataString(File)}";
        return AssertBothEnginesAgreeAsync(engine =>
            _site.LoadBodyAsync(
                $"""
                <div style="height: 96px; background: url(moving.svg)"></div>
                <img src="moving.svg"><img src="{data}"><script></script>
                """,
                engine,
                TwoSeconds
            )
        );
    }

    [Fact]
    public Task A_file_plays_as_a_story_of_its_own()
    {
        _site.Folder.Write("moving.svg", File);
        return AssertBothEnginesAgreeAsync(engine => _site.LoadAsync("moving.svg", engine, TwoSeconds));
    }

    private static async Task AssertBothEnginesAgreeAsync(Func<EngineChoice, Task<LoadedStory>> load)
    {
        var ofSkia = await load(EngineChoice.Skia);
        var ofChromium = await load(EngineChoice.Chromium);
        var skia = await TestSite.PaintAsync(ofSkia.Bundle, [.. Moments.Reverse()]);
        var chromium = await TestSite.PaintAsync(ofChromium.Bundle, Moments);
        skia.Reverse();

        Assert.Empty(ofSkia.Warnings);
        Assert.Empty(ofSkia.Bundle.BrowserFrames);
        Assert.False(skia[0].Pixels.Span.SequenceEqual(skia[1].Pixels.Span), "The page stands still.");
        foreach (var (index, frame) in Moments.Index())
        {
            TestSite.AssertAlike(chromium[index], skia[index], $"Frame {frame}");
        }
    }
}
