// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
using System.Buffers.Binary;

namespace FrameFarm.Media.Video.H264;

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

    /// <summary>idr_pic_id, which only an IDR picture has.</summary>
    public int? IdrId { get; init; }

    /// <summary>Where in the sample the slice's unit starts, at its length.</summary>
    public int UnitAt { get; init; }

    /// <param name="sample">NAL units, each after its length in four bytes, as MP4 keeps a picture.</param>
    public static SliceHeader Of(ReadOnlySpan<byte> sample, StreamParameters stream)
    {
        // Other units, such as x264's note of its settings, may come before the slice.
        var unitAt = 0;
        while ((sample[unitAt + sizeof(int)] & UnitTypeMask) is not (NonIdrUnit or IdrUnit))
        {
            unitAt += sizeof(int) + BinaryPrimitives.ReadInt32BigEndian(sample[unitAt..]);
        }

        // nal_unit (7.3.1)
        var slice = new NalReader(sample[(unitAt + sizeof(int))..]);
        slice.Flag(); // forbidden_zero_bit
        var isReference = slice.Bits(2) != 0; // nal_ref_idc
        var isIdr = slice.Bits(5) == IdrUnit; // nal_unit_type

        // slice_header (7.3.3)
        slice.Unsigned(); // first_mb_in_slice
        var isBidirectional = slice.Unsigned() % SliceTypes == BSlice; // slice_type
        slice.Unsigned(); // pic_parameter_set_id
        var frameNumber = slice.Bits(stream.FrameNumberBits); // frame_num
        int? idrId = isIdr ? slice.Unsigned() : null; // idr_pic_id
        var order = slice.Bits(stream.OrderBits); // pic_order_cnt_lsb
        return new SliceHeader(isReference, isBidirectional, frameNumber, order)
        {
            IdrId = idrId,
            UnitAt = unitAt,
        };
    }
}
