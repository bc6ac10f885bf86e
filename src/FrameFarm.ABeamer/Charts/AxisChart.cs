using FrameFarm.Stories.Animators;
using SkiaSharp;

namespace FrameFarm.ABeamer.Charts;

/// <summary>In the order of ABeamer's numbers for them.</summary>
internal enum ChartType
{
    Pie,
    Bar,
    Area,
    Line,
    Marker,
    Mixed,
}

internal enum MarkerShape
{
    Circle,
    Square,
    Diamond,
}

internal sealed record Marker(MarkerShape Shape, float Size, uint Color);

/// <param name="X">A bar's left edge, or the middle of the slot for any other series.</param>
/// <param name="SlotLeft">Where the slot that all series share for this point starts.</param>
internal sealed record DataPoint(
    double Value,
    float X,
    float SlotLeft,
    Ink Ink,
    uint NegativeFill,
    Marker? Marker
);

internal sealed record Series(ChartType Type, IReadOnlyList<DataPoint> Points);

internal sealed record Rule(uint Color, float Width, float X0, float Y0, float X1, float Y1);

/// <summary>How values become heights.</summary>
/// <param name="Origin">The value that bars and areas grow from.</param>
/// <param name="Middle">The value that <c>deviation</c> scales distances from.</param>
internal sealed record ValueScale(double Origin, float OriginY, double PixelsPerUnit, double Middle);

/// <summary>Bars, areas, lines and markers between two axes.</summary>
/// <param name="BarsWidth">The width that all the bars of one slot take.</param>
internal sealed record AxisChart(
    IReadOnlyList<Series> Series,
    ValueScale Scale,
    float BarWidth,
    float BarsWidth,
    IReadOnlyList<Caption> Captions,
    IReadOnlyList<Rule> Rules
) : Chart
{
    /// <summary>A deviation this near to 1 leaves the values exactly as they are.</summary>
    private const double NoDeviation = 1e-6;

    protected override void Draw(Pen pen, AnimatorFrame frame)
    {
        // Markers lie over every series, so they wait until all have been drawn.
        var tips = Series.Select(series => Draw(series, pen, frame)).ToList();
        foreach (var (series, ownTips) in Series.Zip(tips))
        {
            DrawMarkers(series, ownTips, pen);
        }

        foreach (var caption in Captions)
        {
            pen.Write(caption);
        }

        foreach (var rule in Rules)
        {
            pen.Canvas.DrawLine(rule.X0, rule.Y0, rule.X1, rule.Y1, pen.Stroking(rule.Color, rule.Width));
        }
    }

    private static void DrawMarkers(Series series, List<SKPoint> tips, Pen pen)
    {
        foreach (var (point, tip) in series.Points.Zip(tips))
        {
            if (point.Marker is { } marker && float.IsFinite(tip.Y))
            {
                Draw(marker, tip, pen);
            }
        }
    }

    private static SKPoint Between(SKPoint from, SKPoint to, float share) =>
        new(float.Lerp(from.X, to.X, share), float.Lerp(from.Y, to.Y, share));

    private static void Draw(Marker marker, SKPoint at, Pen pen)
    {
        var half = marker.Size / 2;
        var paint = pen.Filling(marker.Color);
        switch (marker.Shape)
        {
            case MarkerShape.Circle:
                pen.Canvas.DrawCircle(at, half, paint);
                break;
            case MarkerShape.Square:
                // ABeamer's squares are half their size, up and to the left of their point, and stories were
                // tuned to that.
                pen.Canvas.DrawRect(at.X - half, at.Y - half, half, half, paint);
                break;
            default:
                var across = new SKPoint(half, 0);
                var down = new SKPoint(0, half);
                using (var diamond = Pen.Through([at - across, at - down, at + across, at + down]))
                {
                    pen.Canvas.DrawPath(diamond, paint);
                }

                break;
        }
    }

    /// <summary>
    /// Draws as much of a series as <c>sweep</c> has reached, and gives the places of its markers.
    /// </summary>
    private List<SKPoint> Draw(Series series, Pen pen, AnimatorFrame frame)
    {
        var sweep = frame.Number("sweep");
        var reached = series.Points.Count * sweep;
        var begun = (int)Math.Clamp(Math.Floor(reached) + 1, 0, series.Points.Count);
        var tips = new List<SKPoint>();

        // No point comes before the first, so it has no tip until the sweep has reached it in full.
        var previous = new SKPoint(float.NaN, float.NaN);
        var fill = 0u;
        for (var index = 0; index < begun; index++)
        {
            var point = series.Points[index];
            var value = Deviate(point.Value, frame.Number("deviation"));
            var rise = (value - Scale.Origin) * Scale.PixelsPerUnit * frame.Number("point-height");
            var full = new SKPoint(point.X, Scale.OriginY - (float)rise);
            var share = (float)(reached - index);
            var tip = share < 1 ? Between(previous, full, share) : full;
            fill = value >= 0 ? point.Ink.Fill : point.NegativeFill;
            if (series.Type == ChartType.Bar)
            {
                var width = share < 1 ? SweptWidth(point, (float)sweep) : BarWidth;
                DrawBar(full, width, point.Ink with { Fill = fill }, pen);
                tip.X = point.X + (width / 2);
            }
            else if (series.Type == ChartType.Line && index > 0)
            {
                pen.Canvas.DrawLine(previous, tip, pen.Stroking(point.Ink));
            }

            tips.Add(tip);
            previous = full;
        }

        if (series.Type == ChartType.Area && tips is [{ X: not float.NaN }, ..])
        {
            // As in ABeamer, the whole area takes the colours of its last point.
            var ink = series.Points[tips.Count - 1].Ink;
            DrawArea(tips, ink with { Fill = fill }, pen);
        }

        return tips;
    }

    /// <summary>How much of a bar shows in the slot that the sweep is passing.</summary>
    private float SweptWidth(DataPoint point, float sweep)
    {
        var edge = point.SlotLeft + (BarsWidth * sweep);
        return Math.Clamp(edge - point.X, 0, Math.Max(0, BarWidth));
    }

    private void DrawArea(List<SKPoint> tips, Ink ink, Pen pen)
    {
        var baseStart = new SKPoint(tips[0].X, Scale.OriginY);
        var baseEnd = new SKPoint(tips[^1].X, Scale.OriginY);
        using var area = Pen.Through([baseStart, .. tips, baseEnd, baseStart]);
        pen.Canvas.DrawPath(area, pen.Filling(ink.Fill));
        pen.Canvas.DrawPath(area, pen.Stroking(ink));
    }

    private void DrawBar(SKPoint corner, float width, Ink ink, Pen pen)
    {
        if (width <= 0)
        {
            return;
        }

        var bar = new SKRect(corner.X, corner.Y, corner.X + width, Scale.OriginY).Standardized;
        if (bar.Height == 0)
        {
            pen.Canvas.DrawLine(bar.Left, bar.Top, bar.Right, bar.Top, pen.Stroking(ink));
            return;
        }

        pen.Canvas.DrawRect(bar, pen.Filling(ink.Fill));
        pen.Canvas.DrawRect(bar, pen.Stroking(ink));
    }

    private double Deviate(double value, double deviation) =>
        Math.Abs(deviation - 1) > NoDeviation ? Scale.Middle + ((value - Scale.Middle) * deviation) : value;
}
