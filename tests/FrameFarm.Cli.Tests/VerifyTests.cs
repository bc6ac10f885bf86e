using System.Text.Json.Nodes;
using SkiaSharp;

namespace FrameFarm.Cli.Tests;

public sealed class VerifyTests : IAsyncDisposable
{
    /// <summary>Skia cannot draw the second scene's gradient, whose syntax is WebKit's first.</summary>
    private const string Antique = """
        width: 200
        height: 100
        fps: 10
        css: |
          p { margin: 0; height: 40px; background: blue }
          #antique { height: 80px; background: -webkit-gradient(linear, 0 0, 0 100%, from(blue), to(blue)) }
        scenes:
          - {html: <p></p>, duration: 1s}
          - {html: <p id=antique></p>, duration: 1s}
        """;

    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task Frames_that_differ_fail_the_check_and_are_drawn_side_by_side()
    {
        _here.Folder.Write("story.yaml", Antique);
        _here.Folder.Write("out/differs-00003.png", "From an earlier check.");
        _here.Folder.Write("out/notes.txt", "The user's own.");

        var result = await _here.RunAsync(
            "check",
            "story.yaml",
            "--trusted",
            "--verify",
            "-o",
            "out",
            "--json"
        );

        Assert.True(result.Status == 1, result.Errors);
        var report = JsonNode.Parse(result.Text)!;
        var samples = report["samples"]!.AsArray().GetValues<int>().ToList();
        var differences = report["differences"]!.AsArray();
        Assert.Equal(samples.Count, (int)report["compared"]!);
        Assert.Contains(samples, frame => frame < 10);
        Assert.Equal(samples.Where(frame => frame >= 10), differences.Select(each => (int)each!["frame"]!));

        var pictures = differences.Select(each => (string)each!["picture"]!).ToList();
        Assert.Equal([.. pictures.Select(Path.GetFileName), "notes.txt"], _here.List("out"));

        // This row crosses the gradient in each of the three panels.
        using var picture = SKBitmap.Decode(_here.Read(pictures[0]));
        var colors = new[] { 1, 3, 5 }
            .Select(sixth => picture.GetPixel(picture.Width * sixth / 6, picture.Height - 45))
            .ToList();
        Assert.NotEqual(SKColors.Blue, colors[0]);
        Assert.Equal([SKColors.Blue, SKColors.Red], colors[1..]);
    }

    [Fact]
    public async Task A_page_with_a_clip_and_captions_over_a_film_matches()
    {
        await Footage.MakeAsync(_here.Folder.PathOf("clip.mp4"), "-f lavfi -i testsrc=d=1:s=128x72:r=10");
        _here.Folder.Write("words.srt", "1\n00:00:00,200 --> 00:00:00,500\nHello\n");
        _here.Folder.Write(
            "index.html",
            "<!doctype html><video src=clip.mp4 controls></video><h1 data-captions=words.srt></h1>"
        );
        string[] small = ["--width", "200", "--height", "160", "--bkg-movie", "clip.mp4"];

        var result = await _here.RunAsync(["check", "index.html", "--trusted", "--verify", .. small]);

        Assert.True(result.Status == 0, $"{result.Text}\n{result.Errors}");
        Assert.Matches("Compared [2-9] frames with Chromium's, and none differs", result.Text);
        Assert.DoesNotContain("differences", _here.List());
    }

    [Fact]
    public async Task A_page_in_a_scene_is_compared_too_and_named_with_its_own_frame()
    {
        _here.Folder.Write(
            "intro.html",
            "<p style='height: 30px; background: -webkit-gradient(linear, 0 0, 0 9, from(blue), to(blue))'></p>"
        );
        _here.Folder.Write(
            "story.yaml",
            "{width: 200, height: 100, fps: 2, scenes: [{duration: 1s}, {page: intro.html, duration: 0.5s}]}"
        );

        var result = await _here.RunAsync("check", "story.yaml", "--trusted", "--verify", "--engine", "skia");

        Assert.True(result.Status == 1, result.Errors);
        Assert.Contains("frame 0 of intro.html: differences/differs-intro-00000.png", result.Text);
        Assert.Equal(["differs-intro-00000.png"], _here.List("differences"));
    }

    [Fact]
    public async Task Options_that_cannot_be_obeyed_are_refused()
    {
        _here.Folder.Write("story.yaml", Antique);
        var packed = await _here.RunAsync("teleport", "story.yaml", "--trusted");
        Assert.True(packed.Status == 0, packed.Errors);

        await AssertRefusedAsync("add --trusted", "check", "story.yaml", "--verify");
        await AssertRefusedAsync("Name a story", "check", "--trusted", "--verify");
        await AssertRefusedAsync("pictures of --verify", "check", "story.yaml", "-o", "out");
        await AssertRefusedAsync("in this one Chromium paints", "check", "story.zip", "--engine", "skia");
    }

    private async Task AssertRefusedAsync(string reason, params string[] arguments)
    {
        var result = await _here.RunAsync(arguments);
        Assert.Equal(2, result.Status);
        Assert.Contains(reason, result.Errors);
    }
}
