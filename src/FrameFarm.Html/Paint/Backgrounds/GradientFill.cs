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
        if (Gradient is not LinearGradient { ToCorner: false, Degrees: var degrees } || degrees % 90 != 0)
        {
            return false;
        }

        // A canvas without a surface makes a recording, which may be played back at any scale.
        var matrix = canvas.TotalMatrix;
        if (canvas.Surface is null || !matrix.IsUpright())
        {
            return false;
        }

        var shown = SKRect.Intersect(matrix.Bound(Bounds), canvas.DeviceClipBounds);
        if (!shown.HasArea())
        {
            return false;
        }

        var pixels = SKRectI.Round(shown);
        if (pixels != shown)
        {
            return false;
        }

        var isVertical = degrees % 180 == 0;
        using var strip = isVertical
            ? Offscreen.Surface(1, pixels.Height)
            : Offscreen.Surface(pixels.Width, 1);
        strip.Canvas.SetMatrix(matrix.Then(SKMatrix.CreateTranslation(-shown.Left, -shown.Top)));
        strip.Canvas.DrawPaint(paint);
        using var image = strip.Snapshot();
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ResetMatrix();
        canvas.DrawImage(image, shown, new SKSamplingOptions(SKFilterMode.Nearest));
        return true;
    }

    /// <summary>
    /// Shades along a line through the centre: https://www.w3.org/TR/css-images-3/#linear-gradient-syntax
    /// </summary>
    private SKShader Linear(LinearGradient gradient)
    {
        // Angles run clockwise from straight up. Towards a corner, the line is square to the diagonal between
        // the two corners next to it.
        var (sin, cos) = float.SinCosPi(gradient.Degrees / 180);
        var direction = gradient.ToCorner
            ? SKPoint.Normalize(new SKPoint(MathF.Sign(sin) * Size.Height, -MathF.Sign(cos) * Size.Width))
            : new SKPoint(sin, -cos);

        // The line is just so long that the box's furthest corners get the colours of its ends.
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

        // Skia has only circles, so an ellipse is a squashed one.
        var squash = SKMatrix.CreateScale(1, down / across, center.X, center.Y);
        return Shade(across, least: 0, Create);

        SKShader? Create(float start, float end, SKColor[] colors, float[] offsets)
        {
            var outer = end * across;
            if (start == 0)
            {
                return SKShader.CreateRadialGradient(center, outer, colors, offsets, Tiling, squash);
            }

            // Only a gradient between two circles can start away from the centre.
            var inner = start * across;
            return SKShader.CreateTwoPointConicalGradient(
                center,
                inner,
                center,
                outer,
                colors,
                offsets,
                Tiling,
                squash
            );
        }
    }

    private SKShader Conic(ConicGradient gradient)
    {
        var center = Locate(gradient.Center);

        // Skia's sweep starts to the right, and that of CSS a quarter turn before, at the top.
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
        var (start, end) = ShadedPart(ramp, least);
        if (end - start < Sliver)
        {
            return SKShader.CreateColor(ramp.Last);
        }

        var (colors, offsets) = ramp.Between(start, end);

        // A repeating gradient that starts too early looks the same a whole number of repeats later.
        var period = end - start;
        var shift = start < least ? MathF.Ceiling((least - start) / period) * period : 0;
        return create(start + shift, end + shift, colors, offsets) ?? SKShader.CreateColor(ramp.Last);
    }

    /// <summary>The part of the gradient line that Skia is given, and repeats or extends.</summary>
    private (float Start, float End) ShadedPart(ColorRamp ramp, float least)
    {
        // A sharp step at an end needs room beyond it. That room adds stops, and Skia is far quicker with
        // only two.
        if (Gradient.Repeats || ramp is { Start: 0, End: 1, Count: 2 })
        {
            return (ramp.Start, ramp.End);
        }

        var start = Math.Max(least, Math.Min(0, ramp.Start - Sliver));
        var end = Math.Max(1, ramp.End + Sliver);
        return (start, end);
    }

    private SKPoint Locate(LengthPair point) =>
        new(point.X.Resolve(Size.Width), point.Y.Resolve(Size.Height));

    /// <summary>The size of the ending shape: https://www.w3.org/TR/css-images-3/#radial-gradients</summary>
    private SKPoint RadiiOf(RadialGradient gradient, SKPoint center)
    {
        if (gradient.Extent == RadialExtent.Explicit)
        {
            return Locate(gradient.Radii);
        }

        var isClosest = gradient.Extent is RadialExtent.ClosestSide or RadialExtent.ClosestCorner;
        var toCorner = gradient.Extent is RadialExtent.ClosestCorner or RadialExtent.FarthestCorner;
        Func<float, float, float> pick = isClosest ? Math.Min : Math.Max;
        var x = pick(Math.Abs(center.X), Math.Abs(Size.Width - center.X));
        var y = pick(Math.Abs(center.Y), Math.Abs(Size.Height - center.Y));
        if (gradient.IsCircle)
        {
            var radius = toCorner ? float.Hypot(x, y) : pick(x, y);
            return new SKPoint(radius, radius);
        }

        // The ellipse that touches the sides passes through the corner once it is sqrt 2 times as large.
        return toCorner ? new SKPoint(x * MathF.Sqrt(2), y * MathF.Sqrt(2)) : new SKPoint(x, y);
    }
}
