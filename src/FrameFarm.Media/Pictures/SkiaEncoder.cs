using FrameFarm.Media.Processes;
using SkiaSharp;

namespace FrameFarm.Media.Pictures;

/// <summary>Writes JPEG and WebP files.</summary>
internal sealed class SkiaEncoder : IStillEncoder
{
    public const int UsualJpegQuality = 90;

    /// <summary>From 0 to 100. Trying harder takes several times as long for a few percent.</summary>
    private const int LosslessEffort = 25;

    private readonly Func<SKPixmap, SKData?> _encode;
    private byte[]? _last;

    private SkiaEncoder(Func<SKPixmap, SKData?> encode) => _encode = encode;

    /// <summary>
    /// Its frames must be opaque. Every pixel keeps its own chroma, so coloured text stays sharp.
    /// </summary>
    public static SkiaEncoder Jpeg(int? quality)
    {
        var options = new SKJpegEncoderOptions(
            quality ?? UsualJpegQuality,
            SKJpegEncoderDownsample.Downsample444,
            SKJpegEncoderAlphaOption.Ignore
        );
        return new SkiaEncoder(pixels => pixels.Encode(options));
    }

    /// <param name="quality">From 1 to 100, or null to lose nothing.</param>
    public static SkiaEncoder WebP(int? quality)
    {
        var options = quality is { } lossy
            ? new SKWebpEncoderOptions(SKWebpEncoderCompression.Lossy, lossy)
            : new SKWebpEncoderOptions(SKWebpEncoderCompression.Lossless, LosslessEffort);
        return new SkiaEncoder(pixels => pixels.Encode(options));
    }

    public IReadOnlyList<ReadOnlyMemory<byte>> Encode(Frame frame)
    {
        if (_last is null || frame.Damage.Count > 0)
        {
            _last = EncodeAfresh(frame);
        }

        return [_last];
    }

    private unsafe byte[] EncodeAfresh(Frame frame)
    {
        var layout = new SKImageInfo(frame.Width, frame.Height, SKColorType.Bgra8888, SKAlphaType.Premul);
        fixed (byte* address = frame.Pixels.Span)
        {
            using var pixels = new SKPixmap(layout, (nint)address);
            using var file = _encode(pixels);
            if (file is null)
            {
                throw new EncoderException(
                    $"A picture of {frame.Width}x{frame.Height} is too large for the format."
                );
            }

            return file.ToArray();
        }
    }
}
