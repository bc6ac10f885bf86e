using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Images.Frames;

/// <summary>The frames of an animated PNG, each laid over what those before it have left.</summary>
internal sealed class ApngFrames(ApngFile file) : IFrameDecoder
{
    private SKSurface? _canvas;

    /// <summary>The frame that the canvas is ready for.</summary>
    private int _next;

    public SKSizeI Size => file.Size;

    public bool IsOpaque => false;

    public FrameTimes Times { get; } = new(file.Frames.Select(frame => frame.Delay), file.Plays);

    private SKImageInfo Format => new(Size.Width, Size.Height, SKColorType.Bgra8888, SKAlphaType.Premul);

    public SKImage? Decode(int frame, Budget budget)
    {
        _canvas ??= SKSurface.Create(Format);
        var start = file.Frames.FindLastIndex(frame, StandsAlone);
        if (_next < start || _next > frame)
        {
            _canvas.Canvas.Clear();
            _next = Math.Max(0, start);
        }

        // A frame that is disposed of leaves nothing of itself, so it need not be decoded on the way.
        for (; _next < frame; _next++)
        {
            budget.Check();
            var passed = file.Frames[_next];
            if (passed.Disposal == ApngDisposal.None && !TryLay(passed, _canvas.Canvas))
            {
                return null;
            }

            ClearAfter(passed, _canvas.Canvas);
        }

        return Show(file.Frames[frame], _canvas);
    }

    public void Dispose()
    {
        _canvas?.Dispose();
        (_canvas, _next) = (null, 0);
    }

    private static void ClearAfter(ApngFrame frame, SKCanvas canvas)
    {
        if (frame.Disposal == ApngDisposal.Background)
        {
            using var clear = new SKPaint { BlendMode = SKBlendMode.Clear };
            canvas.DrawRect(frame.Area, clear);
        }
    }

    /// <summary>Neither it nor any later frame shows anything of those before it.</summary>
    private bool StandsAlone(ApngFrame frame) =>
        frame.Area.Size == Size && !frame.Blends && frame.Disposal != ApngDisposal.Previous;

    private SKImage? Show(ApngFrame frame, SKSurface canvas)
    {
        using var copy = frame.Disposal == ApngDisposal.Previous ? SKSurface.Create(Format) : null;
        copy?.Canvas.DrawSurface(canvas, 0, 0);
        var target = copy ?? canvas;
        if (!TryLay(frame, target.Canvas))
        {
            return null;
        }

        var image = target.Snapshot();
        ClearAfter(frame, canvas.Canvas);
        _next++;
        return image;
    }

    private bool TryLay(ApngFrame frame, SKCanvas canvas)
    {
        using var data = SKData.CreateCopy(file.StillOf(frame));
        using var codec = SKCodec.Create(data);
        using var srgb = SKColorSpace.CreateSrgb();
        using var pixels = new SKBitmap(Format.WithSize(frame.Area.Size));
        if (codec?.GetPixels(pixels.Info.WithColorSpace(srgb), pixels.GetPixels()) != SKCodecResult.Success)
        {
            return false;
        }

        pixels.SetImmutable();
        using var image = SKImage.FromBitmap(pixels);
        using var paint = new SKPaint { BlendMode = frame.Blends ? SKBlendMode.SrcOver : SKBlendMode.Src };
        canvas.DrawImage(image, frame.Area.Left, frame.Area.Top, SKSamplingOptions.Default, paint);
        return true;
    }
}
