using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Images.Frames;

/// <summary>The frames of a GIF or a WebP, each of which Skia lays over one that came before.</summary>
internal sealed class CodecFrames : IFrameDecoder
{
    private const int NoFrame = -1;

    private readonly ReadOnlyMemory<byte> _file;
    private readonly SKCodecFrameInfo[] _frames;
    private SKCodec? _codec;
    private SKBitmap? _canvas;

    /// <summary>The frame that is on the canvas.</summary>
    private int _kept = NoFrame;

    /// <exception cref="InvalidDataException">The message goes on from the file's name.</exception>
    public CodecFrames(ReadOnlyMemory<byte> file, SKCodec codec)
    {
        _file = file;
        _frames = codec.FrameInfo;
        if (!_frames[^1].FullyRecieved)
        {
            throw new InvalidDataException("is cut short. Copy or export it again.");
        }

        Size = codec.Info.Size;
        var plays = codec.RepetitionCount < 0 ? double.PositiveInfinity : codec.RepetitionCount + 1.0;
        Times = new FrameTimes(_frames.Select(frame => frame.Duration / 1000.0), plays);
    }

    public SKSizeI Size { get; }

    public bool IsOpaque => false;

    public FrameTimes Times { get; }

    public SKImage? Decode(int frame, Budget budget)
    {
        _canvas ??= new SKBitmap(Size.Width, Size.Height, SKColorType.Bgra8888, SKAlphaType.Premul);
        foreach (var step in StepsTo(frame))
        {
            budget.Check();

            // No other frame is laid over such a one, so it is the last step, and the canvas stays as it is.
            if (_frames[step].DisposalMethod == SKCodecAnimationDisposalMethod.RestorePrevious)
            {
                using var copy = _canvas.Copy();
                return TryLay(step, copy) ? ImageOf(copy) : null;
            }

            _kept = TryLay(step, _canvas) ? step : NoFrame;
            if (_kept == NoFrame)
            {
                return null;
            }
        }

        return ImageOf(_canvas);
    }

    public void Dispose()
    {
        _codec?.Dispose();
        _canvas?.Dispose();
        (_codec, _canvas, _kept) = (null, null, NoFrame);
    }

    private static SKImage ImageOf(SKBitmap canvas) => SKImage.FromPixelCopy(canvas.Info, canvas.GetPixels());

    /// <summary>
    /// The frames to lay on the canvas, in order. Skia would find them itself, but by a recursion as deep as
    /// the animation is long.
    /// </summary>
    private Stack<int> StepsTo(int frame)
    {
        var steps = new Stack<int>();
        for (var step = frame; step != NoFrame && step != _kept; step = _frames[step].RequiredFrame)
        {
            steps.Push(step);

            // Any frame from the required one on will do to start from.
            if (_frames[step].RequiredFrame <= _kept && _kept < step)
            {
                break;
            }
        }

        return steps;
    }

    private bool TryLay(int frame, SKBitmap canvas)
    {
        if (_codec is null)
        {
            using var data = SKData.CreateCopy(_file.Span);
            _codec = SKCodec.Create(data);
        }

        using var srgb = SKColorSpace.CreateSrgb();
        var options = new SKCodecOptions(frame, _frames[frame].RequiredFrame == NoFrame ? NoFrame : _kept);
        var format = canvas.Info.WithColorSpace(srgb);
        return _codec.GetPixels(format, canvas.GetPixels(), options) == SKCodecResult.Success;
    }
}
