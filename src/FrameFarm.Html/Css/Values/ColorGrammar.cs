using System.Globalization;
using FrameFarm.Html.Css.Colors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Values;

/// <summary>The <c>&lt;color&gt;</c> type.</summary>
internal static class ColorGrammar
{
    private static readonly Keywords Spaces = Keywords.InOrder(
        typeof(ColorSpace),
        "srgb srgb-linear hsl hwb lab lch oklab oklch display-p3 a98-rgb prophoto-rgb rec2020 xyz-d50 xyz-d65|xyz"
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

    /// <summary>Null if the text is not a colour.</summary>
    public static SKColor? Parse(string text, Budget budget) =>
        ValueReader.Alone(CssTokenizer.Read(text, budget), budget).Whole(reader => reader.Color()?.ToSkia())
        as SKColor?;

    public static CssColor? Color(this ValueReader reader)
    {
        var plain = reader.Next switch
        {
            { Kind: CssTokenKind.Hash } hash => FromHex(hash.Text),
            { Kind: CssTokenKind.Ident, Name: "currentcolor" } => reader.Context.Surroundings.Color,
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
        ((ColorSpace, HueDirection)?)
            reader.Attempt(each =>
            {
                if (!each.Take("in") || Spaces.Read(each) is not ColorSpace space)
                {
                    return null;
                }

                var direction = CssColor.HueIndex(space) >= 0 ? (HueDirection?)Directions.Read(each) : null;
                return direction is null || each.Take("hue")
                    ? (space, direction ?? HueDirection.Shorter)
                    : null;
            });

    /// <summary>As <c>getComputedStyle</c> writes a colour.</summary>
    public static string ToCss(SKColor color)
    {
        if (color.Alpha == 255)
        {
            return $"rgb({color.Red}, {color.Green}, {color.Blue})";
        }

        var alpha = Math.Round(color.Alpha / 255.0, 2);
        alpha = (int)((alpha * 255) + 0.5) == color.Alpha ? alpha : Math.Round(color.Alpha / 255.0, 3);
        return $"rgba({color.Red}, {color.Green}, {color.Blue}, {Tokens.Format(alpha)})";
    }

    private static SKColor? FromHex(string digits)
    {
        var full = digits.Length is 3 or 4
            ? string.Concat(digits.Select(digit => new string(digit, 2)))
            : digits;
        if (
            full.Length is not (6 or 8)
            || !uint.TryParse(
                full,
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out var bits
            )
        )
        {
            return null;
        }

        return new SKColor(full.Length == 6 ? bits | 0xFF000000 : uint.RotateRight(bits, 8));
    }

    private static CssColor? FromFunction(string name, ValueReader reader)
    {
        if (name == "color-mix")
        {
            return Mixture(reader);
        }

        if (name == "light-dark")
        {
            return reader.Color() is { } light && reader.Take(',') && reader.Color() is { } dark
                ? reader.Context.Surroundings.IsDark
                    ? dark
                    : light
                : null;
        }

        if (
            name
            is not (
                "rgb"
                or "rgba"
                or "hsl"
                or "hsla"
                or "hwb"
                or "lab"
                or "lch"
                or "oklab"
                or "oklch"
                or "color"
            )
        )
        {
            return null;
        }

        var isRelative = reader.Take("from");
        var origin = isRelative ? reader.Color() : null;
        var notation =
            name == "color"
                ? Notation.OfSpace(Spaces.Read(reader) as ColorSpace?)
                : Notation.OfFunction(name);
        return notation is null || (isRelative && origin is null) ? null : notation.Read(reader, origin);
    }

    private static CssColor? Mixture(ValueReader reader)
    {
        var method = reader.InterpolationMethod();
        if (
            (method is not null && !reader.Take(','))
            || Ingredient(reader) is not var (from, fromShare)
            || !reader.Take(',')
            || Ingredient(reader) is not var (to, toShare)
        )
        {
            return null;
        }

        var first = fromShare ?? 100 - toShare ?? 50;
        var total = first + (toShare ?? 100 - first);
        if (total == 0)
        {
            return null;
        }

        var mixed = CssColor.Mix(
            from,
            to,
            1 - ((double)first / total),
            method?.Space ?? ColorSpace.Oklab,
            method?.Hue ?? default
        );
        return mixed with { Alpha = mixed.Alpha * Math.Min(total / 100.0, 1) };
    }

    private static (CssColor Color, float? Share)? Ingredient(ValueReader reader)
    {
        var share = reader.Percent(min: 0);
        var color = reader.Color();
        share ??= reader.Percent(min: 0);
        return color is null || share > 100 ? null : (color.Value, share);
    }
}
