using System.Buffers.Binary;
using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Pictures;

/// <summary>
/// Joins the WebP patches of a <see cref="PatchEncoder"/> into an animation, without compressing them again.
/// The chunks are those of https://developers.google.com/speed/webp/docs/riff_container.
/// </summary>
internal static class WebPWriter
{
    /// <summary>A chunk starts with its type and the size of its data, in four bytes each.</summary>
    private const int ChunkHeaderLength = 8;
    private const int SizeAt = 4;

    /// <summary>The whole file is a RIFF chunk, whose data starts with "WEBP".</summary>
    private const int RiffHeaderLength = ChunkHeaderLength + 4;

    // The flags of VP8X.
    private const byte HasAlpha = 0x10;
    private const byte IsAnimated = 0x02;

    /// <summary>The flags of ANMF: do not blend, and do not dispose.</summary>
    private const byte StaysAndReplaces = 0x02;

    private const int Milliseconds = 1000;

    /// <summary>A single frame makes a still.</summary>
    /// <param name="plays">How often it plays; 0 is for ever.</param>
    public static async Task WriteAsync(
        IReadOnlyList<EncodedSegment> segments,
        FrameRate rate,
        int plays,
        string path,
        CancellationToken cancellation
    )
    {
        if (segments is [{ FrameCount: 1 } only])
        {
            await File.WriteAllBytesAsync(path, PatchEncoder.Read(only).Single().File, cancellation);
            return;
        }

        await using var file = File.Create(path);

        // The size is filled in at the end.
        file.Write("RIFF....WEBP"u8);
        foreach (var (frame, patch) in segments.SelectMany(PatchEncoder.Read).Index())
        {
            if (frame == 0)
            {
                WriteHead(file, patch.Area.Size, plays);
            }

            var duration = (int)(rate.TicksAt(frame + 1, Milliseconds) - rate.TicksAt(frame, Milliseconds));
            await file.WriteAsync(FrameChunk(patch, duration), cancellation);
        }

        var size = file.Length - ChunkHeaderLength;
        if (size > uint.MaxValue)
        {
            throw new EncoderException(
                "A WebP file cannot be larger than 4 GB. Give a --quality, or render fewer frames."
            );
        }

        file.Position = SizeAt;
        file.Write(UInt32((uint)size));
    }

    private static void WriteHead(FileStream file, Size canvas, int plays)
    {
        // Three reserved bytes follow the flags.
        var sides = UInt24s(canvas.Width - 1, canvas.Height - 1);
        file.Write(Chunk("VP8X"u8, [HasAlpha | IsAnimated, 0, 0, 0, .. sides]));

        // A clear background colour, and the loop count.
        file.Write(Chunk("ANIM"u8, [0, 0, 0, 0, (byte)plays, (byte)(plays >> 8)]));
    }

    /// <summary>ANMF stores half of each coordinate, and one less than each side.</summary>
    private static byte[] FrameChunk(Patch patch, int duration)
    {
        var area = patch.Area;
        var fields = UInt24s(area.X / 2, area.Y / 2, area.Width - 1, area.Height - 1, duration);
        return Chunk("ANMF"u8, [.. fields, StaysAndReplaces, .. ImageChunksOf(patch.File)]);
    }

    /// <summary>A still's alpha and its lossy or lossless picture, without its header and metadata.</summary>
    private static byte[] ImageChunksOf(ReadOnlySpan<byte> webp)
    {
        var kept = new List<byte>(webp.Length);
        var chunks = webp[RiffHeaderLength..];
        while (!chunks.IsEmpty)
        {
            // Data of an odd size has a byte of padding.
            var size = BinaryPrimitives.ReadInt32LittleEndian(chunks[SizeAt..]);
            var length = ChunkHeaderLength + size + (size & 1);
            if (chunks.StartsWith("ALPH"u8) || chunks.StartsWith("VP8 "u8) || chunks.StartsWith("VP8L"u8))
            {
                kept.AddRange(chunks[..length]);
            }

            chunks = chunks[length..];
        }

        return [.. kept];
    }

    /// <param name="data">Of an even length.</param>
    private static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data) =>
        [.. type, .. UInt32((uint)data.Length), .. data];

    private static byte[] UInt32(uint number) => [.. UInt24((int)number), (byte)(number >> 24)];

    /// <summary>The lowest byte comes first, as in all of RIFF.</summary>
    private static byte[] UInt24(int number) => [(byte)number, (byte)(number >> 8), (byte)(number >> 16)];

    private static byte[] UInt24s(params int[] numbers) => [.. numbers.SelectMany(UInt24)];
}
