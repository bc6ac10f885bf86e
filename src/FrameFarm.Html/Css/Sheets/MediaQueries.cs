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
    public bool Match(ValueList<CssToken> list, SourcePlace place) =>
        list.IsEmpty
        || list.Split(',')
            .Exists(query =>
            {
                var result = Query(query);
                if (
                    result is null
                    && !query.Holds(token =>
                        NamePatterns.Match("-moz-* -ms-* -o-* min--moz-* min-device-pixel-ratio", token.Name)
                    )
                )
                {
                    warnings.Warn(
                        place.ToString(),
                        $"The media query '{query.Describe()}' is not understood, and counts as false."
                    );
                }

                return result == true;
            });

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
            "=" => Math.Abs(left - right) < 1e-6,
            "<" => left < right - 1e-6,
            ">" => left > right + 1e-6,
            "<=" => left < right + 1e-6,
            ">=" => left > right - 1e-6,
            _ => null,
        };

    private bool? Query(ValueList<CssToken> query)
    {
        var modifiers = query is [{ Name: "not" or "only" }, { Kind: CssTokenKind.Ident }, ..] ? 1 : 0;
        if (
            query.Span[modifiers..]
            is not [{ Kind: CssTokenKind.Ident, Name: not "not" and var type }, .. var rest]
        )
        {
            return Conditions.Evaluate(query, Feature);
        }

        var condition =
            rest.IsEmpty ? true
            : rest[0].Is("and") ? Conditions.Evaluate([.. rest[1..]], Feature)
            : null;
        var result = (type is "all" or "screen") & condition;
        return query[0].Is("not") ? !result : result;
    }

    private bool? Feature(CssToken parentheses) =>
        parentheses.Children switch
        {
            [{ Kind: CssTokenKind.Ident } name] => Measure(name.Name) is { } size ? size != 0
            : Keyword(name.Name) is { } keyword ? keyword is not ("none" or "no-preference")
            : null,
            [{ Kind: CssTokenKind.Ident } name, { Text: ":" }, _, ..] all => Plain(name.Name, all.Slice(2..)),
            var range => Range(range),
        };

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
            var operation =
                (
                    reader.Take('<') ? "<"
                    : reader.Take('>') ? ">"
                    : ""
                ) + (reader.Take('=') ? "=" : "");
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

        return reader.Number() is { } number
            ? (double)number / (reader.Take('/') ? reader.Number() : 1)
            : reader.Pixels() ?? reader.Scalar(Dimension.Resolution);
    }

    private ValueReader Reader(ValueList<CssToken> tokens) =>
        new(tokens, new ValueContext(new Surroundings { Viewport = viewport }, budget));

    private string? Keyword(string feature) =>
        feature == "orientation"
            ? viewport.Height >= viewport.Width
                ? "portrait"
                : "landscape"
            : Preference(feature);

    private double? Measure(string feature) =>
        feature switch
        {
            "width" or "device-width" => viewport.Width,
            "height" or "device-height" => viewport.Height,
            "aspect-ratio" or "device-aspect-ratio" => (double)viewport.Width / viewport.Height,
            "resolution" or "device-pixel-ratio" or "-webkit-transform-3d" => 1,
            "color" => 8,
            "monochrome" or "color-index" or "grid" => 0,
            _ => null,
        };
}
