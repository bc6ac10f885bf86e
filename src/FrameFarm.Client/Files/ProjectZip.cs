using System.IO.Compression;
using FrameFarm.Bundles;

namespace FrameFarm.Farm.Files;

/// <summary>Packs a story's files for a farm.</summary>
internal static class ProjectZip
{
    /// <summary>The same files must make the same zip, by which the farm knows a request that is repeated.</summary>
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>The zip is a temporary file, which goes when the stream is closed.</summary>
    public static Stream Open(IEnumerable<FolderEntry> files)
    {
        var temporary = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 4096,
            FileOptions.DeleteOnClose
        );
        try
        {
            Write(files, temporary);
            temporary.Position = 0;
            return temporary;
        }
        catch
        {
            temporary.Dispose();
            throw;
        }
    }

    private static void Write(IEnumerable<FolderEntry> files, Stream target)
    {
        using var zip = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in files)
        {
            var named = new FileInfo(file.Path);
            var real = named.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? named;
            var isFootage = real.Length >= LongFile.LeastLength && FootageSignature.IsIn(real);
            var level = isFootage ? CompressionLevel.NoCompression : CompressionLevel.Fastest;
            var entry = zip.CreateEntry(file.Name, level);
            entry.LastWriteTime = EntryDate;

            // A device or a pipe has no length, and reading one might never end.
            if (real.Length > 0)
            {
                using var content = real.OpenRead();
                using var packed = entry.Open();
                content.CopyTo(packed);
            }
        }
    }
}
