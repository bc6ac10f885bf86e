using System.Text;
using FrameFarm.Chromium.Playing;
using FrameFarm.Media;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

/// <summary>The rules of docs/hyperframes.md. Each page has 10 frames a second.</summary>
public sealed class HyperFramesTests : IDisposable
{
    private const string Clear = "#00000000";
    private const string Red = "#ff0000ff";
    private const string Lime = "#00ff00ff";
    private const string Blue = "#0000ffff";

    private readonly TestSite _site = new TestSite().WithLibrary("gsap/dist/gsap.min.js");

    public void Dispose() => _site.Dispose();

    [Fact]
    public void Without_trust_a_project_has_its_own_shape_and_a_warning()
    {
        Write("<p data-start='1'>Late</p>", "data-duration='1.5'");

        var story = StoryLoader.Load(_site.Folder.Root);
        var resized = StoryLoader.Load(_site.Folder.Root, new StoryOptions { Width = 64, Duration = "2f" });

        Assert.Equal((200, 100, 15), ShapeOf(story));
        Assert.Equal((64, 100, 2), ShapeOf(resized));
        Assert.Contains("add --trusted", story.Warnings[0].Message);
        Assert.Contains("HyperFrames", story.Warnings[0].Message);
    }

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task Clips_show_for_their_own_stretches_and_may_follow_each_other(string engine)
    {
        Write(
            """
            <style>.clip { visibility: hidden; inset: 0 } p { margin: 0; height: 20px; visibility: visible }</style>
            <div class="clip" id="scene-1" data-start="0.1" data-duration="0.2" style="background: red"></div>
            <div class="clip" id="last" data-start="middle - 0.1" data-duration="0.3" style="top: 50px;
              background: blue"></div>
            <div class="clip" id="middle" data-start="scene-1" data-end="0.6">
              <p data-start="0.4" style="background: blue"></p>
              <p style="background: lime"></p>
            </div>
            <div data-start="0" data-hidden style="background: black"></div>
            """
        );

        var story = await LoadAsync(engine: Enum.Parse<EngineChoice>(engine));
        var frames = await TestSite.PaintAsync(story.Bundle, [0, 1, 2, 3, 4, 5, 6]);

        // With no timeline, the last clip tells the length.
        Assert.Equal((200, 100, 8), ShapeOf(story));
        Assert.Equal([Clear, Red, Red, Lime, Blue, Blue, Clear], ColorsAt(frames, 10, 10));
        Assert.Equal([Clear, Red, Red, Clear, Clear, Blue, Blue], ColorsAt(frames, 10, 80));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public async Task Timelines_and_all_other_motion_are_at_the_time_of_the_frame()
    {
        _site.WithLibrary("lottie-web/build/player/lottie_light.min.js");
        Write(
            """
            <style>@keyframes grow { from { width: 0 } to { width: 100px } }</style>
            <div data-start="0.2" data-duration="1">
              <p id="css" style="animation: grow 1s linear both"></p><p id="faded"></p>
            </div>
            <p id="scripted"></p><p id="lottie"></p>
            <script src="lottie_light.min.js"></script>
            <script>
              const state = { eased: 0, held: 0, cut: 0, drawn: -1 };
              scripted.animate({ width: ["0px", "100px"] }, { duration: 500, fill: "both" }).pause();
              const animationData = { v: "5.7.0", fr: 20, ip: 0, op: 6, w: 10, h: 10, layers: [] };
              const sticker = bodymovin.loadAnimation({ container: document.querySelector("#lottie"),
                animationData, loop: true });
              window.__hfAnime = [{ seek: (time) => (state.anime = time) }];
              addEventListener("hf-seek", ({ detail }) => (state.sought = detail.time));
              window.__timelines.main = gsap.timeline({ paused: true })
                .to(state, { eased: 100, duration: 0.8, ease: "custom(M0,0 C0.25,0.25 0.75,0.75 1,1)",
                  onUpdate() { state.drawn = state.eased } })
                .to(state, { held: 1, duration: 0.6, ease: "hold" }, 0)
                .to(state, { cut: 9, duration: 0.35 }, 0).set(state, { cut: 5 }, 0.15)
                .to(faded, { autoAlpha: 0.5, duration: 0.6, ease: "none" }, 0.1);
              gsap.timeline({ paused: true }).from("#lottie", { width: 7 });
              console.log(document.querySelector("#lottie").offsetWidth);
              requestAnimationFrame(function loop() {
                const { drawn, held, cut, anime, sought } = state;
                const sizes = [css.offsetWidth, scripted.offsetWidth];
                const values = [Math.round(drawn), held, cut, ...sizes, faded.style.opacity || 1];
                if (framefarm.frame % 4 == 0) console.log(...values, sticker.currentFrame, anime, sought);
                requestAnimationFrame(loop);
              });
            </script>
            """
        );

        var story = await LoadAsync();

        // The CSS animation starts with its clip, and is the last to end.
        Assert.Equal(12, story.Bundle.Facts.FrameCount);
        Assert.Equal(
            ["7", "0 0 0 0 0 1 0 0 0", "50 0 5 20 80 0.75 2 400 0.4", "100 1 5 60 100 0.5 4 800 0.8"],
            _site.Console
        );
    }

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task A_file_that_is_nested_twice_has_its_own_time_styles_and_variables_each_time(
        string engine
    )
    {
        _site.Folder.Write(
            "parts/card.html",
            """
            <html data-composition-id="card"
              data-composition-variables='[{"id": "tone", "type": "color", "default": "red"},
              {"id": "far", "default": 100}]'>
            <template>
              <style>
                @media screen { .box, #root > i { position: absolute; width: 10px; height: 10px;
                  background: var(--tone) } }
                #root { position: relative } /* } */
                [data-composition-id="card"] svg { position: absolute; left: 0; top: 20px }
              </style>
              <div id="root" data-composition-id="card" data-width="200" data-height="50">
                <b class="box"></b>
                <i data-start="0.6" style="left: 190px"></i>
                <svg width="10" height="10">
                  <clipPath id="all"><rect width="10" height="10"/></clipPath>
                  <rect width="10" height="10" fill="lime" clip-path="url(#all)"/>
                </svg>
                <div data-composition-src="parts/deep/pictures.html"></div>
              </div>
              <script>
                const { far } = window.__hyperframes.getVariables();
                window.__timelines = window.__timelines || {};
                window.__timelines.card = gsap.timeline({ paused: true })
                  .to(".box", { x: far, duration: 1, ease: "none" });
                console.log(document.querySelectorAll("#root .box").length,
                  document.getElementById("root").offsetHeight);
              </script>
            </template>
            """
        );
        File.WriteAllText(
            _site.Folder.Write("parts/deep/pictures.html", ""),
            """
            <style>img { position: absolute; top: 40px }</style>
            <div data-composition-id="pictures">
              <img src="../../top.svg" style="left: 0"><img src="top.svg" style="left: 10px"><img src="own.svg"
                style="left: 20px">
            </div>
            """,
            Encoding.Unicode
        );
        _site.Folder.Write("top.svg", Square("red"));
        _site.Folder.Write("parts/deep/own.svg", Square("blue"));
        Write(
            """
            <b class="box" style="position: absolute; left: 100px; top: 20px"></b>
            <div id="first" data-composition-id="card" data-composition-src="parts/card.html" data-start="0"
              data-duration="0.4"></div>
            <div data-composition-id="card" data-composition-src="parts/card.html" data-start="first - 0.2"
              data-duration="0.5"
              data-playback-start="0.2" data-playback-rate="2" data-variable-values='{"tone": "blue", "far": 150}'
                style="top: 50px"></div>
            """
        );

        var story = await LoadAsync(engine: Enum.Parse<EngineChoice>(engine));
        var frames = await TestSite.PaintAsync(story.Bundle, [1, 3, 4]);

        Assert.Equal(7, story.Bundle.Facts.FrameCount);
        Assert.Equal(["1 50", "1 50"], _site.Console);
        Assert.Equal([Clear, Red, Clear], ColorsAt(frames, 35, 5));
        Assert.Equal([Clear, Blue, Clear], ColorsAt(frames, 65, 55));
        Assert.Equal([Clear, Clear, Blue], ColorsAt(frames, 195, 55));
        Assert.Equal([Clear, Lime, Lime], ColorsAt(frames, 5, 75));
        Assert.Equal([Clear, Clear, Clear], ColorsAt(frames, 105, 25));
        Assert.Equal([Red, Red, Blue], new[] { 5, 15, 25 }.Select(x => TestSite.ColorAt(frames[0], x, 45)));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public async Task A_file_that_is_only_a_template_renders_by_itself()
    {
        _site.Folder.Write(
            "index.html",
            """
            <html data-composition-id="block" data-composition-variables='{"tone": {"type": "color"}}'>
            <template>
              <div data-composition-id="block" data-width="60" data-height="40"><p></p></div>
              <style>p { margin: 0; width: 10px; height: 10px; background: var(--tone) }</style>
              <script src="gsap.min.js"></script>
              <script type="module">
                window.__timelines.block = gsap.timeline({ paused: true })
                  .to("p", { x: 50, duration: 0.5, ease: "none" });
              </script>
            </template>
            """
        );

        var story = await LoadAsync(new StoryOptions { Fps = "10", VarsJson = """{"tone": "lime"}""" });

        Assert.Equal((60, 40, 5), ShapeOf(story));
        Assert.Equal([Clear, Lime], ColorsAt(await TestSite.PaintAsync(story.Bundle, [0, 3]), 35, 5));
    }

    [Fact]
    public async Task Variables_from_outside_get_their_declared_types_and_reach_text_files_and_styles()
    {
        _site.Folder.Write("blue.svg", Square("blue"));
        Write(
            """
            <img data-var-src="logo" style="float: left">
            <p style="margin: 0; height: 10px; background: var(--main-tone)"></p>
            <h1 data-var-text="title" hidden>Old<small>!</small></h1>
            <div data-composition-id="inner" data-start="0" data-variable-values='{"title": "Own"}'></div>
            <template id="inner-template">
              <div data-composition-id="inner" data-composition-variables='[{"id": "note", "default": "None"}]'>
                <p hidden data-var-text="title"></p><p hidden data-var-text="note"></p>
                <script>console.log(document.querySelectorAll("p").map((p) => p.textContent).join())</script>
              </div>
            </template>
            <script>
              const { count, isNew, size, price } = __hyperframes.getVariables();
              console.log(document.querySelector("h1").textContent, JSON.stringify([count, isNew, size, price]));
            </script>
            """,
            """
            data-duration="0.1" data-composition-variables='[
              {"id": "title", "type": "string", "default": "Hi"},
                {"id": "logo", "type": "image", "default": {"url": "blue.svg"}},
              {"id": "main_tone", "type": "color", "default": "red"}, {"id": "count", "type": "number", "default": 1},
              {"id": "isNew", "type": "boolean", "default": true}, {"id": "price", "type": "number", "default": 9},
              {"id": "size", "type": "enum", "default": "s", "options": [{"value": "s"}, {"value": "l"}]}]'
            """
        );
        var vars = new Dictionary<string, string>
        {
            ["title"] = "<b>&",
            ["main-tone"] = "lime",
            ["count"] = "2.5",
            ["is-new"] = "FALSE",
            ["size"] = "l",
            ["note"] = "Given",
            ["prise"] = "3",
        };

        var story = await LoadAsync(new StoryOptions { Vars = vars });
        var frame = (await TestSite.PaintAsync(story.Bundle, [0]))[0];

        Assert.Equal(["""<b>&! [2.5,false,"l",9]""", "Own,Given"], _site.Console);
        Assert.Equal((Blue, Lime), (TestSite.ColorAt(frame, 5, 5), TestSite.ColorAt(frame, 50, 5)));
        Assert.EndsWith("Did you mean \"price\"?", Assert.Single(story.Warnings).Message);
        Assert.Contains("main_tone", StoryLoader.VariablesOf(_site.Folder.Root, Limits.LimitSet.Defaults));
    }

    [Fact]
    public async Task Media_play_as_their_attributes_say()
    {
        await Footage.MakeAsync(
            _site.Folder.PathOf("clip.mp4"),
            $"-f lavfi -i color=s=40x20:r=20:d=1 -f lavfi -i sine=d=1 -vf {Footage.Numbered} -g 6 -crf 1"
        );
        await Footage.MakeAsync(_site.Folder.PathOf("beep.wav"), "-f lavfi -i sine=d=1");
        Write(
            """
            <video id="clip" src="clip.mp4" data-start="0.2" data-media-start="0.2" data-playback-rate="2"
              data-has-audio="true"
              data-volume="0.5" data-fade-out="0.2" autoplay></video>
            <video src="clip.mp4" data-start="0" data-duration="1" data-media-start="0.5" muted style="left: 50px"
              data-color-grading='{"preset": "warm"}'></video>
            <audio src="beep.wav" data-start="clip + 0.05" data-duration="0.55" data-volume="2"
              data-fade-in="0.25"></audio>
            """
        );

        var story = await LoadAsync();
        var frames = await TestSite.PaintAsync(story.Bundle, [1, 2, 5, 8]);

        Assert.Equal(12, story.Bundle.Facts.FrameCount);
        Assert.Equal([Clear, Clear], ColorsAt([frames[0], frames[3]], 10, 10));
        Assert.Equal([4, 16], frames[1..3].Select(frame => NumberAt(frame, 10)));
        Assert.Equal([12, 14, 19, 19], frames.Select(frame => NumberAt(frame, 60)));
        Assert.Equal(2, story.Bundle.Sounds.Count);
        var (clip, beep) = (story.Bundle.Sounds[0].Sound, story.Bundle.Sounds[1].Sound);
        Assert.Equal(
            [0.2, 0.6, 0.2, 2, 0.5, 0.25],
            Round(clip.Start, clip.End, clip.TrimStart, clip.Rate, clip.GainAt(0.4), clip.GainAt(0.5))
        );
        Assert.Equal(
            [0.65, 1.2, 0, 1.2, 2],
            Round(beep.Start, beep.End, beep.GainAt(0.65), beep.GainAt(0.8), beep.GainAt(1))
        );
        Assert.Contains("Colour grading is not supported", Assert.Single(story.Warnings).Message);
    }

    [Theory]
    [InlineData(
        "<p id=a data-start=b data-duration=1>\n<p id=b data-start='a + 1' data-duration=1>",
        "index.html",
        3,
        "cycle: a, b, a"
    )]
    [InlineData("\n<p data-start='intor + 1'>", "index.html", 4, "No clip has the id \"intor\"")]
    [InlineData("<p id=a data-start=0>\n<p data-start=a>", "index.html", 4, "Give it a data-duration")]
    [InlineData("<p data-composition-src='gone.html'>", "index.html", 3, "gone.html was not found")]
    [InlineData("<p data-composition-src='parts/self.html'>", "parts/self.html", 2, "nested in itself")]
    [InlineData("<p data-composition-src='parts/late.html'>", "parts/late.html", 4, "missing is not defined")]
    [InlineData("<p data-composition-src='parts/typo.html'>", "parts/typo.html", 3, "SyntaxError")]
    [InlineData(
        "<p data-composition-src='parts/late.html' data-variable-values='{a: 1}'>",
        "index.html",
        3,
        "not JSON"
    )]
    [InlineData(
        """<p data-composition-variables='[{"id": "count", "type": "number"}]'>""",
        "index.html",
        3,
        "must be a number, and is \"many\""
    )]
    public async Task A_fault_names_its_file_and_line(string content, string file, int line, string message)
    {
        _site.Folder.Write(
            "parts/self.html",
            "<template>\n<div data-composition-src='parts/self.html'></div></template>"
        );
        _site.Folder.Write("parts/typo.html", "<template>\n<script>\nlet a = ;\n</script></template>");
        _site.Folder.Write(
            "parts/late.html",
            "<template><div data-composition-id=late></div>\r\n<script>\r\n"
                + "window.__timelines.late = gsap.timeline({ paused: true })\r\n"
                + ".call(() => missing(), [], 0.1)</script></template>"
        );
        Write(content, "data-duration='0.3'");

        var error = await Assert.ThrowsAsync<StoryException>(() =>
            LoadAsync(new StoryOptions { VarsJson = """{"count": "many"}""" })
        );

        Assert.Contains(message, error.Diagnostic.Message);
        Assert.Equal((_site.Folder.PathOf(file), line), (error.Diagnostic.File, error.Diagnostic.Line));
    }

    private static (int, int, int) ShapeOf(LoadedStory story) =>
        (story.Bundle.Facts.Width, story.Bundle.Facts.Height, story.Bundle.Facts.FrameCount);

    private static IEnumerable<string> ColorsAt(List<Frame> frames, int x, int y) =>
        frames.Select(frame => TestSite.ColorAt(frame, x, y));

    private static int NumberAt(Frame frame, int x) =>
        Footage.NumberOf(frame.Pixels.Span[((10 * frame.Width) + x) * 4]);

    private static double[] Round(params double[] numbers) =>
        Array.ConvertAll(numbers, number => Math.Round(number, 2));

    private static string Square(string color) =>
        $"<svg xmlns='http://www.w3.org/2000/svg' width='10' height='10'><path d='M0 0h10v10H0' fill='{color}'/></svg>";

    /// <summary>The content starts on line 3.</summary>
    private void Write(string content, string attributes = "") =>
        _site.Folder.Write(
            "index.html",
            $"""
            <!doctype html><script src="gsap.min.js"></script>
            <div data-composition-id="main" data-width="200" data-height="100" data-fps="10" {attributes}>
            {content}
            </div>
            """
        );

    private Task<LoadedStory> LoadAsync(
        StoryOptions? options = null,
        EngineChoice engine = EngineChoice.Skia
    ) => _site.LoadAsync("", engine, options ?? new StoryOptions());
}
