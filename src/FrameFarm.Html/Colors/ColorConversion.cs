using static FrameFarm.Html.Colors.ConversionMatrix;

namespace FrameFarm.Html.Colors;

/// <summary>Converts between the spaces of CSS Color Level 4, by way of sRGB or XYZ.</summary>
/// <remarks>https://drafts.csswg.org/css-color-4/#color-conversion</remarks>
internal static class ColorConversion
{
    /// <summary>
    /// CIE's (6/29)³: below this share of white, Lab follows a straight line and not a cube root.
    /// </summary>
    private const double LabEpsilon = 216.0 / 24389;

    /// <summary>CIE's (29/3)³: the slope of that line.</summary>
    private const double LabKappa = 24389.0 / 27;

    // Below these chromas, or this spread of RGB, a colour is a grey whose hue is only rounding error.
    private const double LchGrey = 0.02;
    private const double OklchGrey = 0.0002;
    private const double RgbGrey = 1e-6;

    /// <summary>Lab's white in XYZ, from its chromaticity of x = 0.3457 and y = 0.3585.</summary>
    private static readonly Channels D50 = new(0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585);

    public static Channels Convert(Channels color, ColorSpace from, ColorSpace to) =>
        (from, to) switch
        {
            _ when from == to => color,
            (ColorSpace.Hsl, _) => Convert(FromHsl(color), ColorSpace.Srgb, to),
            (ColorSpace.Hwb, _) => Convert(FromHwb(color), ColorSpace.Srgb, to),
            (ColorSpace.Lch, _) => Convert(FromPolar(color), ColorSpace.Lab, to),
            (ColorSpace.Oklch, _) => Convert(FromPolar(color), ColorSpace.Oklab, to),
            (_, ColorSpace.Hsl) => ToHsl(Convert(color, from, ColorSpace.Srgb)),
            (_, ColorSpace.Hwb) => ToHwb(Convert(color, from, ColorSpace.Srgb)),
            (_, ColorSpace.Lch) => ToPolar(Convert(color, from, ColorSpace.Lab), LchGrey),
            (_, ColorSpace.Oklch) => ToPolar(Convert(color, from, ColorSpace.Oklab), OklchGrey),
            _ => FromXyz(ToXyz(color, from), to),
        };

    /// <summary>The same angle, from 0 up to 360.</summary>
    public static double NormalHue(double degrees) => ((degrees % 360) + 360) % 360;

    private static Channels ToXyz(Channels color, ColorSpace space) =>
        space switch
        {
            ColorSpace.Srgb => SrgbToXyz.Forward(TransferCurve.Srgb.Decode(color)),
            ColorSpace.SrgbLinear => SrgbToXyz.Forward(color),
            ColorSpace.DisplayP3 => DisplayP3ToXyz.Forward(TransferCurve.Srgb.Decode(color)),
            ColorSpace.A98Rgb => A98RgbToXyz.Forward(color.Map(DecodeA98)),
            ColorSpace.Rec2020 => Rec2020ToXyz.Forward(TransferCurve.Rec2020.Decode(color)),
            ColorSpace.ProPhotoRgb => D65ToD50.Back(FromProPhoto(color)),
            ColorSpace.Lab => D65ToD50.Back(FromLab(color)),
            ColorSpace.Oklab => XyzToCones.Back(ConesToOklab.Back(color).Map(c => c * c * c)),
            ColorSpace.XyzD50 => D65ToD50.Back(color),
            _ => color,
        };

    private static Channels FromXyz(Channels xyz, ColorSpace space) =>
        space switch
        {
            ColorSpace.Srgb => TransferCurve.Srgb.Encode(SrgbToXyz.Back(xyz)),
            ColorSpace.SrgbLinear => SrgbToXyz.Back(xyz),
            ColorSpace.DisplayP3 => TransferCurve.Srgb.Encode(DisplayP3ToXyz.Back(xyz)),
            ColorSpace.A98Rgb => A98RgbToXyz.Back(xyz).Map(EncodeA98),
            ColorSpace.Rec2020 => TransferCurve.Rec2020.Encode(Rec2020ToXyz.Back(xyz)),
            ColorSpace.ProPhotoRgb => ToProPhoto(D65ToD50.Forward(xyz)),
            ColorSpace.Lab => ToLab(D65ToD50.Forward(xyz)),
            ColorSpace.Oklab => ConesToOklab.Forward(XyzToCones.Forward(xyz).Map(Math.Cbrt)),
            ColorSpace.XyzD50 => D65ToD50.Forward(xyz),
            _ => xyz,
        };

    /// <summary>Adobe RGB's curve is a plain power of 563/256, which is about 2.2.</summary>
    private static double DecodeA98(double value) => TransferCurve.Power(value, 563 / 256.0);

    private static double EncodeA98(double value) => TransferCurve.Power(value, 256.0 / 563);

    private static Channels FromProPhoto(Channels rgb) =>
        ProPhotoToD50.Forward(TransferCurve.ProPhoto.Decode(rgb));

    private static Channels ToProPhoto(Channels xyz) =>
        TransferCurve.ProPhoto.Encode(ProPhotoToD50.Back(xyz));

    /// <summary>The inverse of <see cref="ToLab"/>.</summary>
    private static Channels FromLab(Channels lab)
    {
        var fy = (lab.A + 16) / 116;
        var fx = fy + (lab.B / 500);
        var fz = fy - (lab.C / 200);
        return new(Expand(fx) * D50.A, Expand(fy), Expand(fz) * D50.C);

        static double Expand(double f) => f * f * f > LabEpsilon ? f * f * f : ((116 * f) - 16) / LabKappa;
    }

    /// <summary>
    /// CIE 1976's definition, from XYZ under D50. The numbers 116, 16, 500 and 200 are its own.
    /// </summary>
    private static Channels ToLab(Channels xyz)
    {
        var fx = Compress(xyz.A / D50.A);
        var fy = Compress(xyz.B);
        var fz = Compress(xyz.C / D50.C);
        return new((116 * fy) - 16, 500 * (fx - fy), 200 * (fy - fz));

        static double Compress(double share) =>
            share > LabEpsilon ? Math.Cbrt(share) : ((LabKappa * share) + 16) / 116;
    }

    private static Channels FromPolar(Channels color)
    {
        var (sin, cos) = double.SinCosPi(color.C / 180);
        return new(color.A, color.B * cos, color.B * sin);
    }

    private static Channels ToPolar(Channels color, double greyBelow)
    {
        var chroma = double.Hypot(color.B, color.C);
        if (chroma < greyBelow)
        {
            return new(color.A, chroma, double.NaN);
        }

        var hue = double.RadiansToDegrees(Math.Atan2(color.C, color.B));
        return new(color.A, chroma, NormalHue(hue));
    }

    /// <summary>https://drafts.csswg.org/css-color-4/#hsl-to-rgb</summary>
    private static Channels FromHsl(Channels hsl)
    {
        var hue = NormalHue(hsl.A);
        var lightness = hsl.C / 100;
        var reach = hsl.B / 100 * Math.Min(lightness, 1 - lightness);
        return new(Channel(0), Channel(8), Channel(4));

        // The hue circle is a clock of twelve hours. Each channel is the same trapezoid wave on it, four
        // hours from the others.
        double Channel(int start)
        {
            var hour = (start + (hue / 30)) % 12;
            var wave = Math.Max(-1, Math.Min(Math.Min(hour - 3, 9 - hour), 1));
            return lightness - (reach * wave);
        }
    }

    /// <summary>https://drafts.csswg.org/css-color-4/#hwb-to-rgb</summary>
    private static Channels FromHwb(Channels hwb)
    {
        // White and black that add up to more than 100% make a grey, in their proportion.
        var scale = Math.Max(100, hwb.B + hwb.C);
        var white = hwb.B / scale;
        var black = hwb.C / scale;
        return FromHsl(new(hwb.A, 100, 50)).Map(pure => (pure * (1 - white - black)) + white);
    }

    private static Channels ToHsl(Channels rgb)
    {
        var (hue, min, max) = Hexagon(rgb);
        var lightness = (min + max) / 2;
        var room = Math.Min(lightness, 1 - lightness);
        var saturation = double.IsNaN(hue) || room == 0 ? 0 : (max - lightness) / room * 100;
        return new(hue, saturation, lightness * 100);
    }

    private static Channels ToHwb(Channels rgb)
    {
        var (hue, min, max) = Hexagon(rgb);
        return new(hue, min * 100, (1 - max) * 100);
    }

    /// <summary>The hue that HSL and HWB share, with the least and the greatest channel.</summary>
    private static (double Hue, double Min, double Max) Hexagon(Channels rgb)
    {
        var (red, green, blue) = rgb;
        var min = Math.Min(red, Math.Min(green, blue));
        var max = Math.Max(red, Math.Max(green, blue));
        var range = max - min;
        if (range < RgbGrey)
        {
            return (double.NaN, min, max);
        }

        // Red, green and blue lie at 0, 2 and 4 sixths of the circle. The lesser two pull the hue aside.
        double sixths;
        if (max == red)
        {
            sixths = (green - blue) / range;
        }
        else if (max == green)
        {
            sixths = ((blue - red) / range) + 2;
        }
        else
        {
            sixths = ((red - green) / range) + 4;
        }

        return (NormalHue(sixths * 60), min, max);
    }
}
