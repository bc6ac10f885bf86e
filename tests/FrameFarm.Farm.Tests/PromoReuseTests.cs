using System.Text.Json.Nodes;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests;

/// <summary>
/// What an edit of the benchmark's story costs, told from the keys of its segments without painting them.
/// </summary>
public sealed class PromoReuseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Another_greeting_costs_at_most_three_tenths_and_a_longer_first_scene_only_itself()
    {
        var promo = Repository.PathOf("benchmarks", "stories", "promo-1080p");
        var original = File.ReadAllText(Path.Combine(promo, "story.json"));
        Directory.CreateDirectory(_folder.PathOf("assets"));
        File.Copy(Path.Combine(promo, "assets", "photo.jpg"), _folder.PathOf("assets/photo.jpg"));
        var before = SegmentsOf(original);

        var greeted = Missing(original.Replace("Hello Ada", "Hello Grace", StringComparison.Ordinal));
        Assert.InRange(greeted.Sum(range => range.Count), 1, before[^1].Range.End * 3 / 10);

        var longer = JsonNode.Parse(original)!;
        longer["config"]!["abeamer"]!["animations"]![0]!
            .AsArray()
            .Insert(
                0,
                JsonNode.Parse("""[{"tasks": [{"handler": "add-stills", "params": {"duration": "30f"}}]}]""")
            );
        Assert.Equal(
            Enumerable.Range(0, before[0].Range.Count + 30),
            Missing(longer.ToJsonString()).SelectMany(range => range.Frames())
        );

        IEnumerable<FrameRange> Missing(string story) =>
            SegmentsOf(story)
                .ExceptBy(before.Select(segment => segment.Key), segment => segment.Key)
                .Select(segment => segment.Range);
    }

    private List<(FrameRange Range, string Key)> SegmentsOf(string story)
    {
        var bundle = StoryLoader.Load(_folder.Write("story.json", story)).Bundle;
        var job = JobSpec.For(
            bundle,
            new RenderSettings(OutputFormat.Mp4),
            Specs.Versions,
            LimitSet.Defaults
        );
        using var renderer = new FrameRenderer(bundle);
        return
        [
            .. RangePlanner
                .Plan(job)
                .Select(range => (range, StoreKeys.Result(job, range.Frames().Select(renderer.Fingerprint)))),
        ];
    }
}
