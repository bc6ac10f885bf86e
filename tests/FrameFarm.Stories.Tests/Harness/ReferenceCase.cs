using System.Globalization;
using System.Text.Json;
using SkiaSharp;

namespace FrameFarm.Stories.Tests.Harness;

/// <summary>A story beside what ABeamer made of it in Chromium.</summary>
internal sealed class ReferenceCase(string folder)
{
    private static readonly string[] Sets =
    [
        Repository.PathOf("tests", "reference", "semantics"),
        // ABeamer's own gallery is not ours to ship, so it is checked only where it lies beside the checkout.
        Repository.PathOf("..", "shared", "reference", "gallery"),
    ];

    public static IEnumerable<string> Names => Folders.Select(folder => Path.GetFileName(folder));

    public JsonElement Expected { get; } =
        JsonElement.Parse(File.ReadAllBytes(Path.Combine(folder, "expected", "values.json")));

    /// <summary>
    /// The story uses random numbers or the clock, so the browser's values cannot be repeated.
    /// </summary>
    public bool IsRandom => Expected.TryGetProperty("random", out var random) && random.GetBoolean();

    private static IEnumerable<string> Folders =>
        Sets.Where(Directory.Exists).SelectMany(Directory.GetDirectories).Order(StringComparer.Ordinal);

    public static ReferenceCase Named(string name) =>
        new(Folders.First(folder => Path.GetFileName(folder) == name));

    public LoadedStory Load() => StoryLoader.Load(folder);

    public IEnumerable<(int Frame, JsonElement ByKey)> Samples(string kind) =>
        Expected
            .GetProperty(kind)
            .EnumerateObject()
            .Select(sample => (int.Parse(sample.Name, CultureInfo.InvariantCulture), sample.Value));

    /// <summary>The browser's pictures, as premultiplied BGRA.</summary>
    public IEnumerable<(int Frame, byte[] Pixels)> Pictures()
    {
        foreach (
            var path in Directory
                .GetFiles(Path.Combine(folder, "expected"), "frame-*.png")
                .Order(StringComparer.Ordinal)
        )
        {
            using var codec = SKCodec.Create(path);
            using var bitmap = SKBitmap.Decode(
                codec,
                new SKImageInfo(codec.Info.Width, codec.Info.Height, SKColorType.Bgra8888, SKAlphaType.Premul)
            );
            yield return (
                int.Parse(
                    Path.GetFileNameWithoutExtension(path)["frame-".Length..],
                    CultureInfo.InvariantCulture
                ),
                bitmap.Bytes
            );
        }
    }
}
