using System.Security.Cryptography;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Farm.Tests.Drafts;

namespace FrameFarm.Farm.Tests;

/// <summary>
/// Every render here is made twice, with the cache and with none, and the two must be the same to the byte.
/// </summary>
public sealed class CacheTests : IAsyncDisposable
{
    private static readonly FarmOptions Options = Specs.Options(workers: 2);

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
    public async Task No_edit_ever_gets_a_stale_frame(OutputFormat format, int steps) =>
        Assert.Contains(
            await EditAsync(new PageDraft(new RenderSettings(format)), PageDraft.Edits, steps),
            step => step.FramesCached > 0
        );

    [Fact]
    public async Task Other_bytes_in_an_image_a_font_or_captions_give_other_frames()
    {
        var steps = await EditAsync(
            new PageDraft(new RenderSettings(OutputFormat.Png)),
            PageDraft.FileEdits,
            5
        );
        Assert.Distinct(steps.Select(step => step.Hash));
    }

    [Fact]
    public async Task Another_clip_or_codec_is_rendered_and_another_sound_only_mixed()
    {
        var steps = await EditAsync(
            new MediaDraft(new RenderSettings(OutputFormat.Mp4)),
            MediaDraft.Edits,
            4
        );
        Assert.Distinct(steps.Select(step => step.Hash));
        Assert.Equal([0, 3, 3, 3], steps.Select(step => step.FramesRendered).Order());
    }

    [Theory, InlineData(OutputFormat.Png), InlineData(OutputFormat.Mp4)]
    public async Task Only_the_scene_that_was_edited_is_rendered_again(OutputFormat format)
    {
        var draft = new PageDraft(new RenderSettings(format));
        Assert.Equal((10, 0), Counts(await RenderAsync(draft)));
        Assert.Equal((0, 10), Counts(await RenderAsync(draft)));
        Assert.Equal((6, 4), Counts(await RenderAsync(draft with { Greeting = "Goodbye" })));
        Assert.InRange((await RenderAsync(draft with { FirstFrames = 7 })).FramesRendered, 1, 7);

        static (int, int) Counts(Outcome step) => (step.FramesRendered, step.FramesCached);
    }

    [
        Theory,
        InlineData(OutputFormat.Png, "frames"),
        InlineData(OutputFormat.Mp4, "segments"),
        InlineData(OutputFormat.Png, "ranges")
    ]
    public async Task Damaged_entries_are_replaced(OutputFormat format, string folder)
    {
        var draft = new PageDraft(new RenderSettings(format));
        await RenderAsync(draft);
        foreach (var (index, path) in Directory.GetFiles(_folder.PathOf($"cache/{folder}")).Index())
        {
            var bytes = File.ReadAllBytes(path);
            bytes[bytes.Length / 2] ^= 1;
            File.WriteAllBytes(path, index % 2 == 0 ? bytes : []);
        }

        Assert.Equal(folder == "ranges" ? 0 : 10, (await RenderAsync(draft)).FramesRendered);
    }

    /// <summary>
    /// Makes the edits in rounds, each in a new order, and singly: one edit could hide another's stale frame.
    /// </summary>
    private async Task<List<Outcome>> EditAsync<T>(T draft, Func<T, Random, T>[] edits, int steps)
        where T : Draft
    {
        var random = new Random(9);
        List<Outcome> outcomes = [await RenderAsync(draft)];
        foreach (
            var edit in Enumerable
                .Repeat(edits, steps)
                .SelectMany(round => round.OrderBy(_ => random.Next()))
                .Take(steps - 1)
        )
        {
            outcomes.Add(await RenderAsync(draft = edit(draft, random)));
        }

        return outcomes;
    }

    private async Task<Outcome> RenderAsync(Draft draft)
    {
        var bundle = (await draft.LoadAsync(_folder)).Bundle;
        var outcomes = await Task.WhenAll(
            RunAsync(_caching, new FolderStore(_folder.PathOf("cache"))),
            RunAsync(_forgetful, null)
        );
        Assert.True(outcomes[0].Hash == outcomes[1].Hash, $"{draft} differs from a fresh render.");
        return outcomes[0];

        async Task<Outcome> RunAsync(LocalFarm farm, IStore? cache)
        {
            var folder = _folder.PathOf($"{Guid.NewGuid()}");
            var output = new LocalOutput(
                Path.Combine(folder, "output"),
                draft.Settings.Format,
                isWholeStory: true
            );
            var spec = JobSpec.For(bundle, draft.Settings, await Options.Versions, Options.Limits);
            var job = await farm.RenderAsync(bundle, spec, cache, output, _ => { }, default);
            Assert.True(job.State == JobState.Succeeded, job.Error);
            string[] files = Directory.Exists(output.Path) ? Directory.GetFiles(output.Path) : [output.Path];
            var hashes = files
                .Order()
                .Select(file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))));
            return new Outcome(job.FramesRendered, job.FramesCached, string.Join(' ', hashes));
        }
    }

    private sealed record Outcome(int FramesRendered, int FramesCached, string Hash);
}
