using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// Turns one painter's frames into PNG files with straight alpha, or with none where a frame is opaque. Bands
/// of rows are compressed apart from each other, so only those that a frame's damage touches are compressed
/// again. The bytes depend on the frame's pixels alone.
/// </summary>
/// <param name="alwaysHasAlpha">
/// Opaque frames get an alpha channel too, as the frames of one APNG must.
/// </param>
internal sealed class PngEncoder(bool alwaysHasAlpha = false) : IStillEncoder
{
    private const int BandHeight = 32;
    private const uint AdlerModulus = 65521;

    private readonly Deflater _deflater = new();
    private readonly ArrayBufferWriter<byte> _head = new();
    private readonly ArrayBufferWriter<byte> _tail = new();
    private Band[] _bands = [];
    private RowFilter _filter = new(0, 0);
    private (int Width, int Height) _size;
    private int _channels = alwaysHasAlpha ? 4 : 3;

    public IReadOnlyList<ReadOnlyMemory<byte>> Encode(Frame frame)
    {
        if (_size != (frame.Width, frame.Height))
        {
            Resize(frame.Width, frame.Height);
        }

        // Each band is compressed while it is still in the processor's cache, on the guess that the frame
        // needs the last one's channels.
        foreach (var band in _bands.Where(band => band.Channels == 0 || band.IsDamagedIn(frame)))
        {
            band.Channels = 0;
            band.IsOpaque = StraightAlpha.IsOpaque(band.RowsOf(frame));
            _channels = band.IsOpaque ? _channels : 4;
            Compress(band, frame);
        }

        _channels = !alwaysHasAlpha && _bands.All(band => band.IsOpaque) ? 3 : 4;
        foreach (var band in _bands.Where(band => band.Channels != _channels))
        {
            Compress(band, frame);
        }

        WriteHead();
        WriteTail();
        return [_head.WrittenMemory, .. _bands.Select(band => band.Chunk.WrittenMemory), _tail.WrittenMemory];
    }

    internal static void WriteChunk(
        ArrayBufferWriter<byte> output,
        ReadOnlySpan<byte> type,
        ReadOnlySpan<byte> data
    )
    {
        var length = data.Length + 12;
        var chunk = output.GetSpan(length)[..length];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        type.CopyTo(chunk[4..]);
        data.CopyTo(chunk[8..]);
        BinaryPrimitives.WriteUInt32BigEndian(chunk[^4..], Crc32.HashToUInt32(chunk[4..^4]));
        output.Advance(length);
    }

    private void Resize(int width, int height)
    {
        _size = (width, height);
        _filter = new RowFilter(width, BandHeight);
        _bands = new Band[(height + BandHeight - 1) / BandHeight];
        for (var index = 0; index < _bands.Length; index++)
        {
            _bands[index] = new Band(index * BandHeight, Math.Min(height, (index + 1) * BandHeight));
        }
    }

    private void Compress(Band band, Frame frame)
    {
        var filtered = _filter.Apply(band.RowsOf(frame), _channels);
        band.Chunk.ResetWrittenCount();
        WriteChunk(band.Chunk, "IDAT"u8, _deflater.Compress(filtered));
        band.Checksum = Adler32.HashToUInt32(filtered);
        band.FilteredLength = filtered.Length;
        band.Channels = _channels;
    }

    private void WriteHead()
    {
        const byte Rgb = 2;
        const byte Rgba = 6;
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, 8, _channels == 3 ? Rgb : Rgba, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, _size.Width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], _size.Height);

        _head.ResetWrittenCount();
        _head.Write<byte>([0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A]);
        WriteChunk(_head, "IHDR"u8, header);

        // The zlib header: deflate, with a 32 KB window.
        WriteChunk(_head, "IDAT"u8, [0x78, 0x01]);
    }

    private void WriteTail()
    {
        // An empty last block ends the deflate stream; the checksum of all the bands follows it.
        Span<byte> end = [0x03, 0x00, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(end[2..], JoinChecksums());

        _tail.ResetWrittenCount();
        WriteChunk(_tail, "IDAT"u8, end);
        WriteChunk(_tail, "IEND"u8, []);
    }

    /// <summary>
    /// Adler-32 is 1 plus the sum of the bytes, and the sum of those running sums, so the bands' values add
    /// up.
    /// </summary>
    private uint JoinChecksums()
    {
        ulong byteSum = 0;
        ulong sumOfSums = 0;
        foreach (var band in _bands)
        {
            sumOfSums =
                (sumOfSums + (band.Checksum >> 16) + (byteSum * (ulong)band.FilteredLength)) % AdlerModulus;
            byteSum = (byteSum + (band.Checksum & 0xFFFF) + AdlerModulus - 1) % AdlerModulus;
        }

        return (uint)((sumOfSums << 16) | ((byteSum + 1) % AdlerModulus));
    }

    private sealed class Band(int top, int bottom)
    {
        public ArrayBufferWriter<byte> Chunk { get; } = new();

        /// <summary>
        /// The bytes per pixel that <see cref="Chunk"/> was made with, or 0 while it is out of date.
        /// </summary>
        public int Channels { get; set; }

        public bool IsOpaque { get; set; }

        public uint Checksum { get; set; }

        public int FilteredLength { get; set; }

        public bool IsDamagedIn(Frame frame) =>
            frame.Damage.Any(area => area.Top < bottom && area.Bottom > top);

        public ReadOnlySpan<uint> RowsOf(Frame frame) =>
            MemoryMarshal.Cast<byte, uint>(frame.Pixels.Span)[(top * frame.Width)..(bottom * frame.Width)];
    }
}
