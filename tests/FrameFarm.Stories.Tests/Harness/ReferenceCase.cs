using System.Globalization;
using System.Text.Json;
using SkiaSharp;

namespace FrameFarm.Stories.Tests.Harness;

/// <summary>A story beside what ABeamer made of it in Chromium.</summary>
internal sealed class ReferenceCase(string folder)
{
    /// <summary>ABeamer's gallery is not ours to ship, so it is read from beside the checkout.</summary>
    public static readonly string GalleryFolder = Repository.PathOf("..", "shared", "reference", "gallery");

    /// <summary>
    /// They are listed here so that their tests count as skipped where there is no gallery.
    /// </summary>
    // csharpier-ignore
    public static readonly string[] GalleryNames =
    [
        "animate-4k", "animate-abeamer", "animate-attack-task", "animate-badges", "animate-decipher-text",
        "animate-delay-teleportation", "animate-easings", "animate-factory", "animate-flyovers",
        "animate-images", "animate-item-delay", "animate-loop", "animate-oscillator", "animate-pixels",
        "animate-plot", "animate-pulsar", "animate-rec-high-res", "animate-shapes", "animate-with-less",
        "animate-workbench", "animate-wrappers", "charts-gallery", "datetime-workbench", "easings-gallery",
        "hello-world",
    ];

    /// <summary>The cases, ours and the gallery's, that are <see cref="IsRandom"/>.</summary>
    public static readonly string[] RandomNames =
    [
        "animate-decipher-text",
        "animate-factory",
        "animate-item-delay",
        "datetime-workbench",
        "item-delay-disturbance",
        "task-decipher",
    ];

    private static readonly string OwnFolder = Repository.PathOf("tests", "reference", "semantics");

    public static IEnumerable<string> Names =>
        Directory
            .GetDirectories(OwnFolder)
            .Select(path => Path.GetFileName(path))
            .Concat(GalleryNames)
            .Order(StringComparer.Ordinal);

    public JsonElement Expected { get; } =
        JsonElement.Parse(File.ReadAllBytes(Path.Combine(folder, "expected", "values.json")));

    /// <summary>
    /// The story uses random numbers or the clock, so the browser's values cannot be repeated.
    /// </summary>
    public bool IsRandom => Expected.TryGetProperty("random", out var random) && random.GetBoolean();

    /// <summary>Skips the running test if the case is the gallery's and the gallery is not there.</summary>
    public static ReferenceCase Named(string name)
    {
        if (!GalleryNames.Contains(name))
        {
            return new ReferenceCase(Path.Combine(OwnFolder, name));
        }

        SkipWithoutGallery();
        return new ReferenceCase(Path.Combine(GalleryFolder, name));
    }

    public static void SkipWithoutGallery() =>
        Assert.SkipUnless(Directory.Exists(GalleryFolder), "There is no ../shared beside the checkout.");

    public LoadedStory Load() => StoryLoader.Load(folder);

    public IEnumerable<(int Frame, JsonElement ByKey)> Samples(string kind) =>
        Expected
            .GetProperty(kind)
            .EnumerateObject()
            .Select(sample => (int.Parse(sample.Name, CultureInfo.InvariantCulture), sample.Value));

    /// <summary>The browser's pictures, as premultiplied BGRA.</summary>
    public IEnumerable<(int Frame, byte[] Pixels)> Pictures()
    {
        var paths = Directory.GetFiles(Path.Combine(folder, "expected"), "frame-*.png");
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            using var codec = SKCodec.Create(path);
            var format = new SKImageInfo(
                codec.Info.Width,
                codec.Info.Height,
                SKColorType.Bgra8888,
                SKAlphaType.Premul
            );
            using var bitmap = SKBitmap.Decode(codec, format);
            var number = Path.GetFileNameWithoutExtension(path)["frame-".Length..];
            yield return (int.Parse(number, CultureInfo.InvariantCulture), bitmap.Bytes);
        }
    }
}
