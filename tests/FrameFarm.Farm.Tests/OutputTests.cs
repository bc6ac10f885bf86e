using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories;
using SkiaSharp;

namespace FrameFarm.Farm.Tests;

/// <summary>
/// A clip with a half-clear bar beside it, in three scenes and so in three ranges, through the grains to each
/// format.
/// </summary>
public sealed class OutputTests(OutputTests.Fixture fixture) : IClassFixture<OutputTests.Fixture>
{
    private const int Width = 64;
    private const int Height = 32;
    private const int Frames = 20;

    [Theory]
    [InlineData(OutputFormat.Mp4, null, 255)]
    [InlineData(OutputFormat.Mp4, "h265", 255)]
    [InlineData(OutputFormat.Webm, null, 153)]
    [InlineData(OutputFormat.Webm, "av1", 255)]
    [InlineData(OutputFormat.Mov, null, 153)]
    [InlineData(OutputFormat.Apng, null, 153)]
    [InlineData(OutputFormat.Gif, null, 255)]
    public async Task Every_frame_shows_its_frame_of_the_clip(OutputFormat format, string? codec, int alpha)
    {
        var path = await fixture.RenderAsync(
            new RenderSettings(format)
            {
                Encoding = new() { Codec = codec, Crf = 8 },
            }
        );
        var frames = await Footage.FramesAsync(
            path,
            Width,
            Height,
            format == OutputFormat.Webm && codec is null ? ["-c:v", "libvpx-vp9"] : []
        );

        Assert.Equal(
            Enumerable.Range(0, Frames).Select(frame => frame * 1001 * 50 / 30000),
            frames.Select(frame => Footage.NumberOf(frame[At(8)]))
        );
        var white = alpha == 255 && format != OutputFormat.Gif ? 102 : 0;
        Assert.All(frames, frame => Footage.AssertNear([white, white, 255, alpha], frame.AsSpan(At(56)), 3));
    }

    [Theory]
    [InlineData(OutputFormat.Png, "#f00", 102, 0, 153, 255)]
    [InlineData(OutputFormat.Jpeg, null, 102, 102, 255, 255)]
    [InlineData(OutputFormat.Webps, null, 0, 0, 255, 153)]
    [InlineData(OutputFormat.Webp, "black", 0, 0, 153, 255)]
    [InlineData(OutputFormat.Gif, "black", 0, 0, 153, 255)]
    public async Task Images_keep_alpha_or_lie_on_the_background(
        OutputFormat format,
        string? background,
        params int[] bar
    )
    {
        var path = await fixture.RenderAsync(
            new RenderSettings(format)
            {
                Frames = "5-8",
                Encoding = new() { Background = background },
            }
        );
        using var codec = SKCodec.Create(
            format.IsSequence ? Path.Combine(path, $"frame00008{format.Extension}") : path
        );

        Assert.Equal(4, format.IsSequence ? Directory.GetFiles(path).Length : codec.FrameCount);
        Assert.StartsWith(codec.EncodedFormat.ToString(), format.ToString());
        codec.GetPixels(
            new SKImageInfo(Width, Height, SKColorType.Rgba8888, SKAlphaType.Unpremul),
            out var pixels
        );
        Footage.AssertNear(bar, pixels.AsSpan(At(56)), 3);
    }

    [Theory]
    [InlineData(null, 0, "0.000000 Start, 0.233567 second")]
    [InlineData("5-19", 5, "0.000000 Start, 0.066733 second")]
    public async Task Sound_and_markers_go_with_their_frames(string? frames, int first, string chapters)
    {
        var path = await fixture.RenderAsync(new RenderSettings(OutputFormat.Mov) { Frames = frames });
        var samples = await Footage.SamplesAsync(path);

        // The clip's own sound is its time, and the second scene adds the same at half the volume.
        const double Frame = 1001 / 30000.0;
        Assert.Equal(Math.Round((Frames - first) * Frame * Footage.SampleRate), samples.Length);
        Assert.All(samples.Index().Where(sample => sample.Index % 100 == 50), sample =>
        {
            var time = (first * Frame) + ((double)sample.Index / Footage.SampleRate);
            Assert.Equal(
                time + (time is >= 7 * Frame and < 8 * Frame ? (time - (7 * Frame)) / 2 : 0),
                sample.Item,
                1e-4
            );
        });
        var found = (await Footage.ProbeAsync(path))["chapters"]!
            .AsArray()
            .Select(one => $"{one!["start_time"]} {one["tags"]!["title"]}");
        Assert.Equal(chapters, string.Join(", ", found));
    }

    [Theory]
    [InlineData(null, "0.100 0.400")]
    [InlineData("6-8,12-19", "0.000 0.100, 0.100 0.100")]
    public async Task Subtitles_go_with_their_frames(string? frames, string times)
    {
        var path = await fixture.RenderAsync(new RenderSettings(OutputFormat.Mp4) { Frames = frames });
        var probe = await Footage.ProbeAsync(path);

        // Timed text fills its gaps with samples of two bytes.
        var cues =
            from packet in probe["packets"]!.AsArray()
            where (string?)packet!["codec_type"] == "subtitle" && (string?)packet["size"] != "2"
            select $"{((string)packet!["pts_time"]!)[..5]} {((string)packet["duration_time"]!)[..5]}";
        Assert.Equal(times, string.Join(", ", cues));
        Assert.Equal("eng", (string?)probe["streams"]![2]!["tags"]!["language"]);
    }

    private static int At(int x) => ((16 * Width) + x) * 4;

    public sealed class Fixture : IAsyncLifetime
    {
        private const string Story = """
            width: 64
            height: 32
            fps: 29.97
            stage: |
              <video src="it's 100%25 é.mov"></video>
              <div style="position:absolute; inset:0 0 0 32px; background:#0000ff99"></div>
              <p data-captions="speech.srt" data-subtitles="en" hidden></p>
            scenes:
              - duration: 7f
              - {duration: 1f, audio: {src: "it's 100%25 é.mov", volume: 0.5}, steps: [{marker: second}]}
              - duration: 12f
            """;

        private static readonly FarmOptions Options = Specs.Options(workers: 2);

        private readonly TempFolder _folder = new();
        private readonly LocalFarm _farm = new(Options);
        private LoadedStory? _story;

        public async ValueTask InitializeAsync()
        {
            await Footage.MakeAsync(
                _folder.PathOf("it's 100% é.mov"),
                "-f lavfi -i color=s=32x32:r=50:d=1 -f lavfi -i aevalsrc=t:s=48000:d=1 "
                    + $"-vf {Footage.Numbered} -g 9 -crf 1 -c:a pcm_f32le"
            );
            _folder.Write("speech.srt", "1\n00:00:00,100 --> 00:00:00,500\nHello\n");
            _story = StoryLoader.Load(_folder.Write("story.yaml", Story));
        }

        public async ValueTask DisposeAsync()
        {
            await _farm.DisposeAsync();
            _folder.Dispose();
        }

        internal async Task<string> RenderAsync(RenderSettings settings)
        {
            var output = new LocalOutput(
                _folder.PathOf($"{Guid.NewGuid()}"),
                settings.Format,
                isWholeStory: true
            );
            var spec = JobSpec.For(_story!.Bundle, settings, await Options.Versions, Options.Limits);
            var job = await _farm.RenderAsync(
                _story.Bundle,
                spec,
                new FolderStore(_folder.PathOf("cache")),
                output,
                _ => { },
                default
            );
            Assert.True(job.State == JobState.Succeeded, job.Error);
            return output.Path;
        }
    }
}
