using FrameFarm.Media.Video;
using FrameFarm.Media.Video.Holds;
using static FrameFarm.Media.Tests.Takes;

namespace FrameFarm.Media.Tests;

public sealed class HoldTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // The presets differ in entropy coding, weights and B-frames, and the lengths in which kind of frame x264 writes last.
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
    public async Task A_held_picture_is_repeated_exactly_and_the_film_goes_on(string preset, int crf, int width, int height, int moving)
    {
        var (settings, rate) = (new VideoSettings(VideoCodec.H264, preset, crf), new FrameRate(30000, 1001));
        var encoded = moving + Hold.RepeatsToSettle(settings);
        var held = encoded + (width > 100 ? 3 : 70);
        var pictures = Enumerable.Range(0, moving + 1).Select(index => Stripes(width, height, index)).ToArray();

        var segments = await SegmentsAsync(
            new VideoEncoder(width, height, rate, settings),
            _folder.PathOf(""),
            [held, 2],
            index => pictures[index < held ? Math.Min(index, moving - 1) : moving]);
        await SegmentJoiner.JoinAsync(new Film(Container.Mp4, VideoCodec.H264, rate, segments), _folder.PathOf("film"), Cancellation);

        var frames = await Footage.FramesAsync(_folder.PathOf("film"), width, height, "-xerror", "-err_detect", "+explode+aggressive");
        Assert.Equal(held + 2, frames.Length);
        Assert.All(frames[encoded..held], frame => Assert.True(frame.AsSpan().SequenceEqual(frames[encoded - 1])));
        Assert.False(frames[held].AsSpan().SequenceEqual(frames[held - 1]));
        var packets = (await Footage.ProbeAsync(_folder.PathOf("film")))["packets"]!.AsArray();
        Assert.Equal(Enumerable.Range(0, held + 2).Select(frame => frame * 1001L), packets.Select(packet => (long)packet!["pts"]!).Order());
    }

    [Fact]
    public void Only_the_repeats_at_the_end_are_kept_back()
    {
        var filter = new RepeatFilter(repeatsToPass: 2);
        var samples = new byte[1];
        Assert.Equal(("aaaaabccc", 3), Filter("aaaaabcccccc"));
        Assert.Equal(("ccc", 0), Filter("ccc"));

        (string, int) Filter(string letters) =>
            (string.Concat(filter.Filter(letters.Select(Paint), Cancellation).Select(picture => (char)picture.Span[0])), filter.KeptBack);

        (ReadOnlyMemory<byte>, bool) Paint(char letter)
        {
            (var former, samples[0]) = (samples[0], (byte)letter);
            return (samples, former != letter);
        }
    }

    private static Frame Stripes(int width, int height, int shift) =>
        Paint(width, height, (x, y) => 0xFF000000 | (uint)((((x + (5 * shift)) % 24) * 0x0A0300) + (y % 200)));
}
