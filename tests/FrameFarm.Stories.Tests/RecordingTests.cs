using FrameFarm.ABeamer.Recordings;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

public sealed class RecordingTests
{
    [Theory]
    [InlineData("transition-slide-left")]
    [InlineData("visible")]
    [InlineData("class")]
    [InlineData("flyovers")]
    [InlineData("src")]
    [InlineData("task-shape")]
    [InlineData("css-inline-svg")]
    [InlineData("chart-mixed")]
    [InlineData("chart-pie")]
    public void A_recording_shows_what_its_story_showed(string name)
    {
        var (bundle, folder, _) = ReferenceCase.Named(name).Load();
        var budget = new Budget(LimitSet.Defaults);
        var source = FrontEnds.Read(
            bundle.Contents.Format,
            bundle.Blobs[bundle.Contents.Story].Span,
            name,
            budget
        );
        using var story = BundleCompiler.Compile(bundle, PluginList.None, budget);

        var data = Recorder.Record(
            story.Player.Document,
            story.Player.Timeline,
            source.PageAt(source.Width, source.Height).StyleSheets,
            source.Place
        );
        var recorded = Bundler
            .Gather(RecordedStory.Format, data, Path.Combine(folder, "index.html"), new StoryOptions())
            .Bundle;

        Assert.Equal(bundle.Facts.Edges, recorded.Facts.Edges);
        Assert.Equal(Frames(bundle), Frames(recorded));
    }

    private static List<string> Frames(Bundle bundle)
    {
        using var renderer = new FrameRenderer(bundle);
        return
        [
            .. Enumerable
                .Range(0, bundle.Facts.FrameCount)
                .Select(frame => Bundle.HashOf(renderer.Render(frame).Pixels.Span)),
        ];
    }
}
