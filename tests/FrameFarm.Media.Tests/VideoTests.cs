using System.Text.Json.Nodes;
using FrameFarm.Media.Video;

namespace FrameFarm.Media.Tests;

public sealed class VideoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(30, 1, new[] { 17, 1, 2, 31, 10 })]
    [InlineData(30000, 1001, new[] { 1, 29, 7 })]
    [InlineData(7, 1, new[] { 1 })]
    public async Task Joined_segments_play_as_one_tagged_film_with_even_times(int numerator, int denominator, int[] lengths)
    {
        var rate = new FrameRate(numerator, denominator);
        var encoder = new H264Encoder(63, 48, rate, new H264Settings());
        var place = Directory.CreateDirectory(_folder.PathOf("-it's \"a\" b\\ %d:é")).FullName;
        var segments = lengths.Select((length, index) => new Segment(Path.Combine(place, $"{index}"), length)).ToList();
        var count = 0;
        foreach (var segment in segments)
        {
            await encoder.EncodeAsync(Enumerable.Range(count, segment.FrameCount).Select(Grey), segment.Path, Cancellation);
            count += segment.FrameCount;
        }

        var film = Path.Combine(place, "film.mp4");
        await SegmentJoiner.JoinAsync(segments, rate, film, Cancellation);

        var probe = JsonNode.Parse(await Tool.OutputAsync("ffprobe", "-v", "warning", "-of", "json", "-show_streams", "-show_frames", film))!;
        var stream = probe["streams"]![0]!;
        string[] tags = ["codec_name", "pix_fmt", "color_range", "color_space", "color_primaries", "color_transfer", "avg_frame_rate", "width"];
        Assert.Equal(["h264", "yuv420p", "tv", "bt709", "bt709", "bt709", $"{rate}", "64"], tags.Select(tag => stream[tag]!.ToString()));
        Assert.Equal(
            Enumerable.Range(0, count).Select(frame => (long)frame * rate.Timescale * denominator / numerator),
            probe["frames"]!.AsArray().Select(frame => (long)frame!["pts"]!));

        var decoded = await Tool.OutputAsync("ffmpeg", "-v", "error", "-i", film, "-vsync", "0", "-pix_fmt", "gray", "-f", "rawvideo", "-");
        Assert.All(decoded.Chunk(64 * 48).Index(), frame => Assert.InRange(frame.Item[100] - (frame.Index * 4), -2, 2));
        var bytes = File.ReadAllBytes(film);
        Assert.True(bytes.AsSpan().IndexOf("moov"u8) < bytes.AsSpan().IndexOf("mdat"u8));
    }

    [Fact]
    public async Task A_failure_to_paint_is_not_taken_for_the_end_of_the_film()
    {
        var frames = Enumerable.Range(0, 9).Select(index => index < 5 ? Grey(index) : throw new IOException("no such frame"));
        var error = await Assert.ThrowsAsync<IOException>(() => EncodeAsync(frames, "a.mp4", Cancellation));
        Assert.Equal("no such frame", error.Message);
    }

    [Fact]
    public async Task A_failure_of_ffmpeg_gives_its_reason()
    {
        var endless = Enumerable.Repeat(Grey(0), int.MaxValue);
        var error = await Assert.ThrowsAsync<EncoderException>(() => EncodeAsync(endless, "absent/a.mp4", Cancellation));
        Assert.Contains("No such file or directory", error.Message);
    }

    [Fact]
    public async Task Cancelling_stops_an_endless_film()
    {
        using var stop = new CancellationTokenSource();
        var endless = Enumerable.Range(0, int.MaxValue).Select(index =>
        {
            if (index == 500)
            {
                stop.CancelAfter(0);
            }

            return Grey(0);
        });
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => EncodeAsync(endless, "a.mp4", stop.Token));
    }

    [Fact]
    public async Task A_damaged_segment_fails_the_join()
    {
        await EncodeAsync([Grey(0)], "a.mp4", Cancellation);
        Segment[] segments = [new(_folder.PathOf("a.mp4"), 1), new(_folder.Write("b.mp4", "not a film"), 1)];
        await Assert.ThrowsAsync<EncoderException>(() => SegmentJoiner.JoinAsync(segments, new(30, 1), _folder.PathOf("c.mp4"), Cancellation));
    }

    [Fact]
    public async Task The_version_names_ffmpeg_and_x264() =>
        Assert.Matches(@"^ffmpeg \S*\d\S*, x264 \d+", await H264Encoder.ProbeVersionAsync(Cancellation));

    private static Frame Grey(int index) =>
        new(63, 48, Enumerable.Range(0, 63 * 48 * 4).Select(at => (byte)(at % 4 == 3 ? 255 : index * 4)).ToArray(), [new(0, 0, 63, 48)]);

    private Task EncodeAsync(IEnumerable<Frame> frames, string name, CancellationToken cancellation) =>
        new H264Encoder(63, 48, new FrameRate(30, 1), new H264Settings()).EncodeAsync(frames, _folder.PathOf(name), cancellation);
}
