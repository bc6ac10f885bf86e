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
    public static SkiaEncoder Jpeg(int? quality) =>
        new(pixels =>
            pixels.Encode(
                new SKJpegEncoderOptions(
                    quality ?? UsualJpegQuality,
                    SKJpegEncoderDownsample.Downsample444,
                    SKJpegEncoderAlphaOption.Ignore
                )
            )
        );

    /// <param name="quality">From 1 to 100, or null to lose nothing.</param>
    public static SkiaEncoder WebP(int? quality) =>
        new(pixels =>
            pixels.Encode(
                new SKWebpEncoderOptions(
                    quality is null ? SKWebpEncoderCompression.Lossless : SKWebpEncoderCompression.Lossy,
                    quality ?? LosslessEffort
                )
            )
        );

    public unsafe IReadOnlyList<ReadOnlyMemory<byte>> Encode(Frame frame)
    {
        if (_last is null || frame.Damage.Count > 0)
        {
            fixed (byte* address = frame.Pixels.Span)
            {
                using var pixels = new SKPixmap(
                    new(frame.Width, frame.Height, SKColorType.Bgra8888, SKAlphaType.Premul),
                    (nint)address
                );
                using var file = _encode(pixels);
                _last = file?.ToArray()
                    ?? throw new EncoderException(
                        $"A picture of {frame.Width}x{frame.Height} is too large for the format."
                    );
            }
        }

        return [_last];
    }
}
