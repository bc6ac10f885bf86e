using SkiaSharp;

namespace FrameFarm.Html.Colors;

internal enum ColorSpace : byte
{
    Srgb,
    SrgbLinear,
    Hsl,
    Hwb,
    Lab,
    Lch,
    Oklab,
    Oklch,
    DisplayP3,
    A98Rgb,
    ProPhotoRgb,
    Rec2020,
    XyzD50,
    XyzD65,
}

internal enum HueDirection : byte
{
    Shorter,
    Longer,
    Increasing,
    Decreasing,
}

/// <summary>
/// A colour at full precision, in the space that it was written in. RGB runs from 0 to 1, hues are in
/// degrees, and the other channels are the numbers of the space's CSS function. NaN is a missing channel.
/// </summary>
/// <param name="IsLegacy">
/// Written as a name, in hex, or with <c>rgb()</c>, <c>hsl()</c> or <c>hwb()</c>.
/// </param>
internal readonly record struct CssColor(
    ColorSpace Space,
    Channels Channels,
    double Alpha,
    bool IsLegacy = false
)
{
    public static implicit operator CssColor(SKColor color) => From(color);

    public static CssColor From(SKColor color) =>
        new(
            ColorSpace.Srgb,
            new(color.Red / 255.0, color.Green / 255.0, color.Blue / 255.0),
            color.Alpha / 255.0,
            IsLegacy: true
        );

    /// <summary>
    /// As an animation blends: two legacy colours in sRGB, and any others in Oklab.
    /// </summary>
    /// <remarks>https://drafts.csswg.org/css-color-4/#interpolation-space</remarks>
    public static CssColor Mix(CssColor from, CssColor to, double share)
    {
        var mixed = Mix(from, to, share, SpaceBetween(from, to), HueDirection.Shorter);
        return mixed with { Alpha = Math.Clamp(mixed.Alpha, 0, 1), IsLegacy = from.IsLegacy && to.IsLegacy };
    }

    /// <summary>Adds the premultiplied channels, as <c>animation-composition</c> does.</summary>
    public static CssColor Add(CssColor first, CssColor second)
    {
        var middle = Mix(first, second, share: 0.5);
        var alpha = Math.Min(middle.Alpha * 2, 1);
        var gain = alpha == 0 ? 0 : middle.Alpha * 2 / alpha;
        return middle with { Channels = middle.Channels.Map(channel => channel * gain), Alpha = alpha };
    }

    /// <summary>
    /// Blends with premultiplied alpha. A channel that one colour lacks is taken from the other.
    /// </summary>
    /// <remarks>https://drafts.csswg.org/css-color-4/#interpolation</remarks>
    public static CssColor Mix(
        CssColor from,
        CssColor to,
        double share,
        ColorSpace space,
        HueDirection direction
    )
    {
        from = from.To(space);
        to = to.To(space);
        var fromAlpha = Or(Or(from.Alpha, to.Alpha), 1);
        var toAlpha = Or(Or(to.Alpha, from.Alpha), 1);
        var alpha = Between(fromAlpha, toAlpha, share);

        // Premultiplying, blending and dividing by the new alpha come to one blend by this weight.
        var weight = alpha == 0 ? share : toAlpha * share / alpha;
        return new(space, new(Blend(0), Blend(1), Blend(2)), alpha);

        double Blend(int index)
        {
            var a = Or(from.Channels[index], to.Channels[index]);
            var b = Or(to.Channels[index], from.Channels[index]);

            // A hue is an angle, so it is not premultiplied.
            if (index == HueIndex(space))
            {
                return a + (HueSweep(a, b, direction) * share);
            }

            return Between(a, b, weight);
        }
    }

    /// <summary>Which channel is the hue, or -1.</summary>
    public static int HueIndex(ColorSpace space) =>
        space switch
        {
            ColorSpace.Hsl or ColorSpace.Hwb => 0,
            ColorSpace.Lch or ColorSpace.Oklch => 2,
            _ => -1,
        };

    /// <summary>The same colour in another space, where a grey has no hue.</summary>
    public CssColor To(ColorSpace space) =>
        space == Space ? this : new(space, ColorConversion.Convert(Known(), Space, space), Alpha);

    /// <summary>Clipped to sRGB, as Chromium clips it.</summary>
    public SKColor ToSkia()
    {
        var rgb = To(ColorSpace.Srgb).Channels;
        return new(ToByte(rgb.A), ToByte(rgb.B), ToByte(rgb.C), ToByte(Alpha));
    }

    /// <summary>Clipped to sRGB, and faded by an opacity.</summary>
    public SKColorF ToSkia(float opacity)
    {
        SKColorF clipped = ToSkia();
        return clipped.WithAlpha(clipped.Alpha * opacity);
    }

    /// <summary>The channels, with zero for any that is missing.</summary>
    public Channels Known() => Channels.Map(channel => Or(channel, 0));

    private static ColorSpace SpaceBetween(CssColor from, CssColor to) =>
        from.IsLegacy && to.IsLegacy ? ColorSpace.Srgb : ColorSpace.Oklab;

    private static byte ToByte(double share)
    {
        // Keeps an exact half, such as 50% grey, from falling just short after a conversion.
        const double Nudge = 1e-6;
        var level = Math.Clamp(Or(share, 0), 0, 1) * 255;
        return (byte)(level + 0.5 + Nudge);
    }

    private static double Or(double value, double fallback) => double.IsNaN(value) ? fallback : value;

    private static double Between(double from, double to, double share) => from + ((to - from) * share);

    /// <summary>
    /// The signed angle from one hue to another: https://drafts.csswg.org/css-color-4/#hue-interpolation
    /// </summary>
    private static double HueSweep(double from, double to, HueDirection direction)
    {
        var sweep = ColorConversion.NormalHue(to) - ColorConversion.NormalHue(from);
        return direction switch
        {
            HueDirection.Shorter when sweep > 180 => sweep - 360,
            HueDirection.Shorter when sweep < -180 => sweep + 360,
            HueDirection.Longer when sweep is > 0 and < 180 => sweep - 360,
            HueDirection.Longer when sweep is > -180 and <= 0 => sweep + 360,
            HueDirection.Increasing when sweep < 0 => sweep + 360,
            HueDirection.Decreasing when sweep > 0 => sweep - 360,
            _ => sweep,
        };
    }
}

/// <summary>A colour's three channels, in the order in which its space names them.</summary>
internal readonly record struct Channels(double A, double B, double C)
{
    public double this[int index] =>
        index switch
        {
            0 => A,
            1 => B,
            _ => C,
        };

    public Channels Map(Func<double, double> change) => new(change(A), change(B), change(C));
}
