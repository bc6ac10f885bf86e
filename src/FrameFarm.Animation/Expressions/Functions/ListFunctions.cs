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
        functions.Add("sum", call => JsNumber.WithoutNoise(call.Numbers().Sum()));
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
        var condition = call.Values[0];
        if (!call.Scope.ConvertsArguments)
        {
            condition = Truth.NumberIn(condition) ?? call.Number(0);
        }

        return call.Values[Truth.Of(condition) ? 1 : 2];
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
