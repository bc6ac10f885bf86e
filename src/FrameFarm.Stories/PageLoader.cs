using System.Text;
using FrameFarm.Compiling;
using FrameFarm.Limits;
using FrameFarm.Stories.Downloads;
using FrameFarm.Stories.Files;

namespace FrameFarm.Stories;

/// <summary>
/// Loads the pages of a story's scenes from the disk. It runs no script, but a subclass may.
/// </summary>
/// <param name="storyFile">As errors call it.</param>
internal class PageLoader(string storyFile, StoryOptions story) : IPageLoader
{
    /// <summary>The story's, as errors show it.</summary>
    protected string Folder { get; } = Path.GetDirectoryName(storyFile) ?? "";

    public int? Measure(PageRequest page)
    {
        try
        {
            return Read(page, OptionsFor(page), isForLength: true)?.Bundle.Facts.FrameCount ?? 0;
        }
        catch (StoryException error) when (error.InnerException is EndlessPageException)
        {
            return null;
        }
    }

    public LoadedPage? Load(PageRequest page, int frames)
    {
        var options = OptionsFor(page) with { Duration = FormattableString.Invariant($"{frames}f") };
        return Read(page, options, isForLength: false) is { } loaded
            ? new LoadedPage(loaded.Bundle, loaded.Warnings, [.. loaded.Notes.Select(NoteOf)])
            : null;

        string NoteOf(string note) => $"{page.Path}: {note}";
    }

    /// <param name="isForLength">Only the number of its frames is wanted.</param>
    protected virtual LoadedStory? Read(PageRequest page, StoryOptions options, bool isForLength) =>
        page.Path is null ? null : StoryLoader.Load(FileOf(page), options);

    /// <summary>The story's files, with none that is read going into its bundle.</summary>
    protected FolderFiles OpenFolder() => new(Bundler.FolderOf(storyFile), story, new Budget(story.Limits));

    /// <summary>The file that a scene names, or the index.html of the folder that it names.</summary>
    protected string FileOf(PageRequest page)
    {
        var path = page.Path!.Replace('\\', '/');
        if (Downloader.Takes(path))
        {
            throw page.Place.Error("A page must be a file. Save it beside the story, and give its path.");
        }

        if (Directory.Exists(Path.Combine(Folder, path)))
        {
            path = $"{path.TrimEnd('/')}/index.html";
        }

        // A story may read a page only where it may read any other file.
        var files = OpenFolder();
        if (files.Read(path) is not { } content)
        {
            var reason = files.Explain(path) ?? "was not found. Give its path from the story's folder.";
            throw page.Place.Error($"{path} {reason}");
        }

        var isHtml = Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM";
        return isHtml || Formats.LottieFormat.IsOne(path, content.Span)
            ? Path.Combine(Folder, path)
            : throw page.Place.Error(
                $"{path} is neither an HTML page nor a Lottie animation. A scene's own file goes in \"file\"."
            );
    }

    /// <summary>
    /// A page has the story's seed, clock, limits and rules for files, and nothing else of its options.
    /// </summary>
    private StoryOptions OptionsFor(PageRequest page) =>
        story with
        {
            Width = page.Width,
            Height = page.Height,
            Fps = FormattableString.Invariant($"{page.Rate.Numerator}/{page.Rate.Denominator}"),
            Vars = new Dictionary<string, string>(),
            VarsJson = Encoding.UTF8.GetString(page.Vars),
            Columns = null,
            Duration = null,
            Route = null,
            MotionBlur = null,
            Shutter = null,
            BackgroundMovie = null,
            GivenFiles = null,
            Pages = null,
        };
}
