using System.Drawing;
using System.Runtime.Intrinsics.X86;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class VideoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("h264", ContainerFormat.Mp4, 30, 1, new[] { 17, 1, 2, 21, 10 }, "h264 yuv420p 64x48")]
    [InlineData("h264", ContainerFormat.Mp4, 30000, 1001, new[] { 1, 29, 7 }, "h264 yuv420p 64x48")]
    [InlineData("h264", ContainerFormat.Mov, 7, 1, new[] { 1 }, "h264 yuv420p 64x48")]
    [InlineData("h265", ContainerFormat.Mp4, 24000, 1001, new[] { 17, 1, 2, 9 }, "hevc yuv420p 64x48")]
    [InlineData("av1", ContainerFormat.Mp4, 60000, 1001, new[] { 9, 1, 7 }, "av1 yuv420p 63x47")]
    [InlineData("vp9", ContainerFormat.WebM, 30000, 1001, new[] { 14, 1, 17 }, "vp9 yuv420p 63x47")]
    [InlineData("prores422", ContainerFormat.Mov, 24000, 1001, new[] { 4, 3 }, "prores yuv422p10le 63x47")]
    [InlineData("prores4444", ContainerFormat.Mov, 60000, 1001, new[] { 4, 3 }, "prores yuva444p12le 63x47")]
    internal async Task Joined_segments_play_as_one_tagged_video_with_even_times(
        string codec,
        ContainerFormat container,
        int numerator,
        int denominator,
        int[] lengths,
        string expected
    )
    {
        var rate = new FrameRate(numerator, denominator);
        var video = await FilmAsync(codec, container, rate, lengths, Grey);

        var probe = await Footage.ProbeAsync(video);
        var stream = probe["streams"]!.AsArray().Single()!;
        Assert.Equal(
            expected,
            $"{stream["codec_name"]} {stream["pix_fmt"]} {stream["width"]}x{stream["height"]}"
        );
        string[] tags =
        [
            "color_range",
            "color_space",
            "color_primaries",
            "color_transfer",
            "avg_frame_rate",
            "r_frame_rate",
        ];
        Assert.Equal(
            ["tv", "bt709", "bt709", "bt709", $"{rate}", $"{rate}"],
            tags.Select(tag => stream[tag]?.ToString())
        );
        var ticks = container == ContainerFormat.WebM ? 1000.0 : rate.Timescale;
        Assert.Equal(
            Enumerable
                .Range(0, lengths.Sum())
                .Select(frame => (long)Math.Floor((frame * ticks * denominator / numerator) + 0.5)),
            probe["packets"]!.AsArray().Select(packet => (long)packet!["pts"]!).Order()
        );

        var frames = await Footage.FramesAsync(video, (int)stream["width"]!, (int)stream["height"]!);
        Assert.Equal(lengths.Sum(), frames.Length);
        Assert.All(frames.Index(), frame =>
            Footage.AssertNear([frame.Index * 4], frame.Item.AsSpan(frame.Item.Length - 4), 2)
        );
        var bytes = File.ReadAllBytes(video);
        Assert.True(
            container == ContainerFormat.WebM
                || bytes.AsSpan().IndexOf("moov"u8) < bytes.AsSpan().IndexOf("mdat"u8)
        );
    }

    [Theory]
    [InlineData("h264", 320, 240)]
    [InlineData("h264", 1920, 1080)]
    [InlineData("h265", 320, 240)]
    [InlineData("av1", 320, 240)]
    [InlineData("vp9", 320, 240)]
    [InlineData("prores422", 320, 240)]
    [InlineData("prores4444", 320, 240)]
    public async Task A_flat_colour_keeps_its_level(string codec, int width, int height)
    {
        var video = await FilmAsync(codec, VideoCodec.Find(codec)!.Containers[0], new(30, 1), [1], _ =>
            Paint(width, height, (_, _) => 0xFF008800)
        );
        var frame = Assert.Single(await Footage.FramesAsync(video, width, height, DecoderOf(codec)));
        Assert.All(frame.Chunk(4).DistinctBy(pixel => BitConverter.ToInt32(pixel)), pixel =>
        {
            Footage.AssertNear([0, 0x88, 0], pixel, 3);
            Assert.Equal(255, pixel[3]);
        });
    }

    [Theory]
    [InlineData("vp9")]
    [InlineData("prores4444")]
    public async Task Alpha_is_straight_with_no_fringe_and_no_jump_at_a_join(string codec)
    {
        const int Side = 96;
        var video = await FilmAsync(
            codec,
            VideoCodec.Find(codec)!.Containers[0],
            new(30, 1),
            [8, 8, 8],
            Disc
        );
        var frames = await Footage.FramesAsync(video, Side, Side, DecoderOf(codec));

        foreach (var (index, frame) in frames.Index())
        {
            var painted = Disc(index).Pixels.ToArray();
            Assert.InRange(
                Enumerable
                    .Range(0, Side * Side)
                    .Max(at => Math.Abs(frame[(at * 4) + 3] - painted[(at * 4) + 3])),
                0,
                12
            );
            Assert.All(frame.Chunk(4).Where(pixel => pixel[3] > 32), pixel =>
                Footage.AssertNear([255, 255, 0], pixel, 24)
            );
        }

        var changes = frames.Zip(frames.Skip(1), (one, next) =>
            Enumerable.Range(0, Side * Side).Sum(at => Math.Abs(one[(at * 4) + 3] - next[(at * 4) + 3]))
        );
        var joins = changes.Where((_, at) => at % 8 == 7);
        var others = changes.Where((_, at) => at % 8 != 7);
        Assert.InRange(joins.Max(), 0, others.Max() * 1.1);

        // Yellow with a soft edge, which drifts, above a bar with a hard one.
        static Frame Disc(int index) =>
            Paint(Side, Side, (x, y) =>
                0x01010100u
                * (uint)(
                    y > 82 && x is > 8 and < 71
                        ? 200
                        : Math.Clamp((30 - double.Hypot(x - 36 - (index * 0.5), y - 40)) * 20, 0, 255)
                )
            );
    }

    [Theory]
    [InlineData("h264")]
    [InlineData("prores4444")]
    public async Task A_background_lies_behind_what_is_clear(string codec)
    {
        var settings = new VideoSettings(VideoCodec.Find(codec)!) { Background = Color.Blue };
        await VideoEncoder
            .For(64, 48, new(30, 1), settings)
            .EncodeAsync([Paint(64, 48, (_, _) => 0x80800000)], _folder.PathOf("a"), Cancellation);
        Footage.AssertNear(
            [128, 0, 127, 255],
            (await Footage.FramesAsync(_folder.PathOf("a"), 64, 48))[0],
            3
        );
    }

    [Fact]
    public async Task An_encoder_that_ffmpeg_lacks_is_found_out()
    {
        var apples = VideoCodec.Find("vp9_videotoolbox")!;
        Assert.Equal(
            (true, false),
            (VideoEncoder.IsInstalled(VideoCodec.H264), VideoEncoder.IsInstalled(apples))
        );
        var error = await Assert.ThrowsAsync<EncoderException>(() =>
            VideoEncoder.TryAsync(new VideoSettings(apples), Cancellation)
        );
        Assert.Contains("vp9_videotoolbox", error.Message);
    }

    [Fact]
    public async Task A_failure_to_paint_is_not_taken_for_the_end_of_the_film()
    {
        var frames = Enumerable
            .Range(0, 9)
            .Select(index => index < 5 ? Grey(index) : throw new IOException("no such frame"));
        var error = await Assert.ThrowsAsync<IOException>(() => EncodeAsync(frames, "a.mp4", Cancellation));
        Assert.Equal("no such frame", error.Message);
    }

    [Fact]
    public async Task A_failure_of_ffmpeg_gives_its_reason()
    {
        var endless = Enumerable.Range(0, int.MaxValue).Select(Grey);
        var encoder = VideoEncoder.For(63, 47, new FrameRate(30, 1), new(VideoCodec.H265));
        var error = await Assert.ThrowsAsync<EncoderException>(() =>
            encoder.EncodeAsync(endless, _folder.PathOf("absent/a.mp4"), Cancellation)
        );
        Assert.Contains("No such file or directory", error.Message);
    }

    [Fact]
    public async Task Cancelling_stops_an_endless_film()
    {
        using var stop = new CancellationTokenSource();
        var endless = Enumerable
            .Range(0, int.MaxValue)
            .Select(index =>
            {
                if (index == 500)
                {
                    stop.CancelAfter(0);
                }

                return Grey(0);
            });
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            EncodeAsync(endless, "a.mp4", stop.Token)
        );
    }

    [Fact]
    public async Task A_damaged_segment_fails_the_join_and_the_whole_ones_are_not_blamed()
    {
        await EncodeAsync([Grey(0)], "a.mp4", Cancellation);
        EncodedSegment whole = new(_folder.PathOf("a.mp4"), 1);
        var video = new VideoContents(
            ContainerFormat.Mp4,
            VideoCodec.H264,
            new(30, 1),
            [whole, whole, new(_folder.Write("b.mp4", "not a video"), 1)]
        );
        var error = await Assert.ThrowsAsync<EncoderException>(() =>
            SegmentJoiner.JoinAsync(video, _folder.PathOf("c.mp4"), Cancellation)
        );
        Assert.Contains("b.mp4", error.Message);
        Assert.DoesNotMatch("whitelist|repeated", error.Message);
    }

    [Fact]
    public async Task The_version_names_ffmpeg_and_the_libraries_that_were_asked_for()
    {
        var all = await EncoderVersions.ProbeAsync(VideoCodec.Software, Cancellation);
        Assert.Matches(
            @"^ffmpeg \S*\d\S*, x264 \d[^,]*, x265 \d\S+, libvpx v?\d\.\S+, libaom v?\d\.\S+$",
            all
        );
        Assert.StartsWith($"ffmpeg {MediaFile.InstalledDecoder},", all);
        Assert.Equal(
            EncoderVersions.Narrow(all, VideoCodec.H264),
            await EncoderVersions.ProbeAsync([VideoCodec.H264], Cancellation)
        );
    }

    private static Frame Grey(int index) =>
        Paint(63, 47, (_, _) => 0xFF000000 + (0x040404 * (uint)(index % 64)));

    private static string[] DecoderOf(string codec) => codec == "vp9" ? ["-c:v", "libvpx-vp9"] : [];

    private Task EncodeAsync(IEnumerable<Frame> frames, string name, CancellationToken cancellation) =>
        VideoEncoder
            .For(63, 47, new FrameRate(30, 1), new(VideoCodec.H264))
            .EncodeAsync(frames, _folder.PathOf(name), cancellation);

    [Theory]
    [InlineData("ultrafast")]
    [InlineData("veryfast")]
    [InlineData("slow")]
    public async Task A_segment_has_the_same_bytes_with_and_without_AVX2(string preset)
    {
        Assert.SkipUnless(Avx2.IsSupported, "This processor has no AVX2.");

        Assert.Equal(await EncodeAsync(avoidsAvx2: false), await EncodeAsync(avoidsAvx2: true));

        async Task<byte[]> EncodeAsync(bool avoidsAvx2)
        {
            var settings = new VideoSettings(VideoCodec.H264, preset) { AvoidsAvx2 = avoidsAvx2 };
            var painter = new Painter(320, 180, seed: 1);
            var encoder = VideoEncoder.For(320, 180, new(30, 1), settings);
            var segments = await SegmentsAsync(encoder, _folder.PathOf(""), [40], _ =>
                painter.PaintSome(isOpaque: true)
            );
            return File.ReadAllBytes(segments[0].Path);
        }
    }

    private async Task<string> FilmAsync(
        string name,
        ContainerFormat container,
        FrameRate rate,
        int[] lengths,
        Func<int, Frame> paint
    )
    {
        var codec = VideoCodec.Find(name)!;
        var first = paint(0);
        var place = Directory.CreateDirectory(_folder.PathOf("-it's \"a\" b\\ %d:é")).FullName;
        var segments = await SegmentsAsync(
            VideoEncoder.For(first.Width, first.Height, rate, new VideoSettings(codec)),
            place,
            lengths,
            paint
        );
        await SegmentJoiner.JoinAsync(
            new VideoContents(container, codec, rate, segments),
            Path.Combine(place, "video"),
            Cancellation
        );
        return Path.Combine(place, "video");
    }
}
