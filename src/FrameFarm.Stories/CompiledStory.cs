using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Clips;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories;

/// <summary>
/// A page and the timeline that animates it. The loader compiles one from the machine, and each renderer from
/// the bundle.
/// </summary>
internal sealed class CompiledStory : IDisposable
{
    private const string BundleName = "bundle";

    private CompiledStory(Stage stage, Plan plan, Playback playback, double fps)
    {
        Stage = stage;
        Plan = plan;
        Playback = playback;
        Timeline = Binder.Bind(plan, stage);
        Poses = CssPoses.Rehearse(stage.Page, plan, Timeline, fps);
    }

    public Stage Stage { get; }

    public Plan Plan { get; }

    public Playback Playback { get; }

    public Timeline Timeline { get; }

    public required Scope Scope { get; init; }

    public required MediaCues Media { get; init; }

    public CssPoses? Poses { get; }

    public Page Page => Stage.Page;

    public static CompiledStory Of(Bundle bundle, PluginList plugins)
    {
        var contents = bundle.Contents;
        if (plugins.FindOtherBuild(bundle) is { } id)
        {
            throw new StoryException(
                new Diagnostic(
                    BundleName,
                    $"It was made with another build of the plugin \"{id}\". Use one build everywhere."
                )
            );
        }

        var files = new BundledFiles(bundle);
        var story = Of(
            StorySource.Read(contents.Format, bundle.Blobs[contents.Story].Span, BundleName),
            new Setting
            {
                Width = contents.Facts.Width,
                Height = contents.Facts.Height,
                Rate = contents.Facts.Rate,
                Duration = contents.Duration,
                Route = contents.Route,
                Vars = bundle.Blobs[contents.Vars],
                Columns = contents.Columns,
                Seed = contents.Seed,
                Now = () => contents.Now ?? 0,
                Files = files,
                Fonts = FontsIn(files),
                Plugins = plugins,
            }
        );
        if (story.Playback.FrameCount != contents.Facts.FrameCount)
        {
            story.Dispose();
            throw new StoryException(
                new Diagnostic(
                    BundleName,
                    "Its manifest does not give its story's length. Make the bundle again."
                )
            );
        }

        return story;
    }

    public static CompiledStory Of(StorySource source, Setting setting)
    {
        var toolkit = setting.ToolkitWith(source.PluginIds);
        var page = new Page(
            source.PageAt(setting.Width, setting.Height),
            setting.Files,
            setting.Fonts,
            Ambient.Budget
        );
        try
        {
            var stage = source.StageOn(page);
            var fps = (setting.Rate ?? source.Rate).PerSecond;
            var builder = new StoryBuilder(stage, toolkit, setting.FirstScope(fps), fps)
            {
                Setting = setting,
            };
            stage.Clips.StoryFile = source.Place.File;
            var plan = source.Build(builder);
            builder.Media.AddTo(plan, source.PlaysAllMedia);
            var playback = Playback.Of(plan, setting, fps);
            return new CompiledStory(stage, plan, playback, fps)
            {
                Scope = builder.Evaluator.Scope,
                Media = builder.Media,
            };
        }
        catch
        {
            page.Dispose();
            throw;
        }
    }

    /// <param name="frame">A frame of the output, which a route may take from anywhere in the plan.</param>
    public void Show(int frame) => ShowPlanned(Playback.PlanFrameOf(frame));

    /// <summary>
    /// Shows and prepares the frames that between them read every file and font, and give every warning.
    /// </summary>
    public void Visit()
    {
        foreach (
            var frame in Survey
                .FramesOf(Plan, Timeline)
                .Union(Poses?.FramesThatBringFiles(Plan.FrameCount) ?? [])
        )
        {
            ShowPlanned(frame);
            Page.Prepare();
        }
    }

    public void Dispose() => Page.Dispose();

    private static RecordedFonts FontsIn(BundledFiles files)
    {
        try
        {
            return new RecordedFonts(files.Read);
        }
        catch (InvalidDataException error)
        {
            throw new StoryException(new Diagnostic(BundleName, error.Message), error);
        }
    }

    private void ShowPlanned(int frame) =>
        Page.Show(Poses is null ? Timeline.At(frame) : [.. Timeline.At(frame), .. Poses.At(frame)]);
}
