using System.Text;
using AngleSharp.Dom;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.HyperFrames;
using FrameFarm.Chromium.Playing;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Options;

namespace FrameFarm.Chromium;

/// <summary>Loads a story whose code the user trusts, with a browser wherever it needs one.</summary>
internal static class TrustedLoader
{
    /// <exception cref="StoryException">A script fails, or the story cannot be rendered as it is.</exception>
    /// <exception cref="BrowserException">It needs a browser, and there is none, or that fails.</exception>
    public static async Task<LoadedStory> LoadAsync(string path, StoryOptions story, PageOptions options)
    {
        var file = StoryLoader.FindFile(path, story);
        if (LottieFormat.IsFile(file, story.Limits))
        {
            return await PageBundler.GatherAsync(LottiePage.Of(file, story), story, options);
        }

        if (Path.GetExtension(file).ToUpperInvariant() is ".HTML" or ".HTM")
        {
            return await LoadPageAsync(file, story, options);
        }

        var loaded = StoryLoader.Load(
            file,
            story with
            {
                Pages = new TrustedPageLoader(file, story, options),
            }
        );
        return await EngineChooser.SettleAsync(loaded, file, story, options);
    }

    private static async Task<LoadedStory> LoadPageAsync(string file, StoryOptions story, PageOptions options)
    {
        var page = new ScriptedPage(file, TextFile.ReadAsUtf8(file, story.Limits));
        var budget = new Budget(story.Limits);
        using var document = budget.Load(
            file,
            () => Markup.Parse(Encoding.UTF8.GetString(page.Html), budget),
            story.Cancellation
        );
        if (CompositionRoot.In(document, file) is { } root)
        {
            var project = page with { Modules = [HyperFramesProject.Module] };
            var loaded = await PageBundler.GatherAsync(project, root.Complete(story), options);
            return loaded with
            {
                Warnings = [.. HyperFramesProject.WarningsOfVariables(root, story), .. loaded.Warnings],
            };
        }

        if (PageScripts.In(document).Any())
        {
            return await PageBundler.GatherAsync(page, story, options);
        }

        // A page without scripts is held to the same rules whether or not it is trusted. A recording has no
        // instants between its frames to blur.
        var plain = StoryLoader.Load(file, story);
        if (!WantsBrowser(options) || HasOwnRules(document) || story.MotionBlur is not null)
        {
            return await EngineChooser.SettleAsync(plain, file, story, options);
        }

        var facts = plain.Bundle.Facts;
        return await PageBundler.GatherAsync(
            page with
            {
                Seconds = facts.FrameCount / facts.Rate.PerSecond,
            },
            story,
            options
        );
    }

    /// <summary>For a story that could do without one.</summary>
    private static bool WantsBrowser(PageOptions options) =>
        options.OnDifference is not null
        || options.Engine == EngineChoice.Chromium
        || (options.Engine == EngineChoice.Auto && BrowserLocator.Find() is not null);

    /// <summary>
    /// Its media, captions, fitted text or code follow FrameFarm's attributes, which a browser does not know.
    /// </summary>
    private static bool HasOwnRules(IDocument document) =>
        document.QuerySelector("video, audio, [data-captions], [data-fit], [data-highlight]") is not null;
}
