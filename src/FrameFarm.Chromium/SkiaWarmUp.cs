using FrameFarm.Stories;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Chromium;

/// <summary>
/// Paints a tiny story, once in a process, so that .NET loads and compiles the engine while the browser keeps
/// only one core busy. Nothing waits for it, or uses its picture.
/// </summary>
internal static class SkiaWarmUp
{
    private static readonly Lazy<Task> Work = new(() =>
        Task.Factory.StartNew(
            Paint,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        )
    );

    private static ReadOnlySpan<byte> Story =>
        """
        {
          "width": 64,
          "height": 64,
          "css": "p { display: flex; background: linear-gradient(red, blue); opacity: 0.5; rotate: 1deg }",
          "scenes": [{ "html": "<p>a</p>", "duration": "1s" }]
        }
        """u8;

    public static void Begin() => _ = Work.Value;

    private static void Paint()
    {
        var story = Bundler.Gather(FrontEnds.Json, Story.ToArray(), "warm-up.json", new StoryOptions());
        using var renderer = new FrameRenderer(story.Bundle);
        renderer.Render(0);
    }
}
