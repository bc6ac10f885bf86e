// ISO/IEC 14496-12, the ISO base media file format: https://www.iso.org/standard/83102.html
using System.Buffers.Binary;
using System.Text;

namespace FrameFarm.Media.Video.Mp4;

/// <summary>
/// Reads and writes the boxes of an MP4 file (4.2). A box is its size, its type and its body, and the fields
/// that matter here are all words of four bytes, highest first.
/// </summary>
internal static class Mp4Boxes
{
    public const int WordLength = 4;
    public const int HeaderLength = 2 * WordLength;

    public static string TypeOf(ReadOnlySpan<byte> box) =>
        Encoding.ASCII.GetString(box[WordLength..HeaderLength]);

    /// <summary>With its header. Only <c>mdat</c> can be too large for this.</summary>
    public static int SizeOf(ReadOnlySpan<byte> box) => (int)Word(box, 0);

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

    public static byte[] Box(string type, params byte[][] parts)
    {
        var box = new MemoryStream();
        box.Write(Words(HeaderLength + parts.Sum(part => part.Length)));
        box.Write(Encoding.ASCII.GetBytes(type));
        Array.ForEach(parts, part => box.Write(part));
        return box.ToArray();
    }

    /// <summary>The body of the first box of a type, at any depth. Empty if there is none.</summary>
    public static ReadOnlySpan<byte> Find(ReadOnlySpan<byte> boxes, string type)
    {
        while (!boxes.IsEmpty && TypeOf(boxes) != type)
        {
            // Passing over only the header of a box steps into it.
            var passed = HoldsBoxes(TypeOf(boxes)) ? HeaderLength : Math.Max(SizeOf(boxes), HeaderLength);
            boxes = boxes[passed..];
        }

        return boxes.IsEmpty ? [] : boxes[HeaderLength..SizeOf(boxes)];
    }

    /// <summary>The boxes that lead to a track's tables, whose bodies are only other boxes.</summary>
    private static bool HoldsBoxes(string type) => type is "moov" or "trak" or "mdia" or "minf" or "stbl";
}
