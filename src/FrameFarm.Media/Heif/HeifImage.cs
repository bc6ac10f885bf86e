using System.Runtime.InteropServices;
using FrameFarm.Limits;
using FrameFarm.Media.Colors;
using SkiaSharp;

namespace FrameFarm.Media.Heif;

/// <summary>
/// An AVIF or HEIC picture, or a sequence of them. Its container is read here, and ffmpeg decodes what is in
/// it. It serves one thread at a time. Disposing of it ends its processes, until more is asked of it.
/// </summary>
internal sealed class HeifImage : IDisposable
{
    private static readonly string[] Brands =
    [
        "avif",
        "avis",
        "heic",
        "heix",
        "hevc",
        "hevx",
        "mif1",
        "msf1",
    ];

    private readonly HeifContent _content;
    private readonly LayerReader _colors;
    private readonly LayerReader? _alphas;
    private readonly SKMatrix _upright;
    private PlanarDecoder? _colorDecoder;

    private HeifImage(HeifContent content, LimitSet limits)
    {
        _content = content;
        foreach (var layer in new[] { content.Color, content.Alpha ?? content.Color })
        {
            limits.Check(Limit.ImagePixels, (double)layer.Size.Width * layer.Size.Height);
            limits.Check(Limit.ImagePixels, (double)layer.TileSize.Width * layer.TileSize.Height);
            if (layer.Size.Width < Stored.Width || layer.Size.Height < Stored.Height)
            {
                throw BoxReader.Damaged();
            }
        }

        (_upright, Size) = Properties.Orient(Stored);
        _colors = new LayerReader(content.Color);
        _alphas = content.Alpha is null ? null : new LayerReader(content.Alpha);
    }

    /// <summary>As it is meant to be seen.</summary>
    public SKSizeI Size { get; }

    public bool IsOpaque => _alphas is null;

    /// <summary>If not, it is HEIC, which Chromium does not read.</summary>
    public bool IsAvif => _content.Color.IsAv1;

    /// <inheritdoc cref="HeifContent.Delays"/>
    public IReadOnlyList<double> Delays => _content.Delays;

    /// <inheritdoc cref="HeifContent.Plays"/>
    public double Plays => _content.Plays;

    private SKSizeI Stored => _content.Color.Size;

    private HeifProperties Properties => _content.Color.Properties;

    /// <summary>Null if the file is of another kind. Nothing is decoded yet.</summary>
    /// <exception cref="InvalidDataException">The message goes on from the file's name.</exception>
    public static HeifImage? Open(ReadOnlyMemory<byte> file, LimitSet limits)
    {
        if (file.Length < 12 || !file.Span[4..].StartsWith("ftyp"u8))
        {
            return null;
        }

        var root = new BoxReader("", file);
        var brands = BrandsIn(root.Get("ftyp")).ToList();
        if (!brands.Intersect(Brands).Any())
        {
            return null;
        }

        // A phone's burst or live photo has a track beside its still, and it is the still that is meant.
        var meta = root.Find("meta");
        var isSequence = brands[0] is "avis" or "msf1" or "hevc" or "hevx" || meta is null;
        var sequence = isSequence && root.Find("moov") is { } movie ? HeifTrack.Read(file, movie) : null;
        return new HeifImage(sequence ?? HeifItems.Read(file, meta ?? throw BoxReader.CutShort()), limits);
    }

    /// <summary>Whether it has an ICC profile that is grey, made of tables, or damaged.</summary>
    public bool IgnoresProfile()
    {
        using var profile = OpenProfile();
        return profile is null && Properties.Profile is not null;
    }

    /// <summary>Decodes the first frame, and keeps none of it.</summary>
    /// <inheritdoc cref="Decode" path="/exception"/>
    public void Check(Budget budget)
    {
        try
        {
            _colors.Read(TilesOf(_content.Color, frame: 0).Last().Index, budget);
            _alphas?.Read(TilesOf(_content.Alpha!, frame: 0).Last().Index, budget);
        }
        finally
        {
            Dispose();
        }
    }

    /// <summary>Upright, in premultiplied sRGB.</summary>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    /// <exception cref="Processes.EncoderException">ffmpeg is missing, or lacks the decoder.</exception>
    public SKImage Decode(int frame, Budget budget)
    {
        using var profile = OpenProfile();
        var kind = _content.IsPremultiplied ? SKAlphaType.Premul : SKAlphaType.Unpremul;
        using var stored = new SKBitmap(Format(Stored, kind).WithColorSpace(profile));
        var pixels = MemoryMarshal.Cast<byte, uint>(stored.GetPixelSpan());
        ReadColors(frame, pixels, hasProfile: profile is not null, budget);
        if (_alphas is not null)
        {
            ReadAlphas(_alphas, frame, pixels, budget);
        }

        // Drawing applies the profile, and premultiplies.
        using var srgb = SKColorSpace.CreateSrgb();
        using var upright = new SKBitmap(Format(Size, SKAlphaType.Premul));
        using var surface = SKSurface.Create(upright.Info.WithColorSpace(srgb), upright.GetPixels());
        using var image = SKImage.FromPixels(stored.Info, stored.GetPixels());
        using var copy = new SKPaint { BlendMode = SKBlendMode.Src };
        surface.Canvas.SetMatrix(_upright);
        surface.Canvas.DrawImage(image, 0, 0, SKSamplingOptions.Default, copy);
        upright.SetImmutable();
        return SKImage.FromBitmap(upright);
    }

    public void Dispose()
    {
        _colors.Dispose();
        _alphas?.Dispose();
    }

    /// <summary>The first is the main one.</summary>
    private static IEnumerable<string> BrandsIn(BoxReader box)
    {
        while (box.Rest.Length >= 4)
        {
            yield return box.Name();
        }
    }

    private SKColorSpace? OpenProfile() =>
        Properties.Profile is { IsEmpty: false } icc && SKColorSpaceIccProfile.Create(icc.Span) is { } parsed
            ? SKColorSpace.CreateIcc(parsed)
            : null;

    private SKImageInfo Format(SKSizeI size, SKAlphaType alpha) =>
        new(size.Width, size.Height, SKColorType.Bgra8888, IsOpaque ? SKAlphaType.Opaque : alpha);

    /// <summary>
    /// Each with its place among the layer's pictures, and the part of the image that it fills.
    /// </summary>
    private IEnumerable<(int Index, SKRectI Area)> TilesOf(HeifLayer layer, int frame)
    {
        var count = layer.Rows * layer.Columns;
        for (var tile = 0; tile < count; tile++)
        {
            var (row, column) = Math.DivRem(tile, layer.Columns);
            var corner = new SKPointI(column * layer.TileSize.Width, row * layer.TileSize.Height);
            var area = SKRectI.Intersect(SKRectI.Create(corner, layer.TileSize), SKRectI.Create(Stored));
            yield return ((frame * count) + tile, area);
        }
    }

    private Span<uint> RowOf(Span<uint> pixels, SKRectI area, int row) =>
        pixels.Slice(((area.Top + row) * Stored.Width) + area.Left, area.Width);

    private void ReadColors(int frame, Span<uint> pixels, bool hasProfile, Budget budget)
    {
        _colorDecoder ??= NewColorDecoder(hasProfile);
        foreach (var (index, area) in TilesOf(_content.Color, frame))
        {
            var planes = _colors.Read(index, budget);
            for (var row = 0; row < area.Height; row++)
            {
                _colorDecoder.ConvertRow(planes, row, RowOf(pixels, area, row));
            }
        }
    }

    /// <summary>
    /// The container's word counts before the stream's, and a profile before either's colours.
    /// </summary>
    private PlanarDecoder NewColorDecoder(bool hasProfile)
    {
        var (tags, matrix, isFullRange) = Properties.Meaning ?? _colors.Meaning;
        var colors = hasProfile ? null : SdrConverter.ForPictures(tags with { Peak = Properties.Peak });
        matrix = _colors.Layout.IsRgb ? YuvMatrix.Identity : matrix ?? YuvMatrix.Bt601;
        return new PlanarDecoder(_colors.Layout, matrix, isFullRange, colors);
    }

    /// <summary>The alpha is the luma of a picture of its own.</summary>
    private void ReadAlphas(LayerReader alphas, int frame, Span<uint> pixels, Budget budget)
    {
        var luma = alphas.Layout with { ChromaWidth = 0, HasAlpha = false };
        var decoder = new PlanarDecoder(luma, YuvMatrix.Bt601, alphas.Meaning.IsFullRange, colors: null);
        var greys = new uint[luma.Width];
        foreach (var (index, area) in TilesOf(_content.Alpha!, frame))
        {
            var planes = alphas.Read(index, budget);
            for (var row = 0; row < area.Height; row++)
            {
                decoder.ConvertRow(planes, row, greys);
                var target = RowOf(pixels, area, row);
                for (var x = 0; x < target.Length; x++)
                {
                    target[x] = (target[x] & 0xFFFFFF) | (greys[x] << 24);
                }
            }
        }
    }
}
