using System.Buffers.Binary;

namespace FrameFarm.Media.Heif;

/// <summary>
/// Writes coded pictures as a bare stream, which any ffmpeg reads, though it may know no HEIF.
/// </summary>
internal static class ElementaryStream
{
    private static readonly byte[] StartCode = [0, 0, 0, 1];

    /// <summary>
    /// Its name, version, length and codec; then a size, a rate and a count that nothing goes by.
    /// </summary>
    private static readonly byte[] IvfHeader =
    [
        .. "DKIF\0\0\x20\0"u8,
        .. "AV01"u8,
        .. new byte[] { 0, 0, 0, 0, 25, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 },
    ];

    /// <summary>As ffmpeg names it.</summary>
    public static string FormatOf(HeifLayer layer) => layer.IsAv1 ? "ivf" : "hevc";

    /// <exception cref="InvalidDataException">A picture's units do not add up.</exception>
    public static List<ReadOnlyMemory<byte>> Of(HeifLayer layer, IEnumerable<CodedPicture> pictures) =>
        layer.IsAv1 ? [IvfHeader, .. pictures.SelectMany(Av1Pieces)] : [.. pictures.SelectMany(HevcPieces)];

    /// <summary>
    /// Each picture has its own sequence header: https://aomediacodec.github.io/av1-avif/#image-item
    /// </summary>
    private static ReadOnlyMemory<byte>[] Av1Pieces(CodedPicture picture, int index)
    {
        var header = new byte[12];
        BinaryPrimitives.WriteInt32LittleEndian(header, picture.Data.Length);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(4), index);
        return [header, picture.Data];
    }

    /// <summary>Puts a start code in place of each unit's length: ISO/IEC 14496-15, section 8.3.3.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> HevcPieces(CodedPicture picture)
    {
        var setup = new BoxReader("hvcC", picture.Setup).Skip(21);
        var lengthBytes = (int)(setup.Number(1) & 3) + 1;
        for (var kinds = picture.IsKey ? setup.Number(1) : 0; kinds > 0; kinds--)
        {
            for (var units = setup.Skip(1).Number(2); units > 0; units--)
            {
                yield return StartCode;
                yield return setup.Bytes(setup.Number(2));
            }
        }

        var data = new BoxReader("mdat", picture.Data);
        while (!data.Rest.IsEmpty)
        {
            yield return StartCode;
            yield return data.Bytes(data.Number(lengthBytes));
        }
    }
}
