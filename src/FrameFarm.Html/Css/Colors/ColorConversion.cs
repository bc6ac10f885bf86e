namespace FrameFarm.Html.Css.Colors;

/// <summary>Converts between the spaces of CSS Color Level 4, by way of sRGB or XYZ.</summary>
internal static class ColorConversion
{
    private const double LabEpsilon = 216.0 / 24389;
    private const double LabKappa = 24389.0 / 27;

    private static readonly Channels D50 = new(0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585);

    private static readonly Basis Srgb = new([
        0.4123907993,
        0.3575843394,
        0.1804807884,
        0.2126390059,
        0.7151686788,
        0.0721923154,
        0.0193308187,
        0.1191947798,
        0.9505321522,
    ]);

    private static readonly Basis DisplayP3 = new([
        0.4865709486,
        0.2656676932,
        0.1982172852,
        0.2289745641,
        0.6917385218,
        0.0792869141,
        0,
        0.0451133819,
        1.0439443689,
    ]);

    private static readonly Basis A98Rgb = new([
        0.5766690429,
        0.1855582379,
        0.1882286462,
        0.2973449753,
        0.6273635663,
        0.0752914585,
        0.0270313614,
        0.0706888525,
        0.9913375368,
    ]);

    private static readonly Basis Rec2020 = new([
        0.6369580483,
        0.1446169036,
        0.1688809752,
        0.2627002120,
        0.6779980715,
        0.0593017165,
        0,
        0.0280726930,
        1.0609850577,
    ]);

    private static readonly Basis ProPhotoToD50 = new([
        0.7977666449,
        0.1351812974,
        0.0313477341,
        0.2880748288,
        0.7118352342,
        0.0000899369,
        0,
        0,
        0.8251046025,
    ]);

    private static readonly Basis D65ToD50 = new([
        1.0479297925,
        0.0229468706,
        -0.0501922663,
        0.0296278088,
        0.9904344268,
        -0.0170737991,
        -0.0092430406,
        0.0150551915,
        0.7518742814,
    ]);

    private static readonly Basis XyzToCones = new([
        0.8190224380,
        0.3619062601,
        -0.1288737815,
        0.0329836539,
        0.9292868616,
        0.0361446664,
        0.0481771894,
        0.2642395318,
        0.6335478285,
    ]);

    private static readonly Basis ConesToOklab = new([
        0.2104542683,
        0.7936177747,
        -0.0040720430,
        1.9779985324,
        -2.4285922420,
        0.4505937096,
        0.0259040425,
        0.7827717125,
        -0.8086757549,
    ]);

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
            (_, ColorSpace.Lch) => ToPolar(Convert(color, from, ColorSpace.Lab), greyBelow: 0.02),
            (_, ColorSpace.Oklch) => ToPolar(Convert(color, from, ColorSpace.Oklab), greyBelow: 0.0002),
            _ => FromXyz(ToXyz(color, from), to),
        };

    public static double NormalHue(double degrees) => ((degrees % 360) + 360) % 360;

    private static Channels ToXyz(Channels color, ColorSpace space) =>
        space switch
        {
            ColorSpace.Srgb => Srgb.Forward(color.Map(DecodeSrgb)),
            ColorSpace.SrgbLinear => Srgb.Forward(color),
            ColorSpace.DisplayP3 => DisplayP3.Forward(color.Map(DecodeSrgb)),
            ColorSpace.A98Rgb => A98Rgb.Forward(color.Map(c => Power(c, 563 / 256.0))),
            ColorSpace.Rec2020 => Rec2020.Forward(
                color.Map(c => Decode(c, 0.0812428583, 4.5, 0.0992968268, 1 / 0.45))
            ),
            ColorSpace.ProPhotoRgb => D65ToD50.Back(
                ProPhotoToD50.Forward(color.Map(c => Decode(c, 1 / 32.0, 16, 0, 1.8)))
            ),
            ColorSpace.Lab => D65ToD50.Back(FromLab(color)),
            ColorSpace.Oklab => XyzToCones.Back(ConesToOklab.Back(color).Map(c => c * c * c)),
            ColorSpace.XyzD50 => D65ToD50.Back(color),
            _ => color,
        };

    private static Channels FromXyz(Channels xyz, ColorSpace space) =>
        space switch
        {
            ColorSpace.Srgb => Srgb.Back(xyz).Map(EncodeSrgb),
            ColorSpace.SrgbLinear => Srgb.Back(xyz),
            ColorSpace.DisplayP3 => DisplayP3.Back(xyz).Map(EncodeSrgb),
            ColorSpace.A98Rgb => A98Rgb.Back(xyz).Map(c => Power(c, 256.0 / 563)),
            ColorSpace.Rec2020 => Rec2020
                .Back(xyz)
                .Map(c => Encode(c, 0.0812428583, 4.5, 0.0992968268, 1 / 0.45)),
            ColorSpace.ProPhotoRgb => ProPhotoToD50
                .Back(D65ToD50.Forward(xyz))
                .Map(c => Encode(c, 1 / 32.0, 16, 0, 1.8)),
            ColorSpace.Lab => ToLab(D65ToD50.Forward(xyz)),
            ColorSpace.Oklab => ConesToOklab.Forward(XyzToCones.Forward(xyz).Map(Math.Cbrt)),
            ColorSpace.XyzD50 => D65ToD50.Forward(xyz),
            _ => xyz,
        };

    private static double Power(double value, double exponent) =>
        Math.CopySign(Math.Pow(Math.Abs(value), exponent), value);

    private static double DecodeSrgb(double value) => Decode(value, 0.04045, 12.92, 0.055, 2.4);

    private static double EncodeSrgb(double value) => Encode(value, 0.04045, 12.92, 0.055, 2.4);

    /// <summary>A transfer curve that is straight up to a knee, and a power after it.</summary>
    private static double Decode(double value, double knee, double slope, double offset, double gamma) =>
        Math.Abs(value) <= knee
            ? value / slope
            : Power((value + Math.CopySign(offset, value)) / (1 + offset), gamma);

    private static double Encode(double value, double knee, double slope, double offset, double gamma) =>
        Math.Abs(value) <= knee / slope
            ? value * slope
            : ((1 + offset) * Power(value, 1 / gamma)) - Math.CopySign(offset, value);

    private static Channels FromLab(Channels lab)
    {
        var y = (lab.A + 16) / 116;
        var relative = new Channels(y + (lab.B / 500), y, y - (lab.C / 200)).Map(f =>
            f * f * f > LabEpsilon ? f * f * f : ((116 * f) - 16) / LabKappa
        );
        return new(relative.A * D50.A, relative.B, relative.C * D50.C);
    }

    private static Channels ToLab(Channels xyz)
    {
        var f = new Channels(xyz.A / D50.A, xyz.B, xyz.C / D50.C).Map(c =>
            c > LabEpsilon ? Math.Cbrt(c) : ((LabKappa * c) + 16) / 116
        );
        return new((116 * f.B) - 16, 500 * (f.A - f.B), 200 * (f.B - f.C));
    }

    private static Channels FromPolar(Channels color)
    {
        var (sin, cos) = double.SinCosPi(color.C / 180);
        return new(color.A, color.B * cos, color.B * sin);
    }

    private static Channels ToPolar(Channels color, double greyBelow)
    {
        var chroma = double.Hypot(color.B, color.C);
        return new(
            color.A,
            chroma,
            chroma < greyBelow ? double.NaN : NormalHue(double.RadiansToDegrees(Math.Atan2(color.C, color.B)))
        );
    }

    private static Channels FromHsl(Channels hsl)
    {
        var hue = NormalHue(hsl.A);
        var lightness = hsl.C / 100;
        var reach = hsl.B / 100 * Math.Min(lightness, 1 - lightness);
        return new Channels(0, 8, 4)
            .Map(start => (start + (hue / 30)) % 12)
            .Map(hour => lightness - (reach * Math.Max(-1, Math.Min(Math.Min(hour - 3, 9 - hour), 1))));
    }

    private static Channels FromHwb(Channels hwb)
    {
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
        return new(hue, double.IsNaN(hue) || room == 0 ? 0 : (max - lightness) / room * 100, lightness * 100);
    }

    private static Channels ToHwb(Channels rgb)
    {
        var (hue, min, max) = Hexagon(rgb);
        return new(hue, min * 100, (1 - max) * 100);
    }

    private static (double Hue, double Min, double Max) Hexagon(Channels rgb)
    {
        var (red, green, blue) = rgb;
        var min = Math.Min(red, Math.Min(green, blue));
        var max = Math.Max(red, Math.Max(green, blue));
        var range = max - min;
        var sixths =
            max == red ? (green - blue) / range
            : max == green ? ((blue - red) / range) + 2
            : ((red - green) / range) + 4;
        return (range < 1e-6 ? double.NaN : NormalHue(sixths * 60), min, max);
    }

    /// <summary>A 3 by 3 matrix, given by rows, and its inverse.</summary>
    private sealed class Basis(double[] rows)
    {
        private readonly double[] _inverse = Invert(rows);

        public Channels Forward(Channels color) => Multiply(rows, color);

        public Channels Back(Channels color) => Multiply(_inverse, color);

        private static Channels Multiply(double[] m, Channels v) =>
            new(
                (m[0] * v.A) + (m[1] * v.B) + (m[2] * v.C),
                (m[3] * v.A) + (m[4] * v.B) + (m[5] * v.C),
                (m[6] * v.A) + (m[7] * v.B) + (m[8] * v.C)
            );

        private static double[] Invert(double[] m)
        {
            var determinant = (m[0] * Cofactor(0, 0)) + (m[1] * Cofactor(0, 1)) + (m[2] * Cofactor(0, 2));
            var inverse = new double[9];
            for (var i = 0; i < inverse.Length; i++)
            {
                inverse[i] = Cofactor(i % 3, i / 3) / determinant;
            }

            return inverse;

            double At(int row, int column) => m[(row % 3 * 3) + (column % 3)];
            double Cofactor(int row, int column) =>
                (At(row + 1, column + 1) * At(row + 2, column + 2))
                - (At(row + 1, column + 2) * At(row + 2, column + 1));
        }
    }
}
