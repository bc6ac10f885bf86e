using System.Globalization;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.ABeamer.Charts;

/// <summary>
/// Lays out a chart with axes: first its title, legend and labels, then one slot for each point in what is
/// left.
/// </summary>
internal sealed class AxisChartReader(
    ChartType type,
    ChartSettings settings,
    ChartData data,
    ChartSpace space
)
{
    private const int MaxTicks = 1000;
    private const int DefaultTicks = 6;
    private const uint RuleColor = 0xFF7C7C7C;

    private readonly ChartType[] _types =
    [
        .. data.Series.Select((_, series) => TypeOf(series, type, settings)),
    ];

    public AxisChart Read()
    {
        var least = data.Series.Min(series => series.Min());
        var most = Math.Max(0, data.Series.Max(series => series.Max()));
        var min = settings.Number("minValue", Math.Min(0, least));
        var max = settings.Number("maxValue", UpToOneDigit(most));
        var title = space.TakeTitle();
        var legend = space.TakeLegend(data.Series.Count, LegendColor);
        var (labelsX, labelsY) = TakeLabels(min, max);
        var markers = data.ForEachPoint(MarkerOf);
        var largestMarker = markers.Max(series => series.Max(marker => marker.Size));
        var slots = CutSlots(inset: Math.Max(data.WidestStroke, largestMarker));

        var height = space.Bottom - space.Top - 1;
        var pixelsPerUnit = max == min ? 0 : height / (max - min);
        var origin = OriginOf(min, max);
        var originY = space.Bottom - (float)((origin - min) * pixelsPerUnit);

        // ABeamer's middle is half the range, which lies halfway between the values only if the least is 0.
        var scale = new ValueScale(origin, originY, pixelsPerUnit, Middle: (most - least) / 2);

        var right = slots.LeftOf(data.PointCount);
        var zeroLine = RuleOf("y0Line", originY, right, originY);
        Rule?[] rules =
        [
            min * max < 0 ? zeroLine : null,
            RuleOf("xAxis", space.Bottom, right, space.Bottom),
            RuleOf("yAxis", space.Bottom, space.Left, space.Bottom - height),
        ];
        Caption[] captions =
        [
            .. PlaceTitle(title, right),
            .. PlaceAlongX(labelsX, slots),
            .. PlaceAlongY(labelsY, height),
        ];
        var allSeries = SeriesIn(slots, markers);
        return new AxisChart(
            allSeries,
            scale,
            slots.BarWidth,
            slots.UsedWidth,
            captions,
            [.. rules.OfType<Rule>()]
        )
        {
            Legend = legend,
            Starts = new Dictionary<string, double>
            {
                ["point-height"] = settings.Number("pointHeightStart", 1),
                ["deviation"] = settings.Number("deviationStart", 1),
                ["sweep"] = settings.Number("sweepStart", 1),
            },
        };
    }

    private static ChartType TypeOf(int series, ChartType chart, ChartSettings settings)
    {
        if (chart != ChartType.Mixed)
        {
            return chart;
        }

        var given = settings.Evaluator.Settle(settings["chartTypes"])?.Items.ElementAtOrDefault(series);
        return given is null ? ChartType.Bar : ChartTask.TypeOf(given);
    }

    /// <summary>Bars grow from 0, or from the end of the axis that is nearer to it.</summary>
    private static double OriginOf(double min, double max)
    {
        if (min * max < 0)
        {
            return 0;
        }

        return min >= 0 ? min : max;
    }

    /// <summary>Rounds up to one significant digit, so 42 gives 50.</summary>
    private static double UpToOneDigit(double value)
    {
        const double RoundingError = 0.00001;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(value)));
        var excess = value % unit;
        return excess > RoundingError ? value - excess + unit : value;
    }

    private IEnumerable<Caption> PlaceTitle(Strip? title, float right)
    {
        if (title is not null)
        {
            yield return title.Place(0, space.Left, right - space.Left, title.Style.Bottom);
        }
    }

    private IEnumerable<Caption> PlaceAlongX(Strip? labels, Slots slots)
    {
        for (var point = 0; point < labels?.Texts.Count && point < data.PointCount; point++)
        {
            yield return labels.Place(point, slots.LeftOf(point), slots.UsedWidth, labels.Style.Bottom);
        }
    }

    /// <summary>From the bottom up, each centred on its tick.</summary>
    private IEnumerable<Caption> PlaceAlongY(Strip? labels, float height)
    {
        for (var tick = 0; tick < labels?.Texts.Count && tick < MaxTicks; tick++)
        {
            var rise = height * tick / Math.Max(1, labels.Texts.Count - 1);
            var bottom = space.Bottom - rise + (labels.LineHeight / 2);
            yield return labels.Place(tick, labels.Style.Left, labels.Width, bottom);
        }
    }

    private uint LegendColor(int series, int point) =>
        _types.ElementAtOrDefault(series) == ChartType.Line
            ? data.InkOf(series, point).Stroke
            : data.InkOf(series, point).Fill;

    private (Strip? X, Strip? Y) TakeLabels(double min, double max)
    {
        var x = settings.Within("labelsX");
        var y = settings.Within("labelsY");
        var labelsX = x.Captions("captions") is { } along
            ? space.Take(x, Texts(along, data.PointCount, 0, data.PointCount - 1), y)
            : null;
        var ticks = y.Settled("tickCount").WholeNumber(0, MaxTicks);
        if (ticks == 0 && y.Captions("captions") is null)
        {
            return (labelsX, null);
        }

        var texts = Texts(y.Captions("captions"), ticks > 0 ? ticks : DefaultTicks, min, max);
        var labelsY = space.Take(y, texts, x);

        // The highest label reaches half a line above the plot.
        space.Top = Math.Max(space.Top, labelsY.LineHeight / 2);
        return (labelsX, labelsY);
    }

    /// <summary>
    /// A list as it is, or else evenly spaced numbers, each through an expression of <c>v</c> if there is
    /// one.
    /// </summary>
    private List<string> Texts(Datum? captions, int count, double first, double last)
    {
        if (captions is { IsList: true })
        {
            return [.. captions.Items.Select(settings.Evaluator.Words)];
        }

        var step = (last - first) / Math.Max(1, count - 1);
        return [.. Enumerable.Range(0, count).Select(index => Text(captions, first + (index * step)))];
    }

    private string Text(Datum? expression, double value)
    {
        // Three steps of 0.6 would print as 1.7999999999999998.
        var rounded = value.ToString("G14", CultureInfo.InvariantCulture);
        value = double.Parse(rounded, CultureInfo.InvariantCulture);
        if (!settings.Evaluator.IsComputed(expression))
        {
            return JsNumber.Format(value);
        }

        settings.Evaluator.Scope.Set("v", value);
        return settings.Evaluator.Text(expression!);
    }

    /// <summary>A marker that is not shown still makes room for its size.</summary>
    private (Marker? Shown, float Size) MarkerOf(int series, int point)
    {
        if (settings["markers"] is null && !_types.Contains(ChartType.Marker))
        {
            return (null, 0);
        }

        var markers = settings.Within("markers");
        var shape = (MarkerShape)Field("shape").Choice("circle", "square", "diamond");
        var marker = new Marker(shape, (float)Field("size").Number, settings.ColorOf(Field("color")));
        var isShown = markers["visible"] is null ? type == ChartType.Marker : Field("visible").Flag;
        return (isShown ? marker : null, marker.Size);

        Datum Field(string name) =>
            settings.Evaluator.Settle(ChartSettings.At(markers.OrDefault(name), series, point));
    }

    private Slots CutSlots(float inset)
    {
        // Here and for the bars, a width of 0 means "as wide as fits".
        var givenWidth = settings.Pixels("pointDistance");
        var width = givenWidth != 0 ? givenWidth : (space.Right - space.Left - (2 * inset)) / data.PointCount;

        // ABeamer starts counting bars from the first series' type number, and stories were tuned to that.
        var bars = Math.Max(1, (int)_types[0] + _types.Skip(1).Count(other => other == ChartType.Bar));
        var spacing = settings.Pixels("seriesSpacing");
        var givenBarWidth = settings.Pixels("barWidth");
        var barWidth = givenBarWidth != 0 ? givenBarWidth : (width / bars) - spacing;
        var usedWidth = (barWidth * bars) + (spacing * (bars - 1));
        return new Slots(space.Left + inset, width, barWidth, spacing, usedWidth);
    }

    private Series[] SeriesIn(Slots slots, (Marker? Shown, float Size)[][] markers)
    {
        var points = data.ForEachPoint(
            (series, point) => PointOf(series, point, slots, markers[series][point].Shown)
        );
        return [.. _types.Zip(points, (kind, own) => new Series(kind, own))];
    }

    private DataPoint PointOf(int series, int point, Slots slots, Marker? marker)
    {
        var barsBefore = _types.Take(series).Count(other => other == ChartType.Bar);
        var isBar = _types[series] == ChartType.Bar;
        var offset = isBar ? barsBefore * (slots.BarWidth + slots.Spacing) : slots.Width / 2;
        var ink = data.InkOf(series, point);
        var negativeFill = settings["negativeFillColors"] is { } colors
            ? settings.ColorOf(ChartSettings.At(colors, series, point))
            : ink.Fill;
        var slotLeft = slots.LeftOf(point);
        return new DataPoint(
            data.Series[series][point],
            slotLeft + offset,
            slotLeft,
            ink,
            negativeFill,
            marker
        );
    }

    private Rule? RuleOf(string name, float y0, float x1, float y1)
    {
        var line = settings.Within(name);
        var color = line["color"] is { } given ? settings.ColorOf(given) : RuleColor;
        return line.Flag("visible", true)
            ? new Rule(color, (float)line.Number("width", 1), space.Left, y0, x1, y1)
            : null;
    }

    /// <param name="UsedWidth">
    /// What the bars of one slot take together, and what its label is aligned in.
    /// </param>
    private sealed record Slots(float Left, float Width, float BarWidth, float Spacing, float UsedWidth)
    {
        public float LeftOf(int point) => Left + (point * Width);
    }
}
