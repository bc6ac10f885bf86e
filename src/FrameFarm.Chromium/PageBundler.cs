using System.Text;
using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Lottie;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Recording;
using FrameFarm.Chromium.Sites;
using FrameFarm.Chromium.Verifying;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fitting;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;

namespace FrameFarm.Chromium;

/// <summary>Records a page, settles who paints which of its frames, and makes a bundle of it.</summary>
internal sealed class PageBundler
{
    /// <summary>
    /// What <c>Date</c> starts from, unless the story is given a time. No frame may depend on the real one.
    /// </summary>
    private static readonly DateTimeOffset Epoch = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ScriptedPage _page;
    private readonly StoryOptions _story;
    private readonly PageOptions _options;
    private readonly PageSite _site;
    private readonly FrameRate _rate;

    private PageBundler(ScriptedPage page, StoryOptions story, PageOptions options)
    {
        _page = page;
        _story = story;
        _options = options;
        _rate = story.RateOr(page.Rate);

        var folder = new FolderFiles(Bundler.FolderOf(page.File), story, new Budget(story.Limits));
        var files = new LottieFiles(folder, page.File, story.Limits);
        var made = new Dictionary<string, ReadOnlyMemory<byte>>(page.Files)
        {
            [PageSite.PageFile] = page.Html,
        };
        _site = new PageSite(Path.GetFileName(page.File), new OverlaidFiles(files, made));
    }

    private bool MayHandOver => _options.Engine == EngineChoice.Auto;

    private string AdviceOnLacks =>
        _page.IsScene ? "Move that to a file, and make it the scene's \"page\"." : "Use --engine auto.";

    private bool Compares =>
        MayHandOver || (_options.Engine == EngineChoice.Skia && _options.OnDifference is not null);

    /// <exception cref="StoryException">A script fails, or the page cannot be rendered as it is.</exception>
    /// <exception cref="BrowserException">There is no browser, or it fails.</exception>
    public static Task<LoadedStory> GatherAsync(ScriptedPage page, StoryOptions story, PageOptions options) =>
        new PageBundler(page, story, options).GatherAsync();

    private IEnumerable<string> WarningsOfLacks(PlayedPage played) =>
        from lack in Handover.ForLacks(played.Report.Looks)
        select $"Skia cannot paint all of {Handover.Describe(lack.Frames)}, because {lack.Reason}. {AdviceOnLacks}";

    private IEnumerable<string> WarningsOfFitting(List<Handover> handovers)
    {
        using var document = Markup.Parse(Encoding.UTF8.GetString(_page.Html), new Budget(_story.Limits));
        var isAsked = !_page.IsScene && document.QuerySelector($"[{FittedStyles.Attribute}]") is not null;
        return from handover in isAsked ? handovers : []
            select $"data-fit does nothing in {Handover.Describe(handover.Frames)}, where Chromium plays the page. "
                + "Use --engine skia, or fit the text in the page's script.";
    }

    private static IEnumerable<string> WarningsOfLength(PlayedPage played)
    {
        if (played.Basis == LengthBasis.Still)
        {
            yield return "Nothing in the page moves or tells its length, so it has one frame. "
                + "Give it more with --duration.";
        }
    }

    private static IEnumerable<string> NotesOfLength(PlayedPage played)
    {
        if (played.Basis == LengthBasis.Rest)
        {
            yield return "No timeline tells the page's length, so it ends where it comes to rest, "
                + $"after {played.FrameCount} frames. --duration sets another.";
        }
    }

    private async Task<LoadedStory> GatherAsync()
    {
        var settings = Settings();
        var seconds = _story.SecondsAt(_rate) ?? _page.Seconds;
        await using var browser = await Browser.StartAsync(_story.Limits, fontsOf: null, _story.Cancellation);
        var watch = new TabOptions(_page.File, _story.Limits, _options.Log);
        var recorder = new PageRecorder(browser, _site, watch, _story.Cancellation)
        {
            FramesToCapture = frameCount =>
                Compares ? SamplePlanner.Routine(frameCount, _rate.PerSecond) : [],
        };
        SkiaWarmUp.Begin();
        var played = await recorder.RecordAsync(settings, seconds);
        browser.Site = null;

        var bundler = new RecordingBundler(_page.File, played, _site, _story);
        var (story, handovers) = await SettleEnginesAsync(browser, played, bundler);
        var ofPage = _site.Warnings.Concat(played.Report.Warnings).Concat(WarningsOfLength(played));
        if (handovers.Count == 0)
        {
            return story with
            {
                Bundle = bundler.WithEdgesAfterHolds(bundler.WithoutScripts(story.Bundle)),
                Warnings = [.. ofPage.Concat(WarningsOfLacks(played)).Select(Diagnose), .. story.Warnings],
                Notes = [.. NotesOfLength(played)],
            };
        }

        // Skia's own warnings go: what it still paints has been seen to match.
        var reasons = handovers.Where(handover => handover.Reason != "").Select(handover => handover.Note);
        return story with
        {
            Bundle = Handover.Apply(handovers, story.Bundle, played.Report.Fonts),
            Warnings = [.. ofPage.Concat(WarningsOfFitting(handovers)).Select(Diagnose)],
            Notes = [.. NotesOfLength(played), .. reasons],
        };
    }

    private Diagnostic Diagnose(string message) => new(_page.File, message);

    private PlaySettings Settings()
    {
        var (width, height) = (_story.WidthOr(_page.Width), _story.HeightOr(_page.Height));
        var oneFrame = new StoryFacts(width, height, _rate.Numerator, _rate.Denominator, FrameCount: 1, []);
        oneFrame.CheckLimits(_story.Limits);
        return new PlaySettings
        {
            Name = Path.GetFileName(_page.File),
            Width = width,
            Height = height,
            FpsNumerator = _rate.Numerator,
            FpsDenominator = _rate.Denominator,
            Seed = _story.Seed.GetHashCode(),
            Epoch = (_story.Now ?? Epoch).ToUnixTimeMilliseconds(),
            Vars = JsonElement.Parse(_story.VariablesAsJson(new Budget(_story.Limits))),
            Modules = [LottieFiles.Module, .. _page.Modules],
            Engine = _options.Engine,
        };
    }

    private async Task<(LoadedStory, List<Handover>)> SettleEnginesAsync(
        Browser browser,
        PlayedPage played,
        RecordingBundler bundler
    )
    {
        Stretch[] all = [new(0, played.FrameCount)];
        if (_options.Engine == EngineChoice.Chromium)
        {
            return (bundler.Gather(isForBrowser: true), [new Handover(all, Reason: "")]);
        }

        var looks = played.Report.Looks;
        var handovers = MayHandOver ? Handover.ForLacks(looks).ToList() : [];
        var open = Handover.Remainder(handovers, played.FrameCount);
        try
        {
            var story = bundler.Gather(isForBrowser: open.Count == 0 || _page.IsScene);
            var samples = Compares ? await CompareAsync(browser, story.Bundle, played, open) : [];
            var differing = Handover.ForDifferences(samples, looks, played.FrameCount);
            if (MayHandOver && differing is not null)
            {
                handovers.Add(differing);
            }

            return (story, handovers);
        }
        catch (StoryException error) when (MayHandOver && error.InnerException is not LimitException)
        {
            var reason = $"Skia cannot: {error.Diagnostic.Message.TrimEnd('.')}";
            return (bundler.Gather(isForBrowser: true), [new Handover(all, reason)]);
        }
    }

    private async Task<List<Comparison>> CompareAsync(
        Browser browser,
        Bundle bundle,
        PlayedPage played,
        List<Stretch> open
    )
    {
        var atHand = played.Parts.Captures;
        var frames = SamplePlanner.Choose(played.Report.Looks, open, _rate.PerSecond, atHand.Keys);

        // Its tab opens only if a frame is not at hand, and ends with the browser.
        var view = new PageView(browser, bundle, scale: 1, _story.Limits);
        var verifier = new Verifier(
            _story.Plugins,
            _story.Limits,
            _options.OnDifference,
            _options.OnComparison
        );

        // The other frames are captured while Skia paints those at hand.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_story.Cancellation);
        var captures = new Dictionary<int, Task<byte[]>>();
        Task before = Task.CompletedTask;
        foreach (var frame in frames.Except(atHand.Keys))
        {
            before = captures[frame] = CaptureAfterAsync(before, frame);
        }

        // The browser that plays a page knows no data-fit, which is no reason to take frames from Skia.
        var unfitted = bundle.With([new(TextFitter.OffSwitch, new byte[1])]);
        try
        {
            return await verifier.CompareAsync(unfitted, frames, TakeAsync, _story.Cancellation);
        }
        finally
        {
            await stop.CancelAsync();
            await before.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task<byte[]> CaptureAfterAsync(Task earlier, int frame)
        {
            await earlier;
            return await view.CaptureAsync(frame, stop.Token);
        }

        async Task<byte[]> TakeAsync(int frame) =>
            captures.Remove(frame, out var capture) ? await capture : atHand[frame].ToArray();
    }
}
