using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Html;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Compiling;

/// <summary>
/// A story that is ready to play. The loader compiles one from the machine, and each renderer from the
/// bundle.
/// </summary>
/// <param name="Scope">Its variables, as compiling left them.</param>
internal sealed record CompiledStory(StoryPlayer Player, Scope Scope, MediaSchedule Media) : IDisposable
{
    public Page Page => Player.Document.Page;

    public static CompiledStory Of(StorySource source, CompileOptions options)
    {
        var toolkit = options.ToolkitWith(source.PluginIds);
        var page = new Page(source.PageWith(options), options.Files, options.Fonts, options.Budget);
        try
        {
            var document = new StoryDocument(page, source.RootIn(page), source.Place.File);
            var fps = (options.Rate ?? source.Rate).PerSecond;
            var scope = options.FirstScope(toolkit, fps);
            var story = toolkit.NewBuilder(document, scope, fps);
            var media = new MediaSchedule(story, options.BackgroundMovie, options.SoundTables)
            {
                CountsPadding = options.CountsPadding,
            };

            source.Compile(new Compilation(story, toolkit, media, options));
            media.Finish(source.PlaysAllMedia);

            var route = new Route(story.Timeline, options.Route, options.Duration, story.Limits);
            media.Follow(
                route,
                options.Route is null ? route : new(story.Timeline, null, null, story.Limits)
            );
            return new CompiledStory(new StoryPlayer(document, story.Timeline, route), scope, media);
        }
        catch
        {
            page.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Player.Timeline.Pages.Dispose();
        Page.Dispose();
    }
}
