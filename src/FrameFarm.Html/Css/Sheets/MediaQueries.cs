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
internal sealed class MediaQueries(SKSize viewport, Warnings warnings, Budget budget) : QueryFeatures
{
    private const int BitsPerChannel = 8;

    /// <summary>A list matches if it is empty, or if any of its queries does.</summary>
    public bool Match(ValueList<CssToken> list, SourcePlace place) =>
        list.IsEmpty || list.Split(',').Exists(query => MatchOne(query, place));

    private static bool IsForOtherBrowsers(CssToken token) =>
        NamePatterns.Match("-moz-* -ms-* -o-* min--moz-* min-device-pixel-ratio inverted-colors", token.Name);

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

    protected override ValueReader Reader(ValueList<CssToken> tokens) =>
        new(tokens, new ValueContext(new Surroundings { Viewport = viewport }, budget));

    protected override string? Keyword(string feature)
    {
        if (feature == "orientation")
        {
            return viewport.Height >= viewport.Width ? "portrait" : "landscape";
        }

        return Preference(feature);
    }

    protected override double? Measure(string feature) =>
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
