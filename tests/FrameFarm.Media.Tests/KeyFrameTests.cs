using System.Text.RegularExpressions;
using FrameFarm.Bundles;
using FrameFarm.Media.Video;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed partial class KeyFrameTests : IDisposable
{
    private const int Width = 48;
    private const int Height = 32;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // x264 starts again every 250 frames, so 501 end on a third key frame. The presets differ in entropy coding.
    [Theory]
    [InlineData("veryfast", new[] { 1, 1, 1, 4, 1, 1 }, 6)]
    [InlineData("ultrafast", new[] { 1, 1, 501, 2 }, 6)]
    public async Task Key_frames_in_a_row_have_different_ids_and_their_own_pictures(
        string preset,
        int[] lengths,
        int keyFrames
    )
    {
        var rate = new FrameRate(30, 1);
        var encoder = VideoEncoder.For(Width, Height, rate, new VideoSettings(VideoCodec.H264, preset));
        var segments = await SegmentsAsync(encoder, _folder.PathOf(""), lengths, index =>
            Stripes(Width, Height, index)
        );
        var before = segments.Select(segment => File.ReadAllBytes(segment.Path)).ToList();
        var video = _folder.PathOf("video");

        var contents = new VideoContents(ContainerFormat.Mp4, VideoCodec.H264, rate, segments);
        await SegmentJoiner.JoinAsync(contents, video, Cancellation);

        var ids = await IdsAsync(video);
        Assert.Equal(keyFrames, ids.Count(id => id is not null));
        Assert.DoesNotContain(ids.Zip(ids.Skip(1)), pair =>
            pair.First is not null && pair.First == pair.Second
        );

        List<byte[]> alone = [];
        foreach (var segment in segments)
        {
            alone.AddRange(await Footage.FramesAsync(segment.Path, Width, Height));
        }

        Assert.Equal(alone, await Footage.FramesAsync(video, Width, Height, "-xerror"));
        Assert.Equal(before, segments.Select(segment => File.ReadAllBytes(segment.Path)));
        Assert.Empty(Directory.GetFiles(_folder.PathOf(""), "video.*.mp4"));
    }

    /// <summary>The idr_pic_id of each picture as ffmpeg parses it, or null for one that has none.</summary>
    private static async Task<List<string?>> IdsAsync(string video)
    {
        string[] arguments =
        [
            "-v",
            "info",
            "-i",
            video,
            "-c",
            "copy",
            "-bsf:v",
            "trace_headers",
            "-f",
            "null",
            "-",
        ];
        var pictures = (await Tool.RunAsync(Tool.Describe("ffmpeg", arguments))).Errors.Split("Slice Header")[
            1..
        ];
        return
        [
            .. pictures.Select(picture =>
                IdrId().Match(picture) is { Success: true } id ? id.Groups[1].Value : null
            ),
        ];
    }

    [GeneratedRegex(@"idr_pic_id +[01]+ = (\d+)")]
    private static partial Regex IdrId();
}
