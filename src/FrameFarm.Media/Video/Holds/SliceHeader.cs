// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
using System.Buffers.Binary;

namespace FrameFarm.Media.Video.Holds;

/// <summary>A picture's place in an H.264 stream, from the start of its slice header (7.3.3).</summary>
/// <param name="FrameNumber">frame_num, which counts the reference pictures decoded before it.</param>
/// <param name="Order">pic_order_cnt_lsb, which counts the pictures shown before it, in twos.</param>
internal readonly record struct SliceHeader(
    bool IsReference,
    bool IsBidirectional,
    int FrameNumber,
    int Order
)
{
    // The values of nal_unit_type for a slice (table 7-1). An IDR picture is a key frame.
    public const int NonIdrUnit = 1;
    private const int IdrUnit = 5;
    private const int UnitTypeMask = 0x1F;

    // slice_type (table 7-6). The five types are listed twice.
    private const int BSlice = 1;
    private const int SliceTypes = 5;

    /// <param name="sample">NAL units, each after its length in four bytes, as MP4 keeps a picture.</param>
    public static SliceHeader Of(ReadOnlySpan<byte> sample, StreamParameters stream)
    {
        // Other units, such as x264's note of its settings, may come before the slice.
        while ((sample[sizeof(int)] & UnitTypeMask) is not (NonIdrUnit or IdrUnit))
        {
            sample = sample[(sizeof(int) + BinaryPrimitives.ReadInt32BigEndian(sample))..];
        }

        // nal_unit (7.3.1)
        var slice = new NalReader(sample[sizeof(int)..]);
        slice.Flag(); // forbidden_zero_bit
        var isReference = slice.Bits(2) != 0; // nal_ref_idc
        var isIdr = slice.Bits(5) == IdrUnit; // nal_unit_type

        // slice_header (7.3.3)
        slice.Unsigned(); // first_mb_in_slice
        var isBidirectional = slice.Unsigned() % SliceTypes == BSlice; // slice_type
        slice.Unsigned(); // pic_parameter_set_id
        var frameNumber = slice.Bits(stream.FrameNumberBits); // frame_num
        if (isIdr)
        {
            slice.Unsigned(); // idr_pic_id
        }

        var order = slice.Bits(stream.OrderBits); // pic_order_cnt_lsb
        return new SliceHeader(isReference, isBidirectional, frameNumber, order);
    }
}
