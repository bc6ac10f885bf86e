using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Colors;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Values;

/// <summary>How a colour function writes its channels.</summary>
/// <param name="Names">Each channel's one-letter keyword in a relative colour.</param>
/// <param name="Wholes">What 100% is in each channel.</param>
/// <param name="Scale">How many written units make one of the space's own.</param>
internal sealed record Notation(ColorSpace Space, string Names, Channels Wholes, double Scale = 1)
{
    private bool IsRgb => Scale > 1;

    public static Notation OfFunction(string name) =>
        name switch
        {
            "rgb" or "rgba" => new(ColorSpace.Srgb, "rgb", new(255, 255, 255), Scale: 255),
            "hsl" or "hsla" => new(ColorSpace.Hsl, "hsl", new(0, 100, 100)),
            "hwb" => new(ColorSpace.Hwb, "hwb", new(0, 100, 100)),
            "lab" => new(ColorSpace.Lab, "lab", new(100, 125, 125)),
            "lch" => new(ColorSpace.Lch, "lch", new(100, 150, 0)),
            "oklab" => new(ColorSpace.Oklab, "lab", new(1, 0.4, 0.4)),
            _ => new(ColorSpace.Oklch, "lch", new(1, 0.4, 0)),
        };

    /// <summary>The notation of <c>color()</c> for a space, if it takes that space.</summary>
    public static Notation? OfSpace(ColorSpace? space) =>
        space switch
        {
            null or (>= ColorSpace.Hsl and <= ColorSpace.Oklch) => null,
            _ => new(space.Value, space >= ColorSpace.XyzD50 ? "xyz" : "rgb", new(1, 1, 1)),
        };

    /// <param name="origin">The colour after <c>from</c>, if there is one.</param>
    public CssColor? Read(ValueReader reader, CssColor? origin)
    {
        reader.Channels = origin is { } from ? KeywordsFor(from.To(Space)) : null;
        var first = Channel(reader, 0);
        var hasCommas = origin is null && (IsRgb || Space == ColorSpace.Hsl) && reader.Take(',');
        var second = Channel(reader, 1);
        var third = !hasCommas || reader.Take(',') ? Channel(reader, 2) : null;
        if (
            first is not { } a
            || second is not { } b
            || third is not { } c
            || (hasCommas && !FitsCommaForm(reader.Since(0)))
        )
        {
            return null;
        }

        double? alpha =
            !reader.Take(hasCommas ? ',' : '/') ? origin?.Alpha ?? 1
            : !hasCommas && reader.Take("none") ? double.NaN
            : reader.NumberOrPercent();
        var isLegacy = origin is null && (IsRgb || Space is ColorSpace.Hsl or ColorSpace.Hwb);
        var channels = Clamp(new Channels(a, b, c).Map(channel => channel / Scale), isLegacy);
        return alpha is { } opacity
            ? new CssColor(Space, channels, Math.Clamp(opacity, 0, 1), isLegacy)
            : null;
    }

    /// <summary>
    /// With commas, <c>rgb()</c> cannot mix numbers with percentages, and <c>hsl()</c> needs percentages.
    /// </summary>
    private bool FitsCommaForm(ValueList<CssToken> tokens)
    {
        bool Has(CssTokenKind kind, int from) => tokens.Skip(from).Any(token => token.Kind == kind);
        return !Has(CssTokenKind.Ident, 0)
            && !(
                IsRgb
                    ? Has(CssTokenKind.Number, 0) && Has(CssTokenKind.Percentage, 0)
                    : Has(CssTokenKind.Number, 1)
            );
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

    private double? Channel(ValueReader reader, int index) =>
        reader.Take("none") ? double.NaN
        : index == CssColor.HueIndex(Space) ? reader.Number() ?? reader.Angle()
        : reader.NumberOrPercent((float)Wholes[index]);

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
