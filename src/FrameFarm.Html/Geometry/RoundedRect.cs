using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>A rectangle with an ellipse's two radii at each corner.</summary>
internal readonly record struct RoundedRect(
    SKRect Rect,
    SKPoint TopLeft = default,
    SKPoint TopRight = default,
    SKPoint BottomRight = default,
    SKPoint BottomLeft = default
)
{
    public bool IsSquareCornered =>
        TopLeft.IsEmpty && TopRight.IsEmpty && BottomRight.IsEmpty && BottomLeft.IsEmpty;

    public bool HasEqualCorners => TopLeft == TopRight && TopLeft == BottomRight && TopLeft == BottomLeft;

    /// <summary>Resolves the radii, and shrinks them all alike until no two overlap.</summary>
    public static RoundedRect From(SKRect rect, in CornerRadii radii)
    {
        if (radii == default)
        {
            return new RoundedRect(rect);
        }

        return new RoundedRect(
            rect,
            Resolve(radii.TopLeft),
            Resolve(radii.TopRight),
            Resolve(radii.BottomRight),
            Resolve(radii.BottomLeft)
        ).Fitted();

        SKPoint Resolve(LengthPair corner) =>
            Corner(corner.X.Resolve(rect.Width), corner.Y.Resolve(rect.Height));
    }

    public RoundedRect Moved(SKPoint by) => this with { Rect = Rect.Moved(by) };

    /// <summary>
    /// The inner edge of a frame of these widths. Negative widths grow the shape, whose square corners stay
    /// square.
    /// </summary>
    public RoundedRect Shrunk(Edges by)
    {
        return new RoundedRect(
            by.Shrink(Rect),
            Less(TopLeft, by.Left, by.Top),
            Less(TopRight, by.Right, by.Top),
            Less(BottomRight, by.Right, by.Bottom),
            Less(BottomLeft, by.Left, by.Bottom)
        );

        static SKPoint Less(SKPoint radii, float x, float y) =>
            radii.IsEmpty ? radii : Corner(radii.X - x, radii.Y - y);
    }

    public RoundedRect Grown(float by) => Shrunk(new Edges(-by, -by, -by, -by));

    /// <summary>
    /// Grown as a shadow's spread grows it: a corner much smaller than the spread stays nearly sharp.
    /// </summary>
    /// <remarks>See https://drafts.csswg.org/css-backgrounds-3/#shadow-shape</remarks>
    public RoundedRect Spread(float by)
    {
        if (by <= 0)
        {
            return Grown(by).Fitted();
        }

        var size = Rect.Size;
        return new RoundedRect(
            Rect.Grown(by),
            Widen(TopLeft),
            Widen(TopRight),
            Widen(BottomRight),
            Widen(BottomLeft)
        ).Fitted();

        SKPoint Widen(SKPoint radii)
        {
            if (radii.IsEmpty)
            {
                return radii;
            }

            // The more of its sides a corner takes, the less it is sharpened, so that a circle stays a
            // circle.
            var coverage = Math.Min(1, 2 * Math.Min(radii.X / size.Width, radii.Y / size.Height));
            return new SKPoint(Adjust(radii.X, coverage), Adjust(radii.Y, coverage));
        }

        // The cube eases from a sharp corner, which gains nothing, to one that gains the whole spread.
        float Adjust(float radius, float coverage)
        {
            var sharpness = MathF.Pow(Math.Max(0, 1 - (radius / by)), 3);
            var withheld = sharpness * (1 - MathF.Pow(coverage, 3));
            return radius + (by * (1 - withheld));
        }
    }

    /// <summary>
    /// True only if the area lies wholly inside; it may be false for one that does but comes near a corner.
    /// </summary>
    public bool Contains(SKRect area)
    {
        return Rect.Contains(area)
            && Clears(TopLeft, area.Left - Rect.Left, area.Top - Rect.Top)
            && Clears(TopRight, Rect.Right - area.Right, area.Top - Rect.Top)
            && Clears(BottomRight, Rect.Right - area.Right, Rect.Bottom - area.Bottom)
            && Clears(BottomLeft, area.Left - Rect.Left, Rect.Bottom - area.Bottom);

        // x and y say how far the area's corner is inside the shape's.
        static bool Clears(SKPoint radii, float x, float y)
        {
            if (x >= radii.X || y >= radii.Y)
            {
                return true;
            }

            // One pixel is added each way, to stay clear of the curve's anti-aliasing.
            var onUnitCircle = new SKPoint((radii.X - x + 1) / radii.X, (radii.Y - y + 1) / radii.Y);
            return onUnitCircle.LengthSquared <= 1;
        }
    }

    public void Draw(SKCanvas canvas, SKPaint paint)
    {
        if (IsSquareCornered)
        {
            canvas.DrawRect(Rect, paint);
        }
        else if (HasEqualCorners)
        {
            canvas.DrawRoundRect(Rect, TopLeft.X, TopLeft.Y, paint);
        }
        else
        {
            using var shape = ToSkia();
            canvas.DrawRoundRect(shape, paint);
        }
    }

    /// <summary>Draws what lies inside this shape and outside the other.</summary>
    public void DrawAround(RoundedRect hole, SKCanvas canvas, SKPaint paint)
    {
        using var outline = new SKPathBuilder { FillType = SKPathFillType.EvenOdd };
        AddTo(outline);
        hole.AddTo(outline);
        using var path = outline.Detach();
        canvas.DrawPath(path, paint);
    }

    public void AddTo(SKPathBuilder outline)
    {
        if (Rect.HasArea())
        {
            using var shape = ToSkia();
            outline.AddRoundRect(shape, SKPathDirection.Clockwise, 0);
        }
    }

    public void Clip(SKCanvas canvas, SKClipOperation operation = SKClipOperation.Intersect)
    {
        if (IsSquareCornered)
        {
            canvas.ClipRect(Rect, operation, antialias: true);
        }
        else
        {
            using var shape = ToSkia();
            canvas.ClipRoundRect(shape, operation, antialias: true);
        }
    }

    /// <summary>A corner is square if either of its radii is zero.</summary>
    private static SKPoint Corner(float x, float y) => x > 0 && y > 0 ? new SKPoint(x, y) : default;

    /// <summary>
    /// Scales all radii by one factor until no two overlap:
    /// https://www.w3.org/TR/css-backgrounds-3/#corner-overlap
    /// </summary>
    private RoundedRect Fitted()
    {
        var across = Math.Max(TopLeft.X + TopRight.X, BottomLeft.X + BottomRight.X);
        var down = Math.Max(TopLeft.Y + BottomLeft.Y, TopRight.Y + BottomRight.Y);
        if (across <= Rect.Width && down <= Rect.Height)
        {
            return this;
        }

        var factor = Math.Min(Rect.Width / across, Rect.Height / down);
        return new RoundedRect(Rect, Scale(TopLeft), Scale(TopRight), Scale(BottomRight), Scale(BottomLeft));

        SKPoint Scale(SKPoint radii) => Corner(radii.X * factor, radii.Y * factor);
    }

    private SKRoundRect ToSkia()
    {
        var shape = new SKRoundRect();
        shape.SetRectRadii(Rect, [TopLeft, TopRight, BottomRight, BottomLeft]);
        return shape;
    }
}
