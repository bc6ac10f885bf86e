using System.Collections.Concurrent;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Tests;

/// <summary>A folder with a story that is trusted, and ways to load and paint it.</summary>
internal sealed class TestSite : IDisposable
{
    /// <summary>Small and slow, so that a test costs little more than the browser's start.</summary>
    public static StoryOptions Small { get; } =
        new()
        {
            Width = 320,
            Height = 192,
            Fps = "10",
        };

    public TempFolder Folder { get; } = new();

    /// <summary>What the page has printed while it was recorded.</summary>
    public ConcurrentQueue<string> Console { get; } = [];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Paints frames in the order given, as one worker would.</summary>
    public static async Task<List<Frame>> PaintAsync(Bundle bundle, int[] frames, double scale = 1)
    {
        var engine = new MixedEngine(new SkiaEngine(), allowsScripts: true);
        await using var source = engine.Open(bundle, scale, LimitSet.Defaults);
        var painted = new List<Frame>();
        foreach (var index in frames)
        {
            var frame = await source.RenderAsync(index, Cancellation);
            painted.Add(frame with { Pixels = frame.Pixels.ToArray() });
        }

        return painted;
    }

    /// <summary>As <c>#rrggbbaa</c>, premultiplied.</summary>
    public static string ColorAt(Frame frame, int x, int y)
    {
        var pixel = frame.Pixels.Span.Slice(((y * frame.Width) + x) * 4, 4);
        return $"#{pixel[2]:x2}{pixel[1]:x2}{pixel[0]:x2}{pixel[3]:x2}";
    }

    public static void AssertAlike(Frame expected, Frame actual, string what)
    {
        var difference = PictureDifference.Between(
            expected.Pixels.Span,
            actual.Pixels.Span,
            expected.Width,
            expected.Height
        );
        Assert.True(difference.IsMatch, $"{what} is {difference}.");
    }

    /// <summary>Copies a file of one of npm's packages into the folder, under its own name.</summary>
    public TestSite WithLibrary(string path)
    {
        File.Copy(Repository.PathOf("node_modules", path), Folder.PathOf(Path.GetFileName(path)));
        return this;
    }

    public Task<LoadedStory> LoadAsync(string name, EngineChoice engine, StoryOptions? options = null) =>
        TrustedLoader.LoadAsync(
            Folder.PathOf(name),
            (options ?? Small) with
            {
                Cancellation = Cancellation,
            },
            new PageOptions { Engine = engine, Log = Console.Enqueue }
        );

    /// <summary>Writes <c>index.html</c> with this in its body, and loads it.</summary>
    public Task<LoadedStory> LoadBodyAsync(string body, EngineChoice engine, StoryOptions? options = null)
    {
        Folder.Write("index.html", $"<!doctype html><body style='margin: 0; font: 20px Arial'>{body}");
        return LoadAsync("index.html", engine, options);
    }

    public void Dispose() => Folder.Dispose();
}
