using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>A property's value as a script would read it from an element.</summary>
internal static class StyleText
{
    private const string InheritedSvgProperties = "fill* stroke* marker* clip-rule text-anchor";

    /// <summary>As <c>getComputedStyle</c> gives it.</summary>
    public static string Computed(ElementState state, Property property, Budget budget)
    {
        var values = Array.ConvertAll(property.Longhands, longhand =>
            Computed(state, longhand.Physical(state.Axes), budget)
        );
        var text = property is Shorthand shorthand ? shorthand.Join(values) : values[0];
        var isZoomed = property.Longhands[0].Group != SvgProperties.Group;
        return Zooming
            .Undo(text, isZoomed ? state.Zoom : 1, budget)
            .Replace("currentcolor", ColorGrammar.ToCss(state.Color));
    }

    /// <summary>
    /// As <c>element.style</c> gives it. A shorthand is empty unless all of its longhands are set.
    /// </summary>
    public static string Inline(DeclarationBlock block, string name)
    {
        if (BlockParser.IsCustom(name))
        {
            return Winner(block, each => each.Written.Name == name)?.Tokens.ToCss() ?? "";
        }

        if (PropertyRegistry.Find(name.ToLowerInvariant()) is not { } property)
        {
            return "";
        }

        var winners = property.Longhands.Select(longhand => Winner(block, each => each.Longhand == longhand));
        var parts = winners.OfType<Declaration>().ToArray();
        return parts.Length < property.Longhands.Length ? "" : Specified(property, parts);
    }

    /// <param name="parts">A declaration for each of the property's longhands.</param>
    private static string Specified(Property property, Declaration[] parts)
    {
        var written = parts[0].Written;
        var isAsWritten =
            PropertyRegistry.Find(written.Name) == property && parts.All(part => part.Written == written);

        // A shorthand with variables cannot be taken apart, so its longhands read as empty.
        // https://www.w3.org/TR/css-variables-1/#variables-in-shorthands
        if (parts.Any(part => part.HasVariables))
        {
            return isAsWritten ? written.Value.ToCss() : "";
        }

        if (property is not Shorthand shorthand)
        {
            return Specified(parts[0]);
        }

        var hasKeywords = parts.Any(part => part.Keyword != WideKeyword.None);
        return isAsWritten && hasKeywords
            ? written.Value.ToCss()
            : shorthand.Join(Array.ConvertAll(parts, Specified));
    }

    private static Declaration? Winner(DeclarationBlock block, Predicate<Declaration> test) =>
        block.Declarations.FindLast(each => each.Written.IsImportant && test(each))
        ?? block.Declarations.FindLast(test);

    /// <summary>
    /// As written, but that a browser gives a bare zero its unit, and writes a colour that has no name with
    /// <c>rgb()</c>.
    /// </summary>
    private static string Specified(Declaration declaration) =>
        (declaration.Tokens, declaration.Value) switch
        {
            ([], _) => "initial",
            ([{ Kind: CssTokenKind.Ident } word], not ValueList<FontFamily>) => word.Name,
            ([{ Kind: CssTokenKind.Number, Number: 0 }], { } zero and not string) =>
                declaration.Longhand!.Kind.Write(zero),
            (_, SKColor color) => ColorGrammar.ToCss(color),
            var (tokens, _) => tokens.ToCss(),
        };

    private static string Computed(ElementState state, Longhand longhand, Budget budget)
    {
        if (Adjusted(state, longhand) is { } adjusted)
        {
            return adjusted;
        }

        var side = Array.IndexOf(BorderProperties.Widths, longhand);
        if (side >= 0)
        {
            return ValueWriter.Pixels(state.Style.Border.Widths[(Side)side]);
        }

        var value = state.Values[longhand];
        if (LayerCount(state, longhand) is { } count)
        {
            return PerLayer(value, longhand, count);
        }

        if (longhand.Group == SvgProperties.Group)
        {
            return Svg(state, longhand, value as string, budget);
        }

        return value is null ? longhand.Initial : longhand.Kind.Write(value);
    }

    /// <summary>The values that depend on more than their own declaration.</summary>
    private static string? Adjusted(ElementState state, Longhand longhand)
    {
        var style = state.Style;
        return longhand.Name switch
        {
            "color" => "currentcolor",
            "display" when state.Values[longhand] is not string || style.Box.LineClamp is not null =>
                ValueWriter.Write(style.Box.Display),
            "float" when style.Box.IsAbsolute => "none",
            "overflow-x" => ValueWriter.Write(style.Box.OverflowX),
            "overflow-y" => ValueWriter.Write(style.Box.OverflowY),
            "font-size" => ValueWriter.Pixels(state.UnscaledFont.Size),
            "line-height" when style.Text.LineHeight.Factor is { } factor => ValueWriter.Pixels(
                factor * state.UnscaledFont.Size
            ),
            "letter-spacing" when style.Text.LetterSpacing == 0 => "normal",
            "word-spacing" => ValueWriter.Pixels(state.Values.Get<float>(TextProperties.WordSpacing)),
            "min-width" or "min-height" when state.Values.Get(longhand, Length.Auto).IsAuto => "0px",
            _ => null,
        };
    }

    /// <summary>Null unless the longhand has a value for each image of the background or the mask.</summary>
    private static int? LayerCount(ElementState state, Longhand longhand)
    {
        var layers = longhand.Name.Split('-') switch
        {
            ["background", not "color", ..] => BackgroundProperties.Layers,
            ["mask", not "type", ..] => EffectProperties.Masks,
            _ => null,
        };
        return layers is null ? null : Math.Max(state.Values.Get<ValueList<object>>(layers.Image).Count, 1);
    }

    /// <summary>A list is repeated or cut to the number of images.</summary>
    private static string PerLayer(object? value, Longhand longhand, int count)
    {
        if (value is not ValueList<object> list)
        {
            return string.Join(", ", Enumerable.Repeat(longhand.Initial, count));
        }

        ValueList<object> layers = [.. Enumerable.Range(0, count).Select(layer => list[layer % list.Count])];
        return longhand.Kind.Write(layers);
    }

    /// <summary>
    /// An SVG property as declared, or else as its attribute or the element's ancestors have it.
    /// </summary>
    public static string Svg(ElementState? state, Longhand longhand, string? declared, Budget budget)
    {
        var text = declared ?? (state?.IsSvg == true ? state.Element.GetAttribute(longhand.Name) : null);
        if (text is not (null or "inherit"))
        {
            return NormalizeSvg(text, longhand, budget);
        }

        var inherits = text == "inherit" || NamePatterns.Match(InheritedSvgProperties, longhand.Name);
        if (!inherits || state is null)
        {
            return longhand.Initial;
        }

        return Svg(state.Parent, longhand, state.Parent?.Values[longhand] as string, budget);
    }

    /// <summary>Gives bare lengths their unit, and writes colours with <c>rgb()</c>.</summary>
    private static string NormalizeSvg(string text, Longhand longhand, Budget budget)
    {
        var tokens = CssTokenizer.Read(text, budget);
        var takesLengths =
            longhand.Initial.EndsWith("px", StringComparison.Ordinal)
            || longhand.Name is "stroke-dasharray" or "rx" or "ry";
        if (takesLengths)
        {
            return string.Join(", ", tokens.Where(token => !token.Is(',')).Select(SvgLength));
        }

        if (tokens is [{ Name: "currentcolor" }])
        {
            return "currentcolor";
        }

        return ColorGrammar.ParseExact(text, budget) is { } color ? ColorGrammar.ToCss(color) : text;
    }

    private static string SvgLength(CssToken token) =>
        token.Kind == CssTokenKind.Number ? ValueWriter.Pixels(token.Number) : Tokens.ToCss([token]);
}
