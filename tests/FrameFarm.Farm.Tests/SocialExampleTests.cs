using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests;

/// <summary>
/// Makes the media of examples/social, renders it small, and measures the video that comes out.
/// </summary>
public sealed partial class SocialExampleTests : IDisposable
{
    private const int Side = 216;
    private const int Fps = 10;

    /// <summary>The note that the music holds, in hertz. The voice has nothing so low.</summary>
    private const double Bass = 55;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_music_ducks_the_mix_is_at_its_loudness_and_each_word_lights_up_in_its_time()
    {
        foreach (var name in (string[])["story.yaml", "style.css", "make-media"])
        {
            File.Copy(Repository.PathOf("examples", "social", name), _folder.PathOf(name));
        }

        await Tool.OutputAsync("bash", _folder.PathOf("make-media"), "128");
        Assert.All([(1080, 1920), (1080, 1080), (1920, 1080)], size =>
        {
            var (width, height) = size;
            var story = Load(width, height);
            Assert.Empty(story.Warnings);
            Assert.Empty(OverflowCheck.Of(story.Bundle, "social", new StoryOptions()));
        });
        var video = await RenderAsync(Load(Side, Side));

        // The voice speaks from 1.2 s to 3.2 s, and from 5.2 s to 8.3 s.
        var samples = await Footage.SamplesAsync(video);
        var before = BassLevel(samples, from: 0.4);
        Assert.InRange(BassLevel(samples, from: 1.8) - before, -13, -11);
        Assert.InRange(BassLevel(samples, from: 4.4) - before, -1, 1);
        Assert.InRange(BassLevel(samples, from: 5.8) - before, -13, -11);
        Assert.InRange(await LoudnessAsync(video), -14.5, -13.5);

        var words = JsonNode.Parse(File.ReadAllText(_folder.PathOf("media/words.json")))!["words"]!.AsArray();
        var spoken = words.Select(word => (FrameAt(word!["start"]!), FrameAt(word["end"]!)));
        Assert.Equal(spoken, Highlights(await Footage.FramesAsync(video, Side, Side)));

        static int FrameAt(JsonNode seconds) => (int)Math.Round((double)seconds * Fps);
    }

    /// <summary>In decibels, over 0.4 s, which holds a whole number of its cycles.</summary>
    private static double BassLevel(float[] samples, double from)
    {
        var sum = Complex.Zero;
        var first = (int)(from * Footage.SampleRate);
        for (var at = 0; at < 0.4 * Footage.SampleRate; at++)
        {
            sum += Complex.FromPolarCoordinates(
                samples[first + at],
                Math.Tau * Bass * at / Footage.SampleRate
            );
        }

        return 20 * Math.Log10(sum.Magnitude);
    }

    /// <summary>In LUFS, by ffmpeg's meter.</summary>
    private static async Task<double> LoudnessAsync(string video)
    {
        var meter = Tool.Describe("ffmpeg", "-i", video, "-vn", "-sn", "-af", "ebur128", "-f", "null", "-");
        var summary = Integrated().Matches((await Tool.RunAsync(meter)).Errors)[^1];
        return double.Parse(summary.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>The frames from which and until which the lime box stays on one word.</summary>
    private static List<(int Start, int End)> Highlights(byte[][] frames)
    {
        const int LeastStep = 12;
        var stays = new List<(int Start, int End)>();
        double? former = null;
        foreach (var (index, frame) in frames.Index())
        {
            var lime = frame
                .Chunk(4)
                .Index()
                .Where(pixel => pixel.Item is [> 160 and < 225, > 225, < 110, _]);
            var middle = lime.Average(pixel => (double?)(pixel.Index % Side));
            if (Math.Abs(middle - former ?? LeastStep) < LeastStep)
            {
                stays[^1] = (stays[^1].Start, index + 1);
            }
            else if (middle is not null)
            {
                stays.Add((index, index + 1));
            }

            former = middle;
        }

        return stays;
    }

    [GeneratedRegex(@"I:\s+(-[0-9.]+) LUFS")]
    private static partial Regex Integrated();

    private LoadedStory Load(int width, int height) =>
        StoryLoader.Load(
            _folder.PathOf("story.yaml"),
            new StoryOptions
            {
                Width = width,
                Height = height,
                Fps = $"{Fps}",
            }
        );

    private async Task<string> RenderAsync(LoadedStory story)
    {
        var options = Specs.Options(workers: 1);
        var settings = new RenderSettings(OutputFormat.Mp4);
        var output = new LocalOutput(_folder.PathOf("social.mp4"), settings.Format, isWholeStory: true);
        var spec = JobSpec.For(story.Bundle, settings, await options.Versions, options.Limits);
        var cache = new FolderStore(_folder.PathOf("cache"));
        await using var farm = new LocalFarm(options);
        var job = await farm.RenderAsync(story.Bundle, spec, cache, output, _ => { }, default);
        Assert.True(job.State == JobState.Succeeded, job.Error);
        return output.Path;
    }
}
