using FrameFarm.Bundles;
using FrameFarm.Cli.ABeamer;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media;
using FrameFarm.Media.Video;

namespace FrameFarm.Cli.Tests;

public sealed class DiskFaultTests : IAsyncDisposable
{
    private const string FullDevice = "/dev/full";

    private readonly Workplace _here = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    /// <summary>
    /// In namespaces of its own any user may mount a small disk, which goes when the script ends.
    /// </summary>
    [Theory]
    [InlineData("-o small/frames/ --no-cache", "The disk is full, so small/frames/ was not written.")]
    [InlineData("-o film.mp4 --crf 1 --cache-dir small", "The disk that holds the cache")]
    public async Task A_render_that_fills_a_disk_says_which_and_leaves_no_part_of_a_file(
        string options,
        string message
    )
    {
        _here.Folder.Write("story.json", SampleStory.Json(20));
        const string Mount = "mkdir small && mount -t tmpfs -o size=8k none small || exit 77";
        var script =
            $"{Mount}; dotnet \"$0\" render story.json {options}; echo $?; find . -type f ! -name story.json";
        var start = Tool.Describe("unshare", "-rm", "sh", "-c", script, typeof(Program).Assembly.Location);
        start.WorkingDirectory = _here.Folder.Root;
        var result = await Tool.RunAsync(start);

        Assert.SkipWhen(result.Text == "", $"This machine lets no disk be mounted. {result.Errors}");
        Assert.Contains(message, result.Errors);
        Assert.Equal("1\n", result.Text);
    }

    [Theory, InlineData("film.mp4", OutputFormat.Mp4), InlineData("frames", OutputFormat.Png)]
    public async Task An_older_output_outlasts_a_full_disk(string name, OutputFormat format)
    {
        var older = _here.Folder.Write(format.IsSequence ? $"{name}/frame00000.png" : name, "older");
        var output = new LocalOutput(_here.Folder.PathOf(name), format, isWholeStory: true);

        var error = await Assert.ThrowsAsync<DiskFullException>(() =>
            output.WriteAsync(
                async path =>
                {
                    await File.WriteAllTextAsync(
                        format.IsSequence ? Path.Combine(path, "frame00000.png") : path,
                        "new",
                        Cancellation
                    );
                    await File.WriteAllTextAsync(FullDevice, "the rest", Cancellation);
                },
                Cancellation
            )
        );

        Assert.StartsWith($"The disk is full, so {output.Path} was not written.", error.Message);
        Assert.Equal("older", await File.ReadAllTextAsync(older, Cancellation));
        Assert.Equal([older], Directory.GetFiles(_here.Folder.Root, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_bundle_that_does_not_fit_is_not_left_in_part()
    {
        Assert.Throws<DiskFullException>(() =>
            WholeFile.Write(
                _here.Folder.PathOf("story.zip"),
                _ => File.WriteAllText(FullDevice, "zip"),
                Cancellation
            )
        );
        Assert.Empty(_here.List());
    }

    [Theory, InlineData("h264"), InlineData("h265")]
    public async Task A_full_disk_under_an_encoder_is_known_for_one(string codec)
    {
        var encoder = VideoEncoder.For(
            16,
            16,
            new FrameRate(30, 1),
            new VideoSettings(VideoCodec.Find(codec)!)
        );

        var error = await Assert.ThrowsAsync<IOException>(() =>
            encoder.EncodeAsync([new Frame(16, 16, new byte[16 * 16 * 4], [])], FullDevice, Cancellation)
        );

        Assert.True(DiskFullException.IsCause(error));
    }

    [
        Theory,
        InlineData("a.txt/film.mp4", "a.txt is a file, not a folder"),
        InlineData("/proc/film.mp4", " in /proc")
    ]
    public void An_output_that_cannot_be_written_is_refused_by_its_own_name(string name, string reason)
    {
        _here.Folder.Write("a.txt", "");
        var output = new LocalOutput(_here.Folder.PathOf(name), OutputFormat.Mp4, isWholeStory: true);

        var message = Assert.Throws<BadRequestException>(() => output.Validate(1)).Message;

        Assert.StartsWith($"{output.Path} cannot be written: ", message);
        Assert.EndsWith($"{reason}. Choose another place.", message);
    }

    [Fact]
    public async Task What_a_killed_render_left_is_swept_and_a_running_ones_is_not()
    {
        using var running = ScratchPath.Claimed(_here.Folder.Root);
        await File.WriteAllTextAsync(running.Path, "", Cancellation);
        _here.Folder.Write(".framefarm-killed/results/a", "");
        _here.Folder.Write(".framefarm-killed.claim", "");
        await Tool.OutputAsync("touch", ["-d", "-1 minute", .. Directory.GetFiles(_here.Folder.Root)]);

        new LocalOutput(_here.Folder.PathOf("film.mp4"), OutputFormat.Mp4, isWholeStory: true).Validate(1);

        Assert.Equal(
            [Path.GetFileName(running.Path), Path.GetFileName(running.Path) + Claim.Extension],
            _here.List()
        );
    }
}
