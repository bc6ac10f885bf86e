using FrameFarm.Bundles;
using FrameFarm.Media.Video;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class SoundEncoderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("h264", 30000, 1001)]
    [InlineData("vp9", 30000, 1001)]
    [InlineData("vp9", 25, 1)]
    [InlineData("prores422", 30000, 1001)]
    public async Task Sound_that_is_encoded_beforehand_gives_the_same_bytes(
        string name,
        int frames,
        int seconds
    )
    {
        var codec = VideoCodec.Find(name)!;
        var rate = new FrameRate(frames, seconds);
        var segments = await SegmentsAsync(
            VideoEncoder.For(32, 32, rate, new(codec)),
            _folder.Root,
            [17, 23],
            _ => Paint(32, 32, (_, _) => 0)
        );
        var tone = await Footage.MakeAsync(_folder.PathOf("tone.wav"), "-f lavfi -i sine=440:d=1");
        var video = new VideoContents(codec.Containers[0], codec, rate, segments)
        {
            Sounds = [(MediaFile.Open(File.ReadAllBytes(tone)), new Sound(0, 9) { Loops = true })],
            Chapters = [new("second", 17)],
        };
        var (sound, together, apart) = (_folder.PathOf("s"), _folder.PathOf("t"), _folder.PathOf("a"));

        await SegmentJoiner.JoinAsync(video, together, Cancellation);
        await SoundEncoder.EncodeAsync(video.Sounds, video.SoundCuts, video.Container, sound, Cancellation);
        await SegmentJoiner.JoinAsync(video with { Sounds = [], EncodedSound = sound }, apart, Cancellation);

        Assert.Equal(File.ReadAllBytes(together), File.ReadAllBytes(apart));
    }
}
