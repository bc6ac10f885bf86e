using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Stories.Files;

namespace FrameFarm.Chromium.Recording;

/// <summary>Keeps bytes on the disk, so that a long page needs no more memory than a short one.</summary>
internal sealed class Spool(LimitSet limits)
{
    /// <summary>
    /// What is kept holds it open, and the collector closes it after the last of that has gone.
    /// </summary>
    private readonly FileStream _file = NamelessFile.Create();
    private long _length;

    /// <summary>Gives the same bytes, which are read back whenever they are looked at.</summary>
    public ReadOnlyMemory<byte> Keep(ReadOnlySpan<byte> content)
    {
        var (offset, length) = (_length, content.Length);
        _length += length;
        limits.CheckSoFar(Limit.UnpackedSize, _length);
        RandomAccess.Write(_file.SafeFileHandle, content, offset);
        return FileOnDisk.Of(length, () => Read(offset, length));
    }

    private byte[] Read(long offset, int length)
    {
        var content = new byte[length];
        return RandomAccess.Read(_file.SafeFileHandle, content, offset) == length
            ? content
            : throw new IOException("A part of the recording could not be read back.");
    }
}
