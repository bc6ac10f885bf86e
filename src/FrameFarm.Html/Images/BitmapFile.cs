using System.Diagnostics.CodeAnalysis;
using FrameFarm.Html.Images.Frames;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>A bitmap in a format that Skia reads, and what its header says.</summary>
internal sealed class BitmapFile : BitmapSource
{
    /// <summary>
    /// A JPEG decoder can skip detail down to an eighth of the size, which is far quicker than shrinking
    /// afterwards.
    /// </summary>
    private const int LastJpegLevel = 3;

    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly EncodedBytes _content;
    private readonly SKEncodedImageFormat _format;
    private readonly SKEncodedOrigin _origin;
    private readonly SKSizeI _stored;
    private readonly bool _hasFrames;

    private BitmapFile(ReadOnlyMemory<byte> bytes, SKCodec codec, SKEncodedOrigin origin, bool isSketched)
        : base(UprightSize(codec.Info.Size, origin), codec.Info.IsOpaque, isSketched)
    {
        _bytes = bytes;
        _content = new EncodedBytes(bytes);
        _format = codec.EncodedFormat;
        _origin = origin;
        _stored = codec.Info.Size;
        _hasFrames = codec.FrameCount > 1;
    }

    public override object Contents => _bytes;

    public override int ByteCount => _bytes.Length;

    /// <summary>A file that is left on the disk is one of many frames, each of which is shown once.</summary>
    public override DecodedBitmaps Cache => _content.IsInMemory ? base.Cache : DecodedBitmaps.OfAnimations;

    /// <param name="problem">The rest of a sentence that starts with the file's name.</param>
    public static bool TryOpen(
        ReadOnlyMemory<byte> bytes,
        LimitSet limits,
        [NotNullWhen(true)] out BitmapFile? file,
        out string problem
    )
    {
        file = WithCodec(bytes, codec =>
            codec is null
                ? null
                : new BitmapFile(bytes, codec, OriginOf(codec, bytes), limits.SketchesBitmaps)
        );
        limits.Check(Limit.ImagePixels, file is null ? 0 : (double)file.Size.Width * file.Size.Height);
        if (file is null)
        {
            problem =
                "is not a PNG, JPEG, WebP, GIF, AVIF, HEIC or SVG image. Save it in one of those formats.";
            return false;
        }

        if (file.IsCutShort())
        {
            problem = "is cut short. Copy or export it again.";
            return false;
        }

        problem = "";
        return true;
    }

    /// <summary>Null unless it is animated.</summary>
    /// <exception cref="InvalidDataException">The message goes on from the file's name.</exception>
    public IFrameDecoder? OpenFrames()
    {
        if (_format == SKEncodedImageFormat.Png)
        {
            return ApngFile.IsAnimated(_bytes) ? new ApngFrames(new ApngFile(_bytes, _stored)) : null;
        }

        return _hasFrames ? WithCodec(_bytes, codec => new CodecFrames(_bytes, codec!)) : null;
    }

    public override bool DecodesAt(int level) =>
        base.DecodesAt(level) || (_format == SKEncodedImageFormat.Jpeg && level <= LastJpegLevel);

    public override bool IsDamaged() =>
        WithCodec(_bytes, codec => codec is null || new FrugalDecoder(codec, _bytes).FindsDamage());

    public override SKImage? Decode(int level) => WithCodec(_bytes, codec => Decode(codec, level));

    public override bool Equals(object? obj) =>
        obj is BitmapFile other && IsSketched == other.IsSketched && _content.Equals(other._content);

    public override int GetHashCode() => _content.GetHashCode();

    private static SKEncodedOrigin OriginOf(SKCodec codec, ReadOnlyMemory<byte> bytes) =>
        codec.EncodedFormat switch
        {
            SKEncodedImageFormat.Jpeg => codec.EncodedOrigin,
            SKEncodedImageFormat.Png => PngExif.Orientation(bytes.Span) ?? SKEncodedOrigin.TopLeft,
            _ => SKEncodedOrigin.TopLeft, // Chromium ignores that of a WebP.
        };

    /// <summary>The last four of EXIF's eight orientations swap width and height.</summary>
    private static bool IsSideways(SKEncodedOrigin origin) => origin >= SKEncodedOrigin.LeftTop;

    private static SKSizeI UprightSize(SKSizeI stored, SKEncodedOrigin origin) =>
        IsSideways(origin) ? new SKSizeI(stored.Height, stored.Width) : stored;

    private static unsafe T WithCodec<T>(ReadOnlyMemory<byte> bytes, Func<SKCodec?, T> use)
    {
        using var pin = bytes.Pin();
        using var data = SKData.Create((nint)pin.Pointer, bytes.Length);
        using var codec = bytes.IsEmpty ? null : SKCodec.Create(data);
        return use(codec);
    }

    private SKImage? DecodeAsStored(SKCodec codec, SKSizeI size)
    {
        if (IsSketched)
        {
            return new FrugalDecoder(codec, _bytes).Sketch(Format(size));
        }

        using var srgb = SKColorSpace.CreateSrgb();
        using var bitmap = new SKBitmap(Format(size));
        var inks = _format == SKEncodedImageFormat.Jpeg ? InkProfile.Of(_bytes) : null;
        var format = inks is null ? bitmap.Info.WithColorSpace(srgb) : bitmap.Info;
        if (codec.GetPixels(format, bitmap.GetPixels()) != SKCodecResult.Success)
        {
            return null;
        }

        inks?.Apply(bitmap.GetPixelSpan());

        // An image shares the pixels of an immutable bitmap, and would copy those of any other.
        bitmap.SetImmutable();
        return SKImage.FromBitmap(bitmap);
    }

    private SKImage? Decode(SKCodec? codec, int level)
    {
        var storedSize = new SKSizeI(Halve(_stored.Width, level), Halve(_stored.Height, level));
        var image = codec is null ? null : DecodeAsStored(codec, storedSize);
        if (image is null || _origin == SKEncodedOrigin.TopLeft)
        {
            return image;
        }

        using (image)
        {
            var size = SizeAt(level);
            return Redraw(image, size, Upright(size), SKFilterMode.Nearest);
        }
    }

    /// <summary>Only a file that does not end as its format prescribes pays for a trial decode.</summary>
    private bool IsCutShort()
    {
        var bytes = _bytes.Span;
        var endsWell = _format switch
        {
            // The last chunk's name, before its checksum of four bytes.
            SKEncodedImageFormat.Png => bytes[..^4].EndsWith("IEND"u8),
            // The end-of-image marker.
            SKEncodedImageFormat.Jpeg => bytes is [.., 0xFF, 0xD9],
            // An empty block, and the trailer.
            SKEncodedImageFormat.Gif => bytes is [.., 0, (byte)';'],
            // The RIFF header gives the length of all that follows its first eight bytes.
            SKEncodedImageFormat.Webp => BitConverter.ToUInt32(bytes[4..]) + 8L <= bytes.Length,
            _ => false,
        };
        if (endsWell)
        {
            return false;
        }

        // Cameras append clips and the like to a whole JPEG.
        var isTooLargeToTry = WithCodec(_bytes, codec => new FrugalDecoder(codec!, _bytes).IsTooLarge);
        return _format switch
        {
            SKEncodedImageFormat.Jpeg when isTooLargeToTry => !JpegScans.HaveAnEnd(_bytes),
            SKEncodedImageFormat.Gif or SKEncodedImageFormat.Webp when isTooLargeToTry => true,
            // Skia passes over the frames of an animation that are not whole.
            SKEncodedImageFormat.Webp when bytes.IndexOf("ANMF"u8) >= 0 => true,
            _ => IsDamaged(),
        };
    }

    /// <summary>
    /// From the pixels as stored to the picture as it is meant to be seen, which has the given size.
    /// </summary>
    private SKMatrix Upright(SKSizeI size)
    {
        var flipsX =
            _origin
            is SKEncodedOrigin.TopRight
                or SKEncodedOrigin.BottomRight
                or SKEncodedOrigin.RightTop
                or SKEncodedOrigin.RightBottom;
        var flipsY =
            _origin
            is SKEncodedOrigin.BottomRight
                or SKEncodedOrigin.BottomLeft
                or SKEncodedOrigin.RightBottom
                or SKEncodedOrigin.LeftBottom;
        var (x, left) = flipsX ? (-1, size.Width) : (1, 0);
        var (y, top) = flipsY ? (-1, size.Height) : (1, 0);
        return IsSideways(_origin)
            ? new SKMatrix(0, x, left, y, 0, top, 0, 0, 1)
            : new SKMatrix(x, 0, left, 0, y, top, 0, 0, 1);
    }
}
