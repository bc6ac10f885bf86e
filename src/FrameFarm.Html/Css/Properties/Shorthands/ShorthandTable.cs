using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Values;
using static FrameFarm.Html.Css.Properties.Shorthands.CommonShorthands;

namespace FrameFarm.Html.Css.Properties.Shorthands;

internal static class ShorthandTable
{
    private const string Variants =
        "font-variant-ligatures font-variant-caps font-variant-numeric font-variant-east-asian font-variant-position";
    private const string Template = "grid-template-rows grid-template-columns grid-template-areas";

    /// <param name="longhands">Their names, with spaces between.</param>
    public delegate void Definer(string name, string longhands, Expander expand, Joiner join);

    public static void Define(Definer define)
    {
        DefineEdges(define);
        DefineLayout(define);
        DefineText(define);
        foreach (var prefix in (string[])["background", "mask"])
        {
            define(
                $"{prefix}-position",
                $"{prefix}-position-x {prefix}-position-y",
                LayerShorthands.Position,
                LayerShorthands.JoinLayers
            );
        }

        const string layer = "image position-x position-y size repeat origin clip";
        define(
            "background",
            Each("background-*", $"{layer} attachment color"),
            LayerShorthands.Layers,
            LayerShorthands.JoinBackground
        );
        define("mask", Each("mask-*", $"{layer} composite mode"), LayerShorthands.Layers, JoinWhatIsSet);
        define("marker", Each("marker-*", "start mid end"), Repeated(Single), JoinAlike);
        foreach (var motion in (string[])["animation", "transition"])
        {
            var longhands = AnimationProperties.Group.Longhands.Where(each =>
                each.Name.StartsWith(motion, StringComparison.Ordinal)
            );
            define(motion, Names(longhands), ListOfAnyOrder, JoinWhatIsSet);
        }

        var everything = PropertyRegistry.Longhands.Where(longhand =>
            longhand.Name is not ("direction" or "unicode-bidi" or "-webkit-locale")
        );
        define("all", Names(everything), (_, _) => null, (_, _) => "");
    }

    private static void DefineEdges(Definer define)
    {
        const string sides = "top right bottom left";
        define("inset", sides, Sides, JoinSides);
        foreach (
            var pattern in (string[])
                ["margin-*", "padding-*", "border-*-width", "border-*-style", "border-*-color"]
        )
        {
            define(pattern.Replace("-*", ""), Each(pattern, sides), Sides, JoinSides);
        }

        foreach (var axis in (string[])["inline", "block"])
        {
            foreach (
                var pattern in (string[])
                    ["margin-*", "padding-*", "inset-*", "border-*-width", "border-*-style", "border-*-color"]
            )
            {
                define(pattern.Replace("*", axis), Each(pattern, $"{axis}-start {axis}-end"), Pair, JoinPair);
            }

            define($"border-{axis}", Lines($"{axis}-start {axis}-end"), Repeated(Line), JoinLines);
        }

        foreach (var side in $"{sides} inline-start inline-end block-start block-end".Split(' '))
        {
            define($"border-{side}", Lines(side), AnyOrder, JoinAll);
        }

        define("border", Lines(sides), Repeated(Line), JoinLines);
        var radii = Each("border-*-radius", "top-left top-right bottom-right bottom-left");
        define("border-radius", radii, (reader, _) => reader.SplitRadii(), JoinRadii);
        define("border-spacing", Each("-webkit-border-*-spacing", "horizontal vertical"), Pair, JoinPair);
        define("outline", Each("outline-*", "color style width"), AnyOrder, JoinAll);

        static string Lines(string sides) => Each("border-*-width border-*-style border-*-color", sides);
    }

    private static void DefineLayout(Definer define)
    {
        define("overflow", "overflow-x overflow-y", Pair, JoinPair);
        define("gap", "row-gap column-gap", Pair, JoinPair);
        define("columns", "column-width column-count", AnyOrder, JoinWhatIsSet);
        define("column-rule", Each("column-rule-*", "width style color"), AnyOrder, JoinAll);
        define("flex", "flex-grow flex-shrink flex-basis", LayoutShorthands.Flex, JoinAll);
        define("flex-flow", "flex-direction flex-wrap", AnyOrder, JoinAll);
        foreach (var subject in (string[])["content", "items", "self"])
        {
            define($"place-{subject}", $"align-{subject} justify-{subject}", Pair, JoinPair);
        }

        define(
            "grid-row",
            "grid-row-start grid-row-end",
            LayoutShorthands.GridLines,
            LayoutShorthands.JoinGridLines
        );
        define(
            "grid-column",
            "grid-column-start grid-column-end",
            LayoutShorthands.GridLines,
            LayoutShorthands.JoinGridLines
        );
        define(
            "grid-area",
            "grid-row-start grid-column-start grid-row-end grid-column-end",
            LayoutShorthands.GridLines,
            LayoutShorthands.JoinGridLines
        );
        define("grid-template", Template, LayoutShorthands.GridTemplate, JoinWithSlashes);
        define(
            "grid",
            $"{Template} grid-auto-flow grid-auto-rows grid-auto-columns",
            LayoutShorthands.Grid,
            JoinWithSlashes
        );
    }

    private static void DefineText(Definer define)
    {
        var font =
            Each("font-*", "style variant-caps weight stretch size")
            + " line-height "
            + Each(
                "font-*",
                "family variant-ligatures variant-numeric variant-east-asian variant-position "
                    + "kerning feature-settings variation-settings"
            );
        define("font", font, TextShorthands.Font, TextShorthands.JoinFont);
        define("font-variant", Variants, TextShorthands.Variant, JoinWhatIsSet);
        define(
            "font-synthesis",
            "font-synthesis-weight font-synthesis-style",
            TextShorthands.Synthesis,
            JoinAlike
        );
        define(
            "white-space",
            "white-space-collapse text-wrap-mode",
            TextShorthands.WhiteSpace,
            TextShorthands.JoinWhiteSpace
        );
        define("text-wrap", "text-wrap-mode text-wrap-style", AnyOrder, JoinWhatIsSet);
        define(
            "text-decoration",
            Each("text-decoration-*", "line thickness style color"),
            AnyOrder,
            JoinWhatIsSet
        );
        define("-webkit-text-stroke", Each("-webkit-text-stroke-*", "width color"), AnyOrder, JoinAll);
        define("list-style", Each("list-style-*", "position image type"), TextShorthands.ListStyle, JoinAll);
    }

    private static string Each(string pattern, string words) =>
        string.Join(' ', words.Split(' ').Select(word => pattern.Replace("*", word)));

    private static string Names(IEnumerable<Longhand> longhands) =>
        string.Join(' ', longhands.Select(longhand => longhand.Name));
}
