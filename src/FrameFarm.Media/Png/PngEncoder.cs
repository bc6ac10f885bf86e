using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// Turns one painter's frames into PNG files with straight alpha, or with none where a frame is opaque. Bands
/// of rows are compressed apart from each other, so only those that a frame's damage touches are compressed
/// again. The bytes depend on the frame's pixels alone. The format is https://www.w3.org/TR/png-3/.
/// </summary>
/// <param name="alwaysHasAlpha">
/// Opaque frames get an alpha channel too, as the frames of one APNG must.
/// </param>
internal sealed class PngEncoder(bool alwaysHasAlpha = false) : IStillEncoder
{
    /// <summary>
    /// Few enough rows to stay in the processor's cache, and enough to pay for a block's own codes.
    /// </summary>
    private const int BandHeight = 32;

    // The bytes of a pixel.
    private const int Rgb = 3;
    private const int Rgba = 4;

    /// <summary>The largest prime below 65536 (RFC 1950, 8.2).</summary>
    private const uint AdlerModulus = 65521;

    private readonly Deflater _deflater = new();
    private readonly ArrayBufferWriter<byte> _head = new();
    private readonly ArrayBufferWriter<byte> _tail = new();
    private Band[] _bands = [];
    private RowFilter _filter = new(0, 0);
    private (int Width, int Height) _size;
    private int _channels = alwaysHasAlpha ? Rgba : Rgb;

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
            if (!band.IsOpaque)
            {
                _channels = Rgba;
            }

            Compress(band, frame);
        }

        // Where the guess was wrong, the band is compressed again.
        _channels = !alwaysHasAlpha && _bands.All(band => band.IsOpaque) ? Rgb : Rgba;
        foreach (var band in _bands.Where(band => band.Channels != _channels))
        {
            Compress(band, frame);
        }

        WriteHead();
        WriteTail();
        return [_head.WrittenMemory, .. _bands.Select(band => band.Chunk.WrittenMemory), _tail.WrittenMemory];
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
        PngChunks.Write(band.Chunk, "IDAT"u8, _deflater.Compress(filtered));
        band.Checksum = Adler32.HashToUInt32(filtered);
        band.FilteredLength = filtered.Length;
        band.Channels = _channels;
    }

    private void WriteHead()
    {
        // https://www.w3.org/TR/png-3/#11IHDR. Its last three bytes stay zero: deflate, the five filters, and
        // no interlace.
        const byte BitDepth = 8;
        const byte Truecolour = 2;
        const byte TruecolourWithAlpha = 6;
        Span<byte> header = stackalloc byte[PngChunks.HeaderDataLength];
        BinaryPrimitives.WriteInt32BigEndian(header, _size.Width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], _size.Height);
        header[8] = BitDepth;
        header[9] = _channels == Rgb ? Truecolour : TruecolourWithAlpha;

        _head.ResetWrittenCount();
        _head.Write(PngChunks.Signature);
        PngChunks.Write(_head, "IHDR"u8, header);

        // The zlib header (https://www.rfc-editor.org/rfc/rfc1950#section-2.2): deflate with a 32 KB window,
        // and the check bits that make the two bytes a multiple of 31.
        PngChunks.Write(_head, "IDAT"u8, [0x78, 0x01]);
    }

    private void WriteTail()
    {
        // An empty last block, of fixed codes, ends the deflate stream. The checksum of all the bands follows
        // it.
        Span<byte> end = [0x03, 0x00, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(end[2..], JoinChecksums());

        _tail.ResetWrittenCount();
        PngChunks.Write(_tail, "IDAT"u8, end);
        PngChunks.Write(_tail, "IEND"u8, []);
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
            // Each of a band's running sums lacks the bytes before the band, and each band has counted the 1.
            var lacking = byteSum * (ulong)band.FilteredLength;
            sumOfSums = (sumOfSums + (band.Checksum >> 16) + lacking) % AdlerModulus;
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
