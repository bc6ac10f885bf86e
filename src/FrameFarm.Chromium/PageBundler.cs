using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Recording;
using FrameFarm.Chromium.Sites;
using FrameFarm.Chromium.Verifying;
using FrameFarm.Limits;
using FrameFarm.Playback.Recordings;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Chromium;

/// <summary>Records a page, settles who paints which of its frames, and makes a bundle of it.</summary>
internal sealed class PageBundler
{
    /// <summary>What <c>Date</c> starts from, unless the story is given a time. No frame may depend on the real one.</summary>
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
        var made = new Dictionary<string, ReadOnlyMemory<byte>>(page.Files)
        {
            [PageSite.PageFile] = page.Html,
        };
        _site = new PageSite(Path.GetFileName(page.File), new OverlaidFiles(folder, made));
    }

    /// <exception cref="StoryException">A script fails, or the page cannot be rendered as it is.</exception>
    /// <exception cref="BrowserException">There is no browser, or it fails.</exception>
    public static Task<LoadedStory> GatherAsync(ScriptedPage page, StoryOptions story, PageOptions options) =>
        new PageBundler(page, story, options).GatherAsync();

    private async Task<LoadedStory> GatherAsync()
    {
        var settings = Settings();
        var seconds = _story.SecondsAt(_rate) ?? _page.Seconds;
        await using var browser = await Browser.StartAsync();
        var watch = new TabOptions(_page.File, _story.Limits, _options.Log);
        var take = await new PageRecorder(browser, _site, watch, _story.Cancellation).RecordAsync(
            settings,
            seconds
        );

        // Skia's side may ask for files from here on, and a folder serves one thread at a time.
        browser.Site = null;
        var (story, handovers) = await SettleEnginesAsync(browser, take);
        var isHandedOver = handovers.Count > 0;

        // What Skia warns of is what Chromium has taken over.
        var ofPainter = isHandedOver ? [] : story.Warnings.Concat(WarningsOfLacks(take));
        var ofPage = _site.Warnings.Concat(take.Report.Warnings).Concat(WarningsOfLength(take));
        return story with
        {
            Bundle = isHandedOver ? Handover.Apply(handovers, story.Bundle) : WithoutScripts(story.Bundle),
            Warnings = [.. ofPage.Select(message => new Diagnostic(_page.File, message)), .. ofPainter],
            Notes =
            [
                .. NotesOfLength(take),
                .. handovers.Where(one => one.Reason != "").Select(one => one.Note),
            ],
        };
    }

    private PlaySettings Settings()
    {
        var (width, height) = (_story.WidthOr(_page.Width), _story.HeightOr(_page.Height));
        new StoryFacts(width, height, _rate.Numerator, _rate.Denominator, FrameCount: 1, []).CheckLimits(
            _story.Limits
        );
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
            Modules = _page.Modules,
            Engine = _options.Engine,
        };
    }

    private async Task<(LoadedStory, List<Handover>)> SettleEnginesAsync(Browser browser, Take take)
    {
        Stretch[] all = [new(0, take.FrameCount)];
        if (_options.Engine == EngineChoice.Chromium)
        {
            return (Bundle(take, isForBrowser: true), [new Handover(all, Reason: "")]);
        }

        var mayHandOver = _options.Engine == EngineChoice.Auto;
        var handovers = mayHandOver ? Handover.ForLacks(take.Report.Looks).ToList() : [];
        var open = Handover.Remainder(handovers, take.FrameCount);
        try
        {
            var story = Bundle(take, isForBrowser: open.Count == 0);
            var compares = open.Count > 0 && (mayHandOver || _options.OnDifference is not null);
            var samples = compares ? await CompareAsync(browser, story.Bundle, take, open) : [];
            if (
                mayHandOver
                && Handover.ForDifferences(samples, take.Report.Looks, take.FrameCount) is { } differing
            )
            {
                handovers.Add(differing);
            }

            return (story, handovers);
        }
        catch (StoryException error) when (mayHandOver && error.InnerException is not LimitException)
        {
            var reason = $"Skia cannot: {error.Diagnostic.Message.TrimEnd('.')}";
            return (Bundle(take, isForBrowser: true), [new Handover(all, reason)]);
        }
    }

    private async Task<List<Comparison>> CompareAsync(
        Browser browser,
        Bundle bundle,
        Take take,
        List<Stretch> open
    )
    {
        var frames = SamplePlanner.Choose(take.Report.Looks, open, _rate.PerSecond);
        var view = new PageView(browser, bundle, scale: 1, _story.Limits);
        var verifier = new Verifier(
            _story.Plugins,
            _story.Limits,
            _options.OnDifference,
            _options.OnComparison
        );
        var cancellation = _story.Cancellation;
        return await verifier.CompareAsync(
            bundle,
            frames,
            frame => view.CaptureAsync(frame, cancellation),
            cancellation
        );
    }

    /// <summary>Gives a bundle that either engine can paint.</summary>
    private LoadedStory Bundle(Take take, bool isForBrowser)
    {
        var end = take.FrameCount / _rate.PerSecond;
        var recording = new PageRecording
        {
            Name = take.Settings.Name,
            Width = take.Settings.Width,
            Height = take.Settings.Height,
            Rate = _rate,
            FrameCount = take.FrameCount,
            Chunks = take.Chunks.Entries,
            FramesToCheck =
            [
                .. take.Report.Looks.Select(look => look.Stretches[0].Start).Append(0).Distinct().Order(),
            ],
            Sounds =
            [
                .. take
                    .Report.Sounds.Where(sound => sound.Rate > 0)
                    .Select(sound => new RecordedSound(sound.Url, sound.ToSound(end))),
            ],
            IsForBrowser = isForBrowser,
        };
        var files = _site.Served.Concat(take.Chunks.Files).ToDictionary();
        files[PlayPlan.File] = new PlayPlan(take.Settings, take.Report.BuildUps).ToJson();

        var data = JsonSerializer.SerializeToUtf8Bytes(recording, PageRecordingJson.Default.PageRecording);
        return Bundler.Gather(RecordedPage.Format, data, _page.File, _story with { GivenFiles = files });
    }

    /// <summary>A bundle that no browser will play holds no code, so any node may render it.</summary>
    private Bundle WithoutScripts(Bundle bundle)
    {
        var unneeded = _site.Served.Keys.Except(_site.Displayed).Append(PlayPlan.File).ToHashSet();
        return bundle.Without(unneeded);
    }

    private IEnumerable<Diagnostic> WarningsOfLacks(Take take) =>
        Handover
            .ForLacks(take.Report.Looks)
            .Select(lack =>
                $"Skia cannot paint all of {Handover.Describe(lack.Frames)}, because {lack.Reason}."
            )
            .Select(message => new Diagnostic(_page.File, $"{message} Use --engine auto."));

    private static IEnumerable<string> WarningsOfLength(Take take)
    {
        if (take.Basis == LengthBasis.Still)
        {
            yield return "Nothing in the page moves or tells its length, so it has one frame. Give it more with --duration.";
        }
    }

    private static IEnumerable<string> NotesOfLength(Take take)
    {
        if (take.Basis == LengthBasis.Rest)
        {
            yield return $"No timeline tells the page's length, so it ends where it comes to rest, after {take.FrameCount} "
                + "frames. --duration sets another.";
        }
    }
}
