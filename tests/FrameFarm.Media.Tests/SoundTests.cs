using System.Runtime.InteropServices;
using FrameFarm.Bundles;
using FrameFarm.Media.Sounds;
using FrameFarm.Media.Video;
using static FrameFarm.Media.Tests.SyntheticFrames;

namespace FrameFarm.Media.Tests;

public sealed class SoundTests : IDisposable
{
    private const string Tone = "0.5*sin(2*PI*440*t)";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Start_trim_volume_and_loop_are_exact_to_the_sample()
    {
        var ramp = await OpenAsync("t");
        var mix = Mix(
            2,
            (
                ramp,
                new Sound(0.25, 1)
                {
                    TrimStart = 0.5,
                    TrimEnd = 0.7,
                    Loops = true,
                    Volume = 0.5,
                }
            ),
            (ramp, new Sound(1.25, 9) { TrimStart = 0.75, Loops = true })
        );
        Assert.All(mix.Index(), sample => Assert.Equal(Expected(sample.Index), sample.Item, 1e-5));

        static double Expected(int at) =>
            at switch
            {
                < 12_000 or (>= 48_000 and < 60_000) => 0,
                < 48_000 => 0.5 * (0.5 + ((at - 12_000) % 9600 / 48_000.0)),
                _ => 0.75 + ((at - 60_000) % 12_000 / 48_000.0),
            };
    }

    [Fact]
    public async Task An_excerpt_is_the_same_samples_fades_and_all()
    {
        var file = await OpenAsync("0.5+t/2");
        var sound = new Sound(0, 1) { FadeIn = 0.5, FadeOut = 0.4 };
        var whole = Mix(1, (file, sound));
        Assert.Equal(
            [0, 0.3125, 0.75, 0.45],
            new[] { 0, 12_000, 24_000, 38_400 }.Select(at => Math.Round(whole[at], 4))
        );
        Assert.All(whole[12_000..36_000].ZipExactly(Mix(0.5, (file, sound.Excerpt(0.25, 0.75, 0)!))), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-5)
        );
    }

    [Theory]
    [InlineData("long.wav", "-c:a pcm_f64le")]
    [InlineData("long.mov", "-f lavfi -i color=s=16x16:r=2:d=25 -g 9 -c:a pcm_f64le")]
    public async Task A_long_file_that_is_sought_gives_the_right_samples(string name, string options)
    {
        var path = await Footage.MakeAsync(
            _folder.PathOf(name),
            $"-f lavfi -i aevalsrc=t/100|0:s=48000:d=25 {options}"
        );
        var file = MediaFile.Open(LongFileOnDisk.Open(new FileInfo(path), Cancellation).Memory);
        var sound = new Sound(0, 10) { TrimStart = 12.25, TrimEnd = 22.25 };

        var mix = Mix(0.5, (file, sound.Excerpt(5, 5.5, 0)!));

        Assert.True(file.IsLong);
        Assert.All(mix.Index(), at => Assert.Equal((17.25 + (at.Index / 48_000.0)) / 100, at.Item, 5e-8));
    }

    [Fact]
    public async Task Another_rate_keeps_the_pitch()
    {
        var mix = Mix(1, (await OpenAsync(Tone), new Sound(0, 1) { Rate = 2 }));
        Assert.InRange(mix[..19_200].Zip(mix[1..]).Count(pair => pair is (<= 0, > 0)), 174, 178);
        Assert.All(mix[26_000..], sample => Assert.Equal(0, sample));
    }

    [Theory]
    [InlineData("h264", "aac", 1024)]
    [InlineData("vp9", "opus", 960)]
    [InlineData("prores422", "pcm_s24le", 0)]
    public async Task A_video_has_unbroken_sound_that_ends_with_its_picture(
        string name,
        string soundCodec,
        int packet
    )
    {
        var codec = VideoCodec.Find(name)!;
        var rate = new FrameRate(30000, 1001);
        var path = _folder.PathOf("video");
        var segments = await SegmentsAsync(
            VideoEncoder.For(32, 32, rate, new(codec)),
            _folder.Root,
            [17, 23],
            _ => Paint(32, 32, (_, _) => 0)
        );
        var video = new VideoContents(codec.Containers[0], codec, rate, segments)
        {
            Sounds = [(await OpenAsync(Tone), new Sound(0, 9) { Loops = true })],
            Chapters = [new(@"a=b; #c\", 15), new("é\n[CHAPTER]", 30), new("after the end", 40)],
        };
        await SegmentJoiner.JoinAsync(video, path, Cancellation);

        var samples = await Footage.SamplesAsync(path);
        Assert.InRange(samples.Length - 64_064, -packet, packet);
        Assert.All(samples.Index().Take(2000..62_000), at =>
            Assert.Equal(0.5 * Math.Sin(2 * Math.PI * 440 * at.Index / 48_000), at.Item, 0.04)
        );
        var probe = await Footage.ProbeAsync(path);
        Assert.Equal(soundCodec, probe["streams"]![1]!["codec_name"]!.ToString());
        Assert.Equal(
            0,
            probe["packets"]!
                .AsArray()
                .Where(one => (int)one!["stream_index"]! == 0)
                .Min(one => (long)one!["pts"]!)
        );
        Assert.Equal(
            ["0.00 Start", @"0.50 a=b; #c\ ", "1.00 é [CHAPTER]"],
            probe["chapters"]!
                .AsArray()
                .Select(chapter => $"{chapter!["start_time"]!.ToString()[..4]} {chapter["tags"]!["title"]}")
        );
    }

    private static float[] Mix(double seconds, params (MediaFile, Sound)[] sounds) =>
        [
            .. SoundMixer
                .Mix(sounds, (long)(seconds * SoundMixer.Rate))
                .SelectMany(block => MemoryMarshal.Cast<byte, float>(block.Span).ToArray())
                .Where((_, at) => at % 2 == 0),
        ];

    private async Task<MediaFile> OpenAsync(string formula) =>
        MediaFile.Open(
            File.ReadAllBytes(
                await Footage.MakeAsync(
                    _folder.PathOf("sound.wav"),
                    $"-f lavfi -i aevalsrc={formula}:s=48000:d=1 -c:a pcm_f32le"
                )
            )
        );
}
