using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

public sealed class ExampleTests
{
    /// <summary>Each address that the examples use, by the same file among npm's packages.</summary>
    private static readonly Dictionary<string, string> Libraries = new()
    {
        ["gsap@3.15.1/dist/gsap.min.js"] = "gsap/dist/gsap.min.js",
        ["gsap@3.15.1/dist/SplitText.min.js"] = "gsap/dist/SplitText.min.js",
        ["three@0.188.0/build/three.module.js"] = "three/build/three.module.js",
        ["three@0.188.0/build/three.core.js"] = "three/build/three.core.js",
    };

    [Theory]
    [InlineData("countdown", 8, false)]
    [InlineData("gsap", 7, false)]
    [InlineData("three", 8, true)]
    public async Task An_example_loads_without_a_warning(string name, int frameCount, bool needsBrowser)
    {
        var options = new StoryOptions
        {
            Fps = "2",
            GivenFiles = Libraries.ToDictionary(
                library => $"https://cdn.jsdelivr.net/npm/{library.Key}",
                library =>
                    (ReadOnlyMemory<byte>)File.ReadAllBytes(Repository.PathOf("node_modules", library.Value))
            ),
        };

        var story = await TrustedLoader.LoadAsync(
            Repository.PathOf("examples", name),
            options,
            new PageOptions { Engine = EngineChoice.Auto }
        );

        Assert.Empty(story.Warnings);
        Assert.Equal(
            (frameCount, needsBrowser),
            (story.Bundle.Facts.FrameCount, story.Bundle.BrowserFrames.Count > 0)
        );
    }
}
