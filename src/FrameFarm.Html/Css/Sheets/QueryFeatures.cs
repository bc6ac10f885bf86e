using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>
/// Tests a feature such as <c>(width &gt; 40em)</c>, as media and container queries both write it. Null is
/// unknown.
/// </summary>
internal abstract class QueryFeatures
{
    /// <summary>Sizes that are nearer than this differ only by rounding, and count as equal.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>The three forms of https://www.w3.org/TR/mediaqueries-4/#mq-features.</summary>
    public bool? Feature(CssToken parentheses) =>
        parentheses.Children switch
        {
            [{ Kind: CssTokenKind.Ident } name] => Boolean(name.Name),
            [{ Kind: CssTokenKind.Ident } name, { Text: ":" }, _, ..] all => Plain(name.Name, all.Slice(2..)),
            var range => Range(range),
        };

    public static string ReadComparison(ValueReader reader)
    {
        if (reader.Take('<'))
        {
            return reader.Take('=') ? "<=" : "<";
        }

        if (reader.Take('>'))
        {
            return reader.Take('=') ? ">=" : ">";
        }

        return reader.Take('=') ? "=" : "";
    }

    public static bool? Compare(double left, string operation, double right) =>
        operation switch
        {
            "=" => Math.Abs(left - right) < Tolerance,
            "<" => left < right - Tolerance,
            ">" => left > right + Tolerance,
            "<=" => left < right + Tolerance,
            ">=" => left > right - Tolerance,
            _ => null,
        };

    /// <summary>Null unless the feature is a quantity.</summary>
    protected abstract double? Measure(string feature);

    /// <summary>Null unless the feature is one of some keywords.</summary>
    protected abstract string? Keyword(string feature);

    /// <summary>A reader that knows what the query's units are relative to.</summary>
    protected abstract ValueReader Reader(ValueList<CssToken> tokens);

    /// <summary>As in <c>(hover)</c>.</summary>
    private bool? Boolean(string name)
    {
        if (Measure(name) is { } size)
        {
            return size != 0;
        }

        return Keyword(name) is { } keyword ? keyword is not ("none" or "no-preference") : null;
    }

    /// <summary>As in <c>(min-width: 400px)</c>.</summary>
    private bool? Plain(string name, ValueList<CssToken> value)
    {
        if (Keyword(name) is { } keyword)
        {
            return value is [var only] ? only.Is(keyword) : null;
        }

        var (feature, operation) = name.Replace("-webkit-", "") switch
        {
            ['m', 'i', 'n', '-', .. var rest] => (rest, ">="),
            ['m', 'a', 'x', '-', .. var rest] => (rest, "<="),
            var whole => (whole, "="),
        };
        return Measure(feature) is { } actual && Operand(Reader(value)) is { } wanted
            ? Compare(actual, operation, wanted)
            : null;
    }

    /// <summary>As in <c>400px &lt;= width &lt; 700px</c>.</summary>
    private bool? Range(ValueList<CssToken> tokens)
    {
        var reader = Reader(tokens);
        var left = Operand(reader);
        bool? result = reader.AtEnd ? null : true;
        while (!reader.AtEnd)
        {
            var operation = ReadComparison(reader);
            var right = Operand(reader);
            if (left is null || right is null)
            {
                return null;
            }

            result &= Compare(left.Value, operation, right.Value);
            left = right;
        }

        return result;
    }

    private double? Operand(ValueReader reader)
    {
        if (reader.Take(CssTokenKind.Ident) is { } feature)
        {
            return Measure(feature.Name);
        }

        if (reader.Number() is { } number)
        {
            var denominator = reader.Take('/') ? reader.Number() : 1;
            return (double)number / denominator;
        }

        return reader.Pixels() ?? reader.Scalar(Dimension.Resolution);
    }
}
