// ISO/IEC 14496-12, the ISO base media file format: https://www.iso.org/standard/83102.html
using System.Buffers.Binary;
using System.Text;

namespace FrameFarm.Media.Video.H264;

/// <summary>
/// Reads and writes the boxes of an MP4 file (4.2). A box is its size, its type and its body, and the fields
/// that matter here are all words of four bytes, highest first.
/// </summary>
internal static class Mp4Boxes
{
    public const int WordLength = 4;
    public const int HeaderLength = 2 * WordLength;

    /// <summary>The boxes that lead to a track's tables, whose bodies are only other boxes.</summary>
    public static bool HoldsBoxes(string type) =>
        type is "moov" or "trak" or "edts" or "mdia" or "minf" or "stbl";

    public static string TypeOf(ReadOnlySpan<byte> box) =>
        Encoding.ASCII.GetString(box[WordLength..HeaderLength]);

    /// <summary>With its header. Only <c>mdat</c> can be too large for this.</summary>
    public static int SizeOf(ReadOnlySpan<byte> box) => (int)Word(box, 0);

    /// <summary>In version 1 of a full box, times take two words.</summary>
    public static bool HasWideTimes(ReadOnlySpan<byte> body) => body[0] != 0;

    public static uint Word(ReadOnlySpan<byte> bytes, int index) =>
        BinaryPrimitives.ReadUInt32BigEndian(bytes[(WordLength * index)..]);

    /// <summary>The low four bytes of each value.</summary>
    public static byte[] Words(params ReadOnlySpan<long> values)
    {
        var bytes = new byte[values.Length * WordLength];
        for (var index = 0; index < values.Length; index++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(bytes.AsSpan(index * WordLength), (uint)values[index]);
        }

        return bytes;
    }

    public static byte[] WithWord(ReadOnlySpan<byte> bytes, int index, long value) =>
        [.. bytes[..(WordLength * index)], .. Words(value), .. bytes[(WordLength * (index + 1))..]];

    public static byte[] Box(string type, ReadOnlySpan<byte> body) =>
        [.. Words(HeaderLength + body.Length), .. Encoding.ASCII.GetBytes(type), .. body];

    /// <summary>The body of the first box of a type, at any depth. Empty if there is none.</summary>
    public static ReadOnlySpan<byte> Find(ReadOnlySpan<byte> boxes, string type)
    {
        while (!boxes.IsEmpty && TypeOf(boxes) != type)
        {
            // Passing over only the header of a box steps into it.
            var passed = HoldsBoxes(TypeOf(boxes)) ? HeaderLength : SizeOf(boxes);
            boxes = boxes[passed..];
        }

        return boxes.IsEmpty ? [] : boxes[HeaderLength..SizeOf(boxes)];
    }
}
