namespace FrameFarm.Animation.Expressions;

/// <summary>What counts as true, for conditions, switches and a template's sections alike.</summary>
internal static class Truth
{
    public static bool Of(Value? value) =>
        value switch
        {
            null or TextValue("" or "0") or ListValue([]) => false,

            // Other digits, such as the minutes 00, are there to be shown.
            TextValue(var text) => !bool.TryParse(text, out var flag) || flag,

            // As in JavaScript, NaN is false, like 0.
            NumberValue(var number) => number is < 0 or > 0,
            _ => true,
        };

    /// <summary>
    /// A number, or text that spells a number or a boolean, as a command line and a table's cell give them.
    /// </summary>
    public static double? NumberIn(Value value) =>
        value switch
        {
            NumberValue(var number) => number,
            TextValue(var text) when JsNumber.IsNumber(text, out var number) => number,
            TextValue(var text) when bool.TryParse(text, out var flag) => flag ? 1 : 0,
            _ => null,
        };
}
