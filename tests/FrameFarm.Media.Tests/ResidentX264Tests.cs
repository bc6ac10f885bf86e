using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video;
using FrameFarm.Media.Video.X264;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class ResidentX264Tests : IAsyncLifetime
{
    private static readonly VideoSettings Tuned = new(VideoCodec.H264) { IsTuned = true };

    private readonly TempFolder _folder = new();
    private string _version = "";
    private ResidentX264 _resident = null!;

    public async ValueTask InitializeAsync()
    {
        _version = EncoderVersions.OfX264(await EncoderVersions.ProbeAsync([], Cancellation));
        _resident = new ResidentX264(_version);
    }

    public ValueTask DisposeAsync()
    {
        _resident.Dispose();
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task One_process_gives_ffmpegs_bytes_for_any_size_rate_and_preset_in_any_order()
    {
        SkipUnlessItRuns();
        (int Width, int Height, FrameRate Rate, VideoSettings Settings)[] cases =
        [
            (320, 180, new(30, 1), Tuned),
            (63, 47, new(30000, 1001), Tuned),
            (650, 366, new(60, 1), new(VideoCodec.H264, "ultrafast", Crf: 30)),
            (2, 2, new(1, 1), new(VideoCodec.H264)),
            (200, 120, new(25, 2), new(VideoCodec.H264, "slow", Crf: 1)),
            (130, 258, new(240, 1), Tuned),
        ];
        foreach (var (width, height, rate, settings) in cases)
        {
            Assert.Equal(await EncodeAsync(resident: null), await EncodeAsync(_resident));

            async Task<List<byte[]>> EncodeAsync(ResidentX264? resident)
            {
                // Each segment has holds inside it, and the second ends on one.
                var painter = new Painter(width, height, seed: width);
                var frame = default(Frame);
                var encoder = VideoEncoder.For(width, height, rate, settings, resident);
                var segments = await SegmentsAsync(encoder, _folder.PathOf(""), [24, 16, 1], index =>
                    frame = index % 10 < 5 ? painter.PaintSome(isOpaque: true) : frame with { Damage = [] }
                );
                return segments.ConvertAll(segment => File.ReadAllBytes(segment.Path));
            }
        }
    }

    [Theory]
    [InlineData("164 r1 0000000")]
    [InlineData("160 r1 0000000")]
    [InlineData("9000")]
    [InlineData("unknown")]
    public async Task For_another_version_of_x264_ffmpeg_does_the_work(string version)
    {
        using var other = new ResidentX264(version);

        Assert.Null(EncoderProcess.TryStart(version, Cancellation));
        Assert.Contains($"core {_version} ", await NoteOfAsync(Tuned, other));
    }

    [Fact]
    public async Task A_chosen_preset_and_crf_are_x264s_own()
    {
        Assert.Matches(" subme=1 .* bframes=4 .* crf=18.0 ", await NoteOfAsync(Tuned, _resident));
        Assert.Matches(
            " subme=2 .* bframes=3 .* crf=18.0 ",
            await NoteOfAsync(new(VideoCodec.H264), _resident)
        );
        Assert.Matches(
            " subme=8 .* bframes=3 .* crf=31.0 ",
            await NoteOfAsync(new(VideoCodec.H264, "slow", Crf: 31), _resident)
        );
    }

    [Fact]
    public async Task A_segment_that_is_given_up_does_the_next_no_harm()
    {
        SkipUnlessItRuns();
        var clean = await NoteOfAsync(Tuned, _resident);
        using var stop = new CancellationTokenSource();

        await Assert.ThrowsAsync<IOException>(() => EncodeEndlesslyAsync(() => throw new IOException()));
        Assert.Equal(clean, await NoteOfAsync(Tuned, _resident));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => EncodeEndlesslyAsync(stop.Cancel));
        Assert.Equal(clean, await NoteOfAsync(Tuned, _resident));

        Task EncodeEndlesslyAsync(Action atFrame20)
        {
            var frames = Enumerable.Range(0, int.MaxValue).Select(Paint);
            return VideoEncoder
                .For(64, 48, new(30, 1), Tuned, _resident)
                .EncodeAsync(frames, _folder.PathOf("endless"), stop.Token);

            Frame Paint(int index)
            {
                if (index == 20)
                {
                    atFrame20();
                }

                return Stripes(64, 48, index);
            }
        }
    }

    [Fact]
    public async Task A_refusal_of_x264_is_passed_on_and_the_next_segment_has_a_new_process()
    {
        SkipUnlessItRuns();
        var options = new X264Options(64, 48, new(30, 1), "veryfast", "nonesuch=1");
        using (var output = new SegmentWriter(_folder.PathOf("refused"), options))
        using (var run = _resident.TryOpen(options, output, Cancellation)!)
        {
            var error = Assert.Throws<EncoderException>(() => run.Write(0, [0]));
            Assert.Contains("x264 does not take nonesuch=1", error.Message);
        }

        Assert.Contains("subme=1", await NoteOfAsync(Tuned, _resident));
    }

    [Fact]
    public async Task Its_processor_time_is_counted_only_while_it_runs()
    {
        SkipUnlessItRuns();

        // No other class of tests starts one.
        Assert.Equal(0, EncoderProcess.SecondsOfRunning);
        await NoteOfAsync(Tuned, _resident);
        Assert.True(EncoderProcess.SecondsOfRunning > 0);
        _resident.Stop();
        Assert.Equal(0, EncoderProcess.SecondsOfRunning);
    }

    /// <summary>An ffmpeg from elsewhere, such as conda's, brings an x264 that is not the system's.</summary>
    private void SkipUnlessItRuns()
    {
        var ffmpeg = Environment
            .GetEnvironmentVariable("PATH")!
            .Split(':')
            .Select(folder => Path.Combine(folder, "ffmpeg"))
            .First(File.Exists);
        using var process = EncoderProcess.TryStart(_version, Cancellation);
        Assert.SkipWhen(
            process is null && ffmpeg != "/usr/bin/ffmpeg",
            "This ffmpeg has an x264 of its own."
        );
        Assert.NotNull(process);
    }

    /// <summary>A whole segment as text, in which x264's note of its settings can be read.</summary>
    private async Task<string> NoteOfAsync(VideoSettings settings, ResidentX264 resident)
    {
        var encoder = VideoEncoder.For(64, 48, new(30, 1), settings, resident);
        var segments = await SegmentsAsync(encoder, _folder.PathOf(""), [9], index => Stripes(64, 48, index));
        return Encoding.Latin1.GetString(File.ReadAllBytes(segments[0].Path));
    }
}
