using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

/// <summary>
/// The lit and shaded faces of inset, outset, groove and ridge borders. CSS leaves them open; these are
/// Chromium's.
/// </summary>
internal static class Shading
{
    /// <summary>
    /// How far shading lowers a colour's brightest channel, and lighting raises it, out of one.
    /// </summary>
    private const float Step = 0.33f;

    /// <summary>Black has no channel to scale, so it is lit to this grey, which is one step up.</summary>
    private const byte LitBlack = 0x54;

    // Beyond these greys, one more step would hardly show.
    private static readonly float TooDarkToShade = Luminance(new SKColor(0xFF202020));
    private static readonly float TooLightToLight = Luminance(new SKColor(0xFFEBEBEB));

    public static SKColor Face(SKColor color, bool isShaded)
    {
        var luminance = Luminance(color);
        if (luminance <= TooDarkToShade)
        {
            // Both faces are lit, and one twice, so that they still differ.
            return isShaded ? Lit(color) : Lit(Lit(color));
        }

        if (isShaded)
        {
            return Shaded(color);
        }

        return luminance > TooLightToLight ? color : Lit(color);
    }

    /// <summary>The brightest channel, from 0 to 1.</summary>
    private static float ValueOf(SKColor color) =>
        Math.Max(color.Red, Math.Max(color.Green, color.Blue)) / 255f;

    private static SKColor Shaded(SKColor color)
    {
        var value = ValueOf(color);
        return Scaled(color, Math.Max(0, value - Step) / value);
    }

    private static SKColor Lit(SKColor color)
    {
        var value = ValueOf(color);
        if (value == 0)
        {
            return new SKColor(LitBlack, LitBlack, LitBlack, color.Alpha);
        }

        return Scaled(color, Math.Min(1, value + Step) / value);
    }

    private static SKColor Scaled(SKColor color, float factor)
    {
        return new SKColor(Channel(color.Red), Channel(color.Green), Channel(color.Blue), color.Alpha);

        // The range from 0 to 1 is cut into 256 equal parts, rather than rounded to the nearest level.
        byte Channel(byte level) => (byte)Math.Min(255, level * factor * 256 / 255);
    }

    /// <summary>
    /// With the weights and the transfer curve of sRGB: https://www.w3.org/TR/WCAG21/#dfn-relative-luminance
    /// </summary>
    private static float Luminance(SKColor color)
    {
        return (0.2126f * Linear(color.Red / 255f))
            + (0.7152f * Linear(color.Green / 255f))
            + (0.0722f * Linear(color.Blue / 255f));

        static float Linear(float level) =>
            level <= 0.04045f ? level / 12.92f : MathF.Pow((level + 0.055f) / 1.055f, 2.4f);
    }
}
