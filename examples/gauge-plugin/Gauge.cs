using FrameFarm.Animation.Expressions;
using FrameFarm.Stories.Animators;
using SkiaSharp;

namespace Example.Gauges;

/// <summary>Three quarters of a ring, filled as far as the property <c>level</c> says.</summary>
internal sealed class Gauge(SKColor color) : IVirtualAnimator
{
    private const float StartAngle = 135;
    private const float FullSweep = 270;

    public IReadOnlyDictionary<string, Value> StartValues { get; } =
        new Dictionary<string, Value> { ["level"] = 0 };

    public void Draw(SKCanvas canvas, AnimatorFrame frame)
    {
        var thickness = frame.Size.Width / 10;
        var ring = SKRect.Inflate(SKRect.Create(frame.Size), -thickness / 2, -thickness / 2);
        using var paint = new SKPaint
        {
            IsAntialias = true,
            IsStroke = true,
            StrokeWidth = thickness,
            StrokeCap = SKStrokeCap.Round,
        };

        paint.Color = color.WithAlpha(48);
        canvas.DrawArc(ring, StartAngle, FullSweep, useCenter: false, paint);
        paint.Color = color;
        canvas.DrawArc(
            ring,
            StartAngle,
            FullSweep * (float)Math.Clamp(frame.Number("level"), 0, 1),
            useCenter: false,
            paint
        );
    }
}
