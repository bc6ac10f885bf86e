using FrameFarm.Html.Fonts;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories;

/// <summary>A story that is ready to render.</summary>
/// <param name="Folder">The folder of the story's file.</param>
public sealed record LoadedStory(Bundle Bundle, string Folder, IReadOnlyList<Diagnostic> Warnings);

/// <summary>Reads a story, checks all of it, and gathers what it uses into a bundle.</summary>
public static class StoryLoader
{
    private static readonly string[] NamesInFolder = ["story.json", "index.html"];

    /// <param name="path">A story's JSON file, an HTML page, a folder with a <c>story.json</c> or an <c>index.html</c>, or a bundle's zip.</param>
    /// <exception cref="StoryException">The story cannot be rendered as it is.</exception>
    public static LoadedStory Load(string path, StoryOptions? options = null)
    {
        options ??= new StoryOptions();
        var file = FindFile(path);
        var folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        return Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".ZIP" => new LoadedStory(Unpack(file, options), folder, []),
            ".HTML" or ".HTM" => Gather(PlainPage.Format, TextFile.ReadAsUtf8(file), file, folder, options),
            _ => Gather(TeleportedStory.Format, TextFile.ReadAsUtf8(file), file, folder, options),
        };
    }

    private static string FindFile(string path) => File.Exists(path) ? path
        : !Directory.Exists(path) ? throw new StoryException(new Diagnostic(path, "There is no such file or folder. Check the path."))
        : NamesInFolder.Select(name => Path.Combine(path, name)).FirstOrDefault(File.Exists)
            ?? throw new StoryException(new Diagnostic(path, "The folder has no story.json or index.html. Name the story's file itself."));

    private static LoadedStory Gather(string format, byte[] data, string file, string folder, StoryOptions options)
    {
        var source = StorySource.Read(format, data, file);
        var (width, height) = (Side(options.Width, "--width") ?? source.Width, Side(options.Height, "--height") ?? source.Height);
        var now = new Lazy<long>(() => (options.Now ?? DateTimeOffset.UtcNow).ToUnixTimeMilliseconds());
        var files = new FolderFiles(folder, options.ConfineFiles);
        var fonts = new MachineFonts();
        var setting = new Setting(width, height, Variables.ToJson(options), options.Seed, () => now.Value, files, fonts);
        using var story = CompiledStory.Of(source, setting);
        var warnings = Check(story, source);

        var blobs = new Dictionary<string, ReadOnlyMemory<byte>>();
        var manifest = new Manifest
        {
            Version = Manifest.CurrentVersion,
            Facts = new StoryFacts(width, height, source.Fps, FpsDenominator: 1, story.Timeline.FrameCount, [.. story.Timeline.Edges]),
            Format = format,
            Story = Keep(data),
            Vars = Keep(setting.Vars),
            Seed = options.Seed,
            Now = now.IsValueCreated ? now.Value : null,
            Resources = new SortedDictionary<string, string>(
                files.Files.Concat(fonts.Record()).ToDictionary(resource => resource.Key, resource => Keep(resource.Value)), StringComparer.Ordinal),
        };
        return new LoadedStory(Bundle.Create(manifest, blobs), folder, warnings);

        string Keep(ReadOnlyMemory<byte> content)
        {
            var hash = Bundle.HashOf(content.Span);
            blobs[hash] = content;
            return hash;
        }
    }

    /// <summary>Visits the frames that between them read every file and font, and gives the warnings.</summary>
    private static List<Diagnostic> Check(CompiledStory story, StorySource source)
    {
        foreach (var frame in Survey.FramesOf(story.Timeline))
        {
            story.Show(frame);
            story.Page.Prepare();
        }

        return story.Page.Warnings.FirstOrDefault(warning => warning.IsError) is { } error
            ? throw new StoryException(source.Locate(error))
            : [.. story.Stage.Warnings, .. story.Page.Warnings.Select(source.Locate)];
    }

    private static Bundle Unpack(string file, StoryOptions options)
    {
        if (options.Vars.Count > 0 || options is not { VarsJson: null, Width: null, Height: null, Seed: 0 })
        {
            throw new StoryException(new Diagnostic(file, "A bundle's size, variables and seed are fixed. Set them when it is made."));
        }

        try
        {
            using var zip = File.OpenRead(file);
            return BundleArchive.Read(zip);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new StoryException(new Diagnostic(file, $"This cannot be read as a bundle: {error.Message}"), error);
        }
    }

    private static int? Side(int? pixels, string option) => pixels is < 1 or > StorySource.MaxSide
        ? throw new StoryException(new Diagnostic(option, $"This must be from 1 to {StorySource.MaxSide}, not {pixels}."))
        : pixels;
}
