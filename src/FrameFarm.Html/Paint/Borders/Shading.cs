using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

/// <summary>The lit and shaded faces of inset, outset, groove and ridge borders. CSS leaves them open; these are Chromium's.</summary>
internal static class Shading
{
    private const float Step = 0.33f;
    private const float LeastContrast = 1.75f;

    public static SKColor Face(SKColor color, bool isShaded)
    {
        var value = Math.Max(color.Red, Math.Max(color.Green, color.Blue)) / 255f;
        var shaded = value == 0 ? color : Scaled(color, Math.Max(0, value - Step) / value);
        if (isShaded)
        {
            return shaded;
        }

        // A colour too dark to be told from its shade is lit instead.
        return (Luminance(color) + 0.05f) / (Luminance(shaded) + 0.05f) >= LeastContrast ? color
            : value == 0 ? new SKColor(0x54, 0x54, 0x54, color.Alpha)
            : Scaled(color, Math.Min(1, value + Step) / value);
    }

    private static SKColor Scaled(SKColor color, float factor)
    {
        return new SKColor(Channel(color.Red), Channel(color.Green), Channel(color.Blue), color.Alpha);

        byte Channel(byte level) => (byte)Math.Min(255, level * factor * 256 / 255);
    }

    private static float Luminance(SKColor color)
    {
        return (0.2126f * Linear(color.Red / 255f)) + (0.7152f * Linear(color.Green / 255f)) + (0.0722f * Linear(color.Blue / 255f));

        static float Linear(float level) => level <= 0.04045f ? level / 12.92f : MathF.Pow((level + 0.055f) / 1.055f, 2.4f);
    }
}
