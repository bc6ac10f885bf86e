using System.Buffers.Binary;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Pictures;

/// <summary>
/// Joins the WebP patches of a <see cref="PatchEncoder"/> into an animation, without compressing them again.
/// </summary>
internal static class WebPWriter
{
    private const int RiffHeaderLength = 12;
    private const int ChunkHeaderLength = 8;
    private const byte AnimationWithAlpha = 0x12;
    private const byte StaysAndReplaces = 0x02;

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
        file.Write("RIFF....WEBP"u8);
        foreach (var (frame, (area, webp)) in segments.SelectMany(PatchEncoder.Read).Index())
        {
            if (frame == 0)
            {
                file.Write(
                    Chunk(
                        "VP8X"u8,
                        [AnimationWithAlpha, 0, 0, 0, .. Numbers(area.Width - 1, area.Height - 1)]
                    )
                );
                file.Write(Chunk("ANIM"u8, [0, 0, 0, 0, (byte)plays, (byte)(plays >> 8)]));
            }

            var delay = (int)(rate.TicksAt(frame + 1, 1000) - rate.TicksAt(frame, 1000));
            var place = Numbers(area.X / 2, area.Y / 2, area.Width - 1, area.Height - 1, delay);
            await file.WriteAsync(
                Chunk("ANMF"u8, [.. place, StaysAndReplaces, .. ImageChunksOf(webp)]),
                cancellation
            );
        }

        var length = file.Length - ChunkHeaderLength;
        file.Position = 4;
        file.Write(
            length <= uint.MaxValue
                ? [.. Numbers((int)length), (byte)(length >> 24)]
                : throw new EncoderException(
                    "A WebP file cannot be larger than 4 GB. Give a --quality, or render fewer frames."
                )
        );
    }

    private static byte[] ImageChunksOf(ReadOnlySpan<byte> webp)
    {
        var kept = new List<byte>(webp.Length);
        for (webp = webp[RiffHeaderLength..]; !webp.IsEmpty; )
        {
            var length = ChunkHeaderLength + ((BinaryPrimitives.ReadInt32LittleEndian(webp[4..]) + 1) & ~1);
            kept.AddRange(
                webp.StartsWith("ALPH"u8) || webp.StartsWith("VP8 "u8) || webp.StartsWith("VP8L"u8)
                    ? webp[..length]
                    : []
            );
            webp = webp[length..];
        }

        return [.. kept];
    }

    /// <param name="data">Of an even length.</param>
    private static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data) =>
        [.. type, .. Numbers(data.Length), (byte)(data.Length >> 24), .. data];

    /// <summary>In 24 bits each.</summary>
    private static byte[] Numbers(params int[] numbers) =>
        [.. numbers.SelectMany(number => (byte[])[(byte)number, (byte)(number >> 8), (byte)(number >> 16)])];
}
