using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>
/// Answers media queries for a colour screen of the viewport's size, whose viewer has no special preferences.
/// </summary>
internal sealed class MediaQueries(SKSize viewport, Warnings warnings, Budget budget)
{
    /// <summary>Sizes that are nearer than this differ only by rounding, and count as equal.</summary>
    private const double Tolerance = 1e-6;

    private const int BitsPerChannel = 8;

    /// <summary>A list matches if it is empty, or if any of its queries does.</summary>
    public bool Match(ValueList<CssToken> list, SourcePlace place) =>
        list.IsEmpty || list.Split(',').Exists(query => MatchOne(query, place));

    private static bool IsForOtherBrowsers(CssToken token) =>
        NamePatterns.Match("-moz-* -ms-* -o-* min--moz-* min-device-pixel-ratio", token.Name);

    private static string ReadComparison(ValueReader reader)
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

    private static string? Preference(string feature) =>
        feature switch
        {
            "prefers-color-scheme" => "light",
            "prefers-reduced-motion" or "prefers-contrast" or "prefers-reduced-transparency" =>
                "no-preference",
            "forced-colors" => "none",
            "hover" or "any-hover" => "hover",
            "pointer" or "any-pointer" => "fine",
            "color-gamut" => "srgb",
            "dynamic-range" => "standard",
            "display-mode" => "browser",
            "scripting" => "enabled",
            "update" => "fast",
            "overflow-block" or "overflow-inline" => "scroll",
            _ => null,
        };

    private static bool? Compare(double left, string operation, double right) =>
        operation switch
        {
            "=" => Math.Abs(left - right) < Tolerance,
            "<" => left < right - Tolerance,
            ">" => left > right + Tolerance,
            "<=" => left < right + Tolerance,
            ">=" => left > right - Tolerance,
            _ => null,
        };

    private bool MatchOne(ValueList<CssToken> query, SourcePlace place)
    {
        var result = Query(query);
        if (result is null && !query.Holds(IsForOtherBrowsers))
        {
            var message = $"The media query '{query.Describe()}' is not understood, and counts as false.";
            warnings.Warn(place.ToString(), message);
        }

        return result == true;
    }

    /// <summary>A condition alone, or <c>[not | only] type [and condition]</c>. Null is unknown.</summary>
    private bool? Query(ValueList<CssToken> query)
    {
        var hasModifier = query is [{ Name: "not" or "only" }, { Kind: CssTokenKind.Ident }, ..];
        var typed = hasModifier ? query.Slice(1..) : query;
        if (typed is not [{ Kind: CssTokenKind.Ident } type, ..] || type.Is("not"))
        {
            return Conditions.Evaluate(query, Feature);
        }

        bool? result = type.Name is "all" or "screen";
        if (typed.Count > 1)
        {
            result &= typed[1].Is("and") ? Conditions.Evaluate(typed.Slice(2..), Feature) : null;
        }

        return query[0].Is("not") ? !result : result;
    }

    /// <summary>The three forms of https://www.w3.org/TR/mediaqueries-4/#mq-features.</summary>
    private bool? Feature(CssToken parentheses) =>
        parentheses.Children switch
        {
            [{ Kind: CssTokenKind.Ident } name] => Boolean(name.Name),
            [{ Kind: CssTokenKind.Ident } name, { Text: ":" }, _, ..] all => Plain(name.Name, all.Slice(2..)),
            var range => Range(range),
        };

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

    private ValueReader Reader(ValueList<CssToken> tokens) =>
        new(tokens, new ValueContext(new Surroundings { Viewport = viewport }, budget));

    private string? Keyword(string feature)
    {
        if (feature == "orientation")
        {
            return viewport.Height >= viewport.Width ? "portrait" : "landscape";
        }

        return Preference(feature);
    }

    private double? Measure(string feature) =>
        feature switch
        {
            "width" or "device-width" => viewport.Width,
            "height" or "device-height" => viewport.Height,
            "aspect-ratio" or "device-aspect-ratio" => (double)viewport.Width / viewport.Height,
            "resolution" or "device-pixel-ratio" or "-webkit-transform-3d" => 1,
            "color" => BitsPerChannel,
            "monochrome" or "color-index" or "grid" => 0,
            _ => null,
        };
}
