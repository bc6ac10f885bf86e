using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// An encoded bitmap and what its header says. Files with the same bytes are equal, whichever page read them.
/// </summary>
internal sealed class BitmapFile : IEquatable<BitmapFile>
{
    /// <summary>The hash samples the middle of the file, since files from one tool start alike.</summary>
    private const int BytesHashed = 1024;

    /// <summary>
    /// A JPEG decoder can skip detail down to an eighth of the size, which is far quicker than shrinking
    /// afterwards.
    /// </summary>
    private const int LastJpegLevel = 3;

    private const int MostPixelsSketched = 1 << 20;

    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly int _hash;
    private readonly SKEncodedImageFormat _format;
    private readonly SKEncodedOrigin _origin;
    private readonly SKSizeI _stored;
    private readonly bool _isSketched;

    private BitmapFile(ReadOnlyMemory<byte> bytes, SKCodec codec, bool isSketched)
    {
        _bytes = bytes;
        _isSketched = isSketched;
        _format = codec.EncodedFormat;
        _origin = _format switch
        {
            SKEncodedImageFormat.Jpeg => codec.EncodedOrigin,
            SKEncodedImageFormat.Png => PngExif.Orientation(bytes.Span) ?? SKEncodedOrigin.TopLeft,
            _ => SKEncodedOrigin.TopLeft, // Chromium ignores that of a WebP.
        };
        _stored = codec.Info.Size;
        IsOpaque = codec.Info.IsOpaque;
        IsAnimated = codec.FrameCount > 1;

        var hash = default(HashCode);
        hash.Add(bytes.Length);
        hash.AddBytes(bytes.Span.Slice(bytes.Length / 2, Math.Min(BytesHashed, bytes.Length / 2)));
        _hash = hash.ToHashCode();
    }

    /// <summary>With the EXIF orientation applied.</summary>
    public SKSizeI Size => SizeAt(0);

    public bool IsOpaque { get; }

    public bool IsAnimated { get; }

    public ReadOnlyMemory<byte> Bytes => _bytes;

    /// <summary>That of the largest pixels that there are to draw.</summary>
    public int FirstLevel =>
        _isSketched
            ? Enumerable
                .Range(0, 32)
                .First(level => (long)SizeAt(level).Width * SizeAt(level).Height <= MostPixelsSketched)
            : 0;

    public int ByteCount => _bytes.Length;

    /// <summary>Bytes that are read on demand may be gone by the time that a cache compares them.</summary>
    private bool IsInMemory => MemoryMarshal.TryGetArray(_bytes, out _);

    /// <summary>The last four of EXIF's eight orientations swap width and height.</summary>
    private bool IsSideways => _origin >= SKEncodedOrigin.LeftTop;

    /// <param name="problem">The rest of a sentence that starts with the file's name.</param>
    public static bool TryOpen(
        ReadOnlyMemory<byte> bytes,
        LimitSet limits,
        [NotNullWhen(true)] out BitmapFile? file,
        out string problem
    )
    {
        var isSketched = limits.SketchesBitmaps;
        file = WithCodec(bytes, codec => codec is null ? null : new BitmapFile(bytes, codec, isSketched));
        limits.Check(Limit.ImagePixels, file is null ? 0 : (double)file.Size.Width * file.Size.Height);
        if (file is null)
        {
            problem = "is not a PNG, JPEG, WebP, GIF or SVG image. Save it in one of those formats.";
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

    /// <summary>
    /// The size after halving <paramref name="level"/> times, rounding up as Chromium does.
    /// </summary>
    public SKSizeI SizeAt(int level)
    {
        var width = Halve(_stored.Width, level);
        var height = Halve(_stored.Height, level);
        return IsSideways ? new SKSizeI(height, width) : new SKSizeI(width, height);
    }

    public bool DecodesAt(int level) =>
        level == 0 || _isSketched || (_format == SKEncodedImageFormat.Jpeg && level <= LastJpegLevel);

    /// <summary>Reads all the data, in little memory.</summary>
    public bool IsDamaged() =>
        WithCodec(_bytes, codec => codec is null || new FrugalDecoder(codec, _bytes).FindsDamage());

    /// <summary>The first frame, upright, in premultiplied sRGB; or null if the data is damaged.</summary>
    public SKImage? Decode(int level) => WithCodec(_bytes, codec => Decode(codec, level));

    /// <summary>Makes a level from the one above it.</summary>
    public SKImage Shrink(SKImage larger, int level)
    {
        var size = SizeAt(level);
        var scale = SKMatrix.CreateScale(
            (float)size.Width / larger.Width,
            (float)size.Height / larger.Height
        );
        return Redraw(larger, size, scale, SKFilterMode.Linear);
    }

    public bool Equals(BitmapFile? other)
    {
        if (other is null || _isSketched != other._isSketched)
        {
            return false;
        }

        if (_bytes.Equals(other._bytes))
        {
            return true;
        }

        var mayMatch = _hash == other._hash && IsInMemory && other.IsInMemory;
        return mayMatch && _bytes.Span.SequenceEqual(other._bytes.Span);
    }

    public override bool Equals(object? obj) => Equals(obj as BitmapFile);

    public override int GetHashCode() => _hash;

    private static int Halve(int length, int times) => ((length - 1) >> times) + 1;

    private static unsafe T WithCodec<T>(ReadOnlyMemory<byte> bytes, Func<SKCodec?, T> use)
    {
        using var pin = bytes.Pin();
        using var data = SKData.Create((nint)pin.Pointer, bytes.Length);
        using var codec = bytes.IsEmpty ? null : SKCodec.Create(data);
        return use(codec);
    }

    private SKImage? DecodeAsStored(SKCodec codec, SKSizeI size)
    {
        if (_isSketched)
        {
            return new FrugalDecoder(codec, _bytes).Sketch(Format(size));
        }

        using var srgb = SKColorSpace.CreateSrgb();
        using var bitmap = new SKBitmap(Format(size));
        if (codec.GetPixels(bitmap.Info.WithColorSpace(srgb), bitmap.GetPixels()) != SKCodecResult.Success)
        {
            return null;
        }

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
            SKEncodedImageFormat.Jpeg when isTooLargeToTry => !JpegScans.HaveAnEnd(bytes),
            SKEncodedImageFormat.Gif or SKEncodedImageFormat.Webp when isTooLargeToTry => true,
            _ => IsDamaged(),
        };
    }

    private SKImageInfo Format(SKSizeI size) =>
        new(
            size.Width,
            size.Height,
            SKColorType.Bgra8888,
            IsOpaque ? SKAlphaType.Opaque : SKAlphaType.Premul
        );

    private SKImage Redraw(SKImage image, SKSizeI size, SKMatrix matrix, SKFilterMode filter)
    {
        using var surface = SKSurface.Create(Format(size));
        using var copy = new SKPaint { BlendMode = SKBlendMode.Src };
        surface.Canvas.SetMatrix(matrix);
        surface.Canvas.DrawImage(image, 0, 0, new SKSamplingOptions(filter), copy);
        return surface.Snapshot();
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
        return IsSideways
            ? new SKMatrix(0, x, left, y, 0, top, 0, 0, 1)
            : new SKMatrix(x, 0, left, 0, y, top, 0, 0, 1);
    }
}
