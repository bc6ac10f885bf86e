using FrameFarm.Stories.Animators;
using SkiaSharp;

namespace FrameFarm.ABeamer.Charts;

/// <param name="Turn">Its share of the whole circle: negative if the pie runs anticlockwise.</param>
internal sealed record Slice(double Turn, Ink Ink);

internal sealed record PieChart(
    IReadOnlyList<IReadOnlyList<Slice>> Series,
    float Left,
    float Top,
    float Diameter
) : Chart
{
    public static PieChart Read(ChartSettings settings, ChartData data, ChartSpace space)
    {
        // ABeamer keeps room for a pie's title and never draws it, and stories were tuned to that.
        space.TakeTitle();
        var legend = space.TakeLegend(data.Series.Count, (series, point) => data.InkOf(series, point).Fill);
        var direction = settings.Flag("isClockwise", true) ? 1 : -1;
        var sum = data.Series.Sum(series => series.Sum()) * direction;
        var slices = data.ForEachPoint(SliceOf);
        var inset = data.WidestStroke;
        var diameter = Math.Min(space.Right - space.Left, space.Bottom - space.Top) - (2 * inset);
        return new PieChart(slices, space.Left + inset, space.Top + inset, Math.Max(0, diameter))
        {
            Legend = legend,
            Starts = new Dictionary<string, double>
            {
                ["angle"] = settings.Number("angleStart", 0),
                ["dispersion"] = settings.Number("dispersionStart", 1),
            },
        };

        Slice SliceOf(int series, int point) =>
            new(sum == 0 ? 0 : data.Series[series][point] / sum, data.InkOf(series, point));
    }

    protected override void Draw(Pen pen, AnimatorFrame frame)
    {
        foreach (var series in Series)
        {
            var wedges = new List<(SKPath Path, Ink Ink)>();
            var start = double.RadiansToDegrees(frame.Number("angle"));
            foreach (var (turn, ink) in series)
            {
                var sweep = turn * 360 * frame.Number("dispersion");
                wedges.Add((Wedge(start, sweep), ink));
                start += sweep;
            }

            // All are filled first, so that no fill covers half of its neighbour's outline.
            foreach (var (path, ink) in wedges)
            {
                pen.Canvas.DrawPath(path, pen.Filling(ink.Fill));
            }

            foreach (var (path, ink) in wedges)
            {
                pen.Canvas.DrawPath(path, pen.Stroking(ink));
                path.Dispose();
            }
        }
    }

    /// <summary>A canvas's arc always runs clockwise, so a negative sweep goes the long way round.</summary>
    private SKPath Wedge(double start, double sweep)
    {
        var clockwise = sweep < 0 ? 360 - (-sweep % 360) : Math.Min(sweep, 360);
        var half = (float)clockwise / 2;
        var from = (float)(start % 360);
        var circle = SKRect.Create(Left, Top, Diameter, Diameter);
        using var path = new SKPathBuilder();
        path.MoveTo(circle.MidX, circle.MidY);
        if (half < 180)
        {
            path.ArcTo(circle, from, 2 * half, forceMoveTo: false);
        }
        else
        {
            // Skia takes a sweep modulo 360 degrees, so a whole circle needs two arcs.
            path.ArcTo(circle, from, half, forceMoveTo: false);
            path.ArcTo(circle, from + half, half, forceMoveTo: false);
        }

        path.Close();
        return path.Detach();
    }
}
