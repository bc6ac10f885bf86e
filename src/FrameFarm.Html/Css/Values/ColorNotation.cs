using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Values;

/// <summary>How a colour function writes its channels.</summary>
/// <param name="Names">Each channel's one-letter keyword in a relative colour.</param>
/// <param name="Wholes">What 100% is in each channel.</param>
/// <param name="Scale">How many written units make one of the space's own.</param>
internal sealed record ColorNotation(ColorSpace Space, string Names, Channels Wholes, double Scale = 1)
{
    private bool IsRgb => Scale > 1;

    /// <summary>
    /// Null if the function is not one with three channels. What 100% means is CSS Color 4's "percent
    /// reference range" for each; a hue takes no percentage.
    /// </summary>
    public static ColorNotation? OfFunction(string name) =>
        name switch
        {
            "rgb" or "rgba" => new(ColorSpace.Srgb, "rgb", new(255, 255, 255), Scale: 255),
            "hsl" or "hsla" => new(ColorSpace.Hsl, "hsl", new(0, 100, 100)),
            "hwb" => new(ColorSpace.Hwb, "hwb", new(0, 100, 100)),
            "lab" => new(ColorSpace.Lab, "lab", new(100, 125, 125)),
            "lch" => new(ColorSpace.Lch, "lch", new(100, 150, 0)),
            "oklab" => new(ColorSpace.Oklab, "lab", new(1, 0.4, 0.4)),
            "oklch" => new(ColorSpace.Oklch, "lch", new(1, 0.4, 0)),
            _ => null,
        };

    /// <summary>The notation of <c>color()</c> for a space, if it takes that space.</summary>
    public static ColorNotation? OfSpace(ColorSpace? space) =>
        space switch
        {
            null or (>= ColorSpace.Hsl and <= ColorSpace.Oklch) => null,
            _ => new(space.Value, space >= ColorSpace.XyzD50 ? "xyz" : "rgb", new(1, 1, 1)),
        };

    /// <param name="origin">
    /// The colour after <c>from</c>, if there is one: https://drafts.csswg.org/css-color-5/#relative-colors
    /// </param>
    public CssColor? Read(ValueReader reader, CssColor? origin)
    {
        reader.Channels = origin is { } from ? KeywordsFor(from.To(Space)) : null;
        var first = Channel(reader, 0);
        var allowsCommas = origin is null && (IsRgb || Space == ColorSpace.Hsl);
        var hasCommas = allowsCommas && reader.Take(',');
        var second = Channel(reader, 1);
        var third = !hasCommas || reader.Take(',') ? Channel(reader, 2) : null;
        if (first is not { } a || second is not { } b || third is not { } c)
        {
            return null;
        }

        if (hasCommas && !FitsCommaForm(reader.Since(0)))
        {
            return null;
        }

        if (Alpha(reader, hasCommas, byDefault: origin?.Alpha ?? 1) is not { } alpha)
        {
            return null;
        }

        var isLegacy = origin is null && (IsRgb || Space is ColorSpace.Hsl or ColorSpace.Hwb);
        var channels = Clamp(new Channels(a / Scale, b / Scale, c / Scale), isLegacy);
        return new CssColor(Space, channels, Math.Clamp(alpha, 0, 1), isLegacy);
    }

    private static double? Alpha(ValueReader reader, bool hasCommas, double byDefault)
    {
        if (!reader.Take(hasCommas ? ',' : '/'))
        {
            return byDefault;
        }

        return !hasCommas && reader.Take("none") ? double.NaN : reader.NumberOrPercent();
    }

    /// <summary>
    /// With commas, no channel is <c>none</c>, <c>rgb()</c> cannot mix numbers with percentages, and
    /// <c>hsl()</c> needs percentages after its hue.
    /// </summary>
    private bool FitsCommaForm(ValueList<CssToken> tokens)
    {
        if (Has(CssTokenKind.Ident))
        {
            return false;
        }

        if (IsRgb)
        {
            return !Has(CssTokenKind.Number) || !Has(CssTokenKind.Percentage);
        }

        return !Has(CssTokenKind.Number, from: 1);

        bool Has(CssTokenKind kind, int from = 0) => tokens.Skip(from).Any(token => token.Kind == kind);
    }

    private Dictionary<string, double> KeywordsFor(CssColor origin)
    {
        var keywords = new Dictionary<string, double>
        {
            ["alpha"] = double.IsNaN(origin.Alpha) ? 0 : origin.Alpha,
        };
        for (var i = 0; i < Names.Length; i++)
        {
            keywords[Names[i].ToString()] = origin.Known()[i] * Scale;
        }

        return keywords;
    }

    private double? Channel(ValueReader reader, int index)
    {
        if (reader.Take("none"))
        {
            return double.NaN;
        }

        if (index == CssColor.HueIndex(Space))
        {
            return reader.Number() ?? reader.Angle();
        }

        return reader.NumberOrPercent((float)Wholes[index]);
    }

    /// <summary>
    /// Lightness and chroma are always held to their ranges, and other channels only in a legacy colour.
    /// </summary>
    private Channels Clamp(Channels color, bool isLegacy) =>
        Space switch
        {
            ColorSpace.Srgb when isLegacy => color.Map(channel => Math.Clamp(channel, 0, 1)),
            ColorSpace.Hsl or ColorSpace.Hwb when isLegacy => new(
                color.A,
                Math.Clamp(color.B, 0, 100),
                Math.Clamp(color.C, 0, 100)
            ),
            ColorSpace.Lab or ColorSpace.Oklab => color with { A = Math.Clamp(color.A, 0, Wholes.A) },
            ColorSpace.Lch or ColorSpace.Oklch => color with
            {
                A = Math.Clamp(color.A, 0, Wholes.A),
                B = Math.Max(color.B, 0),
            },
            _ => color,
        };
}
