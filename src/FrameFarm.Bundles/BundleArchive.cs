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

    /// <summary>
    /// Reads a zip file, and checks each part against its hash. Long clips and sounds are copied to temporary
    /// files, so the stream may be closed afterwards.
    /// </summary>
    /// <exception cref="InvalidDataException">The stream does not hold a whole bundle.</exception>
    public static Bundle Read(Stream input) => Read(input, LimitSet.FromEnvironment(), file: null);

    /// <summary>If the stream is that of a file, long clips and sounds stay in it.</summary>
    internal static Bundle Read(Stream input, LimitSet limits) => Read(input, limits, input as FileStream);

    private static Bundle Read(Stream input, LimitSet limits, FileStream? file)
    {
        if (!input.CanSeek)
        {
            // ZipArchive would copy it into memory.
            using var copy = NamelessFile.Create();
            input.CopyTo(copy);
            return Read(copy, limits, file: null);
        }

        limits.Check(Limit.BundleSize, input.Length);
        limits.Check(Limit.BundleFiles, ZipEnd.CountEntries(input));
        using var zip = new ZipArchive(input, ZipArchiveMode.Read, leaveOpen: true);
        limits.Check(Limit.BundleFiles, zip.Entries.Count);
        limits.Check(Limit.UnpackedSize, zip.Entries.Sum(entry => (double)entry.Length));
        var manifest = Find(zip, ManifestName);
        limits.Check(Limit.StorySize, manifest.Length);

        long held = 0;
        return Bundle.FromParts(Extract(manifest), ReadBlob, limits, index =>
            OpenLong(Find(zip, BlobFolder + index.Digest.Hash), index, file)
        );

        ReadOnlyMemory<byte> ReadBlob(string hash)
        {
            var entry = Find(zip, BlobFolder + hash);
            held += entry.Length;
            limits.CheckHeld(held);
            return Extract(entry);
        }
    }

    private static void Add(ZipArchive zip, string name, ReadOnlyMemory<byte> content)
    {
        // Footage does not shrink, and stored as it is it can be played from the zip itself.
        var isLong = LongFile.Behind(content) is not null;
        var entry = zip.CreateEntry(name, isLong ? CompressionLevel.NoCompression : CompressionLevel.Fastest);
        entry.LastWriteTime = EntryDate;
        using var stream = entry.Open();
        content.WriteTo(stream);
    }

    private static ZipArchiveEntry Find(ZipArchive zip, string name) =>
        zip.GetEntry(name)
        ?? throw new InvalidDataException($"The zip file is not a whole bundle: it has no {name}.");

    private static LongFile OpenLong(ZipArchiveEntry entry, LongFileIndex index, FileStream? file)
    {
        if (entry.Length != index.Digest.Length)
        {
            throw new InvalidDataException($"The bundle's part {index.Digest.Hash} is damaged.");
        }

        using var stream = entry.Open();
        if (file is null || entry.CompressedLength != entry.Length)
        {
            return LongFileOnDisk.CopyOf(stream, index);
        }

        // ZipArchive does not tell where an entry's bytes lie, but goes there to read the first.
        stream.ReadByte();
        return LongFileOnDisk.Within(file.Name, file.Position - 1, index);
    }

    private static byte[] Extract(ZipArchiveEntry entry)
    {
        var name = entry.FullName;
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
