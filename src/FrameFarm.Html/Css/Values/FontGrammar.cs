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

/// <summary>The values of the font properties, as CSS Fonts 4 defines them.</summary>
internal static class FontGrammar
{
    /// <summary>The step of <c>larger</c> and <c>smaller</c> in Chromium.</summary>
    private const double SizeStep = 1.2;

    private const float HeaviestWeight = 1000;

    /// <summary>The angle of a plain <c>oblique</c>. Text at a smaller one is drawn upright.</summary>
    private const float ObliqueDegrees = 14;

    /// <summary>The spec's percentage for each keyword of <c>font-stretch</c>.</summary>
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

    /// <summary>
    /// Chromium's sizes for its default fonts of 16 and 13 pixels. The spec only suggests ratios.
    /// </summary>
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
        // A multiple of the parent's size scales its size for monospace too.
        if (SizeFactor(reader) is { } factor)
        {
            return reader.Context.Surroundings.ParentFontSize.Times(factor);
        }

        if (Sizes.Read(reader) is FontSize named)
        {
            return named.Times(reader.Context.Zoom);
        }

        return reader.FontRelative(min: 0) is { } pixels ? new FontSize(pixels, pixels) : null;
    }

    /// <summary>
    /// The relative weights follow the table at https://drafts.csswg.org/css-fonts-4/#relative-weights
    /// </summary>
    public static object? Weight(ValueReader reader) =>
        reader.Keyword("bolder", "lighter") switch
        {
            "bolder" => Bolder(reader.Context.Surroundings.Font.Weight),
            "lighter" => Lighter(reader.Context.Surroundings.Font.Weight),
            _ => AbsoluteWeight(reader),
        };

    public static object? AbsoluteWeight(ValueReader reader)
    {
        if (reader.Keyword("normal", "bold") is { } keyword)
        {
            return keyword == "bold" ? 700f : 400f;
        }

        var isLiteralTooLarge = reader.Next is { Kind: CssTokenKind.Number, Number: > HeaviestWeight };
        if (isLiteralTooLarge || reader.Number(min: 1) is not { } weight)
        {
            return null;
        }

        // Chromium keeps a weight in quarters.
        return MathF.Floor(Math.Min(weight, HeaviestWeight) * 4) / 4;
    }

    public static object? Width(ValueReader reader) => Widths.Read(reader) ?? reader.Percent(min: 0);

    public static object? Slant(ValueReader reader) =>
        reader.Keyword("normal", "italic", "oblique") switch
        {
            "normal" => FontSlant.Normal,
            "italic" => FontSlant.Italic,
            "oblique" => reader.Angle() is < ObliqueDegrees ? FontSlant.Normal : FontSlant.Oblique,
            _ => null,
        };

    public static object? LineHeight(ValueReader reader)
    {
        if (reader.Take("normal"))
        {
            return new LineHeight();
        }

        // A number is inherited as a factor, while a percentage becomes a length at once.
        if (reader.Number(min: 0) is { } factor)
        {
            return new LineHeight(Factor: factor);
        }

        return reader.FontRelative(min: 0) is { } pixels ? new LineHeight(pixels) : null;
    }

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
        if (generic is not null)
        {
            return new FontFamily(generic, IsGeneric: true);
        }

        var words = reader.Several<string>(each => each.CustomIdent());
        return words is null ? null : new FontFamily(string.Join(' ', words.Value), IsGeneric: false);
    }

    public static object? Features(ValueReader reader) => Settings(reader, FeatureValue);

    public static object? Variations(ValueReader reader) => Settings(reader, each => each.Number());

    private static double? SizeFactor(ValueReader reader)
    {
        double? factor = reader.Next switch
        {
            { Kind: CssTokenKind.Ident, Name: "larger" } => SizeStep,
            { Kind: CssTokenKind.Ident, Name: "smaller" } => 1 / SizeStep,
            { Kind: CssTokenKind.Dimension, Name: "em", Number: >= 0 } ems => ems.Number,
            { Kind: CssTokenKind.Percentage, Number: >= 0 } percentage => percentage.Number / 100,
            _ => null,
        };
        if (factor is not null)
        {
            reader.Position++;
        }

        return factor;
    }

    private static float Bolder(float inherited) =>
        inherited switch
        {
            < 350 => 400,
            < 550 => 700,
            _ => Math.Max(inherited, 900),
        };

    private static float Lighter(float inherited) =>
        inherited switch
        {
            >= 750 => 700,
            >= 550 => 400,
            _ => Math.Min(inherited, 100),
        };

    /// <summary>A feature that is named without a value is on.</summary>
    private static float? FeatureValue(ValueReader reader) =>
        reader.Keyword("on", "off") switch
        {
            "on" => 1,
            "off" => 0,
            _ => reader.Integer(min: 0) ?? 1,
        };

    private static object? Settings(ValueReader reader, Func<ValueReader, float?> readValue)
    {
        if (reader.Take("normal"))
        {
            return "normal";
        }

        return reader.CommaSeparated<FontSetting>(each =>
            Tag(each) is { } tag && readValue(each) is { } value ? new FontSetting(tag, value) : null
        );
    }

    /// <summary>An OpenType tag is four printable ASCII characters.</summary>
    private static string? Tag(ValueReader reader) =>
        reader.String() is { Length: 4 } tag && tag.All(c => c is >= ' ' and <= '~') ? tag : null;
}
