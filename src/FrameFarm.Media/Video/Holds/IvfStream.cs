using System.Buffers.Binary;
using FrameFarm.Bundles;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// Wraps yuv420p pictures in IVF, the plainest of ffmpeg's containers in which each has a time of its own.
/// </summary>
internal static class IvfStream
{
    /// <param name="pictures">Times are counted in frames.</param>
    public static IEnumerable<ReadOnlyMemory<byte>> Of(
        int width,
        int height,
        FrameRate rate,
        IEnumerable<(ReadOnlyMemory<byte> Samples, int Time)> pictures
    )
    {
        yield return FileHeader(width, height, rate);
        var header = new byte[12];
        foreach (var (samples, time) in pictures)
        {
            BinaryPrimitives.WriteInt32LittleEndian(header, samples.Length);
            BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(4), time);
            yield return header;
            yield return samples;
        }
    }

    /// <summary>The count of frames is left at zero, for unknown.</summary>
    private static byte[] FileHeader(int width, int height, FrameRate rate)
    {
        const short Version = 0;
        var header = new byte[32];
        using var writer = new BinaryWriter(new MemoryStream(header));
        writer.Write("DKIF"u8);
        writer.Write(Version);
        writer.Write((short)header.Length);
        writer.Write("I420"u8);
        writer.Write(checked((ushort)width));
        writer.Write(checked((ushort)height));
        writer.Write(rate.Numerator);
        writer.Write(rate.Denominator);
        return header;
    }
}
