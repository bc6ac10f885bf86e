using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FrameFarm.Compiling.Inputs;

namespace FrameFarm.Stories.Batches;

/// <summary>What the cell of a table stands for.</summary>
internal static partial class CellValues
{
    /// <param name="shown">The cell's text.</param>
    /// <param name="held">The number or the boolean behind it, in a sheet.</param>
    /// <param name="input">The variable that it sets, if that is known.</param>
    /// <param name="amounts">That of its column.</param>
    public static JsonNode Of(string shown, object? held, StoryInput? input, AmountReader amounts)
    {
        if (held is bool flag && input?.Type != InputType.Text)
        {
            return JsonValue.Create(flag);
        }

        if (input?.Type == InputType.Number && NumberBehind(shown, held, amounts) is { } number)
        {
            return JsonNode.Parse(number)!;
        }

        // A number keeps the digits that it was written with. 007 and 1,50 are text.
        if (PlainNumber().IsMatch(shown))
        {
            return JsonNode.Parse(shown)!;
        }

        return (MayBeList(input) ? ListIn(shown) : null) ?? JsonValue.Create(shown);
    }

    /// <summary>Where a story expects text, "[1]" stays that.</summary>
    private static bool MayBeList(StoryInput? input) =>
        input?.Type switch
        {
            null => input?.Default?.GetValueKind() != JsonValueKind.String || $"{input.Default}" == "",
            var type => type == InputType.List,
        };

    private static JsonNode? ListIn(string text)
    {
        if (text is not ['[', .., ']'])
        {
            return null;
        }

        try
        {
            var list = JsonNode.Parse(text, null, JsonRows.Lenient)!;
            return JsonRows.CanBeWritten(list) ? list : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Such as "[draft]".
            return null;
        }
    }

    /// <summary>The digits of the number that a cell shows, or null if that is in doubt.</summary>
    private static string? NumberBehind(string shown, object? held, AmountReader amounts)
    {
        if (held is not double number)
        {
            return amounts.DigitsOf(shown);
        }

        // A spreadsheet works with 15 digits, so that 0.1 + 0.2 is 0.3.
        var digits = number.ToString("G15", CultureInfo.InvariantCulture);
        return PlainNumber().IsMatch(shown) && Parse(shown) == Parse(digits) ? shown : digits;
    }

    private static double Parse(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>A double is sure to keep only 15 digits, so anything longer stays text.</summary>
    [GeneratedRegex(@"^(?=.{1,15}\z)-?(0|[1-9][0-9]*)(\.[0-9]+)?\z")]
    private static partial Regex PlainNumber();
}
