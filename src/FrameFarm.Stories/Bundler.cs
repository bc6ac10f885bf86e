using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Media.Processes;
using FrameFarm.Native;
using FrameFarm.Playback.Clips;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Options;
using FrameFarm.Stories.Variables;

namespace FrameFarm.Stories;

/// <summary>Compiles and checks a story's data, and bundles it with all that it reads.</summary>
internal sealed class Bundler
{
    private readonly BundleFiles _kept = new();
    private readonly MachineFonts _fonts = new();
    private readonly string _format;
    private readonly byte[] _data;
    private readonly StoryOptions _options;
    private readonly Budget _budget;
    private readonly StorySource _source;
    private readonly FolderFiles _files;
    private readonly KeptPages _pages;
    private readonly Lazy<long> _now;

    private Bundler(string format, byte[] data, string file, StoryOptions options, Budget budget)
    {
        _format = format;
        _data = data;
        _options = options;
        _budget = budget;
        _source = FrontEnds.Read(format, data, file, budget);
        _files = new FolderFiles(FolderOf(file), options, budget);
        _pages = new KeptPages(options.Pages ?? new PageLoader(file, options), budget);
        _now = new(() => (options.Now ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds());
    }

    /// <param name="file">What errors call the data. Its folder is where the story's other files are.</param>
    public static LoadedStory Gather(string format, byte[] data, string file, StoryOptions options)
    {
        var budget = new Budget(options.Limits);
        return budget.Load(file, Compile, options.Cancellation);

        LoadedStory Compile() => new Bundler(format, data, file, options, budget).Compile(FolderOf(file));
    }

    public static string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;

    private LoadedStory Compile(string folder)
    {
        var given = _options.ReadVariables(_budget);
        (_source as NativeStory)?.Variables.Settle(given, _files, _budget);
        var own = _options.Fps is null ? _source.RateWith(OptionsAt(_source.Rate, given)) : _source.Rate;
        var asked = _options.RateOr(own);
        var rate = _source.HasFixedRate ? own : asked;
        var blur = BlurOptions.For(_source, _options);
        var size = new OutsideSize(_source, given, _files, _budget);
        var film = _options.BackgroundMovie is { } movie ? BackgroundMovie.Load(movie, _budget) : null;
        var options = WithSize(OptionsAt(rate, given), size) with { BackgroundMovie = film };
        using var story = CompiledStory.Of(_source, options);
        var route = story.Player.Route;
        var facts = new StoryFacts(
            options.Width,
            options.Height,
            rate.Numerator,
            rate.Denominator,
            route.FrameCount,
            PagesOnRoute.Edges(story.Player.Timeline.Pages, route)
        );
        facts.CheckLimits(_budget.Limits);

        var sounds = story.Media.Soundtrack.Sounds.ToList();
        var warnings = Check(story);
        warnings.AddRange(_pages.Loaded.SelectMany(page => page.Warnings));
        warnings.AddRange(UnusedVariables.In(_source, _data, _files, options).Select(_source.Place.Diagnose));
        warnings.AddRange(size.Warnings);
        warnings.AddRange(BlurOptions.GapsIn(story, _source, _options));
        if (asked != rate)
        {
            var message =
                $"An ABeamer story counts its times in frames, so it keeps its own rate of {rate.Numerator}.";
            warnings.Add(new Diagnostic("--fps", message));
        }

        var bundledSounds = sounds.ConvertAll(one => new BundledSound(one.File.Hash, one.Sound));
        var browserFrames = PagesOnRoute.BrowserFrames(story.Player.Timeline.Pages, route);
        var hasPages = _source is RecordedPage || _pages.Loaded.Count > 0;
        var pagesShowClips = _pages.Loaded.Exists(page => page.Bundle.Contents.ShowsClips);
        var manifest = new Manifest
        {
            Version = hasPages || blur is not null ? Manifest.CurrentVersion : Manifest.FirstVersion,
            Facts = facts,
            Outline = route.Outline is { Scenes.Count: > 0 } outline ? outline : null,
            Sounds = bundledSounds.Count > 0 ? bundledSounds : null,
            Subtitles = story.Media.Captions.Subtitles(route),
            BrowserFrames = browserFrames,
            OnlyScenesNeedBrowser = browserFrames is not null,
            ShowsClips = film is not null || pagesShowClips || story.Player.Document.Clips.Shown.Any(),
            Duration = options.Duration,
            Route = options.Route,
            MotionBlur = blur,
            Format = _format,
            Story = _kept.Keep(_data),
            Vars = _kept.Keep(options.Vars),
            Columns = options.Columns,
            Seed = options.Seed,
            Now = _now.IsValueCreated ? _now.Value : null,
            Plugins = PluginHashes(),
            Resources = KeepResources(story.Media, film),
        };
        return new LoadedStory(Bundle.Create(manifest, _kept.Blobs), folder, [.. warnings.Distinct()])
        {
            Lacks = [.. story.Page.Warnings.Where(warning => !warning.IsMistake).Select(_source.Locate)],
            HasScriptedScenes = story.Player.Timeline.Pages.Recordings.Count > 0,
            Notes = [.. size.Notes, .. _pages.Loaded.SelectMany(page => page.Notes).Distinct()],
        };
    }

    /// <summary>The options' size wins over that of the variables, and that over the story's own.</summary>
    private CompileOptions WithSize(CompileOptions options, OutsideSize ofVariables)
    {
        var (width, height) = _source.SizeWith(
            options,
            _options.CheckedWidth() ?? ofVariables.Width(),
            _options.CheckedHeight() ?? ofVariables.Height()
        );
        return options with { Width = width, Height = height };
    }

    private CompileOptions OptionsAt(FrameRate rate, GivenVariables given) =>
        new()
        {
            Width = _source.Width,
            Height = _source.Height,
            Rate = rate,
            Duration = _options.SecondsAt(rate),
            Route = _options.Route,
            Vars = given.ToJson(),
            Columns = given.Columns,
            Seed = _options.Seed,
            Now = () => _now.Value,
            Files = _files,
            Pages = _pages,
            OpenPage = (page, fit) => new SkiaEngine().Open(page, fit, _budget.Limits),
            Fonts = _fonts,
            Plugins = _options.Plugins,
            NewToolkit = NewToolkit,
            Budget = _budget,
        };

    private Toolkit NewToolkit()
    {
        var toolkit = FrontEnds.NewToolkit();
        _options.Extend?.Invoke(toolkit);
        return toolkit;
    }

    /// <summary>
    /// Shows the frames that between them read every file and font, and gives the warnings.
    /// </summary>
    private List<Diagnostic> Check(CompiledStory story)
    {
        if (!_source.IsRecorded && !(_source is NativeStory && _options.Pages is not null))
        {
            story.Page.WarnOfScripts();
        }

        story.Player.PrepareSamples();
        if (_source.IsForBrowser)
        {
            return [];
        }

        story.Media.CheckShown();
        if (story.Page.Error is { } error)
        {
            throw new StoryException(_source.Locate(error));
        }

        return [.. story.Player.Document.Warnings, .. story.Page.Warnings.Select(_source.Locate)];
    }

    private SortedDictionary<string, string>? PluginHashes()
    {
        var hashes = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var id in _source.PluginIds)
        {
            hashes[id.Text] = _options.Plugins.HashOf(id.Text)!;
        }

        return hashes.Count > 0 ? hashes : null;
    }

    private SortedDictionary<string, string> KeepResources(MediaSchedule media, MediaFile? film)
    {
        foreach (var (name, content) in _pages.Files.Concat(_files.Files).Concat(_fonts.Record()))
        {
            Keep(name, content);
        }

        foreach (var (name, table) in media.Functions.Tables)
        {
            Keep(name, table);
        }

        var sounds = media.Soundtrack.Sounds.Select(heard => heard.File);
        foreach (var sound in sounds.DistinctBy(sound => sound.Hash))
        {
            Keep($"sound:{sound.Hash}", sound.Content);
        }

        if (film is not null)
        {
            Keep(BackgroundMovie.Resource, film.Content);
        }

        return _kept.Resources;
    }

    /// <summary>A long file's packets go with it, so that no renderer need read it all to find a frame.</summary>
    private void Keep(string name, ReadOnlyMemory<byte> content)
    {
        _kept.Add(name, content);
        try
        {
            if (LongFile.Behind(content) is { } file)
            {
                _kept.Add(Manifest.PacketsOf(file.Hash), MediaFile.Open(content, _budget).Packets);
            }
        }
        catch (Exception error) when (error is InvalidDataException or EncoderException)
        {
            // Only a browser reads it, or the story would have failed by now.
        }
    }
}
