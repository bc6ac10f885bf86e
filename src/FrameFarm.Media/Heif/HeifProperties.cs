using FrameFarm.Media.Colors;
using SkiaSharp;

namespace FrameFarm.Media.Heif;

/// <summary>What an <c>nclx</c> box or a coded stream says of its samples.</summary>
/// <param name="Matrix">Null if it names none.</param>
internal sealed record SampleMeaning(ColorTags Tags, YuvMatrix? Matrix, bool IsFullRange);

/// <summary>
/// The boxes that describe an item or a track, in their order: ISO/IEC 23008-12, section 6.5.
/// </summary>
internal sealed class HeifProperties(IReadOnlyList<BoxReader> boxes)
{
    public SKSizeI? Size => Find("ispe")?.Skip(4) is { } box ? SizeIn(box, bytes: 4) : null;

    /// <summary>Other auxiliary images are depth maps, gain maps and the like.</summary>
    public bool IsAlpha =>
        (Find("auxC") ?? Find("auxi"))?.Rest is { } kind
        && (kind.Span.IndexOf("auxiliary:alpha"u8) >= 0 || kind.Span.IndexOf("hevc:2015:auxid:1\0"u8) >= 0);

    public ReadOnlyMemory<byte>? Profile => (Color("prof") ?? Color("rICC"))?.Rest;

    /// <summary>In cd/m².</summary>
    public double? Peak =>
        Find("clli")?.Number(2) is > 0 and var content
            ? content
            : Find("mdcv")?.Skip(16).Number(4) / 10_000.0;

    public SampleMeaning? Meaning
    {
        get
        {
            if (Color("nclx") is not { } box)
            {
                return null;
            }

            var (primaries, transfer) = ((int)box.Number(2), (int)box.Number(2));
            var matrix = YuvMatrix.Numbered((int)box.Number(2));
            return new SampleMeaning(
                ColorTags.Of(primaries, transfer, matrix),
                matrix,
                box.Number(1) >= 0x80
            );
        }
    }

    private IReadOnlyList<BoxReader> All => boxes;

    /// <summary>A width and a height, each of so many bytes.</summary>
    public static SKSizeI SizeIn(BoxReader box, int bytes)
    {
        var (width, height) = (box.Number(bytes), box.Number(bytes));
        return width is > 0 and <= int.MaxValue && height is > 0 and <= int.MaxValue
            ? new SKSizeI((int)width, (int)height)
            : throw BoxReader.Damaged();
    }

    public BoxReader? Find(string type) => boxes.FirstOrDefault(box => box.Type == type)?.Copy();

    /// <summary>These, and then some others.</summary>
    public HeifProperties Before(HeifProperties others) => new([.. boxes, .. others.All]);

    /// <summary>Only those that say what the colours are.</summary>
    public HeifProperties OfColor() => new([.. boxes.Where(box => box.Type is "colr" or "clli" or "mdcv")]);

    /// <summary>
    /// Crops, turns and mirrors a picture: gives the matrix that does so, and the size that results.
    /// </summary>
    public (SKMatrix Matrix, SKSizeI Size) Orient(SKSizeI stored)
    {
        var (matrix, size) = (SKMatrix.Identity, stored);
        foreach (var box in boxes.Select(box => box.Copy()))
        {
            (var step, size) = box.Type switch
            {
                "clap" => Crop(box, size),
                "irot" => Turn(box.Number(1) & 3, size),
                "imir" when (box.Number(1) & 1) == 0 => (
                    SKMatrix.CreateScaleTranslation(1, -1, 0, size.Height),
                    size
                ),
                "imir" => (SKMatrix.CreateScaleTranslation(-1, 1, size.Width, 0), size),
                _ => (SKMatrix.Identity, size),
            };
            matrix = matrix.PostConcat(step);
        }

        return (matrix, size);
    }

    /// <summary>The box gives a size, and how far its middle is from the picture's, as fractions.</summary>
    private static (SKMatrix, SKSizeI) Crop(BoxReader box, SKSizeI size)
    {
        var (width, height) = (Math.Round(Fraction()), Math.Round(Fraction()));
        var left = Math.Floor(Fraction() + ((size.Width - width) / 2));
        var top = Math.Floor(Fraction() + ((size.Height - height) / 2));
        var fits =
            width >= 1
            && height >= 1
            && left >= 0
            && top >= 0
            && left + width <= size.Width
            && top + height <= size.Height;

        // A browser shows the whole picture if the crop makes no sense.
        return fits
            ? (SKMatrix.CreateTranslation(-(float)left, -(float)top), new SKSizeI((int)width, (int)height))
            : (SKMatrix.Identity, size);

        double Fraction() => (int)box.Number(4) / (double)box.Number(4);
    }

    /// <summary>By quarters, anticlockwise.</summary>
    private static (SKMatrix, SKSizeI) Turn(long quarters, SKSizeI size)
    {
        var sideways = new SKSizeI(size.Height, size.Width);
        return quarters switch
        {
            1 => (new SKMatrix(0, 1, 0, -1, 0, size.Width, 0, 0, 1), sideways),
            2 => (SKMatrix.CreateScaleTranslation(-1, -1, size.Width, size.Height), size),
            3 => (new SKMatrix(0, -1, size.Height, 1, 0, 0, 0, 0, 1), sideways),
            _ => (SKMatrix.Identity, size),
        };
    }

    private BoxReader? Color(string kind) =>
        boxes
            .Where(box => box.Type == "colr")
            .Select(box => box.Copy())
            .FirstOrDefault(box => box.Name() == kind);
}
