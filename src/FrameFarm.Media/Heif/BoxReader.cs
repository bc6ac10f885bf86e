using System.Text;

namespace FrameFarm.Media.Heif;

/// <summary>
/// Reads the fields and the inner boxes of a box of ISO/IEC 14496-12, from its start onwards.
/// </summary>
/// <remarks>Any read past its end throws an <see cref="InvalidDataException"/>.</remarks>
internal sealed class BoxReader(string type, ReadOnlyMemory<byte> content)
{
    public string Type => type;

    /// <summary>What has not been read yet.</summary>
    public ReadOnlyMemory<byte> Rest { get; private set; } = content;

    public static InvalidDataException Damaged() => new("is damaged. Copy or export it again.");

    public static InvalidDataException CutShort() => new("is cut short. Copy or export it again.");

    /// <summary>The part of a file that a box points to.</summary>
    public static ReadOnlyMemory<byte> Part(ReadOnlyMemory<byte> file, long start, long length) =>
        start >= 0 && length >= 0 && length <= file.Length - start
            ? file.Slice((int)start, (int)length)
            : throw CutShort();

    /// <summary>Another reader, which starts where this one is.</summary>
    public BoxReader Copy() => new(type, Rest);

    public ReadOnlyMemory<byte> Bytes(long count)
    {
        var bytes = count >= 0 && count <= Rest.Length ? Rest[..(int)count] : throw Damaged();
        Rest = Rest[bytes.Length..];
        return bytes;
    }

    /// <summary>Unsigned and big-endian.</summary>
    public long Number(int bytes)
    {
        var number = 0L;
        foreach (var digit in Bytes(bytes).Span)
        {
            number = (number << 8) | digit;
        }

        return number;
    }

    public string Name() => Encoding.Latin1.GetString(Bytes(4).Span);

    /// <summary>What a "full box" starts with.</summary>
    public (long Version, long Flags) Header() => (Number(1), Number(3));

    public BoxReader Skip(int bytes)
    {
        Bytes(bytes);
        return this;
    }

    /// <summary>The boxes that the rest consists of. One that is cut short has what there is of it.</summary>
    public IEnumerable<BoxReader> Children()
    {
        var reader = Copy();
        while (reader.Rest.Length >= 8)
        {
            var size = reader.Number(4);
            var name = reader.Name();
            var length = size switch
            {
                0 => reader.Rest.Length,
                1 => reader.Number(8) - 16,
                _ => size - 8,
            };
            yield return new BoxReader(name, reader.Bytes(Math.Min(length, reader.Rest.Length)));
        }
    }

    public BoxReader? Find(string name) => Children().FirstOrDefault(child => child.Type == name);

    public BoxReader Get(string name) => Find(name) ?? throw Damaged();
}
