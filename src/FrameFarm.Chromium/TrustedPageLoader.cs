using System.Text;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Scenes;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Chromium;

/// <summary>Loads the pages of a trusted story's scenes, and records the scenes that have scripts.</summary>
internal sealed class TrustedPageLoader(string storyFile, StoryOptions story, PageOptions browser)
    : PageLoader(storyFile, story)
{
    /// <summary>
    /// A page that is left to Chromium is neither painted nor compared, so its length comes quickest.
    /// </summary>
    private static readonly PageOptions ForLength = new() { Engine = EngineChoice.Chromium };

    /// <summary>The story's compiler is not asynchronous, and runs on a thread that may wait.</summary>
    protected override LoadedStory? Read(PageRequest page, StoryOptions options, bool isForLength)
    {
        var reading = page.Write is { } write
            ? RecordAsync(page, write(OpenFolder()), options, isForLength)
            : LoadAsync(FileOf(page), options, isForLength);
        return reading.GetAwaiter().GetResult();
    }

    private async Task<LoadedStory> LoadAsync(string file, StoryOptions options, bool isForLength)
    {
        var play = isForLength ? ForLength : browser.ForPage(file);
        var content = TextFile.ReadBytes(file, options.Limits);
        if (LottieFormat.IsOne(file, content))
        {
            return await TrustedLoader.LoadAsync(file, options, play);
        }

        using var page = Markup.Parse(TextFile.Decode(content, file), new Budget(options.Limits));
        if (CompositionRoot.In(page, file) is { } root)
        {
            return await LoadCompositionAsync(file, root, options, play);
        }

        var needsNoBrowser = isForLength && !PageScripts.In(page).Any();
        return needsNoBrowser
            ? StoryLoader.Load(file, options)
            : await TrustedLoader.LoadAsync(file, options, play);
    }

    /// <summary>
    /// A composition is laid out for its own size, and its clips are gone after its own end.
    /// </summary>
    private static async Task<LoadedStory> LoadCompositionAsync(
        string file,
        CompositionRoot root,
        StoryOptions scene,
        PageOptions play
    )
    {
        var own = root.Complete(scene with { Width = null, Height = null, Duration = null });
        try
        {
            return await TrustedLoader.LoadAsync(file, own, play);
        }
        catch (StoryException error)
            when (error.InnerException is EndlessPageException && scene.Duration is not null)
        {
            return await TrustedLoader.LoadAsync(file, own with { Duration = scene.Duration }, play);
        }
    }

    private async Task<LoadedStory> RecordAsync(
        PageRequest request,
        WrittenScene scene,
        StoryOptions options,
        bool isForLength
    )
    {
        var file = Path.Combine(Folder, $"scene-{request.Number}.framefarm.html");
        var page = new ScriptedPage(file, Encoding.UTF8.GetBytes(scene.Html))
        {
            IsScene = true,
            Modules = ["scene.js"],
            Files = scene.Code.ToDictionary(
                code => code.Key,
                code => new ReadOnlyMemory<byte>(Encoding.UTF8.GetBytes(code.Value.Text))
            ),
        };

        // The recording is all that the story gets, so it must hold even what WebGL draws.
        var recording = isForLength
            ? ForLength
            : new PageOptions { Engine = EngineChoice.Skia, Log = browser.Log };
        var places = new ScenePlaces(file, request.Place, scene.Code);
        try
        {
            var recorded = await PageBundler.GatherAsync(page, options, recording);
            return recorded with { Warnings = [.. recorded.Warnings.Select(places.InStory)] };
        }
        catch (StoryException error)
        {
            throw new StoryException(places.InStory(error.Diagnostic), error.InnerException);
        }
    }
}
