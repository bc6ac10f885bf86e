using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Values;
using static FrameFarm.Html.Css.Properties.Shorthands.CommonShorthands;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary>
/// Every shorthand: its longhands, how its value is dealt out to them, and how it is written.
/// </summary>
internal static class ShorthandTable
{
    private const string Template = "grid-template-rows grid-template-columns grid-template-areas";

    /// <param name="longhands">Their names, with spaces between.</param>
    public delegate void Definer(string name, string longhands, Expander expand, Joiner join);

    /// <summary>
    /// The properties that have a longhand for each side, whose name takes the place of the star.
    /// </summary>
    public static string[] SidePatterns =>
        ["margin-*", "padding-*", "inset-*", "border-*-width", "border-*-style", "border-*-color"];

    public static void Define(Definer define, Longhand[] longhands)
    {
        DefineEdges(define);
        DefineLayout(define);
        DefineText(define);
        DefineLayers(define);
        define("marker", Each("marker-*", "start mid end"), Repeated(Single), JoinAlike);
        DefineMotion(define);

        // "all" takes only the keywords that every property takes, and spares the text's direction and
        // language.
        var everything = longhands.Where(longhand =>
            longhand.Name is not ("direction" or "unicode-bidi" or "-webkit-locale")
        );
        define("all", Names(everything), (_, _) => null, (_, _) => "");
    }

    private static void DefineLayers(Definer define)
    {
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
    }

    private static void DefineMotion(Definer define)
    {
        define(
            "offset",
            Each("offset-*", "position path distance rotate anchor"),
            EdgeShorthands.Offset,
            EdgeShorthands.JoinOffset
        );
        foreach (var motion in (string[])["animation", "transition"])
        {
            var longhands = AnimationProperties.Group.Longhands.Where(each =>
                each.Name.StartsWith(motion, StringComparison.Ordinal)
                && each != AnimationProperties.Composition
            );
            define(motion, Names(longhands), ListOfAnyOrder, JoinWhatIsSet);
        }
    }

    private static void DefineEdges(Definer define)
    {
        const string sides = "top right bottom left";
        define("inset", sides, Sides, JoinSides);

        // The physical insets have no prefix.
        foreach (var pattern in SidePatterns.Where(pattern => pattern != "inset-*"))
        {
            define(pattern.Replace("-*", ""), Each(pattern, sides), Sides, JoinSides);
        }

        foreach (var axis in (string[])["inline", "block"])
        {
            foreach (var pattern in SidePatterns)
            {
                define(pattern.Replace("*", axis), Each(pattern, $"{axis}-start {axis}-end"), Pair, JoinPair);
            }

            define($"border-{axis}", Lines($"{axis}-start {axis}-end"), Repeated(Line), JoinLines);
        }

        foreach (var side in $"{sides} inline-start inline-end block-start block-end".Split(' '))
        {
            define($"border-{side}", Lines(side), AnyOrder, JoinAll);
        }

        var image = Names(BorderImageProperties.Group.Longhands);
        define("border", $"{Lines(sides)} {image}", EdgeShorthands.Border, EdgeShorthands.JoinBorder);
        define(
            "border-image",
            image,
            (reader, _) => BorderImageGrammar.Split(reader),
            EdgeShorthands.JoinImage
        );
        define("-webkit-border-image", image, EdgeShorthands.LegacyImage, EdgeShorthands.JoinImage);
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
        define("contain-intrinsic-size", Each("contain-intrinsic-*", "width height"), Pair, JoinPair);
        define(
            "container",
            "container-name container-type",
            ContainerProperties.Expand,
            ContainerProperties.Join
        );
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
        // "font" also resets the longhands after the family, which it has no way to set.
        var sets = "font-style font-variant-caps font-weight font-stretch font-size line-height font-family";
        var variants = Each("font-variant-*", "ligatures numeric east-asian position");
        var resets = $"{variants} font-kerning font-feature-settings font-variation-settings";
        define("font", $"{sets} {resets}", TextShorthands.Font, TextShorthands.JoinFont);
        define(
            "font-variant",
            Each("font-variant-*", "ligatures caps numeric east-asian position"),
            TextShorthands.Variant,
            JoinWhatIsSet
        );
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
        define("text-box", "text-box-trim text-box-edge", TextShorthands.TextBox, TextShorthands.JoinTextBox);
        define(
            "-webkit-ruby-position",
            "ruby-position",
            TextShorthands.OldRubyPosition,
            TextShorthands.JoinOldRubyPosition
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

    /// <summary>The pattern once for each word, which takes the place of its star.</summary>
    private static string Each(string pattern, string words) =>
        string.Join(' ', words.Split(' ').Select(word => pattern.Replace("*", word)));

    private static string Names(IEnumerable<Longhand> longhands) =>
        string.Join(' ', longhands.Select(longhand => longhand.Name));
}
