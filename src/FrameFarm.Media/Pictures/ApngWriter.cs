using System.Buffers;
using System.Buffers.Binary;
using FrameFarm.Bundles;
using FrameFarm.Media.Png;

namespace FrameFarm.Media.Pictures;

/// <summary>
/// Joins the PNG patches of a <see cref="PatchEncoder"/> into an APNG, without compressing them again.
/// The chunks are those of https://www.w3.org/TR/png-3/#animation-information.
/// </summary>
internal static class ApngWriter
{
    /// <summary>APNG_DISPOSE_OP_NONE: a patch stays when the next one comes.</summary>
    private const byte Stays = 0;

    /// <summary>APNG_BLEND_OP_SOURCE: a patch replaces what is under it, alpha and all.</summary>
    private const byte Replaces = 0;

    /// <param name="plays">How often it plays; 0 is for ever.</param>
    public static async Task WriteAsync(
        IReadOnlyList<EncodedSegment> segments,
        FrameRate rate,
        int plays,
        string path,
        CancellationToken cancellation
    )
    {
        await using var file = File.Create(path);
        var chunks = new ArrayBufferWriter<byte>();
        var frameCount = segments.Sum(segment => segment.FrameCount);

        // The fcTL and fdAT chunks are numbered in one sequence.
        var sequence = 0;
        foreach (var (frame, (area, png)) in segments.SelectMany(PatchEncoder.Read).Index())
        {
            if (frame == 0)
            {
                // The first patch is a whole frame, so its IHDR serves the file.
                chunks.Write(png.AsSpan(0, PngChunks.SignatureAndHeaderLength));
                PngChunks.Write(chunks, "acTL"u8, Numbers(frameCount, plays));
            }

            var control = Numbers(sequence++, area.Width, area.Height, area.X, area.Y, DelayOf(frame, rate));
            PngChunks.Write(chunks, "fcTL"u8, [.. control, Stays, Replaces]);
            var data = new ArrayBufferWriter<byte>(png.Length);
            if (frame > 0)
            {
                data.Write(Numbers(sequence++));
            }

            // The first frame is also the still that a reader of plain PNG shows.
            PngChunks.CopyImageData(png, data);
            PngChunks.Write(chunks, frame == 0 ? "IDAT"u8 : "fdAT"u8, data.WrittenSpan);
            await file.WriteAsync(chunks.WrittenMemory, cancellation);
            chunks.ResetWrittenCount();
        }

        PngChunks.Write(chunks, "IEND"u8, []);
        await file.WriteAsync(chunks.WrittenMemory, cancellation);
    }

    /// <summary>
    /// delay_num and delay_den, a fraction of a second in two 16-bit halves: the exact one if it fits, and
    /// else milliseconds that add up.
    /// </summary>
    private static int DelayOf(int frame, FrameRate rate)
    {
        const int Milliseconds = 1000;
        if (Math.Max(rate.Numerator, rate.Denominator) <= ushort.MaxValue)
        {
            return (rate.Denominator << 16) | rate.Numerator;
        }

        var delay = (int)(rate.TicksAt(frame + 1, Milliseconds) - rate.TicksAt(frame, Milliseconds));
        return (delay << 16) | Milliseconds;
    }

    /// <summary>In four bytes each, highest first.</summary>
    private static byte[] Numbers(params ReadOnlySpan<int> numbers)
    {
        var bytes = new byte[numbers.Length * sizeof(int)];
        for (var index = 0; index < numbers.Length; index++)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(index * sizeof(int)), numbers[index]);
        }

        return bytes;
    }
}
