using System.Buffers.Binary;

namespace FrameFarm.Media.Video.Holds;

/// <summary>A picture's place in an H.264 stream (7.3.3).</summary>
/// <param name="FrameNumber">Counts the reference pictures that were decoded before it.</param>
/// <param name="Order">Counts the pictures that are shown before it, in twos.</param>
internal readonly record struct SliceHeader(
    bool IsReference,
    bool IsBidirectional,
    int FrameNumber,
    int Order
)
{
    public const int PlainUnit = 1;
    private const int KeyUnit = 5;

    /// <param name="sample">Units, each after its length, as MP4 keeps a picture.</param>
    public static SliceHeader Of(ReadOnlySpan<byte> sample, StreamParameters stream)
    {
        while ((sample[sizeof(int)] & 0x1F) is not (PlainUnit or KeyUnit))
        {
            sample = sample[(sizeof(int) + BinaryPrimitives.ReadInt32BigEndian(sample))..];
        }

        var slice = new NalReader(sample[sizeof(int)..]);
        var isReference = slice.Bits(3) != 0;
        var isKey = slice.Bits(5) == KeyUnit;
        slice.Skip(1);
        var isBidirectional = slice.Unsigned() % 5 == 1;
        slice.Skip(1);
        var frameNumber = slice.Bits(stream.FrameNumberBits);
        slice.Skip(isKey ? 1 : 0);
        return new SliceHeader(isReference, isBidirectional, frameNumber, slice.Bits(stream.OrderBits));
    }
}
