using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

/// <summary>
/// The lit and shaded faces of inset, outset, groove and ridge borders. CSS leaves them open; these are
/// Chromium's.
/// </summary>
internal static class Shading
{
    private const float Step = 0.33f;

    private static readonly float TooDarkToShade = Luminance(new SKColor(0xFF202020));
    private static readonly float TooLightToLight = Luminance(new SKColor(0xFFEBEBEB));

    public static SKColor Face(SKColor color, bool isShaded) =>
        Luminance(color) <= TooDarkToShade ? Lit(isShaded ? color : Lit(color))
        : isShaded ? Scaled(color, Math.Max(0, ValueOf(color) - Step) / ValueOf(color))
        : Luminance(color) > TooLightToLight ? color
        : Lit(color);

    private static float ValueOf(SKColor color) =>
        Math.Max(color.Red, Math.Max(color.Green, color.Blue)) / 255f;

    private static SKColor Lit(SKColor color) =>
        ValueOf(color) == 0
            ? new SKColor(0x54, 0x54, 0x54, color.Alpha)
            : Scaled(color, Math.Min(1, ValueOf(color) + Step) / ValueOf(color));

    private static SKColor Scaled(SKColor color, float factor)
    {
        return new SKColor(Channel(color.Red), Channel(color.Green), Channel(color.Blue), color.Alpha);

        byte Channel(byte level) => (byte)Math.Min(255, level * factor * 256 / 255);
    }

    private static float Luminance(SKColor color)
    {
        return (0.2126f * Linear(color.Red / 255f))
            + (0.7152f * Linear(color.Green / 255f))
            + (0.0722f * Linear(color.Blue / 255f));

        static float Linear(float level) =>
            level <= 0.04045f ? level / 12.92f : MathF.Pow((level + 0.055f) / 1.055f, 2.4f);
    }
}
