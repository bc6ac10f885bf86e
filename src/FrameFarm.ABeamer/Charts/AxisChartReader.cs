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
    private const uint RuleColor = 0xFF7C7C7C;

    private readonly ChartType[] _types =
    [
        .. data.Series.Select(
            (_, series) =>
                type != ChartType.Mixed ? type
                : settings["chartTypes"]?.Items.ElementAtOrDefault(series) is { } given
                    ? ChartTask.TypeOf(given)
                : ChartType.Bar
        ),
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
        var slots = CutSlots(
            inset: Math.Max(data.WidestStroke, markers.Max(series => series.Max(marker => marker.Size)))
        );

        var height = space.Bottom - space.Top - 1;
        var pixelsPerUnit = max == min ? 0 : height / (max - min);
        var origin =
            min * max < 0 ? 0
            : min >= 0 ? min
            : max;
        var scale = new ValueScale(
            origin,
            space.Bottom - (float)((origin - min) * pixelsPerUnit),
            pixelsPerUnit,
            Middle: (most - least) / 2
        );
        var right = slots.LeftOf(data.PointCount);
        var zeroLine = RuleOf("y0Line", scale.OriginY, right, scale.OriginY);
        Rule?[] rules =
        [
            min * max < 0 ? zeroLine : null,
            RuleOf("xAxis", space.Bottom, right, space.Bottom),
            RuleOf("yAxis", space.Bottom, space.Left, space.Bottom - height),
        ];
        Caption[] captions =
        [
            .. Place(title, 1, (strip, index) =>
                strip.Place(index, space.Left, right - space.Left, strip.Style.Bottom)
            ),
            .. Place(labelsX, data.PointCount, (strip, index) =>
                strip.Place(index, slots.LeftOf(index), slots.UsedWidth, strip.Style.Bottom)
            ),
            .. Place(labelsY, MaxTicks, (strip, index) =>
                strip.Place(
                    index,
                    strip.Style.Left,
                    strip.Width,
                    space.Bottom
                        - (height * index / Math.Max(1, strip.Texts.Count - 1))
                        + (strip.LineHeight / 2)
                )
            ),
        ];
        return new AxisChart(
            SeriesIn(slots, markers),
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

    /// <summary>Rounds up to one significant digit, so 42 gives 50.</summary>
    private static double UpToOneDigit(double value)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return value % unit > 0.00001 ? value - (value % unit) + unit : value;
    }

    private static IEnumerable<Caption> Place(Strip? strip, int most, Func<Strip, int, Caption> place) =>
        Enumerable.Range(0, Math.Min(most, strip?.Texts.Count ?? 0)).Select(index => place(strip!, index));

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
        var ticks = y.OrDefault("tickCount").WholeNumber(0, MaxTicks);
        if (ticks == 0 && y.Captions("captions") is null)
        {
            return (labelsX, null);
        }

        var labelsY = space.Take(y, Texts(y.Captions("captions"), ticks > 0 ? ticks : 6, min, max), x);
        space.Top = Math.Max(space.Top, labelsY.LineHeight / 2);
        return (labelsX, labelsY);
    }

    /// <summary>
    /// A list as it is, or else evenly spaced numbers, each through an expression of <c>v</c> if there is
    /// one.
    /// </summary>
    private List<string> Texts(Datum? captions, int count, double first, double last) =>
        captions is { IsList: true }
            ? [.. captions.Items.Select(settings.Wording)]
            :
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(index =>
                        Text(captions, first + (index * ((last - first) / Math.Max(1, count - 1))))
                    ),
            ];

    private string Text(Datum? expression, double value)
    {
        // Three steps of 0.6 would print as 1.7999999999999998.
        value = double.Parse(
            value.ToString("G14", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        if (!Evaluator.IsExpression(expression))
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
        return (
            (markers["visible"] is null ? type == ChartType.Marker : Field("visible").Flag) ? marker : null,
            marker.Size
        );

        Datum Field(string name) => ChartSettings.At(markers.OrDefault(name), series, point);
    }

    private Slots CutSlots(float inset)
    {
        var width = settings.Pixels("pointDistance") is not 0 and var given
            ? given
            : (space.Right - space.Left - (2 * inset)) / data.PointCount;

        // ABeamer starts counting bars from the first series' type number, and stories were tuned to that.
        var bars = Math.Max(1, (int)_types[0] + _types.Skip(1).Count(other => other == ChartType.Bar));
        var spacing = settings.Pixels("seriesSpacing");
        var barWidth = settings.Pixels("barWidth") is not 0 and var chosen
            ? chosen
            : (width / bars) - spacing;
        return new Slots(
            space.Left + inset,
            width,
            barWidth,
            spacing,
            (barWidth * bars) + (spacing * (bars - 1))
        );
    }

    private Series[] SeriesIn(Slots slots, (Marker? Shown, float Size)[][] markers)
    {
        var points = data.ForEachPoint(
            (series, point) =>
            {
                var barsBefore = _types.Take(series).Count(other => other == ChartType.Bar);
                var offset =
                    _types[series] == ChartType.Bar
                        ? barsBefore * (slots.BarWidth + slots.Spacing)
                        : slots.Width / 2;
                var ink = data.InkOf(series, point);
                var negative = settings["negativeFillColors"] is { } colors
                    ? settings.ColorOf(ChartSettings.At(colors, series, point))
                    : ink.Fill;
                return new DataPoint(
                    data.Series[series][point],
                    slots.LeftOf(point) + offset,
                    slots.LeftOf(point),
                    ink,
                    negative,
                    markers[series][point].Shown
                );
            }
        );
        return [.. _types.Zip(points, (kind, own) => new Series(kind, own))];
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
