using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Html;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Inputs;

/// <summary>Brings a value to its variable's type. A command line and a CSV file have only text.</summary>
internal static partial class InputValues
{
    private const int LongestQuote = 60;

    /// <param name="name">The variable's.</param>
    /// <param name="place">Is blamed for a value that is wrong.</param>
    /// <exception cref="StoryException">The value is not of the type, and does not stand for one.</exception>
    public static Datum Convert(string name, InputType type, Datum value, Datum place, Budget budget)
    {
        var converted = type switch
        {
            InputType.Text => TextOf(value),
            InputType.Number => NumberOf(value),
            InputType.Boolean => BooleanOf(value),
            InputType.Colour => ColourOf(value, budget),
            InputType.List => ListOf(value, budget),
            _ => value.Content is string path ? value.Derive(path.Trim()) : null,
        };
        var (wanted, mend) = WordsFor(type);
        return converted ?? throw Refusal(name, place, $"must be {wanted}, not {Quote(value)}. {mend}");
    }

    /// <summary>
    /// Reads text as the number, the boolean or the list that a variable's default is. Null if it spells no
    /// such thing, or would then print otherwise, as 007 would.
    /// </summary>
    public static Value? LikeDefault(string text, Datum fallback, Budget budget)
    {
        var given = fallback.Derive(text);
        return fallback.Content switch
        {
            double when NumberOf(given) is { } number && number.Digits == text => number.ToValue(
                asTyped: true
            ),
            bool when BooleanOf(given) is { } flag => new NumberValue(flag.Flag ? 1 : 0)
            {
                Typed = text.Trim(),
            },
            List<Datum> when text == "" => new ListValue([]),
            List<Datum> => ListOf(given, budget)?.ToValue(asTyped: true),
            _ => null,
        };
    }

    /// <summary>What an optional variable with no default holds. Each counts as false.</summary>
    public static object EmptyOf(InputType? type) =>
        type switch
        {
            InputType.Number => 0d,
            InputType.Boolean => false,
            InputType.List => new List<Datum>(),
            _ => "",
        };

    /// <param name="complaint">The rest of a sentence that starts with the variable's name.</param>
    public static StoryException Refusal(string name, Datum place, string complaint) =>
        new(place.ErrorAtName($"The variable \"{name}\" {complaint}").Diagnostic) { Variable = name };

    public static string Quote(Datum value) =>
        value.Content switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            double => value.Digits ?? value.Text,
            string { Length: > LongestQuote } text => $"\"{text[..LongestQuote]}...\"",
            string text => $"\"{text}\"",
            _ => value.IsList ? "a list" : "an object",
        };

    /// <summary>The type as a sentence names it, and how to write a value of it.</summary>
    public static (string Wanted, string Mend) WordsFor(InputType type) =>
        type switch
        {
            InputType.Text => ("text", "Give it one piece of text, or declare another type."),
            InputType.Number => ("a number", "Write it as in 1250 or 12.5, with no unit and no commas."),
            InputType.Boolean => ("a boolean", "Write true, false, yes or no."),
            InputType.Colour => ("a CSS colour", "Write it as in gold, #1b1035 or rgb(27 16 53)."),
            InputType.List => (
                "a list",
                "Write it as JSON, with straight double quotes: [\"Oslo\", \"Lima\"]."
            ),
            InputType.Image => ("an image", "Give the path or the URL of its file."),
            InputType.Clip => ("a clip", "Give the path or the URL of its file."),
            _ => ("a sound", "Give the path or the URL of its file."),
        };

    private static Datum? TextOf(Datum value) =>
        value.Content switch
        {
            string => value,
            double or bool => value.Derive(Quote(value)),
            _ => null,
        };

    /// <summary>A number prints with the digits that it was given with, as a price of 1.50 must.</summary>
    private static Datum? NumberOf(Datum value)
    {
        if (value.Content is not string text)
        {
            return value.Content is double given && double.IsFinite(given) ? value : null;
        }

        text = text.Trim();
        var isNumber = double.TryParse(
            text,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        );
        return isNumber && double.IsFinite(number)
            ? new Datum(number, value.File) { Digits = Decimal().IsMatch(text) ? text : null }
            : null;
    }

    private static Datum? BooleanOf(Datum value)
    {
        if (value.Content is not (string or double))
        {
            return value.Content is bool ? value : null;
        }

        return value.Text.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "Y" or "ON" or "1" => value.Derive(true),
            "FALSE" or "NO" or "N" or "OFF" or "0" => value.Derive(false),
            _ => null,
        };
    }

    private static Datum? ColourOf(Datum value, Budget budget)
    {
        if (value.Content is not string text)
        {
            return null;
        }

        // CSS closes a bracket or a comment at the end of its text, but in a style it would take in the rest.
        var isClosed = text.Count('(') == text.Count(')') && !text.Contains("/*", StringComparison.Ordinal);
        return isClosed && new CssValues(budget).ParseColor(text) is not null
            ? value.Derive(text.Trim())
            : null;
    }

    private static Datum? ListOf(Datum value, Budget budget)
    {
        if (value.Content is not string text || !text.AsSpan().TrimStart().StartsWith('['))
        {
            return value.IsList ? value : null;
        }

        try
        {
            return JsonReader.Read(Encoding.UTF8.GetBytes(text), value.File, budget);
        }
        catch (StoryException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?\z")]
    private static partial Regex Decimal();
}
