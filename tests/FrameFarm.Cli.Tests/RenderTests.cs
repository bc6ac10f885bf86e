using System.Buffers.Binary;
using FrameFarm.Cli.Rendering;

namespace FrameFarm.Cli.Tests;

public sealed class RenderTests : IAsyncDisposable
{
    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task One_worker_and_several_running_at_once_write_the_same_film()
    {
        _here.Folder.Write("story.json", SampleStory.Json(621));
        _here.Folder.Write("one.mp4", "an older film");
        await Task.WhenAll(
            _here.JsonAsync("render", ".", "-o", "one.mp4", "--workers", "1", "--no-cache", "--json"),
            _here.JsonAsync("render", ".", "-o", "three.mp4", "--workers", "3", "--no-cache", "--json")
        );

        Assert.Equal(_here.Read("one.mp4"), _here.Read("three.mp4"));
        Assert.Equal(["one.mp4", "story.json", "three.mp4"], _here.List());
        var count = await Tool.OutputAsync(
            "ffprobe",
            "-v",
            "warning",
            "-count_frames",
            "-show_entries",
            "stream=nb_read_frames",
            "-of",
            "csv=p=0",
            _here.Folder.PathOf("one.mp4")
        );
        Assert.Equal("621\n"u8.ToArray(), count);
    }

    [Fact]
    public async Task A_second_run_reuses_the_first_and_replaces_only_frames()
    {
        _here.Folder.Write("film/story.json", SampleStory.Json(12));
        var some = await _here.JsonAsync(
            "render",
            "film/story.json",
            "--frames",
            "11,2-3",
            "--scale",
            "1.5",
            "--json"
        );
        Assert.Equal(["frame00002.png", "frame00003.png", "frame00011.png"], _here.List("film/story-frames"));
        string[] fields = ["frameCount", "width", "height", "fps", "framesRendered", "framesCached"];
        Assert.Equal([12, 480, 270, 30, 3, 0], fields.Select(field => (int)some[field]!));
        Assert.Equal(
            480,
            BinaryPrimitives.ReadInt32BigEndian(_here.Read("film/story-frames/frame00011.png").AsSpan(16))
        );

        _here.Folder.Write("film/story-frames/frame00099.png", "from a longer story");
        _here.Folder.Write("film/story-frames/notes.txt", "mine");
        var all = await _here.JsonAsync("render", "film", "--scale", "1.5", "--json");
        Assert.Equal((9, 3), ((int)all["framesRendered"]!, (int)all["framesCached"]!));
        Assert.Equal(
            [
                "frame-report.json",
                .. Enumerable.Range(0, 12).Select(frame => $"frame{frame:00000}.png"),
                "notes.txt",
            ],
            _here.List("film/story-frames")
        );
    }

    [Fact]
    public async Task A_killed_render_resumes_and_the_cache_keeps_to_its_limit_and_can_be_cleared()
    {
        _here.Folder.Write("story.json", SampleStory.Json(3000));
        var killed = _here.Start("render", "story.json", "-o", "a.mp4", "--cache-dir", "cache");
        await Eventually.TrueAsync(() =>
            Directory.Exists(_here.Folder.PathOf("cache/ranges")) && _here.List("cache/ranges").Any()
        );
        await killed.EndAsync("KILL");

        var resumed = await _here.JsonAsync(
            "render",
            "story.json",
            "-o",
            "a.mp4",
            "--cache-dir",
            "cache",
            "--cache-size",
            "300kB",
            "--json"
        );
        Assert.InRange((int)resumed["framesCached"]!, 250, 2999);
        Assert.InRange(
            (long)(await _here.JsonAsync("cache", "--cache-dir", "cache", "--json"))["bytes"]!,
            1,
            300_000
        );
        await _here.JsonAsync("cache", "clear", "--cache-dir", "cache", "--json");
        Assert.Empty(Directory.GetFiles(_here.Folder.PathOf("cache"), "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Two_renders_share_a_cache_that_is_too_small_and_neither_trims_what_a_third_process_is_using()
    {
        _here.Folder.Write("story.json", SampleStory.Json(40));
        using (new RenderCache(_here.Folder.PathOf("cache")))
        {
            await Task.WhenAll(RenderAsync("a.mp4"), RenderAsync("b.mp4"));
            Assert.Equal(_here.Read("a.mp4"), _here.Read("b.mp4"));
            Assert.Single(_here.List("cache/segments"));
        }

        using var alone = new RenderCache(_here.Folder.PathOf("cache"));
        await alone.TrimAsync(maxBytes: 1000, default);
        Assert.Empty(_here.List("cache/segments"));

        Task RenderAsync(string output) =>
            _here.JsonAsync(
                "render",
                "story.json",
                "-o",
                output,
                "--cache-dir",
                "cache",
                "--cache-size",
                "1kB",
                "--json"
            );
    }

    [Fact]
    public async Task A_cache_works_where_files_cannot_be_locked()
    {
        _here.Variables["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";
        _here.Folder.Write("story.json", SampleStory.Json(5));
        await _here.JsonAsync("render", "story.json", "-o", "a.mp4", "--json");

        Assert.Equal(
            5,
            (int)(await _here.JsonAsync("render", "story.json", "-o", "a.mp4", "--json"))["framesCached"]!
        );
    }

    [Theory]
    [InlineData("story.json:7:", "", "\"easing\": \"bouncy\",", "")]
    [InlineData("story.json:7:", "", "oops", "")]
    [InlineData("absent.png", "<img src='absent.png'>", "", "")]
    [InlineData("Its frames are 0 to 4", "", "", "--frames 5")]
    [InlineData("veryfast", "", "", "--preset quick")]
    [InlineData("--strict allows none", "<p style='font-family: Nonesuch'>a</p>", "", "--strict")]
    [InlineData("framefarm render --help", "", "", "--fast")]
    public async Task Bad_input_exits_2_with_its_place_and_writes_nothing(
        string said,
        string html,
        string more,
        string options
    )
    {
        _here.Folder.Write("story.json", SampleStory.Json(5, html, more));
        var result = await _here.RunAsync([
            "render",
            "story.json",
            "-o",
            "new/a.mp4",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        Assert.Equal((2, ""), (result.Status, result.Text));
        Assert.Contains(said, result.Errors);
        Assert.DoesNotContain("   at ", result.Errors);
        Assert.Equal(["story.json"], _here.List());
    }

    [Fact]
    public async Task An_interrupted_render_leaves_no_encoder_and_the_older_film()
    {
        _here.Folder.Write("story.json", SampleStory.Json(100_000));
        _here.Folder.Write("a.mp4", "older");
        var render = _here.Start("render", "story.json", "-o", "a.mp4", "--no-cache");
        await render.WaitForAsync("frames/s");
        await Eventually.TrueAsync(async () => await CountEncodersAsync() > 0);

        Assert.Equal(130, await render.EndAsync("INT"));
        Assert.Equal(0, await CountEncodersAsync());
        Assert.Equal(["a.mp4", "story.json"], _here.List());
        Assert.Equal("older"u8.ToArray(), _here.Read("a.mp4"));

        async Task<int> CountEncodersAsync() =>
            (await _here.FindProcessesAsync("FrameFarm.Encoder.dll")).Length;
    }

    [Fact]
    public async Task Inspect_eval_and_check_answer_in_json()
    {
        _here.Folder.Write("story.json", SampleStory.Json(10, "<p style='font-family: Nonesuch'>a</p>"));
        var frame = await _here.JsonAsync("inspect", "story.json", "--frames", "9");
        Assert.Equal("rotate(3600deg)", (string?)frame["frames"]!["9"]!["#box"]!["transform"]);
        Assert.Equal("[260,40,60,60]", frame["boxes"]!["9"]!["#box"]!.ToJsonString());
        Assert.Equal(
            "a=b7",
            (string?)
                await _here.JsonAsync(
                    "eval",
                    "=text + (n + 1)",
                    "--var",
                    "text=a=b",
                    "--vars",
                    """{"n": 6}"""
                )
        );
        Assert.Contains(
            "Nonesuch",
            (await _here.JsonAsync("check", "story.json", "--json"))["warnings"]!.ToJsonString()
        );
    }

    [Fact]
    public async Task The_installation_is_sound_and_the_example_has_no_warnings()
    {
        var installation = await _here.RunAsync("check");
        Assert.True(installation.Status == 0, installation.Text);
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", (await _here.RunAsync("--version")).Text);
        await _here.JsonAsync("check", Repository.PathOf("examples", "hello"), "--strict", "--json");
    }
}
