using System.Buffers.Binary;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// An H.264 picture whose every macroblock is skipped, so that it decodes to an exact copy of an earlier one.
/// </summary>
internal static class SkipFrame
{
    // With this quantiser and this table of contexts, CABAC's model of the skip flag starts in its most
    // certain state (9.3.1.1).
    private const int Quantiser = 51;
    private const int ContextTable = 2;

    // csharpier-ignore
    /// <summary>
    /// The share of CABAC's range that the unlikely value takes, by the quarter that the range is in: the
    /// rows of the standard's table 9-44 from state 44, where the skip flag starts, to state 62, where it
    /// stays.
    /// </summary>
    private static ReadOnlySpan<byte> UnlikelyShares =>
    [
        14, 18, 21, 24, 14, 17, 20, 23, 13, 16, 19, 22, 12, 15, 18, 21, 12, 14, 17, 20, 11, 14, 16, 19, 11,
        13, 15, 18, 10, 12, 15, 17, 10, 12, 14, 16, 9, 11, 13, 15, 9, 11, 12, 14, 8, 10, 12, 14, 8, 9, 11, 13,
        7, 9, 11, 12, 7, 9, 10, 12, 7, 8, 10, 11, 6, 8, 9, 11, 6, 7, 9, 10, 6, 7, 8, 9,
    ];

    /// <summary>Gives the picture as a sample of an MP4 file.</summary>
    /// <param name="distance">How many frame numbers back the picture to copy is.</param>
    public static byte[] Write(StreamParameters stream, int frameNumber, int order, int distance)
    {
        var slice = new NalWriter();
        WriteHeader(slice, stream, frameNumber, order, distance);
        if (stream.UsesCabac)
        {
            WriteSkipFlags(slice, stream.Macroblocks);
        }
        else
        {
            slice.Unsigned(stream.Macroblocks);
            slice.Flag(true);
        }

        byte[] sample = [0, 0, 0, 0, .. slice.Finish()];
        BinaryPrimitives.WriteInt32BigEndian(sample, sample.Length - sizeof(int));
        return sample;
    }

    /// <summary>The comments give the fields' names in 7.3.3.</summary>
    private static void WriteHeader(
        NalWriter slice,
        StreamParameters stream,
        int frameNumber,
        int order,
        int distance
    )
    {
        slice.Bits(2, 3); // nal_ref_idc
        slice.Bits(SliceHeader.PlainUnit, 5);
        slice.Unsigned(0); // first_mb_in_slice
        slice.Unsigned(5); // slice_type: P
        slice.Unsigned(0); // pic_parameter_set_id
        slice.Bits(frameNumber, stream.FrameNumberBits);
        slice.Bits(order, stream.OrderBits);
        slice.Flag(true); // num_ref_idx_active_override_flag
        slice.Unsigned(0); // num_ref_idx_l0_active_minus1
        slice.Flag(distance > 1); // ref_pic_list_modification_flag_l0
        if (distance > 1)
        {
            slice.Unsigned(0); // modification_of_pic_nums_idc: subtract
            slice.Unsigned(distance - 1);
            slice.Unsigned(3); // modification_of_pic_nums_idc: end
        }

        if (stream.HasWeights)
        {
            slice.Unsigned(0); // luma_log2_weight_denom
            slice.Unsigned(0); // chroma_log2_weight_denom
            slice.Bits(0, 2); // luma_weight_l0_flag, chroma_weight_l0_flag
        }

        slice.Flag(false); // adaptive_ref_pic_marking_mode_flag
        if (stream.UsesCabac)
        {
            slice.Unsigned(ContextTable);
        }

        slice.Signed(Quantiser - stream.Quantiser);
        if (stream.ControlsDeblocking)
        {
            slice.Unsigned(1); // disable_deblocking_filter_idc
        }
    }

    /// <summary>
    /// Every flag has its likely value, which keeps the bottom of the arithmetic coder's range at zero. So
    /// the code is a zero for each time that the range doubles, and then a number at the top of the range,
    /// which ends the slice.
    /// </summary>
    private static void WriteSkipFlags(NalWriter slice, int macroblocks)
    {
        const int EndShare = 2;
        var range = 510;
        slice.FillByte(with: true);
        for (var block = 0; block < macroblocks; block++)
        {
            Narrow(UnlikelyShares[Math.Min(block * 4, UnlikelyShares.Length - 4) + ((range >> 6) & 3)]);
            Narrow(block < macroblocks - 1 ? EndShare : 0);
        }

        slice.Bits((range - EndShare) | 1, 9);

        void Narrow(int share)
        {
            for (range -= share; range < 256; range *= 2)
            {
                slice.Flag(false);
            }
        }
    }
}
