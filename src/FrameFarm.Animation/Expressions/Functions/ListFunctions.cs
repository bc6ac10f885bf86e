using System.Globalization;

namespace FrameFarm.Animation.Expressions.Functions;

/// <summary>Choosing among values, and statistics of them.</summary>
internal static class ListFunctions
{
    public static void AddTo(Registry<ExpressionFunction> functions)
    {
        functions.Add("iff", call => Choose(call.Expect(3)));
        functions.Add("case", call =>
            Operators.Item(new ListValue([.. call.Values.Skip(1)]), call.Number(0))
        );
        functions.Add("get", call => Operators.Item(call.Expect(2).List(0), call.Number(1)));
        functions.Add("slice", call => Slice(call.Expect(3)));
        functions.Add("length", call => Length(call.Expect(1)));
        functions.Add("sum", call => Sum(call));
        functions.Add("min", call => call.Numbers().Aggregate(double.PositiveInfinity, Math.Min));
        functions.Add("max", call => call.Numbers().Aggregate(double.NegativeInfinity, Math.Max));
        functions.Add("mean", call => Mean(call.Numbers()));
        functions.Add("median", call => Median([.. call.Numbers().Order()]));
        functions.Add("var", call => Variance(call.Numbers()));
        functions.Add("std", call => Math.Sqrt(Variance(call.Numbers())));
        functions.Add("sort", call => Value.Of(call.Numbers().Order()));
        functions.Add("sortDesc", call => Value.Of(call.Numbers().OrderDescending()));
    }

    private static Value Choose(Arguments call)
    {
        var condition = Truth.NumberIn(call.Values[0]) ?? call.Number(0);
        return call.Values[Operators.IsTrue(condition) ? 1 : 2];
    }

    private static ListValue Slice(Arguments call)
    {
        var items = call.List(0).Items;
        var from = JsNumber.Round(call.Number(1));
        var to = JsNumber.Round(call.Number(2));
        return from >= 0 && to >= 0 && from <= items.Count && to <= items.Count
            ? new ListValue([.. items.Take((int)to).Skip((int)from)])
            : throw call.Error($"needs indices from 0 to {items.Count}");
    }

    /// <summary>Text is counted as a reader sees it, so a flag or a letter with its accents is one.</summary>
    private static int Length(Arguments call) =>
        call.Values[0] switch
        {
            ListValue(var items) => items.Count,
            ObjectValue => throw call.Error("needs text or a list, not an object"),
            var text => new StringInfo(text.ToString()).LengthInTextElements,
        };

    /// <summary>Takes the text that <c>split</c> gives too, if it spells numbers.</summary>
    private static double Sum(Arguments call)
    {
        var items = call.Values is [ListValue list] ? list.Items : call.Values;
        var sum = items.Sum(item => Truth.NumberIn(item) ?? Operators.NumberFor("sum()", item));

        // Prices of 0.1 and 0.2 would print as 0.30000000000000004.
        var invariant = CultureInfo.InvariantCulture;
        return double.IsInteger(sum) ? sum : double.Parse(sum.ToString("G15", invariant), invariant);
    }

    private static double Mean(double[] numbers) => numbers.Sum() / numbers.Length;

    private static double Median(double[] sorted) =>
        sorted.Length == 0 ? double.NaN : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;

    /// <summary>The variance of a sample, not of a whole population.</summary>
    private static double Variance(double[] numbers)
    {
        var mean = Mean(numbers);
        return numbers.Sum(number => (number - mean) * (number - mean)) / (numbers.Length - 1);
    }
}
