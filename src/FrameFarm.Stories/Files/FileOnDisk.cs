using FrameFarm.Bundles;

namespace FrameFarm.Stories.Files;

/// <summary>One of many small files, which stays on the disk but for when it is looked at.</summary>
internal sealed class FileOnDisk : LazyBytes
{
    private readonly Func<byte[]> _read;

    private FileOnDisk(long length, Func<byte[]> read)
        : base(length) => _read = read;

    public static ReadOnlyMemory<byte> Of(FileInfo file)
    {
        var length = file.Length;
        return Of(length, Read);

        byte[] Read()
        {
            var content = File.ReadAllBytes(file.FullName);
            return content.Length == length
                ? content
                : throw new IOException($"{file.FullName} changed while it was in use.");
        }
    }

    /// <param name="read">Gives the same bytes each time.</param>
    public static ReadOnlyMemory<byte> Of(long length, Func<byte[]> read) =>
        new FileOnDisk(length, read).Memory;

    protected override byte[] ReadWhole() => _read();
}
