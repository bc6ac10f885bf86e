using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Options;

namespace FrameFarm.Chromium;

/// <summary>
/// Finds out, with no browser, whether a story needs one to be loaded. Only compiling it can tell, since its
/// variables choose its scenes.
/// </summary>
internal sealed class ScriptProbe(string storyFile, StoryOptions story) : PageLoader(storyFile, story)
{
    /// <summary>Gives null if the story, with these options, has any script to run.</summary>
    /// <exception cref="StoryException">The story cannot be rendered as it is.</exception>
    public static LoadedStory? LoadIfScriptless(string file, StoryOptions options)
    {
        try
        {
            return HasScripts(file, options)
                ? null
                : StoryLoader.Load(file, options with { Pages = new ScriptProbe(file, options) });
        }
        catch (ScriptFoundException)
        {
            return null;
        }
    }

    protected override LoadedStory? Read(PageRequest page, StoryOptions options, bool isForLength) =>
        page.Path is null || HasScripts(FileOf(page), options)
            ? throw new ScriptFoundException()
            : base.Read(page, options, isForLength);

    private static bool HasScripts(string file, StoryOptions options)
    {
        if (Path.GetExtension(file).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            return LottieFormat.IsFile(file, options.Limits);
        }

        var budget = new Budget(options.Limits);
        var html = TextFile.Read(file, options.Limits);
        using var page = budget.Load(file, () => Markup.Parse(html, budget), options.Cancellation);
        return PageScripts.In(page).Any() || CompositionRoot.In(page, file) is not null;
    }

    /// <summary>Ends the compiling, the rest of which would be of no use.</summary>
    private sealed class ScriptFoundException : Exception;
}
