using FrameFarm.Chromium.Playing;
using FrameFarm.Media;

namespace FrameFarm.Chromium.Tests;

/// <summary>
/// Small pages that use a library or a part of the platform in its usual way, and know nothing of us.
/// </summary>
public sealed class PageTests : IDisposable
{
    private static readonly int[] Moments = [2, 7, 12, 18];

    private static readonly Dictionary<string, string[]> Libraries = new()
    {
        ["gsap"] =
        [
            "gsap/dist/gsap.min.js",
            "gsap/dist/SplitText.min.js",
            "gsap/dist/MotionPathPlugin.min.js",
            "gsap/dist/DrawSVGPlugin.min.js",
            "gsap/dist/MorphSVGPlugin.min.js",
            "gsap/dist/Flip.min.js",
        ],
        ["d3"] = ["d3/dist/d3.min.js"],
        ["chart"] = ["chart.js/dist/chart.umd.js"],
        ["react"] = ["react/umd/react.production.min.js", "react-dom/umd/react-dom.production.min.js"],
        ["three"] = ["three/build/three.module.js", "three/build/three.core.js"],
    };

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("gsap", 20)]
    [InlineData("d3", 20)]
    [InlineData("chart", 20)]
    [InlineData("react", 22)]
    [InlineData("three", 20)]
    [InlineData("animations", 20)]
    [InlineData("sheets", 20)]
    [InlineData("shadow", 20)]
    [InlineData("canvas", 20)]
    public async Task Both_engines_give_the_same_moving_pictures(string page, int frameCount)
    {
        CopyPages(page);
        var recorded = await _site.LoadAsync($"{page}.html", EngineChoice.Skia);
        var live = await _site.LoadAsync(
            $"{page}.html",
            EngineChoice.Chromium,
            TestSite.Small with
            {
                Duration = "2s",
            }
        );
        Assert.Empty(recorded.Warnings);
        Assert.Empty(recorded.Bundle.BrowserFrames);
        Assert.Equal(frameCount, recorded.Bundle.Facts.FrameCount);

        var skia = await TestSite.PaintAsync(recorded.Bundle, Moments);
        var chromium = await TestSite.PaintAsync(live.Bundle, [.. Moments, Moments[2]]);
        foreach (var (index, frame) in Moments.Index())
        {
            TestSite.AssertAlike(chromium[index], skia[index], $"Frame {frame}");
        }

        Assert.False(AreEqual(skia[0], skia[1]) || AreEqual(skia[1], skia[2]), "The page stands still.");

        // A worker may come to a frame from any other.
        var backwards = await TestSite.PaintAsync(recorded.Bundle, [.. Moments.Reverse()]);
        Assert.All(skia.Zip(Enumerable.Reverse(backwards)), pair =>
            Assert.True(AreEqual(pair.First, pair.Second))
        );
        TestSite.AssertAlike(chromium[2], chromium[^1], "A frame that was reached with no capture before it");
    }

    private static bool AreEqual(Frame one, Frame other) => one.Pixels.Span.SequenceEqual(other.Pixels.Span);

    private void CopyPages(string page)
    {
        var pages = Repository.PathOf("tests", "FrameFarm.Chromium.Tests", "Pages");
        foreach (var file in Directory.GetFiles(pages, "*", SearchOption.AllDirectories))
        {
            _site.Folder.Write(Path.GetRelativePath(pages, file), File.ReadAllText(file));
        }

        foreach (var library in Libraries.GetValueOrDefault(page, []))
        {
            _site.WithLibrary(library);
        }
    }
}
