using System.Buffers.Binary;
using FrameFarm.Bundles;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// Wraps yuv420p pictures in IVF, the plainest of ffmpeg's containers in which each has a time of its own:
/// https://wiki.multimedia.cx/index.php/IVF.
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

        // Each picture follows its length and its time.
        var header = new byte[sizeof(int) + sizeof(long)];
        foreach (var (samples, time) in pictures)
        {
            BinaryPrimitives.WriteInt32LittleEndian(header, samples.Length);
            BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(sizeof(int)), time);
            yield return header;
            yield return samples;
        }
    }

    /// <summary>The count of frames is left at zero, for unknown.</summary>
    private static byte[] FileHeader(int width, int height, FrameRate rate)
    {
        const short Version = 0;
        const short Length = 32;
        var header = new byte[Length];
        using var writer = new BinaryWriter(new MemoryStream(header));
        writer.Write("DKIF"u8);
        writer.Write(Version);
        writer.Write(Length);
        writer.Write("I420"u8);
        writer.Write(checked((ushort)width));
        writer.Write(checked((ushort)height));
        writer.Write(rate.Numerator);
        writer.Write(rate.Denominator);
        return header;
    }
}
