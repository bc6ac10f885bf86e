using FrameFarm.Bundles;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Verifying;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Tests;

/// <summary>Stories that have no scripts, as Chromium paints them from snapshots.</summary>
public sealed class SnapshotTests : IDisposable
{
    private const string Square =
        "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><path d='M0 0h9v9H0z' fill='red'/></svg>";

    /// <summary>
    /// Only its second scene has what Skia cannot draw, and only Chromium asks for that scene's file.
    /// </summary>
    private const string Framed = """
        css: |
          p { margin: 0; width: 40px; height: 40px; background: blue; colour: red }
          #framed { background: -webkit-cross-fade(url(square.svg), url(square.svg), 100%) }
        scenes:
          - {html: <p></p>, duration: 1s}
          - {html: <p id=framed></p>, duration: 1s}
          - {html: <p></p>, duration: 1s}
        """;

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task Chromium_gets_compiled_Sass_and_highlighted_code()
    {
        TestSass.Install();
        _site.Folder.Write(
            "look.scss",
            "$ink: #00f; pre { background: $ink; color: white; font-size: 30px }"
        );
        _site.Folder.Write(
            "story.yaml",
            """
            stylesheets: look.scss
            scenes: [{html: '<pre><code class="language-js">let a = "b"</code></pre>', duration: 1f}]
            """
        );
        var skia = await _site.LoadAsync("story.yaml", EngineChoice.Skia);
        var chromium = await _site.LoadAsync("story.yaml", EngineChoice.Chromium);
        var page = await _site.LoadBodyAsync(
            "<link rel=stylesheet href=look.scss><pre> </pre><script>0</script>",
            EngineChoice.Chromium
        );

        var theirs = (await TestSite.PaintAsync(chromium.Bundle, [0]))[0];
        TestSite.AssertAlike((await TestSite.PaintAsync(skia.Bundle, [0]))[0], theirs, "The story");
        Assert.Equal("#0000ffff", TestSite.ColorAt(theirs, 310, 45));
        Assert.Equal(
            "#0000ffff",
            TestSite.ColorAt((await TestSite.PaintAsync(page.Bundle, [0]))[0], 310, 45)
        );
    }

    [Fact]
    public async Task Chromium_shows_a_story_s_text_at_its_fitted_size()
    {
        _site.Folder.Write(
            "story.yaml",
            """
            css: |
              h1 { width: 5em; height: 1.5em; padding: 0.1em; font: 50px/60px Arial !important; background: gold }
              h1::before { content: "Dr "; font-size: 40px }
              b { font-size: 70px; margin-left: 0.3em }
            scenes:
              - html: <h1 data-fit>Wolfgang Amadeus <b>0</b></h1>
                steps: [{selector: b, to: {text: 1000000000}, duration: 1s}]
            """
        );
        var skia = await _site.LoadAsync("story.yaml", EngineChoice.Skia);
        var chromium = await _site.LoadAsync("story.yaml", EngineChoice.Chromium);

        var ours = await TestSite.PaintAsync(skia.Bundle, [9, 0]);
        var theirs = await TestSite.PaintAsync(chromium.Bundle, [9, 0]);
        TestSite.AssertAlike(ours[0], theirs[0], "The last frame");
        TestSite.AssertAlike(ours[1], theirs[1], "The first frame");
    }

    [Fact]
    public async Task A_page_with_scripts_is_fitted_by_Skia_and_warns_where_Chromium_plays_it()
    {
        const string Body =
            "<p data-fit style='margin: 0; width: 100px; font-size: 60px; white-space: nowrap'></p>"
            + "<script>document.querySelector('p').textContent = 'MMMMMMMM'</script>";
        var options = TestSite.Small with { Duration = "1f" };

        var auto = await _site.LoadBodyAsync(Body, EngineChoice.Auto, options);
        var chromium = await _site.LoadBodyAsync(Body, EngineChoice.Chromium, options);

        Assert.Empty(auto.Bundle.BrowserFrames);
        var frame = (await TestSite.PaintAsync(auto.Bundle, [0]))[0];
        var inked = Enumerable
            .Range(0, 320)
            .Where(x => TestSite.ColorAt(frame, x, 8) != TestSite.ColorAt(frame, 0, 190));
        Assert.InRange(inked.Max(), 90, 100);
        Assert.Contains("data-fit does nothing in", Assert.Single(chromium.Warnings).Message);
    }

    [Fact]
    public async Task Chromium_paints_what_Skia_does_of_a_story_in_any_order_and_at_any_scale()
    {
        _site.Folder.Write("art/square.svg", Square);
        _site.Folder.Write(
            "art/style.css",
            """
            #story { font: 20px Arial }
            .box { width: 40px; height: 24px; background: url(square.svg) }
            #spin, #spin::after { animation: slide 2s ease-in both }
            #spin::after { content: "after"; display: block; animation-delay: 0.3s }
            @keyframes slide { to { translate: 120px 0 } }
            #fade, #fade::before { transition: all 1s cubic-bezier(0.3, 1.6, 0.6, 1) }
            #fade::before { content: "before"; color: red }
            #fade.lit { margin-left: 150px !important; rotate: 20deg }
            #fade.lit::before { color: blue }
            """
        );
        _site.Folder.Write(
            "story.yaml",
            """
            stylesheets: art/style.css
            scenes:
              - html: <p>First</p>
                duration: 0.5s
              - html: |
                  <div class=box id=spin></div><div class=box id=fade></div><div class=box id=move></div>
                  <svg width=60 height=30><circle id=dot cx=15 cy=15 r=2 /></svg>
                  <div><canvas id=chart width=120 height=70></canvas><b id=count>0</b></div>
                duration: 1.5s
                steps:
                  - {position: 0.2s, selector: "#fade", act: lit}
                  - {position: 0s, selector: "#move", to: {x: 200, opacity: 0.5}, duration: 1s}
                  - {position: 0s, selector: "#count", to: {text: 500}, duration: 1s}
                  - {position: 0s, selector: "#dot", to: {attr.r: 14}, duration: 1s}
                  - position: 0s
                    selector: "#chart"
                    tasks: [{handler: chart, params: {chartType: bar, data: [[1, 3, 2]], fillColors: green}}]
            """
        );
        var skia = await _site.LoadAsync("story.yaml", EngineChoice.Skia);
        var chromium = await _site.LoadAsync("story.yaml", EngineChoice.Chromium);
        Assert.Empty(chromium.Warnings);
        Assert.Equal([new Stretch(0, 20)], chromium.Bundle.BrowserFrames);

        int[] frames = [9, 19, 2, 12, 9];
        var painted = await AssertAlikeAsync(skia.Bundle, chromium.Bundle, frames, scale: 1);
        Assert.Equal(painted[0].Pixels.ToArray(), painted[^1].Pixels.ToArray());
        await AssertAlikeAsync(skia.Bundle, chromium.Bundle, [18, 19], scale: 2);
    }

    [Fact]
    public async Task Auto_hands_over_the_scene_that_differs_with_the_file_that_only_Chromium_reads()
    {
        _site.Folder.Write("square.svg", Square);
        _site.Folder.Write("story.yaml", Framed);

        var story = await _site.LoadAsync("story.yaml", EngineChoice.Auto);
        File.Delete(_site.Folder.PathOf("square.svg"));

        var taken = Assert.Single(story.Bundle.BrowserFrames);
        Assert.True(taken is { Start: 10, End: >= 20 and < 30 }, $"{taken}");
        Assert.Contains("Chromium paints", Assert.Single(story.Notes));
        Assert.Contains("no property called colour", Assert.Single(story.Warnings).Message);
        var frames = await TestSite.PaintAsync(story.Bundle, [9, 10, 29]);
        Assert.Equal(
            ["#0000ffff", "#ff0000ff", "#0000ffff"],
            frames.Select(frame => TestSite.ColorAt(frame, 15, 15))
        );
    }

    [Fact]
    public async Task A_mistake_that_no_browser_would_mend_leaves_the_bundle_as_it_is_without_trust()
    {
        var path = _site.Folder.Write(
            "story.yaml",
            "scenes: [{html: \"<p style='colour: red; font-family: Nowhere'>Hi</p>\", duration: 1s}]"
        );
        var compared = new List<Comparison>();

        var story = await TrustedLoader.LoadAsync(
            path,
            TestSite.Small,
            new() { OnComparison = compared.Add }
        );

        Assert.Empty(compared);
        Assert.Equal(2, story.Warnings.Count);
        Assert.Equal(StoryLoader.Load(path, TestSite.Small).Bundle.Hash, story.Bundle.Hash);
    }

    [Fact]
    public async Task No_script_runs_in_a_snapshot_or_in_its_frames_and_what_moves_there_follows_the_scene()
    {
        const string Spoiler = "top.document.documentElement.style.background = `black`";
        _site.Folder.Write(
            "inner.html",
            $$"""
            <style>@keyframes tint { from { background: red } to { background: blue } }</style>
            <html style="animation: tint 1s steps(1, end) both"><script>{{Spoiler}}</script>
            <p style="margin: 200px 0; font: italic 9px Courier">Below the fold</p>
            """
        );
        _site.Folder.Write(
            "moving.svg",
            Square.Replace("/>", "><set attributeName='fill' to='blue' begin='1s'/></path>")
        );
        _site.Folder.Write(
            "story.json",
            $$"""
            {"scenes": [{"duration": "1s"}, {"duration": "2s", "html": [
              "<iframe src=inner.html width=40 height=40 frameborder=0 scrolling=no></iframe>",
              "<svg width=40 height=40><rect width=40 height=40 fill=red>",
              "<set attributeName=fill to=blue begin=1s /></rect></svg><img src=moving.svg width=40>"
            ]}]}
            """
        );

        var story = await _site.LoadAsync("story.json", EngineChoice.Chromium);

        Assert.Contains("font:liberation mono 400 100% italic", story.Bundle.Contents.Resources.Keys);
        var frames = await TestSite.PaintAsync(story.Bundle, [25, 15]);
        Assert.Equal(["#0000ffff", "#0000ffff", "#0000ffff", "#00000000"], ColorsOf(frames[0]));
        Assert.Equal(["#ff0000ff", "#ff0000ff", "#ff0000ff", "#00000000"], ColorsOf(frames[1]));

        static IEnumerable<string> ColorsOf(Frame frame) =>
            new[] { 20, 60, 105, 200 }.Select(x => TestSite.ColorAt(frame, x, 20));
    }

    [Fact]
    public async Task A_recorded_page_can_be_verified_from_its_zip_which_has_no_scripts()
    {
        var recorded = await _site.LoadBodyAsync(
            """
            <p id=a>Light</p><div id=host></div>
            <script>
              host.attachShadow({ mode: "open" }).innerHTML = "<style>p { color: red }</style><p>Shadow</p>";
              a.animate({ translate: ["0px", "200px"] }, 1000);
            </script>
            """,
            EngineChoice.Skia
        );
        var zip = Pack(recorded.Bundle);
        var compared = new List<Comparison>();
        var options = new PageOptions { OnComparison = compared.Add, OnDifference = (_, _, _) => { } };

        await TrustedLoader.LoadAsync(zip, new StoryOptions(), options);

        Assert.True(compared.Count > 1);
        Assert.All(compared, comparison => Assert.True(comparison.Difference.IsMatch, $"{comparison}"));
        var error = await Assert.ThrowsAsync<StoryException>(() =>
            TrustedLoader.LoadAsync(zip, new StoryOptions(), new() { Engine = EngineChoice.Chromium })
        );
        Assert.Contains("engine is fixed", error.Message);
    }

    [Fact]
    public void Samples_cover_each_scene_each_transition_and_each_kind_of_change()
    {
        var path = _site.Folder.Write(
            "story.yaml",
            """
            scenes:
              - html: <p id=a>A</p>
                duration: 3s
                transition: {name: crossFade, duration: 0.6s}
                steps:
                  - {position: 0s, selector: "#a", to: {x: 20}, duration: 0.5s}
                  - {position: 1s, selector: "#a", to: {color: red}, duration: 0.5s}
              - {html: B, duration: 2s}
              - {html: C, duration: 0.2s}
            """
        );
        var bundle = StoryLoader.Load(path, TestSite.Small).Bundle;
        using var story = BundleCompiler.Compile(
            bundle,
            TestSite.Small.Plugins,
            new Budget(LimitSet.Defaults)
        );
        var count = bundle.Facts.FrameCount;

        var samples = SamplePlanner.Choose(StoryLooks.Of(story.Player), [new(0, count)], fps: 10);

        var transition = Assert.Single(story.Player.Timeline.Transitions);
        Stretch[] looks =
        [
            new(1, 5),
            new(11, 15),
            new(transition.Start, transition.End),
            new(transition.End, count - 2),
            new(count - 2, count),
        ];
        Assert.All(looks, look => Assert.Contains(samples, look.Contains));
        Assert.InRange(samples.Count, looks.Length, 8);
    }

    /// <summary>Gives the second bundle's frames.</summary>
    private static async Task<List<Frame>> AssertAlikeAsync(
        Bundle one,
        Bundle other,
        int[] frames,
        double scale
    )
    {
        var expected = await TestSite.PaintAsync(one, frames, scale);
        var actual = await TestSite.PaintAsync(other, frames, scale);
        foreach (var (index, frame) in frames.Index())
        {
            TestSite.AssertAlike(expected[index], actual[index], $"Frame {frame} at scale {scale}");
        }

        return actual;
    }

    private string Pack(Bundle bundle)
    {
        var path = _site.Folder.PathOf("story.zip");
        using var zip = File.Create(path);
        BundleArchive.Write(bundle, zip);
        return path;
    }
}
