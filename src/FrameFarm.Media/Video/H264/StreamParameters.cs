// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
using System.Buffers.Binary;

namespace FrameFarm.Media.Video.H264;

/// <summary>
/// What a slice's syntax depends on in the parameter sets of x264's progressive 4:2:0 streams. The branches
/// of the syntax that those never take are left out.
/// </summary>
internal sealed class StreamParameters
{
    /// <summary>The profile_idc from which a sequence states its chroma format and bit depths.</summary>
    private const int HighProfile = 100;

    /// <param name="configuration">
    /// The body of an MP4 file's <c>avcC</c> box (AVCDecoderConfigurationRecord, ISO/IEC 14496-15), with one
    /// set of each kind.
    /// </param>
    public StreamParameters(ReadOnlySpan<byte> configuration)
    {
        // The version, three bytes of profile and level, the size of a unit's length, and
        // numOfSequenceParameterSets.
        const int FixedFields = 6;
        var sequence = FirstUnitOf(configuration[FixedFields..], out var rest);
        ReadSequence(new NalReader(sequence));

        // One byte, numOfPictureParameterSets, comes between the two.
        var picture = FirstUnitOf(rest[1..], out _);
        ReadPicture(new NalReader(picture));
    }

    public int FrameNumberBits { get; private set; }

    /// <summary>
    /// Zero in a stream without B-frames, where pictures are shown in the order in which they come.
    /// </summary>
    public int OrderBits { get; private set; }

    public int Macroblocks { get; private set; }

    public bool UsesCabac { get; private set; }

    public bool HasWeights { get; private set; }

    public int Quantiser { get; private set; }

    public bool ControlsDeblocking { get; private set; }

    /// <summary>The body of an <c>avcC</c> box for 8-bit 4:2:0, with units' lengths in four bytes.</summary>
    public static byte[] ConfigurationOf(byte[] sequenceSet, byte[] pictureSet)
    {
        // Unused bits are ones. A high profile also states the chroma format, the depths and no extensions.
        const byte Version = 1;
        const byte LengthsOfFourBytes = 0xFF;
        const byte OneSequenceSet = 0xE1;
        var profileAndLevel = sequenceSet[1..4];
        byte[] format = profileAndLevel[0] >= HighProfile ? [0xFD, 0xF8, 0xF8, 0] : [];
        return
        [
            Version,
            .. profileAndLevel,
            LengthsOfFourBytes,
            OneSequenceSet,
            .. AfterLength(sequenceSet),
            1,
            .. AfterLength(pictureSet),
            .. format,
        ];

        static byte[] AfterLength(byte[] unit) => [(byte)(unit.Length >> 8), (byte)unit.Length, .. unit];
    }

    /// <summary>
    /// Takes a unit that follows its length in two bytes, and drops the unit's one-byte header.
    /// </summary>
    private static ReadOnlySpan<byte> FirstUnitOf(ReadOnlySpan<byte> units, out ReadOnlySpan<byte> rest)
    {
        var end = sizeof(ushort) + BinaryPrimitives.ReadUInt16BigEndian(units);
        rest = units[end..];
        return units[(sizeof(ushort) + 1)..end];
    }

    /// <summary>seq_parameter_set_data (7.3.2.1.1).</summary>
    private void ReadSequence(NalReader set)
    {
        var profile = set.Bits(8); // profile_idc
        set.Bits(8); // constraint_set0_flag to constraint_set5_flag, reserved_zero_2bits
        set.Bits(8); // level_idc
        set.Unsigned(); // seq_parameter_set_id
        if (profile >= HighProfile)
        {
            set.Unsigned(); // chroma_format_idc
            set.Unsigned(); // bit_depth_luma_minus8
            set.Unsigned(); // bit_depth_chroma_minus8
            set.Flag(); // qpprime_y_zero_transform_bypass_flag
            set.Flag(); // seq_scaling_matrix_present_flag
        }

        FrameNumberBits = set.Unsigned() + 4; // log2_max_frame_num_minus4
        var orderType = set.Unsigned(); // pic_order_cnt_type
        if (orderType == 0)
        {
            OrderBits = set.Unsigned() + 4; // log2_max_pic_order_cnt_lsb_minus4
        }

        set.Unsigned(); // max_num_ref_frames
        set.Flag(); // gaps_in_frame_num_value_allowed_flag
        var across = set.Unsigned() + 1; // pic_width_in_mbs_minus1
        var down = set.Unsigned() + 1; // pic_height_in_map_units_minus1
        Macroblocks = across * down;
    }

    /// <summary>pic_parameter_set_rbsp (7.3.2.2).</summary>
    private void ReadPicture(NalReader set)
    {
        set.Unsigned(); // pic_parameter_set_id
        set.Unsigned(); // seq_parameter_set_id
        UsesCabac = set.Flag(); // entropy_coding_mode_flag
        set.Flag(); // bottom_field_pic_order_in_frame_present_flag
        set.Unsigned(); // num_slice_groups_minus1
        set.Unsigned(); // num_ref_idx_l0_default_active_minus1
        set.Unsigned(); // num_ref_idx_l1_default_active_minus1
        HasWeights = set.Flag(); // weighted_pred_flag
        set.Bits(2); // weighted_bipred_idc
        Quantiser = set.Signed() + 26; // pic_init_qp_minus26
        set.Signed(); // pic_init_qs_minus26
        set.Signed(); // chroma_qp_index_offset
        ControlsDeblocking = set.Flag(); // deblocking_filter_control_present_flag
    }
}
