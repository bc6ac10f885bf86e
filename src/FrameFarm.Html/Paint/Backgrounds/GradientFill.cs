using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Backgrounds;

/// <summary>A gradient of a given size, with its top left at the origin.</summary>
internal sealed record GradientFill(Gradient Gradient, SKSize Size) : Drawing(SKRect.Create(Size))
{
    /// <summary>A share of the gradient line too short to see, which stands in for none.</summary>
    private const float Sliver = 1e-4f;

    public override Cost Cost => Cost.Costly;

    private SKShaderTileMode Tiling => Gradient.Repeats ? SKShaderTileMode.Repeat : SKShaderTileMode.Clamp;

    public override bool Covers(SKRect area) =>
        Bounds.Contains(area) && Gradient.Stops.All(stop => stop.Color is null or { Alpha: 255 });

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        using var shader = Gradient switch
        {
            LinearGradient linear => Linear(linear),
            RadialGradient radial => Radial(radial),
            _ => Conic((ConicGradient)Gradient),
        };
        using var paint = new SKPaint { Shader = shader, IsAntialias = true };
        if (!TryStretchStrip(canvas, paint))
        {
            canvas.DrawRect(Bounds, paint);
        }
    }

    /// <summary>
    /// A gradient that runs straight across or down whole pixels is shaded in one row or column, and that is
    /// repeated.
    /// </summary>
    private bool TryStretchStrip(SKCanvas canvas, SKPaint paint)
    {
        var matrix = canvas.TotalMatrix;
        if (
            Gradient is not LinearGradient { ToCorner: false, Degrees: var degrees }
            || degrees % 90 != 0
            || canvas.Surface is null
            || !matrix.IsUpright()
        )
        {
            return false;
        }

        var shown = SKRect.Intersect(matrix.Bound(Bounds), canvas.DeviceClipBounds);
        if (!shown.HasArea() || SKRectI.Round(shown) is var pixels && pixels != shown)
        {
            return false;
        }

        using var strip =
            degrees % 180 == 0 ? Offscreen.Surface(1, pixels.Height) : Offscreen.Surface(pixels.Width, 1);
        strip.Canvas.SetMatrix(matrix.Then(SKMatrix.CreateTranslation(-shown.Left, -shown.Top)));
        strip.Canvas.DrawPaint(paint);
        using var image = strip.Snapshot();
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ResetMatrix();
        canvas.DrawImage(image, shown, new SKSamplingOptions(SKFilterMode.Nearest));
        return true;
    }

    private SKShader Linear(LinearGradient gradient)
    {
        var (sin, cos) = float.SinCosPi(gradient.Degrees / 180);
        var direction = gradient.ToCorner
            ? SKPoint.Normalize(new SKPoint(MathF.Sign(sin) * Size.Height, -MathF.Sign(cos) * Size.Width))
            : new SKPoint(sin, -cos);
        var length = Math.Abs(Size.Width * direction.X) + Math.Abs(Size.Height * direction.Y);
        return Shade(length, least: float.MinValue, (start, end, colors, offsets) =>
            SKShader.CreateLinearGradient(At(start), At(end), colors, offsets, Tiling)
        );

        SKPoint At(float share) =>
            new(
                Bounds.MidX + (direction.X * length * (share - 0.5f)),
                Bounds.MidY + (direction.Y * length * (share - 0.5f))
            );
    }

    private SKShader Radial(RadialGradient gradient)
    {
        var center = Locate(gradient.Center);
        var radii = RadiiOf(gradient, center);
        var across = Math.Max(radii.X, Sliver);
        var down = Math.Max(radii.Y, Sliver);
        var squash = SKMatrix.CreateScale(1, down / across, center.X, center.Y);
        return Shade(across, least: 0, (start, end, colors, offsets) =>
            start == 0
                ? SKShader.CreateRadialGradient(center, end * across, colors, offsets, Tiling, squash)
                : SKShader.CreateTwoPointConicalGradient(
                    center,
                    start * across,
                    center,
                    end * across,
                    colors,
                    offsets,
                    Tiling,
                    squash
                )
        );
    }

    private SKShader Conic(ConicGradient gradient)
    {
        var center = Locate(gradient.Center);
        var turn = SKMatrix.CreateRotationDegrees(gradient.FromDegrees - 90, center.X, center.Y);
        return Shade(1, least: float.MinValue, (start, end, colors, offsets) =>
            SKShader.CreateSweepGradient(center, colors, offsets, Tiling, start * 360, end * 360, turn)
        );
    }

    /// <param name="least">The place on the gradient line before which Skia cannot start.</param>
    private SKShader Shade(
        float length,
        float least,
        Func<float, float, SKColor[], float[], SKShader?> create
    )
    {
        var ramp = new ColorRamp(Gradient, length);

        // A sharp step at an end needs room beyond it. That room adds stops, and Skia is far quicker with
        // only two.
        var (start, end) =
            Gradient.Repeats || (ramp is { Start: 0, End: 1, Count: 2 })
                ? (ramp.Start, ramp.End)
                : (Math.Max(least, Math.Min(0, ramp.Start - Sliver)), Math.Max(1, ramp.End + Sliver));
        if (end - start < Sliver)
        {
            return SKShader.CreateColor(ramp.Last);
        }

        var (colors, offsets) = ramp.Between(start, end);
        var wholeRepeats = start < least ? MathF.Ceiling((least - start) / (end - start)) * (end - start) : 0;
        return create(start + wholeRepeats, end + wholeRepeats, colors, offsets)
            ?? SKShader.CreateColor(ramp.Last);
    }

    private SKPoint Locate(LengthPair point) =>
        new(point.X.Resolve(Size.Width), point.Y.Resolve(Size.Height));

    private SKPoint RadiiOf(RadialGradient gradient, SKPoint center)
    {
        if (gradient.Extent == RadialExtent.Explicit)
        {
            return Locate(gradient.Radii);
        }

        Func<float, float, float> pick = gradient.Extent
            is RadialExtent.ClosestSide
                or RadialExtent.ClosestCorner
            ? Math.Min
            : Math.Max;
        var x = pick(Math.Abs(center.X), Math.Abs(Size.Width - center.X));
        var y = pick(Math.Abs(center.Y), Math.Abs(Size.Height - center.Y));
        return (
            gradient.IsCircle,
            ToCorner: gradient.Extent is RadialExtent.ClosestCorner or RadialExtent.FarthestCorner
        ) switch
        {
            (true, true) => new SKPoint(float.Hypot(x, y), float.Hypot(x, y)),
            (true, false) => new SKPoint(pick(x, y), pick(x, y)),
            (false, true) => new SKPoint(x * MathF.Sqrt(2), y * MathF.Sqrt(2)),
            (false, false) => new SKPoint(x, y),
        };
    }
}
