using FrameFarm.Bundles;
using FrameFarm.Media.Video;
using FrameFarm.Media.Video.Holds;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class HoldTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // The presets differ in entropy coding, weights and B-frames, and the lengths in which kind of frame x264
    // writes last.
    [Theory]
    [InlineData("ultrafast", 18, 64, 48, 3)]
    [InlineData("superfast", 1, 16, 16, 2)]
    [InlineData("veryfast", 18, 96, 64, 1)]
    [InlineData("veryfast", 18, 96, 64, 2)]
    [InlineData("veryfast", 51, 96, 64, 3)]
    [InlineData("veryfast", 18, 96, 64, 4)]
    [InlineData("veryfast", 18, 1280, 722, 2)]
    [InlineData("medium", 30, 96, 64, 5)]
    [InlineData("placebo", 18, 48, 32, 6)]
    public async Task A_held_picture_is_repeated_exactly_and_the_video_goes_on(
        string preset,
        int crf,
        int width,
        int height,
        int moving
    )
    {
        var settings = new VideoSettings(VideoCodec.H264, preset, crf);
        var rate = new FrameRate(30000, 1001);
        var encoded = moving + EncodedRepeats.For(settings.Effort, rate).Count;
        var held = encoded + (width > 100 ? 3 : 70);
        var pictures = Enumerable
            .Range(0, moving + 1)
            .Select(index => Stripes(width, height, index))
            .ToArray();

        var segments = await SegmentsAsync(
            VideoEncoder.For(width, height, rate, settings),
            _folder.PathOf(""),
            [held, 2],
            index => pictures[index < held ? Math.Min(index, moving - 1) : moving]
        );
        await SegmentJoiner.JoinAsync(
            new VideoContents(ContainerFormat.Mp4, VideoCodec.H264, rate, segments),
            _folder.PathOf("video"),
            Cancellation
        );

        var frames = await Footage.FramesAsync(
            _folder.PathOf("video"),
            width,
            height,
            "-xerror",
            "-err_detect",
            "+explode+aggressive"
        );
        Assert.Equal(held + 2, frames.Length);
        Assert.All(frames[encoded..held], frame =>
            Assert.True(frame.AsSpan().SequenceEqual(frames[encoded - 1]))
        );
        Assert.False(frames[held].AsSpan().SequenceEqual(frames[held - 1]));
        var packets = (await Footage.ProbeAsync(_folder.PathOf("video")))["packets"]!.AsArray();
        Assert.Equal(
            Enumerable.Range(0, held + 2).Select(frame => frame * 1001L),
            packets.Select(packet => (long)packet!["pts"]!).Order()
        );
    }

    // With so few pictures, the late repeat also decides how far x264's decoding times run ahead.
    [Theory]
    [InlineData("ultrafast", 30, 1)]
    [InlineData("veryfast", 1, 1)]
    [InlineData("veryfast", 5, 1)]
    [InlineData("veryfast", 24000, 1001)]
    [InlineData("slow", 100, 1)]
    [InlineData("slow", 240, 1)]
    public async Task Holds_of_any_length_after_any_motion_have_even_times(
        string preset,
        int numerator,
        int denominator
    )
    {
        var rate = new FrameRate(numerator, denominator);
        (int Moving, int Repeats)[] stretches =
        [
            (1, 1),
            (1, 2),
            (2, 2),
            (3, 3),
            (2, 30),
            (1, 6),
            (4, 7),
            (3, 0),
            (9, 4),
        ];
        var shifts = stretches
            .SelectMany(
                (stretch, at) =>
                    Enumerable
                        .Range(0, stretch.Moving + stretch.Repeats)
                        .Select(frame => (10 * at) + Math.Min(frame, stretch.Moving - 1))
            )
            .ToArray();

        var segments = await SegmentsAsync(
            VideoEncoder.For(96, 64, rate, new VideoSettings(VideoCodec.H264, preset)),
            _folder.PathOf(""),
            [.. stretches.Select(stretch => stretch.Moving + stretch.Repeats)],
            index => Paint(96, 64, (_, _) => 0xFF000000 | (uint)(0x010101 * ((shifts[index] * 37) % 250)))
        );
        await SegmentJoiner.JoinAsync(
            new VideoContents(ContainerFormat.Mp4, VideoCodec.H264, rate, segments),
            _folder.PathOf("video"),
            Cancellation
        );

        var frames = await Footage.FramesAsync(
            _folder.PathOf("video"),
            96,
            64,
            "-xerror",
            "-err_detect",
            "+explode+aggressive"
        );
        Assert.Equal(shifts.Length, frames.Length);
        Assert.All(frames.Zip(shifts), shown =>
            Footage.AssertNear([shown.Second * 37 % 250], shown.First, levels: 3)
        );
        var video = await Footage.ProbeAsync(_folder.PathOf("video"));
        var tick = rate.TicksAt(1, rate.Timescale);
        Assert.Equal(
            shifts.Select((_, frame) => frame * tick),
            video["packets"]!.AsArray().Select(packet => (long)packet!["pts"]!).Order()
        );
        Assert.Equal(shifts.Length * tick, (long)video["streams"]![0]!["duration_ts"]!);
    }

    [Theory]
    [InlineData("veryfast", 30)]
    [InlineData("veryfast", 1)]
    [InlineData("veryfast", 240)]
    [InlineData("medium", 30)]
    [InlineData("medium", 5)]
    public async Task A_held_picture_is_about_as_true_as_if_x264_had_seen_every_repeat(
        string preset,
        int rate
    )
    {
        const int Moving = 12,
            Length = 80;
        var encoder = VideoEncoder.For(
            320,
            180,
            new FrameRate(rate, 1),
            new VideoSettings(VideoCodec.H264, preset, Crf: 28)
        );
        var pictures = Enumerable.Range(0, Moving + 1).Select(index => Ripples(320, 180, index)).ToArray();

        // A new picture at the very end makes every repeat go through the encoder.
        var segments = await SegmentsAsync(encoder, _folder.PathOf(""), [Length, Length + 1], index =>
            pictures[index == 2 * Length ? Moving : Math.Min(index % Length, Moving - 1)]
        );

        var stoodIn = await ErrorAsync(segments[0]);
        var seenWhole = await ErrorAsync(segments[1]);
        Assert.InRange(stoodIn / seenWhole, 0, 1.05);

        async Task<double> ErrorAsync(EncodedSegment segment) =>
            (await Footage.FramesAsync(segment.Path, 320, 180))[Length - 1]
                .DistancesFrom(pictures[Moving - 1].Pixels.ToArray())
                .Average(distance => distance * distance);
    }

    [Theory]
    [InlineData("aaabccccccc", 1, 4, "a0 a1 a2 b3 c4 c8", 5)]
    [InlineData("abbb", 1, 4, "a0 b1 b3", 1)]
    [InlineData("abb", 1, 4, "a0 b1 b2", 0)]
    [InlineData("aab", 1, 4, "a0 a1 b2", 0)]
    [InlineData("aaaaaa", 2, 1, "a0 a1 a2", 3)]
    public void Only_the_repeats_at_the_end_are_kept_back(
        string letters,
        int count,
        int framesApart,
        string given,
        int keptBack
    )
    {
        var filter = new RepeatFilter(new EncodedRepeats(count, framesApart));
        var (painted, kept) = (' ', ' ');

        // The second time, the first picture may be the same as the last.
        Assert.Equal((given, keptBack), (Filter(), filter.KeptBack));
        Assert.Equal((given, keptBack), (Filter(), filter.KeptBack));

        string Filter() =>
            string.Join(' ', filter.Filter(letters.Select(Paint), Cancellation).Select(Encode));

        string Encode((bool IsNew, int Time) picture) =>
            $"{(kept = picture.IsNew ? painted : kept)}{picture.Time}";

        bool Paint(char letter)
        {
            var isNew = painted != letter;
            painted = letter;
            return isNew;
        }
    }

    private static Frame Ripples(int width, int height, int time) =>
        Paint(width, height, (x, y) =>
            0xFF000000
            | (0x010101 * (uint)(128 + (90 * Math.Sin(((x * x) + (y * y)) / (300.0 + (9 * time))))))
        );
}
