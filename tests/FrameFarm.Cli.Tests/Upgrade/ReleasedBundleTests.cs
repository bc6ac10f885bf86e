using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Tests.Upgrade;

public sealed class ReleasedBundleTests
{
    public static TheoryData<string> Names { get; } =
    ["yaml", "json", "teleported", "page", "recording", "answered", "plugin"];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_bundle_keeps_its_hash_and_facts_when_it_is_read_and_written_again(string name)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Release.PathOf($"bundles/{name}.json")))!;
        var bundle = Open(name);
        using var copy = new MemoryStream();
        BundleArchive.Write(bundle, copy);
        copy.Position = 0;

        Assert.Equal(expected.ToJsonString(), Describe(bundle));
        Assert.Equal(expected.ToJsonString(), Describe(BundleArchive.Read(copy)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_bundle_gives_the_frames_that_the_release_rendered(string name)
    {
        var bundle = Open(name);
        using var renderer = new FrameRenderer(bundle, plugins: PluginList.Load([Release.Plugin]));
        var frames = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);

        // The release played forwards. Backwards, no frame can lean on the one before it.
        for (var frame = bundle.Facts.FrameCount - 1; frame >= 0; frame--)
        {
            frames[$"frame{frame:D5}.png"] = renderer.Render(frame).Pixels.ToArray();
        }

        Release.AssertFrames($"bundles/{name}.frames.zip", frames);
    }

    [Fact]
    public async Task A_bundle_sounds_as_it_did()
    {
        await using var place = new Workplace();
        await place.JsonAsync("render", Release.PathOf("bundles/yaml.zip"), "-o", "film.mp4", "--json");

        var expected = await LoudnessAsync(Release.PathOf("bundles/yaml.mp4"));
        var actual = await LoudnessAsync(place.Folder.PathOf("film.mp4"));

        // AAC is lossy and changes with ffmpeg, so each tenth of a second may be off by a tenth of the tone's
        // level.
        var tolerance = expected.Max() / 10;
        Assert.True(tolerance > 0);
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < tolerance);
    }

    private static Bundle Open(string name) =>
        BundleArchive.Read(new MemoryStream(File.ReadAllBytes(Release.PathOf($"bundles/{name}.zip"))));

    /// <summary>Names each fact of the release, so that a new one may be added.</summary>
    private static string Describe(Bundle bundle)
    {
        var (width, height, fpsNumerator, fpsDenominator, frameCount, edges) = bundle.Facts;
        var facts = new
        {
            width,
            height,
            fpsNumerator,
            fpsDenominator,
            frameCount,
            edges,
        };
        return JsonSerializer.Serialize(new { hash = bundle.Hash, facts });
    }

    /// <summary>The root mean square of each whole tenth of a second.</summary>
    private static async Task<double[]> LoudnessAsync(string film)
    {
        const int Rate = 8000;
        var bytes = await Tool.OutputAsync(
            "ffmpeg",
            "-v",
            "error",
            "-i",
            film,
            "-ac",
            "1",
            "-ar",
            $"{Rate}",
            "-f",
            "f32le",
            "-"
        );
        var samples = MemoryMarshal.Cast<byte, float>(bytes).ToArray();
        var tenths = samples.Chunk(Rate / 10).Where(tenth => tenth.Length == Rate / 10);
        return [.. tenths.Select(tenth => Math.Sqrt(tenth.Average(sample => sample * sample)))];
    }
}
