using FrameFarm.Bundles;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Recording;
using FrameFarm.Chromium.Verifying;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;
using FrameFarm.Stories.Options;

namespace FrameFarm.Chromium;

/// <summary>
/// Settles who paints which frames of a story that is bundled already, and compares the two painters where
/// that is asked for. It starts a browser only if there is something to settle or to compare.
/// </summary>
internal sealed class EngineChooser
{
    private readonly LoadedStory _loaded;
    private readonly string _file;
    private readonly StoryOptions _story;
    private readonly PageOptions _options;

    private EngineChooser(LoadedStory loaded, string file, StoryOptions story, PageOptions options)
    {
        _loaded = loaded;
        _file = file;
        _story = story;
        _options = options;
    }

    private Bundle Bundle => _loaded.Bundle;

    private bool IsPacked => Path.GetExtension(_file).Equals(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>The frames that are Skia's so far.</summary>
    private List<Stretch> Open => Handover.Remainder([Settled], Bundle.Facts.FrameCount);

    private Handover Settled => new(Bundle.BrowserFrames, Reason: "");

    /// <param name="file">The story's own file.</param>
    /// <exception cref="StoryException">The file is a bundle, and was made for another engine.</exception>
    /// <exception cref="BrowserException">It needs a browser, and there is none, or that fails.</exception>
    public static Task<LoadedStory> SettleAsync(
        LoadedStory loaded,
        string file,
        StoryOptions story,
        PageOptions options
    ) => new EngineChooser(loaded, file, story, options).SettleAsync();

    /// <exception cref="StoryException">The bundle's stored choice is another.</exception>
    public static void CheckStoredChoice(Bundle bundle, string file, EngineChoice engine)
    {
        var ofSkia = Handover.Remainder([new(bundle.BrowserFrames, Reason: "")], bundle.Facts.FrameCount);
        var stored = engine switch
        {
            EngineChoice.Skia when bundle.BrowserFrames.Count > 0 =>
                $"Chromium paints {Handover.Describe(bundle.BrowserFrames)}",
            EngineChoice.Chromium when ofSkia.Count > 0 => $"Skia paints {Handover.Describe(ofSkia)}",
            _ => null,
        };
        if (stored is not null)
        {
            var message =
                $"A bundle's engine is fixed, and in this one {stored}. Give --engine when it is made.";
            throw new StoryException(new Diagnostic(file, message));
        }
    }

    private async Task<LoadedStory> SettleAsync()
    {
        if (IsPacked)
        {
            CheckStoredChoice(Bundle, _file, _options.Engine);
        }

        var isInDoubt = _loaded.Lacks.Count > 0 || _loaded.HasScriptedScenes;
        var mayHandOver = _options.Engine switch
        {
            EngineChoice.Auto => isInDoubt && BrowserLocator.Find() is not null,
            var chosen => chosen == EngineChoice.Chromium,
        };

        // Skia's frames cannot be compared where a scene's page needs a browser, so Chromium takes the whole
        // of those if Skia is known to lack something.
        var wantsAll = _options.Engine == EngineChoice.Chromium || _loaded.Lacks.Count > 0;
        var takesScenes = mayHandOver && wantsAll && !IsPacked && Bundle.Contents.OnlyScenesNeedBrowser;
        if ((Open.Count == 0 && !takesScenes) || (!mayHandOver && _options.OnDifference is null))
        {
            return _loaded;
        }

        var looks = await FindLooksAsync();
        var samples = SamplePlanner.Choose(looks, Open, Bundle.Facts.Rate.PerSecond);
        if (IsPacked)
        {
            await ComparePackedAsync(samples);
            return _loaded;
        }

        await using var browser = await Browser.StartAsync(_story.Limits, fontsOf: null, _story.Cancellation);
        await using var view = new SnapshotView(browser, Bundle, scale: 1, _story.Plugins, _story.Limits)
        {
            File = _file,
            Folder = new FolderFiles(Bundler.FolderOf(_file), _story, new Budget(_story.Limits)),
        };
        var handover =
            _options.Engine == EngineChoice.Chromium
                ? await TakeAllAsync(view, samples)
                : Handover.ForDifferences(await CompareAsync(view, samples), looks, Bundle.Facts.FrameCount);
        if (takesScenes)
        {
            await ShowAsync(
                view,
                SamplePlanner.Choose(looks, Bundle.BrowserFrames, Bundle.Facts.Rate.PerSecond)
            );
            handover ??= Settled;
        }

        return mayHandOver && handover is not null ? await HandOverAsync(handover, view) : _loaded;
    }

    private async Task<List<Look>> FindLooksAsync()
    {
        using var thread = new WorkThread();
        await thread;
        var budget = new Budget(_story.Limits);
        return budget.Load(_file, Find, _story.Cancellation);

        List<Look> Find()
        {
            using var compiled = BundleCompiler.Compile(Bundle, _story.Plugins, budget);
            return StoryLooks.Of(compiled.Player);
        }
    }

    private Task<List<Comparison>> CompareAsync(IFrameView view, List<int> samples)
    {
        var cancellation = _story.Cancellation;
        var verifier = new Verifier(
            _story.Plugins,
            _story.Limits,
            _options.OnDifference,
            _options.OnComparison
        );
        return verifier.CompareAsync(
            Bundle,
            samples,
            frame => view.CaptureAsync(frame, cancellation),
            cancellation
        );
    }

    /// <summary>A bundle may come from another machine, so the browser is given its fonts.</summary>
    private async Task ComparePackedAsync(List<int> samples)
    {
        var fonts = FontUse.AddFontsTo(Bundle, uses: []);
        await using var browser = await Browser.StartAsync(_story.Limits, fonts, _story.Cancellation);
        await using var view = FrameViews.Open(browser, Bundle, scale: 1, _story.Plugins, _story.Limits);
        await CompareAsync(view, samples);
    }

    /// <summary>The samples are still shown, to learn which files the browser asks for.</summary>
    private async Task<Handover> TakeAllAsync(SnapshotView view, List<int> samples)
    {
        if (_options.OnDifference is not null)
        {
            await CompareAsync(view, samples);
        }
        else
        {
            await ShowAsync(view, samples);
        }

        return new Handover(Open, Reason: "");
    }

    private async Task ShowAsync(SnapshotView view, List<int> frames)
    {
        foreach (var frame in frames)
        {
            await view.ShowAsync(frame, _story.Cancellation);
        }
    }

    private async Task<LoadedStory> HandOverAsync(Handover handover, SnapshotView view)
    {
        var fonts = await view.ListFontsAsync(_story.Cancellation);

        // What Skia cannot draw is what Chromium has taken over. Skia has told of the missing files that it
        // needs too.
        var kept = _loaded.Warnings.Except(_loaded.Lacks).ToList();
        if (Bundle.Contents.MotionBlur is not null)
        {
            kept.Add(BlurOptions.OfBrowserFrames);
        }

        var ofBrowser = view.Warnings.Where(message =>
            !kept.Exists(warning => warning.Message.Contains(message))
        );
        return _loaded with
        {
            Bundle = Handover.Apply([Settled, handover], Bundle.With(view.AddedFiles), fonts),
            Warnings = [.. kept, .. ofBrowser.Select(message => new Diagnostic(_file, message))],
            Lacks = [],
            Notes = handover.Reason == "" ? _loaded.Notes : [.. _loaded.Notes, handover.Note],
        };
    }
}
