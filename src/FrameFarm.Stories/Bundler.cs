using FrameFarm.Bundles;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Clips;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories;

/// <summary>Compiles and checks a story's data, and bundles it with all that it reads.</summary>
internal sealed class Bundler
{
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _blobs = [];
    private readonly MachineFonts _fonts = new();
    private readonly StorySource _source;
    private readonly StoryOptions _options;
    private readonly FolderFiles _files;
    private readonly Lazy<long> _now;

    private Bundler(StorySource source, string file, StoryOptions options)
    {
        _source = source;
        _options = options;
        _files = new FolderFiles(FolderOf(file), options);
        _now = new(() => (options.Now ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds());
    }

    /// <param name="file">What errors call the data. Its folder is where the story's other files are.</param>
    public static LoadedStory Gather(string format, byte[] data, string file, StoryOptions options) =>
        new Budget(options.Limits ?? Ambient.Process).Load(
            file,
            () =>
            {
                var (bundle, warnings) = new Bundler(
                    StorySource.Read(format, data, file),
                    file,
                    options
                ).Compile(format, data);
                return new LoadedStory(bundle, FolderOf(file), [.. warnings.Distinct()]);
            },
            options.Cancellation
        );

    public static string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;

    private static SortedDictionary<string, string> Sorted(IEnumerable<(string, string)> pairs) =>
        new(pairs.Distinct().ToDictionary(), StringComparer.Ordinal);

    private (Bundle, List<Diagnostic>) Compile(string format, byte[] data)
    {
        var asked = _options.RateOr(_source.Rate);
        var rate = _source.HasFixedRate ? _source.Rate : asked;
        var setting = SettingAt(rate);
        using var story = CompiledStory.Of(_source, setting);
        var facts = new StoryFacts(
            setting.Width,
            setting.Height,
            rate.Numerator,
            rate.Denominator,
            story.Playback.FrameCount,
            story.Playback.Edges
        );
        facts.CheckLimits(Ambient.Limits);
        var film = _options.BackgroundMovie is { } movie ? BackgroundMovie.Load(movie) : null;
        var sounds = story.Media.Sounds(story.Playback).ToList();
        sounds.AddRange(film?.Sound is null ? [] : [(film, new Sound(0, facts.FrameCount / rate.PerSecond))]);

        var warnings = Check(story);
        warnings.AddRange(UnusedVariables.In(_source, data, _files, setting).Select(_source.Place.Diagnose));
        if (asked != rate)
        {
            warnings.Add(
                new(
                    "--fps",
                    $"An ABeamer story counts its times in frames, so it keeps its own rate of {_source.Fps}."
                )
            );
        }

        var manifest = new Manifest
        {
            Version = Manifest.CurrentVersion,
            Facts = facts,
            Outline = story.Playback.Outline is { Scenes.Count: > 0 } outline ? outline : null,
            Sounds =
                sounds.Count > 0
                    ? [.. sounds.Select(one => new BundledSound(one.File.Hash, one.Sound))]
                    : null,
            ShowsClips = film is not null || story.Stage.Clips.Shown.Any(),
            Duration = setting.Duration,
            Route = setting.Route,
            Format = format,
            Story = Keep(data),
            Vars = Keep(setting.Vars),
            Columns = setting.Columns,
            Seed = setting.Seed,
            Now = _now.IsValueCreated ? _now.Value : null,
            Plugins = PluginHashes(),
            Resources = KeepResources(sounds.Select(one => one.File), film),
        };
        return (Bundle.Create(manifest, _blobs), warnings);
    }

    private Setting SettingAt(FrameRate rate) =>
        new()
        {
            Width = _options.WidthOr(_source.Width),
            Height = _options.HeightOr(_source.Height),
            Rate = rate,
            Duration = _options.SecondsAt(rate),
            Route = _options.Route,
            Vars = Variables.ToJson(_options),
            Columns = _options.Columns,
            Seed = _options.Seed,
            Now = () => _now.Value,
            Files = _files,
            Fonts = _fonts,
            Plugins = _options.Plugins,
            Extend = _options.Extend,
        };

    /// <summary>
    /// Visits the frames that between them read every file and font, and gives the warnings.
    /// </summary>
    private List<Diagnostic> Check(CompiledStory story)
    {
        if (_source is not RecordedStory)
        {
            story.Page.WarnOfScripts();
        }

        story.Visit();
        story.Media.CheckShown();
        return story.Page.Error is { } error
            ? throw new StoryException(_source.Locate(error))
            : [.. story.Stage.Warnings, .. story.Page.Warnings.Select(_source.Locate)];
    }

    private SortedDictionary<string, string>? PluginHashes() =>
        _source.PluginIds.Any()
            ? Sorted(_source.PluginIds.Select(id => (id.Text, _options.Plugins.HashOf(id.Text)!)))
            : null;

    private SortedDictionary<string, string> KeepResources(IEnumerable<MediaFile> sounds, MediaFile? film) =>
        Sorted(
            _files
                .Files.Concat(_fonts.Record())
                .Concat(
                    sounds
                        .DistinctBy(sound => sound.Hash)
                        .Select(sound => KeyValuePair.Create($"sound:{sound.Hash}", sound.Content))
                )
                .Concat(film is null ? [] : [KeyValuePair.Create(BackgroundMovie.Resource, film.Content)])
                .Select(resource => (resource.Key, Keep(resource.Value)))
        );

    /// <summary>Puts the content in the bundle, and gives its name there.</summary>
    private string Keep(ReadOnlyMemory<byte> content)
    {
        var hash = Bundle.HashOf(content.Span);
        _blobs[hash] = content;
        return hash;
    }
}
