using FrameFarm.Html;
using FrameFarm.Html.Fonts;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories;

/// <summary>
/// A page and the timeline that animates it. The loader compiles one from the machine, and each renderer from the bundle.
/// </summary>
internal sealed class CompiledStory : IDisposable
{
    private const string BundleName = "bundle";

    private CompiledStory(Stage stage, Plan plan) => (Stage, Plan, Timeline) = (stage, plan, Binder.Bind(plan, stage));

    public Stage Stage { get; }

    public Plan Plan { get; }

    public Timeline Timeline { get; }

    public Page Page => Stage.Page;

    public static CompiledStory Of(Bundle bundle, PluginList plugins)
    {
        var contents = bundle.Contents;
        if (contents.Plugins?.FirstOrDefault(needed => plugins.HashOf(needed.Key) is { } hash && hash != needed.Value).Key is { } id)
        {
            throw new StoryException(
                new Diagnostic(BundleName, $"It was made with another build of the plugin \"{id}\". Use one build everywhere."));
        }

        var files = new BundledFiles(bundle);
        return Of(StorySource.Read(contents.Format, bundle.Blobs[contents.Story].Span, BundleName), new Setting
        {
            Width = contents.Facts.Width,
            Height = contents.Facts.Height,
            Vars = bundle.Blobs[contents.Vars],
            Seed = contents.Seed,
            Now = () => contents.Now ?? 0,
            Files = files,
            Fonts = new RecordedFonts(files.Read),
            Plugins = plugins,
        });
    }

    public static CompiledStory Of(StorySource source, Setting setting)
    {
        var toolkit = setting.ToolkitWith(source.PluginIds);
        var page = new Page(source.PageAt(setting.Width, setting.Height), setting.Files, setting.Fonts);
        try
        {
            var stage = source.StageOn(page);
            return new CompiledStory(stage, source.Build(new StoryBuilder(stage, toolkit, setting.FirstScope(source.Fps), source.Fps)));
        }
        catch
        {
            page.Dispose();
            throw;
        }
    }

    public void Show(int frame)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frame);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, Plan.FrameCount);
        Page.Show(Timeline.At(frame));
    }

    public void Dispose() => Page.Dispose();
}
