using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

/// <summary>Pages of the usual components of Tailwind and Bootstrap, whose CSS comes from npm.</summary>
public sealed class FrameworkTests : IDisposable
{
    private static readonly string Pages = Repository.PathOf(
        "tests",
        "FrameFarm.Chromium.Tests",
        "Frameworks"
    );

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task Bootstrap_gives_no_warning_and_looks_as_in_Chromium()
    {
        _site.WithLibrary("bootstrap/dist/css/bootstrap.min.css");

        await CompareAsync("bootstrap-*.html");
    }

    [Fact]
    public async Task Minified_Tailwind_gives_no_warning_and_looks_as_in_Chromium()
    {
        var program = Repository.PathOf("node_modules", "@tailwindcss", "cli", "dist", "index.mjs");
        var source = Path.Combine(Pages, "tailwind.css");
        var built = await Tool.RunAsync(
            Tool.Describe(
                "node",
                program,
                "--minify",
                "-i",
                source,
                "-o",
                _site.Folder.PathOf("tailwind.css")
            )
        );
        Assert.True(built.Status == 0, built.Errors);

        await CompareAsync("tailwind-*.html");
    }

    private async Task CompareAsync(string pattern)
    {
        var options = new StoryOptions { Width = 900, Height = 900 };
        var names = Directory
            .GetFiles(Pages, pattern)
            .Select(file => Path.GetFileName(file))
            .Order()
            .ToList();
        Assert.NotEmpty(names);
        foreach (var name in names)
        {
            File.Copy(Path.Combine(Pages, name), _site.Folder.PathOf(name));
            var skia = await _site.LoadAsync(name, EngineChoice.Skia, options);
            var chromium = await _site.LoadAsync(name, EngineChoice.Chromium, options);

            Assert.Empty(skia.Warnings);
            var expected = await TestSite.PaintAsync(chromium.Bundle, [0]);
            TestSite.AssertAlike(expected[0], (await TestSite.PaintAsync(skia.Bundle, [0]))[0], name);
        }
    }
}
