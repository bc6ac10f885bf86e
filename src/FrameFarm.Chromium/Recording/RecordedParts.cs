using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Playback.Recordings;

namespace FrameFarm.Chromium.Recording;

/// <summary>
/// What comes out of the browser while a page is recorded: its chunks, and pictures of a few frames.
/// </summary>
internal sealed class RecordedParts(LimitSet limits)
{
    private readonly Spool _spool = new(limits);
    private readonly List<ChunkEntry> _chunks = [];
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _files = [];
    private readonly Dictionary<int, ReadOnlyMemory<byte>> _captures = [];
    private int _frames;

    public IReadOnlyList<ChunkEntry> Chunks => _chunks;

    /// <summary>The chunks' bytes, by their names in the bundle.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Files => _files;

    /// <summary>PNG files, by frame.</summary>
    public IReadOnlyDictionary<int, ReadOnlyMemory<byte>> Captures => _captures;

    public void AddChunk(string chunk)
    {
        var text = Encoding.UTF8.GetBytes(chunk);
        var entry = new ChunkEntry(_frames, $"{Manifest.ChunkPrefix}{_frames}", text.Length);
        _chunks.Add(entry);
        _files[entry.File] = _spool.Keep(Chunk.Compress(text));
        _frames += Chunk.CountFrames(text);
    }

    public void AddCapture(int frame, byte[] png) => _captures[frame] = _spool.Keep(png);
}
