using FrameFarm.Bundles;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Tests;

public sealed class SceneTests : IDisposable
{
    private const string Red = "#ff0000ff";
    private const string Lime = "#00ff00ff";
    private const string Blue = "#0000ffff";
    private const string Clear = "#00000000";

    /// <summary>A bar that is ten pixels longer on each frame, for a second.</summary>
    private const string PlainBar = """
        <style>@keyframes grow { from { width: 10px } to { width: 110px } } body { margin: 0 }</style>
        <div style="height: 20px; background: blue; animation: grow 1s linear forwards"></div>
        """;

    private const string WebGlPage = """
        <body style="margin: 0"><canvas width="100" height="100"></canvas>
        <script>
          const gl = document.querySelector("canvas").getContext("webgl");
          framefarm.duration = 0.4;
          framefarm.onFrame((frame) => {
            gl.clearColor(0, frame % 2, 1 - frame % 2, 1);
            gl.clear(gl.COLOR_BUFFER_BIT);
          });
        </script>
        """;

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task A_page_without_scripts_needs_no_trust_and_plays_on_its_scenes_clock()
    {
        _site.Folder.Write("parts/index.html", PlainBar);
        var story = LoadUntrusted(
            """
            scenes:
              - css: "[data-scene=scene1] { background: red }"
                duration: 0.5s
                transition: {name: slideLeft, duration: 0.4s}
              - page: parts
                html: <p style="margin:0; width:5px; height:5px; background:lime">
              - {page: parts/index.html, duration: 1.5s}
            """
        );

        Assert.Empty(story.Warnings);
        Assert.Equal(
            (30, Manifest.CurrentVersion),
            (story.Bundle.Facts.FrameCount, story.Bundle.Contents.Version)
        );
        var frames = await TestSite.PaintAsync(Repacked(story.Bundle), [4, 9, 15, 29]);
        Assert.Equal([10, 50, 10, 110], frames.Select(frame => CountAlong(frame, y: 10, Blue)));
        Assert.Equal(Red, TestSite.ColorAt(frames[0], 5, 10));
        Assert.Equal(Lime, TestSite.ColorAt(frames[1], 2, 2));

        var doubled = await TestSite.PaintAsync(story.Bundle, [9], scale: 2);
        Assert.Equal(100, CountAlong(doubled[0], y: 39, Blue));

        // The cache knows a page's frame by what it shows.
        using var renderer = new FrameRenderer(story.Bundle);
        Assert.Equal(renderer.Fingerprint(26), renderer.Fingerprint(29));
        Assert.NotEqual(renderer.Fingerprint(16), renderer.Fingerprint(17));
    }

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task Steps_lie_over_what_a_scenes_scripts_do(string engine)
    {
        _site.WithLibrary("gsap/dist/gsap.min.js");
        var story = await LoadAsync(
            """
            vars: {length: 100, zip: 01234, half: .5, plus: +2}
            css: "#bar, i { position: absolute; width: 10px; height: 20px; background: blue }"
            scenes:
              - html: <i></i>
                duration: 0.3s
              - vars: {tone: lime}
                html: <div id="bar"></div><i style="top:30px"></i>
                script:
                  - gsap.min.js
                  - |
                    gsap.to("#bar", { width: 10 + framefarm.vars.length, duration: 1, ease: "none" });
                    document.body.append(Object.assign(document.createElement("i"), { style: "top: 60px" }));
                    const sheet = document.head.appendChild(document.createElement("style"));
                    sheet.textContent = "#bar, i { background: var(--tone) }";
                    document.documentElement.style.setProperty("--tone", framefarm.vars.tone);
                steps:
                  - {selector: "#bar", duration: 0.5s, to: {y: 100}}
                  - scene:
                      script: gsap.min.js
                      html: |
                        <b style="position: absolute; top: 170px; height: 9px; background: red"></b>
                        <script>gsap.set("b", { width: 7 })</script>
              - html: <i></i>
                duration: 0.2s
            """,
            Enum.Parse<EngineChoice>(engine)
        );

        Assert.Empty(story.Warnings);
        Assert.Equal(15, story.Bundle.Facts.FrameCount);
        Assert.Equal(engine == "Skia" ? [] : [new Stretch(0, 15)], story.Bundle.BrowserFrames);
        var frames = await TestSite.PaintAsync(Repacked(story.Bundle), [11, 14, 3, 0, 11]);
        Assert.Equal(90, CountAlong(frames[0], y: 110, Lime));
        Assert.Equal([10, 10], new[] { 35, 65 }.Select(y => CountAlong(frames[0], y, Lime)));
        Assert.Equal([7, 0], new[] { frames[0], frames[2] }.Select(frame => CountAlong(frame, y: 175, Red)));
        Assert.Equal(10, CountAlong(frames[2], y: 10, Lime));

        // What the script has added to the page is gone with its scene.
        Assert.Equal(
            [Blue, Blue],
            new[] { frames[1], frames[3] }.Select(frame => TestSite.ColorAt(frame, 5, 5))
        );
        Assert.Equal(frames[0].Pixels.ToArray(), frames[4].Pixels.ToArray());
    }

    [Theory]
    [InlineData("Auto", 0, 4)]
    [InlineData("Chromium", 0, 7)]
    [InlineData("Skia", 0, 0)]
    public async Task A_page_with_WebGL_needs_a_browser_only_where_the_route_shows_it(
        string engine,
        int from,
        int to
    )
    {
        _site.Folder.Write("gl/knot.html", WebGlPage);
        var story = await LoadAsync(
            """
            scenes:
              - {id: first, html: One, duration: 0.5s}
              - {id: gl, page: gl/knot.html, html: <p style="margin:0; width:5px; height:5px; background:red">}
              - {id: last, html: Three, duration: 0.3s}
            """,
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Route = ["gl", "last"],
            }
        );

        Assert.Empty(story.Warnings);
        Assert.Equal(Stretch.Union([new Stretch(from, to)]), story.Bundle.BrowserFrames);
        var frames = await TestSite.PaintAsync(Repacked(story.Bundle), [1, 2, 5]);
        Assert.Equal([Lime, Blue, Clear], frames.Select(frame => TestSite.ColorAt(frame, 50, 50)));
        Assert.Equal(Red, TestSite.ColorAt(frames[0], 2, 2));
    }

    [Fact]
    public async Task A_pages_browser_can_be_ended_from_a_scheduler_such_as_a_grains()
    {
        _site.Folder.Write("knot.html", WebGlPage);
        var story = await LoadAsync("scenes: [{page: knot.html, duration: 0.2s}]", EngineChoice.Auto);
        var cancellation = TestContext.Current.CancellationToken;
        var source = new MixedEngine(new SkiaEngine(), allowsScripts: true).Open(
            story.Bundle,
            1,
            LimitSet.Defaults
        );
        Assert.Equal(Lime, TestSite.ColorAt(await source.RenderAsync(1, cancellation), 50, 50));

        var oneAtATime = new TaskFactory(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);
        var ending = oneAtATime.StartNew(() => source.DisposeAsync().AsTask(), cancellation).Unwrap();
        await ending.WaitAsync(TimeSpan.FromMinutes(2), cancellation);
    }

    [Fact]
    public async Task What_a_scenes_script_draws_with_WebGL_is_recorded_though_the_browser_paints_meanwhile()
    {
        _site.Folder.Write(
            "draw.js",
            """
            const gl = document.body.appendChild(document.createElement("canvas")).getContext("webgl");
            framefarm.onFrame(async (frame) => {
              gl.clearColor(0, frame % 2, 1 - frame % 2, 1);
              gl.clear(gl.COLOR_BUFFER_BIT);
              for (let turn = 0; turn < 10; turn++) await fetch("story.yaml");
            });
            """
        );

        var story = await LoadAsync("scenes: [{script: draw.js, duration: 0.3s}]", EngineChoice.Skia);

        Assert.Empty(story.Warnings);
        Assert.DoesNotContain("draw.js", story.Bundle.Contents.Resources.Keys);
        var frames = await TestSite.PaintAsync(story.Bundle, [0, 1, 2]);
        Assert.Equal([Blue, Lime, Blue], frames.Select(frame => TestSite.ColorAt(frame, 50, 50)));
    }

    [Fact]
    public async Task A_composition_is_fitted_to_its_scene_and_a_pages_sound_is_heard_at_its_scenes_time()
    {
        await Footage.MakeAsync(_site.Folder.PathOf("beep.wav"), "-f lavfi -i sine=d=0.5");
        _site.Folder.Write("beep.html", "<audio src='beep.wav' data-start='0.2s'></audio>");
        _site.Folder.Write(
            "project/index.html",
            """
            <body style="margin: 0">
            <div data-composition-id="main" data-width="96" data-height="96" data-duration="0.3"
              style="width: 96px; height: 96px; background: blue"></div>
            """
        );
        var story = await LoadAsync(
            "scenes: [{page: project, duration: 0.5s}, {page: beep.html}]",
            EngineChoice.Skia
        );

        Assert.Equal(12, story.Bundle.Facts.FrameCount);
        var sound = Assert.Single(story.Bundle.Sounds).Sound;
        Assert.Equal((0.7, 1.2), (Math.Round(sound.Start, 6), Math.Round(sound.End, 6)));
        var frames = await TestSite.PaintAsync(story.Bundle, [4]);
        Assert.Equal(192, CountAlong(frames[0], y: 190, Blue));
        Assert.Equal([Clear, Blue], new[] { 63, 64 }.Select(x => TestSite.ColorAt(frames[0], x, 100)));
    }

    [Fact]
    public async Task An_error_in_a_scenes_script_names_its_line_in_the_story()
    {
        var error = await Assert.ThrowsAsync<StoryException>(() =>
            LoadAsync(
                """
                scenes:
                  - duration: 1s
                    script: |
                      const fine = "</script>";
                      fine.missing();
                """,
                EngineChoice.Auto
            )
        );

        Assert.Contains("story.yaml:5:12: scenes[0].script: TypeError: fine.missing is not", error.Message);
    }

    [Theory]
    [InlineData("{script: 'let a', duration: 1s}")]
    [InlineData("{page: knot.html}")]
    [InlineData("{html: <lottie-player src=a.json></lottie-player>, duration: 1s}")]
    public void Without_trust_a_warning_says_to_add_it(string scene)
    {
        _site.Folder.Write("knot.html", WebGlPage);

        var story = LoadUntrusted($"scenes: [{scene}]");

        Assert.Contains(story.Warnings, warning =>
            warning.Message.EndsWith("add --trusted.", StringComparison.Ordinal)
        );
        Assert.Empty(story.Bundle.BrowserFrames);
    }

    [Theory]
    [InlineData("{script: 'let a'}", "scenes[0]: This scene takes no time unless its scripts are run.")]
    [InlineData("{page: spin.htm}", "scenes[0].page: spin.htm was not found. Did you mean spin.html?")]
    [InlineData(
        "{page: story.yaml}",
        "scenes[0].page: story.yaml is neither an HTML page nor a Lottie animation."
    )]
    [InlineData(
        "{page: spin.html}",
        "scenes[0].page: This never comes to an end, so the scene needs a \"duration\"."
    )]
    public void A_scene_that_cannot_be_played_says_why(string scene, string message)
    {
        _site.Folder.Write("spin.html", PlainBar.Replace("forwards", "infinite", StringComparison.Ordinal));

        Assert.Contains(
            message,
            Assert.Throws<StoryException>(() => LoadUntrusted($"scenes: [{scene}]")).Message
        );
    }

    private static int CountAlong(Frame frame, int y, string color) =>
        Enumerable.Range(0, frame.Width).Count(x => TestSite.ColorAt(frame, x, y) == color);

    /// <summary>As a node of a farm gets it.</summary>
    private static Bundle Repacked(Bundle bundle)
    {
        using var zip = new MemoryStream();
        BundleArchive.Write(bundle, zip);
        return BundleArchive.Read(zip);
    }

    private LoadedStory LoadUntrusted(string yaml) =>
        StoryLoader.Load(_site.Folder.Write("story.yaml", yaml), TestSite.Small);

    private Task<LoadedStory> LoadAsync(string yaml, EngineChoice engine, StoryOptions? options = null)
    {
        _site.Folder.Write("story.yaml", yaml);
        return _site.LoadAsync("story.yaml", engine, options);
    }
}
