using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.ABeamer.Charts;

/// <summary>A chart's series, all of one length, and the colours of their points.</summary>
internal sealed class ChartData
{
    private const int MaxPoints = 100_000;

    private readonly Ink[][] _inks;

    public ChartData(Datum data, ChartSettings settings)
    {
        foreach (var series in SeriesIn(data, settings.Evaluator))
        {
            var values = series.IsObject ? Compute(series, settings) : Listed(series, settings.Evaluator);
            Series.Add(values);
            if (values.Length == 0 || values.Length != PointCount)
            {
                throw series.Error(
                    $"This series has {values.Length} points. Give every series the same number, and at least one."
                );
            }
        }

        if (Series.Count == 0)
        {
            throw data.Error("There is no series. Give a list of lists, such as [[1, 2, 3]].");
        }

        var fills = settings.OrDefault("fillColors");
        var strokes = settings.OrDefault("strokeColors");
        var widths = settings.OrDefault("strokeWidth");
        _inks = ForEachPoint(ReadInk);

        Ink ReadInk(int series, int point)
        {
            var fill = settings.ColorOf(ChartSettings.At(fills, series, point));
            var stroke = settings.ColorOf(ChartSettings.At(strokes, series, point));
            var width = settings.Evaluator.Number(ChartSettings.At(widths, series, point));
            return new Ink(fill, stroke, (float)width);
        }
    }

    public List<double[]> Series { get; } = [];

    public int PointCount => Series[0].Length;

    public float WidestStroke => Math.Max(0, _inks.Max(series => series.Max(ink => ink.StrokeWidth)));

    /// <summary>
    /// A legend may have more captions than there are series or points, and the last ink serves those.
    /// </summary>
    public Ink InkOf(int series, int point) =>
        _inks[Math.Min(series, Series.Count - 1)][Math.Min(point, PointCount - 1)];

    public T[][] ForEachPoint<T>(Func<int, int, T> make) =>
        [.. Series.Select((values, series) => values.Select((_, point) => make(series, point)).ToArray())];

    /// <summary>A variable that is one list of numbers is one series.</summary>
    private static IReadOnlyList<Datum> SeriesIn(Datum data, Evaluator evaluator)
    {
        if (!evaluator.IsComputed(data))
        {
            return data.Items;
        }

        var given = evaluator.Settle(data);
        return given.Items is [{ IsList: false, IsObject: false }, ..] ? [given] : given.Items;
    }

    private static double[] Listed(Datum series, Evaluator evaluator)
    {
        if (series.IsList)
        {
            return [.. series.Items.Select(evaluator.Number)];
        }

        if (evaluator.Evaluate(series) is not ListValue(var points))
        {
            throw series.Error("A series is a list, so the data are a list of lists, such as [[1, 2, 3]].");
        }

        var numbers = points.Select(point => point.ToNumber()).ToArray();
        return numbers.All(double.IsFinite)
            ? numbers
            : throw series.Error("The expression must give a list of numbers.");
    }

    /// <summary>ABeamer takes 0 for "not given", here and for a series' <c>step</c>.</summary>
    private int CountOf(Datum series, ChartSettings settings)
    {
        if (settings.Evaluator.Settle(series["nrPoints"]) is { Content: not 0.0 } given)
        {
            return given.WholeNumber(1, MaxPoints);
        }

        return Series.Count > 0 ? PointCount : settings.Settled("nrPoints").WholeNumber(1, MaxPoints);
    }

    /// <summary>Evaluates a series' <c>expr</c> for evenly spaced values of <c>v</c>.</summary>
    private double[] Compute(Datum series, ChartSettings settings)
    {
        var evaluator = settings.Evaluator;
        var count = CountOf(series, settings);
        var first = evaluator.Settle(series["startValue"])?.Number ?? 0;
        var step = evaluator.Settle(series["step"])?.Number is { } size and not 0 ? size : 1;
        var formula = evaluator.NumberFormula(series.Required("expr"));
        evaluator.Scope.Set("n", count);
        var values = new double[count];
        for (var point = 0; point < count; point++)
        {
            evaluator.Scope.Set("v", (point * step) + first);
            values[point] = formula(evaluator.Scope);
        }

        return values;
    }
}
