using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// A size that stems from a keyword is smaller in the <c>monospace</c> family, whose default is 13 pixels.
/// </summary>
internal sealed record FontSize(float Pixels, float MonospacePixels)
{
    public static FontSize Medium { get; } = new(16, 13);

    public FontSize Times(double factor) =>
        new(CssQuantity.Finite(Pixels * factor), CssQuantity.Finite(MonospacePixels * factor));
}

internal static class FontGrammar
{
    public static readonly Keywords Widths = new(
        ("normal", 100f),
        ("ultra-condensed", 50f),
        ("extra-condensed", 62.5f),
        ("condensed", 75f),
        ("semi-condensed", 87.5f),
        ("semi-expanded", 112.5f),
        ("expanded", 125f),
        ("extra-expanded", 150f),
        ("ultra-expanded", 200f)
    );

    private static readonly Keywords Sizes = new(
        ("xx-small", new FontSize(9, 9)),
        ("x-small", new FontSize(10, 10)),
        ("small", new FontSize(13, 12)),
        ("medium", FontSize.Medium),
        ("large", new FontSize(18, 16)),
        ("x-large", new FontSize(24, 20)),
        ("xx-large", new FontSize(32, 26)),
        ("xxx-large", new FontSize(48, 39))
    );

    public static object? Size(ValueReader reader)
    {
        var factor =
            reader.Take("larger") ? 1.2
            : reader.Take("smaller") ? 1 / 1.2
            : reader.Next is { Kind: CssTokenKind.Dimension, Name: "em", Number: >= 0 }
                ? reader.Take(CssTokenKind.Dimension)?.Number
            : reader.Next is { Kind: CssTokenKind.Percentage, Number: >= 0 }
                ? reader.Take(CssTokenKind.Percentage)?.Number / 100
            : null;
        return factor is { } times
            ? reader.Context.Surroundings.ParentFontSize.Times(times)
            : Sizes.Read(reader)
                ?? (reader.FontRelative(min: 0) is { } pixels ? new FontSize(pixels, pixels) : null);
    }

    public static object? Weight(ValueReader reader) =>
        reader.Keyword("bolder", "lighter") switch
        {
            "bolder" => reader.Context.Surroundings.Font.Weight switch
            {
                < 350 => 400,
                < 550 => 700,
                var weight => Math.Max(weight, 900),
            },
            "lighter" => reader.Context.Surroundings.Font.Weight switch
            {
                >= 750 => 700,
                >= 550 => 400,
                var weight => Math.Min(weight, 100),
            },
            _ => AbsoluteWeight(reader),
        };

    /// <summary>Chromium keeps a weight in quarters.</summary>
    public static object? AbsoluteWeight(ValueReader reader) =>
        reader.Take("normal") ? 400f
        : reader.Take("bold") ? 700f
        : reader.Next is not { Kind: CssTokenKind.Number, Number: > 1000 }
        && reader.Number(min: 1) is { } weight
            ? MathF.Floor(Math.Min(weight, 1000) * 4) / 4
        : null;

    public static object? Width(ValueReader reader) => Widths.Read(reader) ?? reader.Percent(min: 0);

    public static object? Slant(ValueReader reader) =>
        reader.Keyword("normal", "italic", "oblique") switch
        {
            "normal" => FontSlant.Normal,
            "italic" => FontSlant.Italic,
            "oblique" => reader.Angle() is < 14 ? FontSlant.Normal : FontSlant.Oblique,
            _ => null,
        };

    public static object? LineHeight(ValueReader reader) =>
        reader.Take("normal") ? new LineHeight()
        : reader.Number(min: 0) is { } factor ? new LineHeight(Factor: factor)
        : reader.FontRelative(min: 0) is { } pixels ? new LineHeight(pixels)
        : null;

    public static object? Family(ValueReader reader)
    {
        if (reader.String() is { } quoted)
        {
            return new FontFamily(quoted, IsGeneric: false);
        }

        var generic = reader.Keyword(
            "serif",
            "sans-serif",
            "monospace",
            "cursive",
            "fantasy",
            "system-ui",
            "math"
        );
        return generic is not null ? new FontFamily(generic, IsGeneric: true)
            : reader.Several<string>(each => each.CustomIdent()) is { } words
                ? new FontFamily(string.Join(' ', words), IsGeneric: false)
            : null;
    }

    public static object? Features(ValueReader reader) =>
        Settings(reader, each =>
            each.Keyword("on", "off") is { } state ? (state == "on" ? 1 : 0) : each.Integer(min: 0) ?? 1
        );

    public static object? Variations(ValueReader reader) => Settings(reader, each => each.Number());

    private static object? Settings(ValueReader reader, Func<ValueReader, float?> readValue) =>
        reader.Keyword("normal")
        ?? (object?)
            reader.CommaSeparated<FontSetting>(each =>
                each.String() is { Length: 4 } tag
                && tag.All(c => c is >= ' ' and <= '~')
                && readValue(each) is { } value
                    ? new FontSetting(tag, value)
                    : null
            );
}
