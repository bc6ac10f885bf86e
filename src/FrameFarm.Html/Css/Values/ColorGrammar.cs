using System.Globalization;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Values;

/// <summary>The <c>&lt;color&gt;</c> type: https://drafts.csswg.org/css-color-4/#color-type</summary>
internal static class ColorGrammar
{
    private static readonly Keywords Spaces = Keywords.InOrder(
        typeof(ColorSpace),
        "srgb srgb-linear hsl hwb lab lch oklab oklch "
            + "display-p3 a98-rgb prophoto-rgb rec2020 xyz-d50 xyz-d65|xyz"
    );

    private static readonly Keywords Directions = Keywords.InOrder(
        typeof(HueDirection),
        "shorter longer increasing decreasing"
    );

    /// <summary>
    /// An <see cref="SKColor"/>, or the keyword <c>currentcolor</c> left for paint to resolve.
    /// </summary>
    public static object? ColorOrCurrent(this ValueReader reader) =>
        reader.Keyword("currentcolor") ?? (object?)reader.Color()?.ToSkia();

    /// <summary>As <see cref="ColorOrCurrent"/>, but a <see cref="ModernColor"/> is kept as it is.</summary>
    public static object? ComputedColor(this ValueReader reader) =>
        reader.Keyword("currentcolor") ?? reader.AbsoluteColor();

    /// <summary>
    /// An <see cref="SKColor"/> or a <see cref="ModernColor"/>, even for <c>currentcolor</c>.
    /// </summary>
    public static object? AbsoluteColor(this ValueReader reader) =>
        reader.Color() is { } color ? ModernColor.Computed(color) : null;

    /// <summary>Null if the text is not a colour.</summary>
    public static SKColor? Parse(string text, Budget budget) => ParseExact(text, budget)?.ToSkia();

    /// <inheritdoc cref="Parse"/>
    public static CssColor? ParseExact(string text, Budget budget)
    {
        var reader = ValueReader.Alone(CssTokenizer.Read(text, budget), budget);
        var color = reader.Color();
        return reader.AtEnd ? color : null;
    }

    public static string NameOf(ColorSpace space) => Spaces.NameOf(space)!;

    public static CssColor? Color(this ValueReader reader)
    {
        if (reader.Take("currentcolor"))
        {
            return reader.Context.Surroundings.Color;
        }

        var plain = reader.Next switch
        {
            { Kind: CssTokenKind.Hash } hash => FromHex(hash.Text),
            { Kind: CssTokenKind.Ident } word => NamedColors.Find(word.Name, reader.Context),
            _ => null,
        };
        if (plain is not { } color)
        {
            return reader.Function(FromFunction);
        }

        reader.Position++;
        return CssColor.From(color);
    }

    /// <summary>As in <c>in oklch longer hue</c>.</summary>
    public static (ColorSpace Space, HueDirection Hue)? InterpolationMethod(this ValueReader reader) =>
        ((ColorSpace, HueDirection)?)reader.Attempt(SpaceAndHue);

    /// <summary>As <c>getComputedStyle</c> writes a colour.</summary>
    public static string ToCss(SKColor color)
    {
        if (color.Alpha == 255)
        {
            return $"rgb({color.Red}, {color.Green}, {color.Blue})";
        }

        // Two decimals if they read back as the same byte, and else three, which always do.
        var alpha = Math.Round(color.Alpha / 255.0, 2);
        if ((int)((alpha * 255) + 0.5) != color.Alpha)
        {
            alpha = Math.Round(color.Alpha / 255.0, 3);
        }

        return $"rgba({color.Red}, {color.Green}, {color.Blue}, {Tokens.Format(alpha)})";
    }

    /// <summary>A colour that is not a legacy one is written in its own space, and is not clipped.</summary>
    public static string ToCss(CssColor color)
    {
        if (color.IsLegacy)
        {
            return ToCss(color.ToSkia());
        }

        // These two have no form that is not a legacy one.
        var (space, channels, alpha, _) = color.Space is ColorSpace.Hsl or ColorSpace.Hwb
            ? color.To(ColorSpace.Srgb)
            : color;
        var opening = space is >= ColorSpace.Lab and <= ColorSpace.Oklch
            ? $"{NameOf(space)}("
            : $"color({NameOf(space)} ";
        var opacity = alpha == 1 ? "" : $" / {Number(alpha)}";
        return $"{opening}{Channel(0)} {Channel(1)} {Channel(2)}{opacity})";

        string Channel(int index) =>
            Number(
                index == CssColor.HueIndex(space)
                    ? ColorConversion.NormalHue(channels[index])
                    : channels[index]
            );

        static string Number(double number) =>
            double.IsNaN(number) ? "none" : Tokens.Format(CssQuantity.Finite(number));
    }

    private static object? SpaceAndHue(ValueReader reader)
    {
        if (!reader.Take("in") || Spaces.Read(reader) is not ColorSpace space)
        {
            return null;
        }

        var hasHue = CssColor.HueIndex(space) >= 0;
        if (!hasHue || Directions.Read(reader) is not HueDirection direction)
        {
            return (space, HueDirection.Shorter);
        }

        return reader.Take("hue") ? (space, direction) : null;
    }

    private static SKColor? FromHex(string digits)
    {
        // In the short forms, each digit stands for two.
        if (digits.Length is 3 or 4)
        {
            digits = string.Concat(digits.Select(digit => new string(digit, 2)));
        }

        if (!uint.TryParse(digits, NumberStyles.AllowHexSpecifier, provider: null, out var bits))
        {
            return null;
        }

        // CSS writes the alpha last, and Skia keeps it first.
        return digits.Length switch
        {
            6 => new SKColor(bits).WithAlpha(byte.MaxValue),
            8 => new SKColor(uint.RotateRight(bits, 8)),
            _ => (SKColor?)null,
        };
    }

    private static CssColor? FromFunction(string name, ValueReader reader) =>
        name switch
        {
            "color-mix" => Mixture(reader),
            "light-dark" => LightOrDark(reader),
            "color" => FromChannels(reader, notation: null),
            _ => ColorNotation.OfFunction(name) is { } notation ? FromChannels(reader, notation) : null,
        };

    private static CssColor? LightOrDark(ValueReader reader)
    {
        if (reader.Color() is not { } light || !reader.Take(',') || reader.Color() is not { } dark)
        {
            return null;
        }

        return reader.Context.Surroundings.IsDark ? dark : light;
    }

    /// <param name="notation">Null for <c>color()</c>, which names its space after any origin.</param>
    private static CssColor? FromChannels(ValueReader reader, ColorNotation? notation)
    {
        var isRelative = reader.Take("from");
        var origin = isRelative ? reader.Color() : null;
        if (isRelative && origin is null)
        {
            return null;
        }

        notation ??= ColorNotation.OfSpace(Spaces.Read(reader) as ColorSpace?);
        return notation?.Read(reader, origin);
    }

    /// <summary>https://drafts.csswg.org/css-color-5/#color-mix</summary>
    private static CssColor? Mixture(ValueReader reader)
    {
        var method = reader.InterpolationMethod();
        if (method is not null && !reader.Take(','))
        {
            return null;
        }

        if (Ingredient(reader) is not var (from, fromShare) || !reader.Take(','))
        {
            return null;
        }

        if (Ingredient(reader) is not var (to, toShare))
        {
            return null;
        }

        // A percentage that is left out is what the other leaves of 100. With neither, each is half.
        var first = fromShare ?? (100 - toShare) ?? 50;
        var second = toShare ?? (100 - first);
        var total = first + second;
        if (total == 0)
        {
            return null;
        }

        var (space, hue) = method ?? (ColorSpace.Oklab, HueDirection.Shorter);
        var mixed = CssColor.Mix(from, to, share: 1 - ((double)first / total), space, hue);

        // What the percentages lack of 100 is made up with transparency.
        return mixed with
        {
            Alpha = mixed.Alpha * Math.Min(total / 100.0, 1),
        };
    }

    private static (CssColor Color, float? Share)? Ingredient(ValueReader reader)
    {
        var share = reader.Percent(min: 0);
        var color = reader.Color();
        share ??= reader.Percent(min: 0);
        return color is null || share > 100 ? null : (color.Value, share);
    }
}
