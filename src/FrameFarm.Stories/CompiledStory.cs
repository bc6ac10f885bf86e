using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Html.Fonts;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories;

/// <summary>All that a story is compiled with, besides its own file.</summary>
/// <param name="Vars">The variables set from outside, as a JSON object.</param>
internal sealed record Setting(
    int Width, int Height, ReadOnlyMemory<byte> Vars, long Seed, Func<double> Now, IResourceSource Files, IFontSource Fonts);

/// <summary>A page and the timeline that animates it. The loader compiles one from the machine's files, each renderer from the bundle.</summary>
internal sealed class CompiledStory : IDisposable
{
    private CompiledStory(Stage stage, Timeline timeline) => (Stage, Timeline) = (stage, timeline);

    public Stage Stage { get; }

    public Timeline Timeline { get; }

    public Page Page => Stage.Page;

    public static CompiledStory Of(Bundle bundle)
    {
        var contents = bundle.Contents;
        var files = new BundledFiles(bundle);
        var (width, height) = (contents.Facts.Width, contents.Facts.Height);
        var setting = new Setting(width, height, bundle.Blobs[contents.Vars], contents.Seed, () => contents.Now ?? 0, files, new RecordedFonts(files.Read));
        return Of(StorySource.Read(contents.Format, bundle.Blobs[contents.Story].Span, "the bundle's story"), setting);
    }

    public static CompiledStory Of(StorySource source, Setting setting)
    {
        var page = new Page(source.PageAt(setting.Width, setting.Height), setting.Files, setting.Fonts);
        try
        {
            var story = new StoryBuilder(source.StageOn(page), new Toolkit(), FirstScope(source, setting), source.Fps);
            source.Build(story);
            return new CompiledStory(story.Stage, story.Finish(source.Place));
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
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, Timeline.FrameCount);
        Page.Show(Timeline.At(frame));
    }

    public void Dispose() => Page.Dispose();

    private static Scope FirstScope(StorySource source, Setting setting)
    {
        var scope = new Scope(setting.Seed, setting.Now);
        scope.Set("fps", source.Fps);
        scope.Set("frameWidth", setting.Width);
        scope.Set("frameHeight", setting.Height);
        scope.Set("isTeleporting", 0);
        Variables.SetFromJson(scope, setting.Vars.Span);
        return scope;
    }
}
