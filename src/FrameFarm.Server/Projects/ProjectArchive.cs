using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Farm.Preparing;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Projects;

/// <summary>An ordinary zip of a story's folder, as any archiver makes one.</summary>
internal static class ProjectArchive
{
    private const string Manifest = "manifest.json";
    private const string Blobs = "blobs/";

    /// <summary>What the format prescribes for a name that is not flagged as UTF-8.</summary>
    private static readonly Encoding Dos = CodePagesEncodingProvider.Instance.GetEncoding(437)!;

    /// <summary>
    /// Whether the zip is meant to be a bundle. One that cannot be read is left to a bundle's reader.
    /// </summary>
    public static bool IsBundle(string path, LimitSet limits)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var zip = Open(file, limits);
            return IsBundle(zip);
        }
        catch (InvalidDataException)
        {
            return true;
        }
    }

    /// <exception cref="ProjectException">It is damaged, or a name in it leads out of the folder.</exception>
    /// <exception cref="LimitException">It is too large.</exception>
    public static void Unpack(string path, string folder, LimitSet limits)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var zip = Open(file, limits);
            if (IsBundle(zip))
            {
                throw new ProjectException(
                    "This zip is a bundle, whose variables are fixed. Send a zip of the story's own folder."
                );
            }

            foreach (var entry in zip.Entries)
            {
                Extract(entry, folder);
            }
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw new ProjectException($"This cannot be read as a zip file: {error.Message}", error);
        }
    }

    /// <summary>The parts of a path that stays within its folder, or null for one that may not.</summary>
    public static string[]? PartsOf(string path)
    {
        // Some of Windows' archivers write backslashes.
        var parts = path.Split('/', '\\').Where(part => part is not ("" or ".")).ToArray();
        var isRooted = path is ['/' or '\\', ..] or [_, ':', ..];
        var forbidden = Path.GetInvalidFileNameChars();
        return isRooted || parts.Any(part => part == ".." || part.AsSpan().ContainsAny(forbidden))
            ? null
            : parts;
    }

    /// <summary>Whether a file stands where one of these folders, each inside the last, is to be.</summary>
    public static bool IsBlockedByFile(string root, string[] folders) =>
        Enumerable
            .Range(1, folders.Length)
            .Any(depth => File.Exists(Path.Combine([root, .. folders[..depth]])));

    private static ZipArchive Open(FileStream file, LimitSet limits)
    {
        limits.Check(Limit.BundleFiles, ZipEnd.CountEntries(file));
        var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        limits.Check(Limit.BundleFiles, zip.Entries.Count);

        // The reader gives no more of an entry than the length that it claims.
        limits.Check(Limit.UnpackedSize, zip.Entries.Sum(entry => (double)entry.Length));

        // All of a project's code is read at once.
        limits.CheckHeld(
            zip.Entries.Where(entry => !OwnFiles.MayBeOne(entry.Name)).Sum(entry => entry.Length)
        );

        // macOS writes UTF-8 without the flag, and Windows its DOS code page.
        if (zip.Entries.All(entry => !entry.FullName.Contains('\uFFFD')))
        {
            return zip;
        }

        zip.Dispose();
        return new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true, Dos);
    }

    /// <summary>A web project may have a manifest.json too, but has files that no bundle has.</summary>
    private static bool IsBundle(ZipArchive zip)
    {
        var blobs = zip.Entries.Count(entry =>
            entry.FullName.StartsWith(Blobs, StringComparison.Ordinal)
            && Bundle.IsHash(entry.FullName[Blobs.Length..])
        );
        var hasManifest = zip.GetEntry(Manifest) is not null;
        return hasManifest ? blobs > 0 || zip.Entries.Count == 1 : blobs > 0 && blobs == zip.Entries.Count;
    }

    /// <summary>
    /// A link becomes a file that holds its target's name, so nothing unpacked leads elsewhere.
    /// </summary>
    private static void Extract(ZipArchiveEntry entry, string folder)
    {
        var parts = PartsOf(entry.FullName)
            ?? throw Refusal(entry, "is not a path inside the folder. Zip the story's folder again.");
        var isFolder = entry.FullName is [.., '/' or '\\'];
        if (isFolder || parts is [] or ["__MACOSX", ..] or [.., ['.', '_', ..]])
        {
            return;
        }

        if (entry.IsEncrypted)
        {
            throw Refusal(entry, "has a password. Zip the story's folder without one.");
        }

        var path = Path.Combine([folder, .. parts]);
        if (Path.Exists(path) || IsBlockedByFile(folder, parts[..^1]))
        {
            throw Refusal(entry, "is there twice. Zip the story's folder again.");
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var content = entry.Open();
            using var copy = File.Create(path);
            content.CopyTo(copy);
            copy.Position = 0;
            var checksum = new Crc32();
            checksum.Append(copy);
            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw Refusal(entry, "is damaged: its checksum is wrong. Zip the story's folder again.");
            }
        }
        catch (PathTooLongException)
        {
            throw Refusal(entry, "has too long a name. Shorten it.");
        }
    }

    private static ProjectException Refusal(ZipArchiveEntry entry, string complaint) =>
        new($"The zip's \"{entry.FullName}\" {complaint}");
}
