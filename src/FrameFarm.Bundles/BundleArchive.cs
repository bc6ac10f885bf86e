using System.IO.Compression;
using FrameFarm.Bundles;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Bundles;

/// <summary>A bundle as one zip file: <c>manifest.json</c>, and <c>blobs/HASH</c> for each blob.</summary>
public static class BundleArchive
{
    private const string ManifestName = "manifest.json";
    private const string BlobFolder = "blobs/";

    /// <summary>Deflate takes at least two bits for a copy of 258 bytes.</summary>
    private const int BestCompression = 1032;

    // With a fixed date, one bundle always makes the same file.
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Writes the zip file that <c>framefarm render</c> and a farm accept.</summary>
    public static void Write(Bundle bundle, Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        Add(zip, ManifestName, bundle.Manifest);
        foreach (var (hash, content) in bundle.Blobs.OrderBy(blob => blob.Key, StringComparer.Ordinal))
        {
            Add(zip, BlobFolder + hash, content);
        }
    }

    /// <summary>Reads a zip file, and checks each part against its hash.</summary>
    /// <exception cref="InvalidDataException">The stream does not hold a whole bundle.</exception>
    public static Bundle Read(Stream input) => Read(input, LimitSet.FromEnvironment());

    internal static Bundle Read(Stream input, LimitSet limits)
    {
        if (input.CanSeek)
        {
            limits.Check(Limit.BundleSize, input.Length);
            limits.Check(Limit.BundleFiles, ZipEnd.CountEntries(input));
        }

        using var zip = new ZipArchive(input, ZipArchiveMode.Read, leaveOpen: true);
        limits.Check(Limit.BundleFiles, zip.Entries.Count);
        limits.Check(Limit.UnpackedSize, zip.Entries.Sum(entry => (double)entry.Length));
        limits.Check(Limit.StorySize, zip.GetEntry(ManifestName)?.Length ?? 0);
        return Bundle.FromParts(Extract(zip, ManifestName), hash => Extract(zip, BlobFolder + hash), limits);
    }

    private static void Add(ZipArchive zip, string name, ReadOnlyMemory<byte> content)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
        entry.LastWriteTime = EntryDate;
        using var stream = entry.Open();
        stream.Write(content.Span);
    }

    private static byte[] Extract(ZipArchive zip, string name)
    {
        var entry = zip.GetEntry(name)
            ?? throw new InvalidDataException($"The zip file is not a whole bundle: it has no {name}.");
        var longest = Math.Min(Array.MaxLength, (entry.CompressedLength + 1.0) * BestCompression);
        if (entry.Length < 0 || entry.Length > longest)
        {
            throw new InvalidDataException($"The bundle's {name} claims a size that it cannot have.");
        }

        var content = new byte[entry.Length];
        using var stream = entry.Open();
        if (stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false) < content.Length)
        {
            throw new InvalidDataException($"The bundle's {name} is cut short.");
        }

        return content;
    }
}
