using System.IO.Compression;

namespace FrameFarm.Playback.Recordings;

/// <summary>
/// Some frames of a recording, as lines of JSON: first the changes that build the first frame from nothing,
/// then for each frame the changes from the one before.
/// </summary>
internal sealed class Chunk
{
    /// <summary>The quickest but one. Higher levels save little on text that repeats this much.</summary>
    private const int Quality = 1;
    private const int WindowBits = 22;

    private readonly byte[] _text;
    private readonly List<Range> _lines = [];

    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public Chunk(ChunkEntry entry, ReadOnlySpan<byte> compressed)
    {
        FirstFrame = entry.FirstFrame;
        _text = GC.AllocateUninitializedArray<byte>(entry.Length);
        if (!BrotliDecoder.TryDecompress(compressed, _text, out var length) || length != entry.Length)
        {
            throw new InvalidDataException("A chunk does not have the length that is listed.");
        }

        foreach (var line in _text.AsSpan().Split((byte)'\n'))
        {
            _lines.Add(line);
        }
    }

    public int FirstFrame { get; }

    public ReadOnlySpan<byte> WholeState => _text.AsSpan(_lines[0]);

    public static byte[] Compress(ReadOnlySpan<byte> text)
    {
        var room = GC.AllocateUninitializedArray<byte>(BrotliEncoder.GetMaxCompressedLength(text.Length));
        BrotliEncoder.TryCompress(text, room, out var length, Quality, WindowBits);
        return room[..length];
    }

    public static int CountFrames(ReadOnlySpan<byte> text) => text.Count((byte)'\n');

    public ReadOnlySpan<byte> ChangesOf(int frame) => _text.AsSpan(_lines[frame - FirstFrame + 1]);
}
