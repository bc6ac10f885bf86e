using System.Drawing;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Media;
using SkiaSharp;

namespace FrameFarm.Chromium.Painting;

/// <summary>Turns the browser's captures into frames of one size.</summary>
internal sealed class CapturedFrames(int width, int height)
{
    private readonly SKImageInfo _format = new(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);
    private byte[]? _pixels;
    private byte[] _lastPng = [];

    /// <summary>The pixels are valid until the next call.</summary>
    public Frame Decode(byte[] png)
    {
        _pixels ??= GC.AllocateUninitializedArray<byte>(_format.BytesSize);
        if (png.AsSpan().SequenceEqual(_lastPng))
        {
            return new Frame(width, height, _pixels, []);
        }

        using var capture = SKBitmap.Decode(
            png,
            SKBitmap.DecodeBounds(png).WithColorType(_format.ColorType).WithAlphaType(_format.AlphaType)
        ) ?? throw new BrowserException("Chromium's capture is damaged.");

        // At some scales Chromium rounds a side the other way.
        using var resized =
            capture.Info.Size == _format.Size
                ? null
                : capture.Resize(_format, new SKSamplingOptions(SKFilterMode.Linear));
        (resized ?? capture).GetPixelSpan().CopyTo(_pixels);
        _lastPng = png;
        return new Frame(width, height, _pixels, [new Rectangle(0, 0, width, height)]);
    }
}
