using System.Text;

namespace FrameFarm.Cli.Tests;

public sealed class VideoTests : IAsyncDisposable
{
    private const string Title =
        "{width: 64, height: 48, fps: 10, scenes: [{html: A, duration: .3s}, {html: B, duration: .3s}]}";

    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task Awkward_paths_work_and_a_farm_writes_the_same_film_over_a_movie()
    {
        const string Odd = "-it's 100%d é";
        _here.Folder.Write($"{Odd}/{Odd}.yaml", Title.Replace("{width", $"{{audio: \"{Odd}.mp4\", width"));
        await Footage.MakeAsync(
            _here.Folder.PathOf($"{Odd}/{Odd}.mp4"),
            $"-f lavfi -i color=s=32x24:r=10:d=1 -f lavfi -i sine=d=1 -vf {Footage.Numbered} -crf 1"
        );
        var (_, url) = await _here.HostAsync("serve", "--data-dir", $"./{Odd} data");
        string[] render =
        [
            "render",
            $"./{Odd}/{Odd}.yaml",
            "--bkg-movie",
            $"./{Odd}/{Odd}.mp4",
            "--codec",
            "vp9",
            "--json",
        ];
        await Task.WhenAll(
            _here.JsonAsync([.. render, "-o", $"{Odd}.webm", "--cache-dir", $"{Odd} cache"]),
            _here.JsonAsync([.. render, "-o", "there.webm", "--farm", url])
        );

        Assert.Equal(_here.Read($"{Odd}.webm"), _here.Read("there.webm"));
        var frames = await Footage.FramesAsync(_here.Folder.PathOf("there.webm"), 64, 48);
        Assert.Equal([0, 1, 2, 3, 4, 5], frames.Select(frame => Footage.NumberOf(frame[^4])));
        Assert.InRange((await Footage.SamplesAsync(_here.Folder.PathOf("there.webm"))).Max(), 0.2, 0.3);
    }

    [Fact]
    public async Task One_frame_makes_a_still()
    {
        _here.Folder.Write("story.yaml", Title);
        await _here.JsonAsync(
            "render",
            "story.yaml",
            "-o",
            "a.jpg",
            "--frames",
            "4",
            "--background",
            "#008800",
            "--no-cache",
            "--json"
        );
        Footage.AssertNear(
            [0, 0x88, 0],
            Assert.Single(await Footage.FramesAsync(_here.Folder.PathOf("a.jpg"), 64, 48)).AsSpan(^4),
            3
        );
        Assert.Equal(["a.jpg", "story.yaml"], _here.List());
    }

    [Theory]
    [InlineData("-o a.png", "holds one frame, not 6")]
    [InlineData("-o a.mp4 --codec vp9", "Use h264, h265, av1")]
    [InlineData("-o a.webm --codec vp9_videotoolbox", "this ffmpeg has no vp9_videotoolbox")]
    [InlineData("-o a.gif --background nonesuch", "is not an opaque colour")]
    [InlineData("-o a.mp4 --bkg-movie story.yaml", "story.yaml is damaged")]
    public async Task What_cannot_be_written_is_refused_before_rendering(string options, string said)
    {
        _here.Folder.Write("story.yaml", Title);
        var result = await _here.RunAsync(["render", "story.yaml", .. options.Split(' ')]);
        Assert.Equal(2, result.Status);
        Assert.Contains(said, result.Errors);
        Assert.Equal(["story.yaml"], _here.List());
    }

    /// <summary>
    /// A stopped process cannot notice that its pipe has closed, so only the kernel's signal can end it.
    /// </summary>
    [Theory, InlineData("h264", "FrameFarm.Encoder.dll"), InlineData("h265", "libx265.*-preset placebo")]
    public async Task No_encoder_outlives_a_killed_render(string codec, string encoder)
    {
        _here.Folder.Write("story.yaml", "{width: 1920, height: 1080, scenes: [{duration: 60m}]}");
        var render = _here.Start(
            "render",
            "story.yaml",
            "-o",
            "a.mp4",
            "--no-cache",
            "--workers",
            "1",
            "--preset",
            "placebo",
            "--codec",
            codec
        );
        await Eventually.TrueAsync(async () =>
            await FindEncoderAsync() is { } id
            && (await Tool.RunAsync(Tool.Describe("kill", "-STOP", id))).Status == 0
        );

        await render.EndAsync("KILL");
        await Eventually
            .TrueAsync(async () => await FindEncoderAsync() is null)
            .WaitAsync(TimeSpan.FromSeconds(5), TestContext.Current.CancellationToken);

        async Task<string?> FindEncoderAsync() => (await _here.FindProcessesAsync(encoder)).FirstOrDefault();
    }

    [Theory]
    [InlineData("", " subme=1 .* bframes=4 .* crf=18.0 ")]
    [InlineData("--preset veryfast", " subme=2 .* bframes=3 .* crf=18.0 ")]
    [InlineData("--draft", " subme=0 .* bframes=0 .* crf=26.0 ")]
    [InlineData("--draft --crf 20", " subme=0 .* crf=20.0 ")]
    public async Task X264_is_tuned_unless_a_preset_is_chosen_here_and_on_a_farm(
        string flags,
        string settings
    )
    {
        _here.Folder.Write("story.yaml", Title);
        var (_, url) = await _here.HostAsync("serve");
        string[] render =
        [
            "render",
            "story.yaml",
            "--json",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];

        await Task.WhenAll(
            _here.JsonAsync([.. render, "-o", "here.mp4"]),
            _here.JsonAsync([.. render, "-o", "there.mp4", "--farm", url])
        );

        Assert.Matches(settings, Encoding.Latin1.GetString(_here.Read("here.mp4")));
        Assert.Equal(_here.Read("here.mp4"), _here.Read("there.mp4"));
        Assert.Equal(6, (await Footage.FramesAsync(_here.Folder.PathOf("here.mp4"), 64, 48)).Length);
    }

    [Fact]
    public async Task A_clip_in_a_last_and_longest_scene_gives_one_film_with_few_key_frames_on_any_workers()
    {
        await Footage.MakeAsync(_here.Folder.PathOf("clip.mp4"), "-f lavfi -i color=s=32x24:r=30:d=1");
        _here.Folder.Write(
            "story.yaml",
            "{width: 64, height: 48, scenes: [{html: A, duration: 2s}, "
                + "{html: <video src=clip.mp4></video>, duration: 20s}]}"
        );

        await _here.JsonAsync(
            "render",
            "story.yaml",
            "-o",
            "one.mp4",
            "--no-cache",
            "--json",
            "--workers",
            "1"
        );
        await _here.JsonAsync(
            "render",
            "story.yaml",
            "-o",
            "three.mp4",
            "--no-cache",
            "--json",
            "--workers",
            "3"
        );

        Assert.Equal(_here.Read("one.mp4"), _here.Read("three.mp4"));
        var packets = (await Footage.ProbeAsync(_here.Folder.PathOf("one.mp4")))["packets"]!.AsArray();
        var keys = packets.Index().Where(packet => ((string)packet.Item!["flags"]!).StartsWith('K'));
        Assert.Equal([0, 60, 210, 360, 510], keys.Select(key => key.Index));
    }

    [Fact]
    public async Task A_draft_of_images_is_warned_of()
    {
        _here.Folder.Write("story.yaml", Title);

        var result = await _here.RunAsync("render", "story.yaml", "--draft", "-o", "frames/");

        Assert.Equal(0, result.Status);
        Assert.Contains("--draft has no effect on png", result.Errors);
    }
}
