using FrameFarm.Animation;
using FrameFarm.Html.Files;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Media.Sounds;
using FrameFarm.Media.Video;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Clips;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories;

/// <summary>A story that is ready to render.</summary>
/// <param name="Folder">The folder of the story's file.</param>
public sealed record LoadedStory(Bundle Bundle, string Folder, IReadOnlyList<Diagnostic> Warnings);

/// <summary>Reads a story, checks all of it, and gathers what it uses into a bundle.</summary>
public static class StoryLoader
{
    private static readonly string[] NamesInFolder = ["story.yaml", "story.yml", "story.json", "index.html"];

    /// <summary>Reads a story's file or folder, and bundles it with all that it uses.</summary>
    /// <param name="path">
    /// A story's YAML or JSON file, an HTML page, a folder with one of them, or a bundle's zip.
    /// </param>
    /// <exception cref="StoryException">The story cannot be rendered as it is.</exception>
    public static LoadedStory Load(string path, StoryOptions? options = null)
    {
        options ??= new StoryOptions();
        foreach (var candidate in NamesInFolder.Select(name => Path.Combine(path, name)).Append(path))
        {
            options.OnFile?.Invoke(candidate);
        }

        var file = FindFile(path);
        if (options.ConfineFiles && file != path && new FileInfo(file).LinkTarget is not null)
        {
            throw new StoryException(new Diagnostic(file, "This is a link, and only the folder's own files are read. Name its target."));
        }

        return Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".ZIP" => new LoadedStory(Unpack(file, options), FolderOf(file), []),
            ".HTML" or ".HTM" => Gather(PlainPage.Format, TextFile.ReadAsUtf8(file), file, options),
            ".YAML" or ".YML" => Gather(StorySource.Yaml, TextFile.ReadAsUtf8(file), file, options),
            _ => Gather(StorySource.Json, TextFile.ReadAsUtf8(file), file, options),
        };
    }

    /// <summary>The variables that the templates in a story's own file ask for. Nothing is checked.</summary>
    internal static IEnumerable<string> VariablesOf(string path) =>
        NamesInFolder.Select(name => Path.Combine(path, name)).Prepend(path).FirstOrDefault(File.Exists) is { } file
            ? UnusedVariables.AskedIn(SavedText.Decode(TextFile.ReadBytes(file)).Text)
            : [];

    /// <summary>Compiles and checks a story's data, and bundles it with all that it reads.</summary>
    internal static LoadedStory Gather(string format, byte[] data, string file, StoryOptions options) =>
        Bounded.Loading(file, () => Compile(format, data, file, options));

    private static LoadedStory Compile(string format, byte[] data, string file, StoryOptions options)
    {
        var source = StorySource.Read(format, data, file);
        var now = new Lazy<long>(() => (options.Now ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds());
        var files = new FolderFiles(FolderOf(file), options);
        var fonts = new MachineFonts();
        var asked = options.Fps is { } fps ? FrameRates.Read(new Datum(fps, "--fps", 0, 0)) : source.Rate;
        var rate = source.HasFixedRate ? source.Rate : asked;
        var setting = new Setting
        {
            Width = Side(options.Width, "--width", Limit.Width) ?? source.Width,
            Height = Side(options.Height, "--height", Limit.Height) ?? source.Height,
            Rate = rate,
            Duration = options.Duration is { } duration ? Seconds(duration, rate) : null,
            Route = options.Route,
            Vars = Variables.ToJson(options),
            Columns = options.Columns,
            Seed = options.Seed,
            Now = () => now.Value,
            Files = files,
            Fonts = fonts,
            Plugins = options.Plugins,
            Extend = options.Extend,
        };
        using var story = CompiledStory.Of(source, setting);
        var facts = new StoryFacts(
            setting.Width, setting.Height, rate.Numerator, rate.Denominator, story.Playback.FrameCount, story.Playback.Edges);
        facts.CheckLimits();
        var film = options.BackgroundMovie is { } movie ? BackgroundMovie.Load(movie) : null;
        var sounds = story.Media.Sounds(story.Playback).ToList();
        sounds.AddRange(film?.Sound is null ? [] : [(film, new Sound(0, story.Playback.FrameCount / rate.PerSecond))]);
        var warnings = Check(story, source);
        warnings.AddRange(UnusedVariables.In(source, data, files, setting).Select(source.Place.Diagnose));
        if (asked != rate)
        {
            warnings.Add(
                new Diagnostic("--fps", $"An ABeamer story counts its times in frames, so it keeps its own rate of {source.Fps}."));
        }

        var blobs = new Dictionary<string, ReadOnlyMemory<byte>>();
        var manifest = new Manifest
        {
            Version = Manifest.CurrentVersion,
            Facts = facts,
            Outline = story.Playback.Outline is { Scenes.Count: > 0 } outline ? outline : null,
            Sounds = sounds.Count > 0 ? [.. sounds.Select(one => new BundledSound(one.File.Hash, one.Sound))] : null,
            Duration = setting.Duration,
            Route = setting.Route,
            Format = format,
            Story = Keep(data),
            Vars = Keep(setting.Vars),
            Columns = setting.Columns,
            Seed = options.Seed,
            Now = now.IsValueCreated ? now.Value : null,
            Plugins = source.PluginIds.Any() ? Sorted(source.PluginIds.Select(id => (id.Text, options.Plugins.HashOf(id.Text)!))) : null,
            Resources = Sorted(files.Files.Concat(fonts.Record())
                .Concat(sounds.Select(one => KeyValuePair.Create($"sound:{one.File.Hash}", one.File.Content)).DistinctBy(one => one.Key))
                .Concat(film is null ? [] : [KeyValuePair.Create(BackgroundMovie.Resource, film.Content)])
                .Select(resource => (resource.Key, Keep(resource.Value)))),
        };
        return new LoadedStory(Bundle.Create(manifest, blobs), FolderOf(file), [.. warnings.Distinct()]);

        string Keep(ReadOnlyMemory<byte> content)
        {
            var hash = Bundle.HashOf(content.Span);
            blobs[hash] = content;
            return hash;
        }
    }

    private static string FindFile(string path) => File.Exists(path) ? path
        : !Directory.Exists(path) ? throw new StoryException(new Diagnostic(path, NearFiles.NoSuchFile(path)))
        : NamesInFolder.Select(name => Path.Combine(path, name)).FirstOrDefault(File.Exists)
            ?? throw new StoryException(
                new Diagnostic(path, "The folder has no story.yaml, story.json or index.html. Name the story's file itself."));

    /// <summary>Visits the frames that between them read every file and font, and gives the warnings.</summary>
    private static List<Diagnostic> Check(CompiledStory story, StorySource source)
    {
        if (source is not RecordedStory)
        {
            story.Page.WarnOfScripts();
        }

        story.Visit();
        story.Media.CheckShown();
        return story.Page.Warnings.FirstOrDefault(warning => warning.IsError) is { } error
            ? throw new StoryException(source.Locate(error))
            : [.. story.Stage.Warnings, .. story.Page.Warnings.Select(source.Locate)];
    }

    private static Bundle Unpack(string file, StoryOptions options)
    {
        if (options.Vars.Count > 0 || options.BackgroundMovie is not null
            || options is not { VarsJson: null, Width: null, Height: null, Seed: 0, Fps: null, Duration: null, Route: null })
        {
            throw new StoryException(
                new Diagnostic(file, "A bundle's size, rate, length, route, film and variables are fixed. Set them when it is made."));
        }

        try
        {
            using var zip = File.OpenRead(file);
            return Bounded.Loading(file, () => BundleArchive.Read(zip));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new StoryException(new Diagnostic(file, $"This cannot be read as a bundle: {error.Message}"), error);
        }
    }

    private static SortedDictionary<string, string> Sorted(IEnumerable<(string, string)> pairs) =>
        new(pairs.Distinct().ToDictionary(), StringComparer.Ordinal);

    private static string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;

    private static double Seconds(string duration, FrameRate rate)
    {
        var place = new Datum(duration, "--duration", 0, 0);
        var frames = place.Blaming(() =>
            FrameTime.Parse(duration is [.., >= '0' and <= '9'] ? duration + "s" : duration, rate.PerSecond, 0, 0));
        place.Check(Limit.FrameCount, frames);
        return frames > 0 ? frames / rate.PerSecond : throw place.Error("This must be more than 0, as in 10s.");
    }

    internal static int? Side(int? pixels, string option, Limit limit) =>
        pixels is { } given ? new Datum((double)given, option, 0, 0).WholeNumber(limit) : null;
}
