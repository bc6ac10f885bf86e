// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
using System.Buffers.Binary;
using FrameFarm.Media.Video.H264;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// An H.264 picture whose every macroblock is skipped, so that it decodes to an exact copy of an earlier one.
/// </summary>
internal static class SkipFrame
{
    // With this quantiser and this cabac_init_idc, CABAC's model of mb_skip_flag starts as sure of a skip as
    // it can, in state 44 (9.3.1.1).
    private const int Quantiser = 51;
    private const int ContextTable = 2;

    /// <summary>A P slice, in a picture that has no other kind (table 7-6).</summary>
    private const int PSlice = 5;

    // csharpier-ignore
    /// <summary>
    /// rangeTabLPS (table 9-44): the share of CABAC's range that the unlikely value takes, for each quarter
    /// that the range may be in. Each skip moves the model on by one state, until it stays in the last.
    /// </summary>
    private static ReadOnlySpan<byte> UnlikelyShares =>
    [
        14, 18, 21, 24, // State 44
        14, 17, 20, 23,
        13, 16, 19, 22,
        12, 15, 18, 21,
        12, 14, 17, 20,
        11, 14, 16, 19,
        11, 13, 15, 18,
        10, 12, 15, 17,
        10, 12, 14, 16,
         9, 11, 13, 15,
         9, 11, 12, 14,
         8, 10, 12, 14,
         8,  9, 11, 13,
         7,  9, 11, 12,
         7,  9, 10, 12,
         7,  8, 10, 11,
         6,  8,  9, 11,
         6,  7,  9, 10,
         6,  7,  8,  9, // State 62
    ];

    /// <summary>Gives the picture as a sample of an MP4 file: one NAL unit, after its length.</summary>
    /// <param name="distance">How many frame numbers back the picture to copy is.</param>
    public static byte[] Write(StreamParameters stream, int frameNumber, int order, int distance)
    {
        var slice = new NalWriter();
        WriteHeader(slice, stream, frameNumber, order, distance);

        // slice_data (7.3.4)
        if (stream.UsesCabac)
        {
            slice.FillByte(with: true); // cabac_alignment_one_bit
            WriteSkipFlags(slice, stream.Macroblocks);
        }
        else
        {
            slice.Unsigned(stream.Macroblocks); // mb_skip_run
            slice.Flag(true); // rbsp_stop_one_bit
        }

        byte[] sample = [0, 0, 0, 0, .. slice.Finish()];
        BinaryPrimitives.WriteInt32BigEndian(sample, sample.Length - sizeof(int));
        return sample;
    }

    private static void WriteHeader(
        NalWriter slice,
        StreamParameters stream,
        int frameNumber,
        int order,
        int distance
    )
    {
        // nal_unit (7.3.1)
        slice.Flag(false); // forbidden_zero_bit
        slice.Bits(2, count: 2); // nal_ref_idc: above zero, since the next repeat copies this one
        slice.Bits(SliceHeader.NonIdrUnit, count: 5); // nal_unit_type

        // slice_header (7.3.3)
        slice.Unsigned(0); // first_mb_in_slice
        slice.Unsigned(PSlice); // slice_type
        slice.Unsigned(0); // pic_parameter_set_id
        slice.Bits(frameNumber, stream.FrameNumberBits); // frame_num
        slice.Bits(order, stream.OrderBits); // pic_order_cnt_lsb
        slice.Flag(true); // num_ref_idx_active_override_flag
        slice.Unsigned(0); // num_ref_idx_l0_active_minus1: one reference
        WriteReferenceList(slice, distance);
        if (stream.HasWeights)
        {
            // pred_weight_table (7.3.3.2), with no weights
            slice.Unsigned(0); // luma_log2_weight_denom
            slice.Unsigned(0); // chroma_log2_weight_denom
            slice.Flag(false); // luma_weight_l0_flag
            slice.Flag(false); // chroma_weight_l0_flag
        }

        slice.Flag(false); // adaptive_ref_pic_marking_mode_flag (7.3.3.3): the oldest reference is dropped
        if (stream.UsesCabac)
        {
            slice.Unsigned(ContextTable); // cabac_init_idc
        }

        slice.Signed(Quantiser - stream.Quantiser); // slice_qp_delta
        if (stream.ControlsDeblocking)
        {
            slice.Unsigned(1); // disable_deblocking_filter_idc
        }
    }

    /// <summary>ref_pic_list_modification (7.3.3.1). Without one, the latest reference is copied.</summary>
    private static void WriteReferenceList(NalWriter slice, int distance)
    {
        slice.Flag(distance > 1); // ref_pic_list_modification_flag_l0
        if (distance > 1)
        {
            slice.Unsigned(0); // modification_of_pic_nums_idc: subtract
            slice.Unsigned(distance - 1); // abs_diff_pic_num_minus1
            slice.Unsigned(3); // modification_of_pic_nums_idc: end
        }
    }

    /// <summary>
    /// Runs CABAC's encoder (9.3.4). Every flag has its likely value, which keeps the bottom of the coder's
    /// range at zero. So the code is a zero for each time that the range doubles, and then a number at the
    /// top of the range, which ends the slice.
    /// </summary>
    private static void WriteSkipFlags(NalWriter slice, int macroblocks)
    {
        // codIRange has nine bits, and starts at 510 (9.3.4.1). The end of the slice always takes two of it.
        const int RangeBits = 9;
        const int EndShare = 2;
        const int Quarters = 4;
        var range = 510;
        var lastRow = (UnlikelyShares.Length / Quarters) - 1;
        for (var block = 0; block < macroblocks; block++)
        {
            var row = Math.Min(block, lastRow);
            var quarter = (range >> 6) & 3; // qCodIRangeIdx
            Narrow(UnlikelyShares[(row * Quarters) + quarter]); // mb_skip_flag: 1
            if (block < macroblocks - 1)
            {
                Narrow(EndShare); // end_of_slice_flag: 0
            }
        }

        // end_of_slice_flag: 1. The last bit that is flushed is also the rbsp_stop_one_bit (9.3.4.5).
        slice.Bits((range - EndShare) | 1, RangeBits);

        void Narrow(int share)
        {
            range -= share;

            // RenormE (9.3.4.3) keeps the range's top bit set.
            while (range < 1 << (RangeBits - 1))
            {
                range *= 2;
                slice.Flag(false);
            }
        }
    }
}
