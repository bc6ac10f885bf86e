using FrameFarm.Media.Clips;
using FrameFarm.Media.Probing;

namespace FrameFarm.Media.Tests;

public sealed class ClipTests : IDisposable
{
    private const string Source = "-f lavfi -i color=s=50x34:r=30:d=1.5";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.mp4", "-g 10 -bf 3 -x264-params b-adapt=0:scenecut=0:open-gop=1 -crf 8")]
    [InlineData("a.mkv", "-g 10 -c:v libx264 -pix_fmt yuv444p -crf 8 -output_ts_offset 7")]
    [InlineData("a.webm", "-g 10 -deadline realtime -lossless 1")]
    public async Task Any_frame_can_be_read_first_and_in_any_order(string name, string encoding)
    {
        var file = await OpenAsync(name, $"{Source} -vf {Footage.Numbered} {encoding}");
        Assert.Equal(
            Enumerable.Range(0, 45),
            Enumerable.Range(0, 45).Select(frame => file.Video!.FrameAt(frame / 30.0))
        );
        Assert.Equal(1.5, file.Video!.Duration, 0.002);

        foreach (var frames in new[] { new[] { 19, 20, 44, 9, 0, 44 }, [30, 31] })
        {
            using var reader = new ClipReader(file);
            Assert.Equal(frames, frames.Select(frame => Footage.NumberOf(Read(reader, frame)[1])));
        }
    }

    [Fact]
    public async Task Playing_looping_and_reversing_take_a_process_or_two()
    {
        var file = await OpenAsync("a.mp4", $"{Source} -vf {Footage.Numbered} -g 10 -crf 8");
        var all = Enumerable.Range(0, 45).ToList();
        foreach (
            var (frames, starts) in new (List<int>, int)[]
            {
                (all, 1),
                ([.. all, .. all, .. all], 2),
                ([.. Enumerable.Reverse(all)], 3),
            }
        )
        {
            using var reader = new ClipReader(file);
            Assert.Equal(frames, frames.Select(frame => Footage.NumberOf(Read(reader, frame)[1])));
            Assert.InRange(reader.Starts, 1, starts);
        }
    }

    [Theory]
    [InlineData("a.mp4", "-crf 8 -g 2")]
    [InlineData("a.gif", "-pix_fmt gray")]
    public async Task A_variable_rate_shows_the_last_frame_at_or_before_a_time(string name, string encoding)
    {
        var file = await OpenAsync(
            name,
            $"-f lavfi -i color=s=50x34:r=10:d=0.5 -vf {Footage.Numbered},setpts=N*N -fps_mode passthrough {encoding}"
        );
        using var reader = new ClipReader(file);
        double[] times = [0.899, 0.9, 1.599, 1.6, 99, -1, 0.099, 0.1, 0.4];
        Assert.Equal(
            [2, 3, 3, 4, 4, 0, 0, 1, 2],
            times.Select(time => Footage.NumberOf(Read(reader, file.Video!.FrameAt(time))[1]))
        );
    }

    [Theory]
    [InlineData("30/1", "a.mkv", "b.mp4", "-c copy")]
    [InlineData("60/1", "a.mkv", "b.mov", "-c copy -video_track_timescale 90000")]
    [InlineData("24/1", "a.mkv", "b.mp4", "-c copy -video_track_timescale 12288")]
    [InlineData("30000/1001", "a.mkv", "b.mp4", "-c copy")]
    [InlineData("30000/1001", "a.mkv", "b.mov", "-c copy -video_track_timescale 600")]
    [InlineData("24000/1001", "a.mp4", "b.mov", "-c copy -video_track_timescale 600")]
    [InlineData("60000/1001", "a.mp4", "b.mkv", "-c copy -output_ts_offset 0.0237")]
    public async Task Rounded_times_show_the_frames_that_exact_ones_would(
        string rate,
        string first,
        string copy,
        string options
    )
    {
        var recorded = await Footage.MakeAsync(
            _folder.PathOf(first),
            $"-f lavfi -i color=s=16x16:r={rate} -frames:v 120"
        );
        var track = (await OpenAsync(copy, $"-i {recorded} {options}")).Video!;
        var perSecond = rate.Split('/').Select(double.Parse).Aggregate((over, under) => over / under);
        var frames = Enumerable.Range(0, 120).ToList();

        Assert.Equal(frames, frames.Select(frame => track.FrameAt(frame / perSecond)));
        Assert.Equal(
            frames.Select(frame => Math.Min(119, (int)((frame * perSecond / 30) + 1e-9))),
            frames.Select(frame => track.FrameAt(frame / 30.0))
        );
        Assert.Equal(120 / perSecond, track.Duration, 1e-9);
    }

    [Fact]
    public async Task Rounded_times_are_allowed_for_round_frames_that_were_dropped()
    {
        var recorded = await Footage.MakeAsync(
            _folder.PathOf("a.mkv"),
            "-f lavfi -i color=s=16x16:r=30:d=0.4 -vf select=not(between(n\\,3\\,4)) -fps_mode passthrough"
        );
        var track = (await OpenAsync("b.mp4", $"-i {recorded} -c copy")).Video!;

        Assert.Equal(
            [0, 1, 2, 2, 2, 3, 4, 5, 6, 7, 8, 9],
            Enumerable.Range(0, 12).Select(frame => track.FrameAt(frame / 30.0))
        );
    }

    [Fact]
    public void Times_that_keep_to_no_rate_are_taken_as_they_are() =>
        Assert.Null(SteadyRate.Of([0, 0.034, 0.067, 0.112, 0.146, 0.179, 0.25, 0.284, 0.318]));

    [Fact]
    public async Task Frames_that_an_edit_list_hides_are_not_shown()
    {
        var whole = await Footage.MakeAsync(
            _folder.PathOf("whole.mp4"),
            $"{Source} -vf {Footage.Numbered} -g 10 -crf 8"
        );
        using var reader = new ClipReader(await OpenAsync("cut.mp4", $"-ss 0.5 -i {whole} -c copy"));
        Assert.Equal(
            [42, 15, 16],
            new[] { 27, 0, 1 }.Select(frame => Footage.NumberOf(Read(reader, frame)[1]))
        );
    }

    [Fact]
    public async Task Phone_video_is_turned_upright()
    {
        var lying = await Footage.MakeAsync(
            _folder.PathOf("lying.mp4"),
            $"{Source} -vf drawbox=w=16:h=34:c=white:t=fill -frames:v 1"
        );
        var bytes = File.ReadAllBytes(lying);

        // The track's matrix, as a phone that is held upright writes it: a quarter turn clockwise.
        byte[] turn = [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0, 0, 0];
        turn.CopyTo(bytes, bytes.AsSpan().IndexOf("tkhd"u8) + 44);
        var file = MediaFile.Open(bytes);
        using var reader = new ClipReader(file);
        Assert.Equal((34, 50), (file.Video!.Width, file.Video.Height));
        Footage.AssertNear([255], Read(reader, 0).AsSpan(((4 * 34) + 30) * 4), 4);
        Footage.AssertNear([0], Read(reader, 0).AsSpan(((40 * 34) + 2) * 4), 4);
    }

    [Theory]
    [InlineData("a.mp4", "scale=out_color_matrix=bt709 -colorspace bt709 -pix_fmt yuv420p", 255)]
    [InlineData("a.mp4", "scale=out_color_matrix=bt601 -pix_fmt yuv420p", 255)]
    [InlineData(
        "a.mp4",
        "scale=out_color_matrix=bt709:out_range=pc -colorspace bt709 -pix_fmt yuvj420p",
        255
    )]
    [InlineData(
        "a.mov",
        "scale=out_color_matrix=bt709,setparams=colorspace=bt709 -c:v prores_ks -pix_fmt yuv422p10le",
        255
    )]
    [InlineData("a.webm", "scale=51:35 -pix_fmt yuv420p -lossless 1", 255)]
    [InlineData("a.webm", "scale -pix_fmt yuva420p -lossless 1", 127)]
    public async Task Colour_and_alpha_follow_the_files_tags(string name, string encoding, int alpha)
    {
        using var reader = new ClipReader(
            await OpenAsync(
                name,
                $"-f lavfi -i color=0xC84020@0.5:s=50x34,format=rgba -frames:v 1 -vf {encoding}"
            )
        );
        Assert.All(Read(reader, 0).Chunk(4), pixel =>
            Footage.AssertNear([0x20 * alpha / 255, 0x40 * alpha / 255, 0xC8 * alpha / 255, alpha], pixel, 3)
        );
    }

    [Theory]
    [InlineData("ffconcat version 1.0\nfile '{0}'\n")]
    [InlineData(
        "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:0\n#EXTINF:1.5,\n{0}\n#EXT-X-ENDLIST\n"
    )]
    [InlineData("")]
    public async Task A_playlist_is_not_media(string playlist)
    {
        var other = await Footage.MakeAsync(_folder.PathOf("other.ts"), Source);
        Assert.Throws<InvalidDataException>(() =>
            MediaFile.Open(System.Text.Encoding.UTF8.GetBytes(playlist.Replace("{0}", other)))
        );
    }

    [Theory]
    [InlineData("a.mp4", "-movflags +faststart")]
    [InlineData("a.webm", "-deadline realtime")]
    public async Task A_file_that_is_cut_short_or_overwritten_is_refused(string name, string encoding)
    {
        var bytes = File.ReadAllBytes(
            await Footage.MakeAsync(
                _folder.PathOf(name),
                $"-f lavfi -i testsrc=s=64x48:d=2 -pix_fmt yuv420p {encoding}"
            )
        );
        Assert.Contains(
            "damaged",
            Assert
                .Throws<InvalidDataException>(() => MediaFile.Open(bytes.AsMemory(0, bytes.Length * 3 / 4)))
                .Message
        );
        bytes.AsSpan(bytes.Length * 3 / 4, bytes.Length / 8).Fill(0xEE);
        Assert.Contains("damaged", Assert.Throws<InvalidDataException>(() => MediaFile.Open(bytes)).Message);
    }

    private static byte[] Read(ClipReader reader, int frame)
    {
        using var pixels = reader.ImageOf(frame).PeekPixels();
        return pixels.GetPixelSpan().ToArray();
    }

    private async Task<MediaFile> OpenAsync(string name, string arguments) =>
        MediaFile.Open(File.ReadAllBytes(await Footage.MakeAsync(_folder.PathOf(name), arguments)));
}
