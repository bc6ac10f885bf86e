using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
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
    public static string Computed(ElementState state, Property property, Budget budget)
    {
        var values = Array.ConvertAll(property.Longhands, longhand =>
            Computed(state, longhand.Physical(state.Axes), budget)
        );
        return (property is Shorthand shorthand ? shorthand.Join(values) : values[0]).Replace(
            "currentcolor",
            ColorGrammar.ToCss(state.Style.Ink.Color)
        );
    }

    public static string Inline(DeclarationBlock block, string name)
    {
        if (BlockParser.IsCustom(name))
        {
            return Winner(block, each => each.Written.Name == name)?.Tokens.ToCss() ?? "";
        }

        if (
            PropertyRegistry.Find(name.ToLowerInvariant()) is not { } property
            || property
                .Longhands.Select(longhand => Winner(block, each => each.Longhand == longhand))
                .OfType<Declaration>()
                .ToArray()
                is var parts
                && parts.Length < property.Longhands.Length
        )
        {
            return "";
        }

        var written = parts[0].Written;
        var isAsWritten =
            PropertyRegistry.Find(written.Name) == property && parts.All(part => part.Written == written);
        if (parts.Any(part => part.HasVariables))
        {
            return isAsWritten ? written.Value.ToCss() : "";
        }

        return property is not Shorthand shorthand ? Specified(parts[0])
            : isAsWritten && parts.Any(part => part.Keyword != WideKeyword.None) ? written.Value.ToCss()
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
            ([{ Kind: CssTokenKind.Number }], { } value)
                when value is not string && declaration.Tokens[0].Number == 0 =>
                declaration.Longhand!.Kind.Write(value),
            (_, SKColor color) => ColorGrammar.ToCss(color),
            var (tokens, _) => tokens.ToCss(),
        };

    private static string Computed(ElementState state, Longhand longhand, Budget budget) =>
        Adjusted(state, longhand, budget)
        ?? (state.Values[longhand] is { } value ? longhand.Kind.Write(value) : longhand.Initial);

    /// <summary>The values that depend on more than their own declaration.</summary>
    private static string? Adjusted(ElementState state, Longhand longhand, Budget budget)
    {
        var style = state.Style;
        return longhand.Name switch
        {
            "color" => ColorGrammar.ToCss(style.Ink.Color),
            "display" when state.Values[longhand] is not string || style.Box.LineClamp is not null =>
                ValueWriter.Write(style.Box.Display),
            "float" when style.Box.IsAbsolute => "none",
            "overflow-x" => ValueWriter.Write(style.Box.OverflowX),
            "overflow-y" => ValueWriter.Write(style.Box.OverflowY),
            "font-size" => ValueWriter.Pixels(style.Font.Size),
            "line-height" when style.Text.LineHeight.Factor is { } factor => ValueWriter.Pixels(
                factor * style.Font.Size
            ),
            "letter-spacing" when style.Text.LetterSpacing == 0 => "normal",
            "word-spacing" => ValueWriter.Pixels(style.Text.WordSpacing),
            "min-width" or "min-height" when state.Values.Get(longhand, Length.Auto).IsAuto => "0px",
            _ when Array.IndexOf(BorderProperties.Widths, longhand) is >= 0 and var side =>
                ValueWriter.Pixels(style.Border.Widths[(Side)side]),
            _ when LayerCount(state, longhand) is { } count => PerLayer(
                state.Values[longhand],
                longhand,
                count
            ),
            _ => longhand.Group == SvgProperties.Group
                ? Svg(state, longhand, state.Values[longhand] as string, budget)
                : null,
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

    private static string PerLayer(object? value, Longhand longhand, int count) =>
        value is ValueList<object> list
            ? longhand.Kind.Write(
                ValueList.Create([.. Enumerable.Range(0, count).Select(layer => list[layer % list.Count])])
            )
            : string.Join(", ", Enumerable.Repeat(longhand.Initial, count));

    /// <summary>
    /// An SVG property as declared, or else as its attribute or the element's ancestors have it.
    /// </summary>
    public static string Svg(ElementState? state, Longhand longhand, string? declared, Budget budget)
    {
        var text = declared ?? (state?.IsSvg == true ? state.Element.GetAttribute(longhand.Name) : null);
        if (text is null or "inherit")
        {
            var inherits =
                text is not null
                || NamePatterns.Match("fill* stroke* marker* clip-rule text-anchor", longhand.Name);
            return inherits && state is not null
                ? Svg(state.Parent, longhand, state.Parent?.Values[longhand] as string, budget)
                : longhand.Initial;
        }

        var tokens = CssTokenizer.Read(text, budget);
        if (
            longhand.Initial.EndsWith("px", StringComparison.Ordinal)
            || longhand.Name is "stroke-dasharray" or "rx" or "ry"
        )
        {
            var lengths = tokens.Where(token => !token.Is(','));
            return string.Join(
                ", ",
                lengths.Select(each =>
                    each.Kind == CssTokenKind.Number ? ValueWriter.Pixels(each.Number) : Tokens.ToCss([each])
                )
            );
        }

        return tokens is [{ Name: "currentcolor" }] ? "currentcolor"
            : ColorGrammar.Parse(text, budget) is { } color ? ColorGrammar.ToCss(color)
            : text;
    }
}
