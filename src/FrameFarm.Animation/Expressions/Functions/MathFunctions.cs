namespace FrameFarm.Animation.Expressions.Functions;

internal static class MathFunctions
{
    public static void AddTo(Registry<ExpressionFunction> functions)
    {
        functions.Add("sin", OnEach(Math.Sin));
        functions.Add("cos", OnEach(Math.Cos));
        functions.Add("tan", OnEach(Math.Tan));
        functions.Add("exp", OnEach(Math.Exp));
        functions.Add("log", OnEach(Math.Log));
        functions.Add("log10", OnEach(Math.Log10));
        functions.Add("sqrt", OnEach(Math.Sqrt));
        functions.Add("abs", OnEach(Math.Abs));
        functions.Add("sign", OnEach(number => double.IsNaN(number) ? 0 : Math.Sign(number)));
        functions.Add("round", OnEach(JsNumber.Round));
        functions.Add("downRound", OnEach(JsNumber.DownRound));
        functions.Add("ceil", OnEach(Math.Ceiling));
        functions.Add("floor", OnEach(Math.Floor));
        functions.Add("pow", Power);
        functions.Add("random", call => call.Expect(0).Scope.NextRandom());
    }

    private static Value Power(Arguments call)
    {
        var exponent = call.Expect(2).Number(1);
        return call.Values[0] is ListValue(var items)
            ? Value.Of(items.Select(item => Math.Pow(Operators.NumberFor("pow()", item), exponent)))
            : Math.Pow(call.Number(0), exponent);
    }

    private static ExpressionFunction OnEach(Func<double, double> function) =>
        call =>
            call.Expect(1).Values[0] is ListValue
                ? Value.Of(call.Numbers().Select(function))
                : function(call.Number(0));
}
