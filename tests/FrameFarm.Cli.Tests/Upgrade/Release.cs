using System.IO.Compression;
using SkiaSharp;

namespace FrameFarm.Cli.Tests.Upgrade;

/// <summary>The files that version 0.1.0 wrote, and the means to compare today's frames with them.</summary>
internal static class Release
{
    public static string Plugin { get; } = PathOf("assemblies/Released.Kit.dll");

    public static string PathOf(string name) => Repository.PathOf("tests", "released", "0.1.0", name);

    /// <summary>The pixels of each frame in one of the release's zips, by the name of its PNG file.</summary>
    public static SortedDictionary<string, byte[]> Frames(string name) =>
        Unzip(File.ReadAllBytes(PathOf(name)));

    public static SortedDictionary<string, byte[]> Unzip(byte[] zip)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        var frames = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);
        foreach (var entry in archive.Entries)
        {
            using var png = new MemoryStream();
            using var stream = entry.Open();
            stream.CopyTo(png);
            frames[entry.Name] = Decode(png.ToArray());
        }

        return frames;
    }

    public static SortedDictionary<string, byte[]> ReadFolder(string folder)
    {
        var frames = Directory
            .GetFiles(folder, "*.png")
            .ToDictionary(path => Path.GetFileName(path), path => Decode(File.ReadAllBytes(path)));
        return new SortedDictionary<string, byte[]>(frames, StringComparer.Ordinal);
    }

    public static void AssertFrames(string name, SortedDictionary<string, byte[]> actual)
    {
        var expected = Frames(name);
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Keys, actual.Keys);
        var changed = expected
            .Keys.Where(frame => !expected[frame].AsSpan().SequenceEqual(actual[frame]))
            .ToList();
        Assert.True(changed.Count == 0, $"These differ from {name}: {string.Join(", ", changed)}");
    }

    /// <summary>Gives premultiplied BGRA, as a renderer does.</summary>
    private static byte[] Decode(byte[] png)
    {
        var size = SKBitmap.DecodeBounds(png);
        var layout = new SKImageInfo(size.Width, size.Height, SKColorType.Bgra8888, SKAlphaType.Premul);
        using var bitmap = SKBitmap.Decode(png, layout);
        return bitmap.Bytes;
    }
}
