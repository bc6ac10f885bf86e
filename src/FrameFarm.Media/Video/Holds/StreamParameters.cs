using System.Buffers.Binary;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// What a slice's syntax depends on in the parameter sets of x264's progressive 4:2:0 streams (H.264, 7.3.2.1
/// and 7.3.2.2).
/// </summary>
internal sealed class StreamParameters
{
    private const int HighProfile = 100;

    /// <param name="configuration">
    /// The body of an MP4 file's <c>avcC</c> box, with one set of each kind.
    /// </param>
    public StreamParameters(ReadOnlySpan<byte> configuration)
    {
        const int SequenceSetAt = 8;
        var sequence = new NalReader(configuration[(SequenceSetAt + 1)..]);
        var profile = sequence.Bits(24) >> 16;
        sequence.Skip(1);
        if (profile >= HighProfile)
        {
            // The chroma format and the bit depths, and then the flags for lossless coding and for custom
            // matrices.
            sequence.Skip(3);
            sequence.Bits(2);
        }

        FrameNumberBits = sequence.Unsigned() + 4;
        OrderBits = sequence.Unsigned() == 0 ? sequence.Unsigned() + 4 : 0;
        sequence.Skip(1);
        sequence.Flag();
        Macroblocks = (sequence.Unsigned() + 1) * (sequence.Unsigned() + 1);

        // A count, a length and the unit's own header come between the two sets.
        var pictureSetAt =
            SequenceSetAt + BinaryPrimitives.ReadUInt16BigEndian(configuration[(SequenceSetAt - 2)..]) + 4;
        var picture = new NalReader(configuration[pictureSetAt..]);
        picture.Skip(2);
        UsesCabac = picture.Flag();
        picture.Flag();
        picture.Skip(3);
        HasWeights = picture.Flag();
        picture.Bits(2);
        Quantiser = 26 + picture.Signed();
        picture.Skip(2);
        ControlsDeblocking = picture.Flag();
    }

    public int FrameNumberBits { get; }

    /// <summary>
    /// Zero in a stream without B-frames, where pictures are shown in the order in which they come.
    /// </summary>
    public int OrderBits { get; }

    public int Macroblocks { get; }

    public bool UsesCabac { get; }

    public bool HasWeights { get; }

    public int Quantiser { get; }

    public bool ControlsDeblocking { get; }
}
