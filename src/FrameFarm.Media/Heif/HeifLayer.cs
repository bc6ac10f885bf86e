using SkiaSharp;

namespace FrameFarm.Media.Heif;

/// <summary>One tile of a picture, or one frame of a sequence, as AV1 or HEVC has compressed it.</summary>
/// <param name="Setup">The content of its <c>av1C</c> or <c>hvcC</c> box.</param>
/// <param name="IsKey">It can be decoded without those before it.</param>
internal sealed record CodedPicture(ReadOnlyMemory<byte> Setup, ReadOnlyMemory<byte> Data, bool IsKey = true);

/// <summary>The colours of an image, or its alpha.</summary>
/// <param name="IsAv1">If not, it is HEVC.</param>
/// <param name="Size">As it is stored, before it is cropped and turned.</param>
/// <param name="Pictures">The tiles of each frame in turn, row by row.</param>
internal sealed record HeifLayer(
    bool IsAv1,
    SKSizeI Size,
    HeifProperties Properties,
    IReadOnlyList<CodedPicture> Pictures
)
{
    public SKSizeI TileSize { get; init; } = Size;

    public int Columns => ((Size.Width - 1) / TileSize.Width) + 1;

    public int Rows => ((Size.Height - 1) / TileSize.Height) + 1;

    /// <summary>Tells the two codecs apart by the name of an item's or a track's type.</summary>
    public static bool IsAv1Type(string type) =>
        type switch
        {
            "av01" => true,
            "hvc1" or "hev1" => false,
            _ => throw new InvalidDataException(
                $"is a HEIF file that holds neither AV1 nor HEVC, but \"{type}\". Save it as a PNG or a JPEG."
            ),
        };

    public static ReadOnlyMemory<byte> SetupIn(HeifProperties properties) =>
        (properties.Find("av1C") ?? properties.Find("hvcC") ?? throw BoxReader.Damaged()).Rest;
}

/// <summary>What a HEIF file shows.</summary>
/// <param name="IsPremultiplied">The colours have been multiplied by the alpha.</param>
internal sealed record HeifContent(HeifLayer Color, HeifLayer? Alpha, bool IsPremultiplied)
{
    /// <summary>How long each frame shows, in seconds.</summary>
    public IReadOnlyList<double> Delays { get; init; } = [0];

    /// <summary>How many times they all show, or infinity.</summary>
    public double Plays { get; init; } = 1;
}
