using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video;
using FrameFarm.Media.Video.Mp4;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class Mp4Tests : IDisposable
{
    private static readonly FrameRate Rate = new(30, 1);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_file_of_over_four_gigabytes_and_forty_hours_has_its_last_picture_in_place()
    {
        // A frame lasts ten hours, and all but the last sample are holes in the file.
        var slow = new FrameRate(1, 36_000);
        using var segment = new Mp4Segment((await EncodeAsync(64, [1]))[0].Path);
        var picture = segment.ReadLastSample();
        var holes = Enumerable.Range(0, 5).Select(frame => new Mp4Sample(1_000_000_000, frame, IsKey: true));
        var track = segment.Track with { Samples = [.. holes, new(picture.Length, 5, IsKey: true)] };
        var index = new Mp4Index(track, slow);
        var samplesAt = Mp4Index.FileType.Length + index.Movie(0).Length + 16;
        var path = _folder.PathOf("large.mp4");
        using (var file = File.Create(path))
        {
            file.Write([
                .. Mp4Index.FileType,
                .. index.Movie(samplesAt),
                .. Mp4Index.DataHeader(track.DataLength),
            ]);
            file.Position += 5_000_000_000;
            file.Write(picture);
        }

        var log = await Tool.RunAsync(
            Tool.Describe("ffprobe", "-v", "trace", "-nofind_stream_info", "-show_streams", path)
        );

        Assert.Contains($"duration_ts={6L * 36_000 * slow.Timescale}", log.Text);
        Assert.Matches(
            $"sample 5, offset {samplesAt + 5_000_000_000:x}, .* size {picture.Length},",
            log.Errors
        );
    }

    [Fact]
    public async Task A_segment_that_is_cut_anywhere_is_known_for_damaged()
    {
        var whole = File.ReadAllBytes((await EncodeAsync(64, [3]))[0].Path);
        var path = _folder.PathOf("cut.mp4");
        for (var length = 0; length < whole.Length; length += 7)
        {
            File.WriteAllBytes(path, whole[..length]);
            Assert.Contains(
                "cut.mp4 is damaged",
                Assert.Throws<EncoderException>(() => new Mp4Segment(path)).Message
            );
        }
    }

    [Fact]
    public async Task A_segment_of_another_size_or_length_is_not_joined()
    {
        var ours = (await EncodeAsync(64, [3]))[0];
        var wider = (await EncodeAsync(96, [3]))[0];

        Assert.All([wider, ours with { FrameCount = 4 }], other =>
            Assert.Throws<EncoderException>(() =>
                H264Joiner.Join([ours, other], Rate, _folder.PathOf("video"), Cancellation)
            )
        );
    }

    [Fact]
    public async Task A_player_that_seeks_finds_a_key_frame_at_the_start_of_each_segment()
    {
        var video = _folder.PathOf("video");
        H264Joiner.Join(await EncodeAsync(64, [9, 14, 2]), Rate, video, Cancellation);

        var log = await Tool.RunAsync(Tool.Describe("ffprobe", "-v", "trace", video));

        var index = log.Errors.Split('\n').Where(line => line.Contains("AVIndex")).ToList();
        Assert.Equal(
            [0, 9, 23],
            Enumerable.Range(0, 25).Where(at => index[at].EndsWith("keyframe 1", StringComparison.Ordinal))
        );
    }

    private Task<List<EncodedSegment>> EncodeAsync(int width, int[] lengths) =>
        SegmentsAsync(
            VideoEncoder.For(width, 48, Rate, new VideoSettings(VideoCodec.H264) { IsTuned = true }),
            Directory.CreateDirectory(_folder.PathOf($"{width}")).FullName,
            lengths,
            index => Stripes(width, 48, index)
        );
}
