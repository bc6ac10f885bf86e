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
    [Fact]
    public async Task No_ffmpeg_outlives_a_killed_render()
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
            "placebo"
        );
        await Eventually.TrueAsync(async () =>
            await FindEncoderAsync() is { } id
            && (await Tool.RunAsync(Tool.Describe("kill", "-STOP", id))).Status == 0
        );

        await render.EndAsync("KILL");
        await Eventually
            .TrueAsync(async () => await FindEncoderAsync() is null)
            .WaitAsync(TimeSpan.FromSeconds(5), TestContext.Current.CancellationToken);

        async Task<string?> FindEncoderAsync() =>
            (await Tool.RunAsync(Tool.Describe("ps", "-eww", "-o", "pid,comm,args")))
                .Text.Split('\n')
                .Where(process => process.Contains(_here.Folder.Root))
                .Select(process => process.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .FirstOrDefault(fields => fields[1] == "ffmpeg")
                ?[0];
    }
}
