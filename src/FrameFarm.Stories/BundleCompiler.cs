using AngleSharp.Dom;
using FrameFarm.Compiling;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Playback.Pages;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories;

/// <summary>Compiles a bundle's story again, from nothing but the bundle.</summary>
internal static class BundleCompiler
{
    /// <summary>What errors call the story's file.</summary>
    private const string Name = "bundle";

    /// <param name="openPage">
    /// By default, Skia paints the pages of scenes, with one pixel for each CSS pixel.
    /// </param>
    public static CompiledStory Compile(
        Bundle bundle,
        PluginList plugins,
        Budget budget,
        PageOpener? openPage = null
    )
    {
        if (plugins.FindOtherBuild(bundle) is { } id)
        {
            throw Error($"It was made with another build of the plugin \"{id}\". Use one build everywhere.");
        }

        var manifest = bundle.Contents;
        var source = FrontEnds.Read(manifest.Format, bundle.Blobs[manifest.Story].Span, Name, budget);
        var files = new BundledFiles(bundle);
        var options = new CompileOptions
        {
            Width = manifest.Facts.Width,
            Height = manifest.Facts.Height,
            Rate = manifest.Facts.Rate,
            Duration = manifest.Duration,
            Route = manifest.Route,
            Vars = bundle.Blobs[manifest.Vars],
            Columns = manifest.Columns,
            Seed = manifest.Seed,
            Now = () => manifest.Now ?? 0,
            Files = files,
            SoundTables = files,
            Pages = new BundledPages(bundle, budget.Limits),
            OpenPage = openPage ?? ((page, fit) => new SkiaEngine().Open(page, fit, budget.Limits)),
            Fonts = FontsIn(files),
            Plugins = plugins,
            NewToolkit = FrontEnds.NewToolkit,
            Budget = budget,
        };
        var story = CompiledStory.Of(source, options);
        if (story.Player.Route.FrameCount < manifest.Facts.FrameCount)
        {
            story.Dispose();
            story = CompiledStory.Of(source, options with { CountsPadding = true });
        }

        if (story.Player.Route.FrameCount != manifest.Facts.FrameCount)
        {
            story.Dispose();
            throw Error("Its manifest does not give its story's length. Make the bundle again.");
        }

        return story;
    }

    /// <summary>
    /// Where an element of a story that was compiled here is written, or else the nearest round it that is.
    /// </summary>
    /// <param name="storyFile">The file that the bundle was made from.</param>
    public static FilePlace? Trace(IElement element, string storyFile)
    {
        var origins = element.GetInclusiveAncestors().OfType<IElement>().Select(ElementOrigin.Of);
        if (origins.FirstOrDefault(origin => origin is not null)?.Start is not { } place)
        {
            return null;
        }

        var folder = Path.GetDirectoryName(storyFile) ?? "";
        return place with { File = place.File == Name ? storyFile : Path.Combine(folder, place.File) };
    }

    private static RecordedFonts FontsIn(BundledFiles files)
    {
        try
        {
            return new RecordedFonts(files.Read);
        }
        catch (InvalidDataException error)
        {
            throw Error(error.Message, error);
        }
    }

    private static StoryException Error(string message, Exception? cause = null) =>
        new(new Diagnostic(Name, message), cause);
}
