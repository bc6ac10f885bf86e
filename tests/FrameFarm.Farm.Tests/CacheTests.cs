using System.Security.Cryptography;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories;
using SkiaSharp;

namespace FrameFarm.Farm.Tests;

/// <summary>Every render here is made twice, with the cache and with none, and the two must be the same to the byte.</summary>
public sealed class CacheTests : IAsyncDisposable
{
    private static readonly FarmOptions Options = new() { Workers = 2, Versions = Versions.ProbeAsync(default) };

    private static readonly EncodingSettings[] Encodings = [new(), new() { Preset = "fast" }, new() { Crf = 30 }, new() { Background = "red" }];

    private static readonly Func<Draft, Random, Draft>[] Edits =
    [
        (draft, random) => draft with { Greeting = Pick(random, "Hello", "Hellp", "hello") },
        (draft, random) => draft with { Css = Pick(random, "", "color: #010000", "letter-spacing: .1px", "filter: blur(1px)", "opacity: .99") },
        (draft, random) => draft with { Pixel = Pick(random, 0xFFFF0000, 0xFFFE0000, 0x80FF0000) },
        (draft, random) => draft with { Font = Pick(random, "serif", "sans-serif", "monospace") },
        (draft, random) => draft with { Distance = Pick(random, 20, 21, 40) },
        (draft, random) => draft with { FirstFrames = Pick(random, 4, 5, 7) },
        (draft, random) => draft with { Fps = Pick(random, 10, 25) },
        (draft, random) => draft with { Settings = draft.Settings with { Scale = Pick(random, 1, 1.5, 1.501) } },
        (draft, random) => draft with { Settings = draft.Settings with { Frames = Pick(random, null, "1-6") } },
        (draft, random) => draft with { Settings = draft.Settings with { Encoding = Pick(random, Encodings) } },
    ];

    private readonly TempFolder _folder = new();
    private readonly LocalFarm _caching = new(Options);
    private readonly LocalFarm _forgetful = new(Options);

    public async ValueTask DisposeAsync()
    {
        await _caching.DisposeAsync();
        await _forgetful.DisposeAsync();
        _folder.Dispose();
    }

    [Theory, InlineData(OutputFormat.Png, 60), InlineData(OutputFormat.Mp4, 15)]
    public async Task No_edit_ever_gets_a_stale_frame(OutputFormat format, int steps)
    {
        var (random, draft, reused) = (new Random(9), new Draft(new RenderSettings(format)), 0);
        for (var step = 0; step < steps; step++)
        {
            reused += (await RenderAsync(draft = Edits[step % Edits.Length](Pick(random, Edits)(draft, random), random))).FramesCached;
        }

        Assert.True(reused > 0);
    }

    [Theory, InlineData(OutputFormat.Png), InlineData(OutputFormat.Mp4)]
    public async Task Only_the_scene_that_was_edited_is_rendered_again(OutputFormat format)
    {
        var draft = new Draft(new RenderSettings(format));
        Assert.Equal((10, 0), Counts(await RenderAsync(draft)));
        Assert.Equal((0, 10), Counts(await RenderAsync(draft)));
        Assert.Equal((6, 4), Counts(await RenderAsync(draft with { Greeting = "Goodbye" })));
        Assert.InRange((await RenderAsync(draft with { FirstFrames = 7 })).FramesRendered, 1, 7);

        static (int, int) Counts(JobStatus job) => (job.FramesRendered, job.FramesCached);
    }

    [Theory, InlineData(OutputFormat.Png, "frames"), InlineData(OutputFormat.Mp4, "segments"), InlineData(OutputFormat.Png, "ranges")]
    public async Task Damaged_entries_are_replaced(OutputFormat format, string folder)
    {
        var draft = new Draft(new RenderSettings(format));
        await RenderAsync(draft);
        foreach (var (index, path) in Directory.GetFiles(_folder.PathOf($"cache/{folder}")).Index())
        {
            var bytes = File.ReadAllBytes(path);
            bytes[bytes.Length / 2] ^= 1;
            File.WriteAllBytes(path, index % 2 == 0 ? bytes : []);
        }

        Assert.Equal(folder == "ranges" ? 0 : 10, (await RenderAsync(draft)).FramesRendered);
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private async Task<JobStatus> RenderAsync(Draft draft)
    {
        using var picture = new SKBitmap(4, 4);
        picture.Erase(draft.Pixel);
        File.WriteAllBytes(_folder.PathOf("dot.png"), picture.Encode(SKEncodedImageFormat.Png, 100).ToArray());
        var variables = new StoryOptions { VarsJson = $$"""{"distance": {{draft.Distance}}}""" };
        var bundle = StoryLoader.Load(_folder.Write("story.json", draft.Json), variables).Bundle;

        var (cached, fresh) = (await RunAsync(_caching, new FolderStore(_folder.PathOf("cache"))), await RunAsync(_forgetful, null));
        Assert.True(cached.Hashes.SequenceEqual(fresh.Hashes), $"{draft} differs from a fresh render.");
        return cached.Job;

        async Task<(JobStatus Job, string[] Hashes)> RunAsync(LocalFarm farm, IStore? cache)
        {
            var folder = _folder.PathOf($"{Guid.NewGuid()}");
            var output = new LocalOutput(Path.Combine(folder, "output"), draft.Settings.Format, isWholeStory: true);
            var job = await farm.RenderAsync(bundle, JobSpec.For(bundle, draft.Settings, await Options.Versions), cache, output, _ => { }, default);
            Assert.True(job.State == JobState.Succeeded, job.Error);
            string[] files = Directory.Exists(output.Path) ? Directory.GetFiles(output.Path) : [output.Path];
            return (job, [.. files.Order().Select(file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))))]);
        }
    }

    private sealed record Draft(
        RenderSettings Settings,
        string Greeting = "Hello",
        string Css = "",
        uint Pixel = 0xFFFF0000,
        string Font = "serif",
        int Distance = 20,
        int FirstFrames = 4,
        int Fps = 10)
    {
        public string Json => $$$$"""
            {"config": {"abeamer": {
              "width": 96, "height": 54, "fps": {{{{Fps}}}},
              "html": ["<div class='abeamer-scene'><img src='dot.png' width='20'></div><div class='abeamer-scene'><p>{{{{Greeting}}}}</p></div>"],
              "css": [
                {"path": "", "text": ".abeamer-scene { width: 96px; height: 54px }"},
                {"path": "", "text": "img, p { position: absolute; left: 0; font-family: {{{{Font}}}}; {{{{Css}}}} }"}],
              "animations": [
                [[{"selector": "img", "duration": "{{{{FirstFrames}}}}f", "props": [{"prop": "left", "value": "=distance"}]}]],
                [[{"selector": "p", "duration": "6f", "props": [{"prop": "left", "value": 2}]}]]]
            }}}
            """;
    }
}
