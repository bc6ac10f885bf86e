using System.Text;
using FrameFarm.Limits;
using FrameFarm.Playback.Recordings;
using FrameFarm.Stories.Files;
using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Chromium.Recording;

/// <summary>Keeps a recording's chunks on the disk, so that a long page needs no more memory than a short one.</summary>
internal sealed class ChunkSpool(LimitSet limits)
{
    private readonly List<ChunkEntry> _entries = [];
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _files = [];

    /// <summary>The chunks hold it open, and the collector closes it after the last of them has gone.</summary>
    private readonly SafeFileHandle _file = OpenNameless();
    private long _length;
    private int _frames;

    public IReadOnlyList<ChunkEntry> Entries => _entries;

    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Files => _files;

    public void Add(string chunk)
    {
        var text = Encoding.UTF8.GetBytes(chunk);
        var compressed = Chunk.Compress(text);
        var (offset, length) = (_length, compressed.Length);
        _length += length;
        limits.CheckSoFar(Limit.UnpackedSize, _length);
        RandomAccess.Write(_file, compressed, offset);

        var entry = new ChunkEntry(_frames, $"recording:{_frames}", text.Length);
        _entries.Add(entry);
        _files[entry.File] = FileOnDisk.Of(length, () => Read(offset, length));
        _frames += Chunk.CountFrames(text);
    }

    /// <summary>Nothing of it stays behind, however the process ends.</summary>
    private static SafeFileHandle OpenNameless()
    {
        var path = Path.GetTempFileName();
        var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }

    private byte[] Read(long offset, int length)
    {
        var content = new byte[length];
        return RandomAccess.Read(_file, content, offset) == length
            ? content
            : throw new IOException("A part of the recording could not be read back.");
    }
}
