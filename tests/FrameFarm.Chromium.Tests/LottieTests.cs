using System.IO.Compression;
using System.Text;
using FrameFarm.Chromium.Lottie;
using FrameFarm.Chromium.Playing;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

public sealed class LottieTests : IDisposable
{
    /// <summary>
    /// A red square that is ten pixels further right on each of ten frames, which count from 5.
    /// </summary>
    private const string Ruler = """
        {"v": "5.7.0", "w": 100, "h": 10, "fr": 10, "ip": 5, "op": 15, "layers": [
          {"ty": 1, "sw": 10, "sh": 10, "sc": "#ff0000", "ip": 0, "op": 20, "ks": {"p": {"a": 1, "k": [
            {"t": 5, "s": [0, 0], "o": {"x": 0, "y": 0}, "i": {"x": 1, "y": 1}}, {"t": 15, "s": [100, 0]}]}}}]}
        """;

    private const string Picture = """
        {"v": "5.7.0", "w": 20, "h": 20, "fr": 10, "ip": 0, "op": 2,
         "assets": [{"id": "dot", "w": 20, "h": 20, "u": "/images/", "p": "dot.svg"}],
         "layers": [{"ty": 2, "refId": "dot", "ip": 0, "op": 2, "st": 0, "ks": {}}]}
        """;

    private const string Dot =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'><path d='M0 0H1V1H0' fill='lime'/></svg>";

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task A_file_has_its_own_rate_and_length_and_is_exact_at_every_frame(string engine)
    {
        _site.Folder.Write(
            "my ruler #1.json",
            Ruler.Replace("\"fr\": 10", "\"fr\": 29.9700012207031", StringComparison.Ordinal)
        );

        var story = await _site.LoadAsync(
            "my ruler #1.json",
            Enum.Parse<EngineChoice>(engine),
            new() { Width = 200 }
        );

        Assert.Empty(story.Warnings);
        var facts = story.Bundle.Facts;
        Assert.Equal((200, 20, 30000, 10), (facts.Width, facts.Height, facts.FpsNumerator, facts.FrameCount));
        var frames = await TestSite.PaintAsync(story.Bundle, [.. Enumerable.Range(0, 10)]);
        Assert.Equal(
            Enumerable.Range(0, 10).Select(frame => frame * 20),
            frames.Select(frame => RedAt(frame, y: 5))
        );
        Assert.Equal("#00000000", TestSite.ColorAt(frames[0], 50, 5));
    }

    [Fact]
    public async Task Masks_mattes_gradients_trims_text_and_images_stay_on_Skia()
    {
        File.Copy(
            Repository.PathOf("tests", "FrameFarm.Chromium.Tests", "Lottie", "features.json"),
            _site.Folder.PathOf("a.json")
        );

        var story = await _site.LoadAsync("a.json", EngineChoice.Auto, new StoryOptions());
        var inBrowser = await _site.LoadAsync("a.json", EngineChoice.Chromium, new StoryOptions());

        Assert.Empty(story.Warnings);
        Assert.Empty(story.Bundle.BrowserFrames);
        var expected = await TestSite.PaintAsync(inBrowser.Bundle, [0, 7]);
        var actual = await TestSite.PaintAsync(story.Bundle, [0, 7]);
        Assert.NotEqual(actual[0].Pixels.ToArray(), actual[1].Pixels.ToArray());
        TestSite.AssertAlike(expected[0], actual[0], "The first frame");
        TestSite.AssertAlike(expected[1], actual[1], "A later frame");
    }

    [Theory]
    [InlineData("Skia")]
    [InlineData("Chromium")]
    public async Task The_elements_follow_their_attributes_with_their_scripts_offline(string engine)
    {
        _site.Folder.Write("ruler.json", Ruler);
        WriteZip(
            "one.lottie",
            """{"animations": [{"id": "x"}]}""",
            ("animations/x.json", Picture),
            ("images/dot.svg", Dot)
        );
        WriteZip(
            "two.lottie",
            """{"animations": [{"id": "r"}, {"id": "x"}], "initial": {"animation": "x"}}""",
            ("a/r.json", Ruler),
            ("a/x.json", Picture),
            ("i/dot.svg", Dot)
        );
        var story = await _site.LoadBodyAsync(
            """
            <script src="https://cdn.invalid/@lottiefiles/lottie-player@2/dist/lottie-player.js"></script>
            <script type="module" src="https://cdn.invalid/@lottiefiles/dotlottie-wc@0.6/+esm"></script>
            <style>lottie-player, dotlottie-wc { width: 100px; height: 10px }</style>
            <lottie-player src="ruler.json" autoplay background="blue"></lottie-player>
            <lottie-player src="ruler.json" autoplay loop speed="2"></lottie-player>
            <lottie-player src="ruler.json" autoplay direction="-1"></lottie-player>
            <lottie-player src="ruler.json" autoplay mode="bounce"></lottie-player>
            <dotlottie-wc src="two.lottie" animationid="r" autoplay loop mode="reverse"></dotlottie-wc>
            <lottie-player src="ruler.json" id="late"></lottie-player>
            <dotlottie-wc src="one.lottie"></dotlottie-wc>
            <dotlottie-wc src="two.lottie"></dotlottie-wc>
            <script>setTimeout(() => late.play(), 500)</script>
            """,
            Enum.Parse<EngineChoice>(engine)
        );

        // The bounce tells the length.
        Assert.Empty(story.Warnings);
        Assert.Equal(20, story.Bundle.Facts.FrameCount);
        var frames = await TestSite.PaintAsync(story.Bundle, [3, 12]);
        Assert.Equal([30, 60, 60, 30, 60, 0], Rows(frames[0]));
        Assert.Equal([90, 40, 0, 70, 70, 70], Rows(frames[1]));
        Assert.Equal("#0000ffff", TestSite.ColorAt(frames[0], 5, 5));
        Assert.Equal(
            ["#00ff00ff", "#00ff00ff"],
            new[] { 65, 75 }.Select(y => TestSite.ColorAt(frames[0], 50, y))
        );

        static IEnumerable<int> Rows(Frame frame) =>
            Enumerable.Range(0, 6).Select(row => RedAt(frame, (row * 10) + 5));
    }

    [Theory]
    [InlineData("Auto")]
    [InlineData("Chromium")]
    public async Task An_animation_starts_with_its_scene_and_steps_move_it(string engine)
    {
        _site.Folder.Write("ruler.json", Ruler);
        _site.Folder.Write(
            "story.yaml",
            """
            css: "lottie-player { width: 100px; height: 10px }"
            scenes:
              - {page: ruler.json, duration: 0.3s}
              - html: <lottie-player src="ruler.json"></lottie-player>
                steps: [{selector: lottie-player, duration: 0.2s, to: {y: 50}}]
            """
        );

        var story = await _site.LoadAsync(
            "story.yaml",
            Enum.Parse<EngineChoice>(engine),
            TestSite.Small with
            {
                Width = 200,
            }
        );

        Assert.Empty(story.Warnings);
        Assert.Equal(engine == "Auto" ? 0 : 1, story.Bundle.BrowserFrames.Count);
        Assert.Equal(13, story.Bundle.Facts.FrameCount);
        var frames = await TestSite.PaintAsync(story.Bundle, [2, 3, 7]);
        Assert.Equal(
            [40, 0, 40],
            new[] { RedAt(frames[0], y: 96), RedAt(frames[1], y: 5), RedAt(frames[2], y: 55) }
        );
    }

    [Theory]
    [InlineData("\"op\": 2,\n", "\"op\": 0,\n", "a.json:1:59: op: The animation must end after its start")]
    [InlineData("\"w\": 20, ", "", "a.json:1:1: The field \"w\" is missing.")]
    [InlineData(
        "\"refId\": \"dot\"",
        "\"refId\": \"spot\"",
        "a.json:3:32: layers[0].refId: The animation has no asset"
    )]
    [InlineData("dot.svg", "spot.png", "a.json:2:67: assets[0].p: The image /images/spot.png was not found.")]
    [InlineData(
        "\"ty\": 2",
        "\"ty\": 4, \"shapes\": [{\"ty\": \"sh\"}]",
        "layers[0].shapes[0]: The field \"ks\""
    )]
    [InlineData("{}}]}", "{}}", "This is not valid JSON.")]
    public async Task A_broken_file_is_refused_with_its_place(string right, string wrong, string message)
    {
        _site.Folder.Write("a.json", Picture.Replace(right, wrong, StringComparison.Ordinal));

        var error = await Assert.ThrowsAsync<StoryException>(() =>
            _site.LoadAsync("a.json", EngineChoice.Auto)
        );

        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void What_lottie_web_leaves_out_gets_a_warning()
    {
        var json =
            """
            {"w": 9, "h": 9, "fr": 9, "ip": 0, "op": 9, "layers": [{"ty": 6},
              {"ty": 4, "ip": 0, "op": 9, "tt": 4, "shapes": [{"ty": "mm", "mm": 1}, {"ty": "mm", "mm": 3}],
               "ef": [{"ty": 29}, {"ty": 5, "mn": "ADBE Slider Control"}, {"ty": 5, "nm": "Glow"}]}]}
            """u8;

        var warnings = new LottieAnimation(json, "a.json", LimitSet.Defaults).Lacks.Warnings;

        Assert.Equal(
            ["layers[0]", "layers[1].tt", "layers[1].ef[2]", "layers[1].shapes[1]"],
            warnings.Select(warning => warning.Split(':')[0])
        );
    }

    [Fact]
    public async Task A_broken_zip_is_refused()
    {
        WriteZip("bare.lottie", """{"animations": [{"id": "x"}]}""", ("a/x.json", Picture));
        _site.Folder.Write("cut.lottie", "PK\u0003\u0004");

        var bare = await Assert.ThrowsAsync<StoryException>(() =>
            _site.LoadAsync("bare.lottie", EngineChoice.Auto)
        );
        var cut = await Assert.ThrowsAsync<StoryException>(() =>
            _site.LoadAsync("cut.lottie", EngineChoice.Auto)
        );

        Assert.Contains(
            "bare.lottie/a/x.json:2:67: assets[0].p: The image /images/dot.svg is not in the zip.",
            bare.Message
        );
        Assert.Contains("cut.lottie: This zip is damaged.", cut.Message);
    }

    [Theory]
    [InlineData("a.json")]
    [InlineData("a.lottie")]
    public void Without_trust_the_error_says_to_add_it(string name)
    {
        var error = Assert.Throws<StoryException>(() => StoryLoader.Load(_site.Folder.Write(name, Ruler)));

        Assert.EndsWith("add --trusted.", error.Message);
    }

    /// <summary>Where the red square starts, or -1.</summary>
    private static int RedAt(Frame frame, int y) =>
        Enumerable
            .Range(0, frame.Width)
            .FirstOrDefault(x => TestSite.ColorAt(frame, x, y) == "#ff0000ff", -1);

    private void WriteZip(string name, string manifest, params (string Name, string Text)[] files)
    {
        using var zip = ZipFile.Open(_site.Folder.PathOf(name), ZipArchiveMode.Create);
        foreach (var file in files.Append((Name: "manifest.json", Text: manifest)))
        {
            using var entry = zip.CreateEntry(file.Name).Open();
            entry.Write(Encoding.UTF8.GetBytes(file.Text));
        }
    }
}
