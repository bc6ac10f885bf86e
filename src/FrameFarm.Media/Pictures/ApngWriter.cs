using System.Buffers;
using System.Buffers.Binary;
using FrameFarm.Bundles;
using FrameFarm.Media.Png;

namespace FrameFarm.Media.Pictures;

/// <summary>
/// Joins the PNG patches of a <see cref="PatchEncoder"/> into an APNG, without compressing them again.
/// </summary>
internal static class ApngWriter
{
    private const int SignatureLength = 8;
    private const int SignatureAndHeaderLength = 33;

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
        var sequence = 0;
        foreach (var (frame, (area, png)) in segments.SelectMany(PatchEncoder.Read).Index())
        {
            if (frame == 0)
            {
                chunks.Write(png.AsSpan(0, SignatureAndHeaderLength));
                PngEncoder.WriteChunk(
                    chunks,
                    "acTL"u8,
                    Numbers(segments.Sum(segment => segment.FrameCount), plays)
                );
            }

            // The last two bytes say that the patch stays, and that it replaces what is under it.
            var control = Numbers(sequence++, area.Width, area.Height, area.X, area.Y, DelayOf(frame, rate));
            PngEncoder.WriteChunk(chunks, "fcTL"u8, [.. control, 0, 0]);
            WriteImage(chunks, frame == 0 ? [] : Numbers(sequence++), png);
            await file.WriteAsync(chunks.WrittenMemory, cancellation);
            chunks.ResetWrittenCount();
        }

        PngEncoder.WriteChunk(chunks, "IEND"u8, []);
        await file.WriteAsync(chunks.WrittenMemory, cancellation);
    }

    /// <summary>
    /// A fraction of a second in two 16-bit halves: the exact one if it fits, and else milliseconds that add
    /// up.
    /// </summary>
    private static int DelayOf(int frame, FrameRate rate) =>
        Math.Max(rate.Numerator, rate.Denominator) <= ushort.MaxValue
            ? (rate.Denominator << 16) | rate.Numerator
            : ((int)(rate.TicksAt(frame + 1, 1000) - rate.TicksAt(frame, 1000)) << 16) | 1000;

    private static void WriteImage(ArrayBufferWriter<byte> chunks, byte[] sequence, ReadOnlySpan<byte> png)
    {
        var data = new ArrayBufferWriter<byte>(png.Length);
        data.Write(sequence);
        for (png = png[SignatureLength..]; !png.IsEmpty; )
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(png);
            data.Write(png[4..].StartsWith("IDAT"u8) ? png.Slice(8, length) : []);
            png = png[(length + 12)..];
        }

        PngEncoder.WriteChunk(chunks, sequence.Length == 0 ? "IDAT"u8 : "fdAT"u8, data.WrittenSpan);
    }

    private static byte[] Numbers(params int[] numbers) =>
        [
            .. numbers.SelectMany(number =>
                (byte[])[(byte)(number >> 24), (byte)(number >> 16), (byte)(number >> 8), (byte)number]
            ),
        ];
}
