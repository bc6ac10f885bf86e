// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
using System.Buffers.Binary;

namespace FrameFarm.Media.Video.H264;

/// <summary>
/// Makes x264's segments fit to follow each other. Two IDR pictures in a row must differ in idr_pic_id (7.4.3),
/// and every segment starts with one whose id is 0. So where a segment also ends on such a picture, that gets
/// another id. Segments are shared by videos, which is why this waits until they are joined.
/// </summary>
internal static class KeyFrameIds
{
    /// <summary>
    /// The ids from here to 30 take eight bits more than 0 does, so the rest of the slice stays aligned.
    /// </summary>
    private const int FirstLongId = 15;

    /// <summary>Gives a segment's last sample as it must be if another segment follows.</summary>
    /// <param name="segment">The segment's number in its video.</param>
    public static byte[] BeforeJoin(byte[] sample, StreamParameters stream, int segment)
    {
        var header = SliceHeader.Of(sample, stream);
        if (header.IdrId != 0)
        {
            return sample;
        }

        // Neighbours may both be single pictures, so they take turns.
        var id = FirstLongId + (segment % 2);

        // On one thread, x264 makes a picture one slice, which is the sample's last unit.
        var slice = WithId(sample.AsSpan(header.UnitAt + sizeof(int)), stream, id);
        byte[] changed = [.. sample.AsSpan(..(header.UnitAt + sizeof(int))), .. slice];
        BinaryPrimitives.WriteInt32BigEndian(changed.AsSpan(header.UnitAt), slice.Length);
        return changed;
    }

    private static byte[] WithId(ReadOnlySpan<byte> slice, StreamParameters stream, int id)
    {
        var reader = new NalReader(slice);
        var writer = new NalWriter();
        writer.Bits(reader.Bits(8), 8); // the unit's header (7.3.1)
        writer.Unsigned(reader.Unsigned()); // first_mb_in_slice (7.3.3)
        writer.Unsigned(reader.Unsigned()); // slice_type
        writer.Unsigned(reader.Unsigned()); // pic_parameter_set_id
        writer.Bits(reader.Bits(stream.FrameNumberBits), stream.FrameNumberBits); // frame_num
        reader.Unsigned(); // idr_pic_id
        writer.Unsigned(id);
        while (!reader.IsAligned)
        {
            writer.Flag(reader.Flag());
        }

        // After a byte that is not zero, the emulation prevention bytes (7.4.1) fall where they did.
        int copied;
        do
        {
            copied = reader.Bits(8);
            writer.Bits(copied, 8);
        } while (copied == 0);

        return [.. writer.Finish(), .. reader.Rest];
    }
}
