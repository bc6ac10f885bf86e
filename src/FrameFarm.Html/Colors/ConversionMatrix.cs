namespace FrameFarm.Html.Colors;

/// <summary>A 3 by 3 matrix between two colour spaces, given by rows, and its inverse.</summary>
/// <remarks>
/// The numbers are those of CSS Color 4's sample code, to ten decimals:
/// https://drafts.csswg.org/css-color-4/#color-conversion-code
/// </remarks>
internal sealed class ConversionMatrix(double[] rows)
{
    /// <summary>From linear sRGB to XYZ under D65.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix SrgbToXyz = new([
        0.4123907993, 0.3575843394, 0.1804807884,
        0.2126390059, 0.7151686788, 0.0721923154,
        0.0193308187, 0.1191947798, 0.9505321522,
    ]);

    /// <summary>From linear Display P3 to XYZ under D65.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix DisplayP3ToXyz = new([
        0.4865709486, 0.2656676932, 0.1982172852,
        0.2289745641, 0.6917385218, 0.0792869141,
        0, 0.0451133819, 1.0439443689,
    ]);

    /// <summary>From linear Adobe RGB (1998) to XYZ under D65.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix A98RgbToXyz = new([
        0.5766690429, 0.1855582379, 0.1882286462,
        0.2973449753, 0.6273635663, 0.0752914585,
        0.0270313614, 0.0706888525, 0.9913375368,
    ]);

    /// <summary>From linear BT.2020 to XYZ under D65.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix Rec2020ToXyz = new([
        0.6369580483, 0.1446169036, 0.1688809752,
        0.2627002120, 0.6779980715, 0.0593017165,
        0, 0.0280726930, 1.0609850577,
    ]);

    /// <summary>From linear ProPhoto RGB to XYZ under D50, which is its own white.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix ProPhotoToD50 = new([
        0.7977666449, 0.1351812974, 0.0313477341,
        0.2880748288, 0.7118352342, 0.0000899369,
        0, 0, 0.8251046025,
    ]);

    /// <summary>The Bradford adaptation of XYZ from one white to the other.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix D65ToD50 = new([
        1.0479297925, 0.0229468706, -0.0501922663,
        0.0296278088, 0.9904344268, -0.0170737991,
        -0.0092430406, 0.0150551915, 0.7518742814,
    ]);

    /// <summary>Oklab's first step: from XYZ under D65 to the responses of the eye's three cones.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix XyzToCones = new([
        0.8190224380, 0.3619062601, -0.1288737815,
        0.0329836539, 0.9292868616, 0.0361446664,
        0.0481771894, 0.2642395318, 0.6335478285,
    ]);

    /// <summary>Oklab's last step, which takes the cube roots of those responses.</summary>
    // csharpier-ignore
    public static readonly ConversionMatrix ConesToOklab = new([
        0.2104542683, 0.7936177747, -0.0040720430,
        1.9779985324, -2.4285922420, 0.4505937096,
        0.0259040425, 0.7827717125, -0.8086757549,
    ]);

    private readonly double[] _inverse = Invert(rows);

    public Channels Forward(Channels color) => Multiply(rows, color);

    public Channels Back(Channels color) => Multiply(_inverse, color);

    private static Channels Multiply(double[] m, Channels v) =>
        new(
            (m[0] * v.A) + (m[1] * v.B) + (m[2] * v.C),
            (m[3] * v.A) + (m[4] * v.B) + (m[5] * v.C),
            (m[6] * v.A) + (m[7] * v.B) + (m[8] * v.C)
        );

    /// <summary>The transposed matrix of cofactors, over the determinant.</summary>
    private static double[] Invert(double[] m)
    {
        var determinant = (m[0] * Cofactor(0, 0)) + (m[1] * Cofactor(0, 1)) + (m[2] * Cofactor(0, 2));
        var inverse = new double[9];
        for (var i = 0; i < inverse.Length; i++)
        {
            inverse[i] = Cofactor(i % 3, i / 3) / determinant;
        }

        return inverse;

        // Wrapping round the rows and columns gives each cofactor its sign.
        double At(int row, int column) => m[(row % 3 * 3) + (column % 3)];
        double Cofactor(int row, int column) =>
            (At(row + 1, column + 1) * At(row + 2, column + 2))
            - (At(row + 1, column + 2) * At(row + 2, column + 1));
    }
}
