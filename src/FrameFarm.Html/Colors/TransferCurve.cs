namespace FrameFarm.Html.Colors;

/// <summary>
/// How an RGB space encodes linear light: in a straight line up to a knee, and by a power after it. A
/// negative value, which lies outside the gamut, mirrors the positive one.
/// </summary>
/// <param name="Knee">The encoded value at which the line ends.</param>
internal readonly record struct TransferCurve(double Knee, double Slope, double Offset, double Gamma)
{
    /// <summary>From IEC 61966-2-1. Display P3 has the same curve.</summary>
    public static TransferCurve Srgb => new(Knee: 0.04045, Slope: 12.92, Offset: 0.055, Gamma: 2.4);

    /// <summary>
    /// From ITU-R BT.2020: the knee is 4.5 times its beta, and the offset its alpha less one.
    /// </summary>
    public static TransferCurve Rec2020 =>
        new(Knee: 0.0812428583, Slope: 4.5, Offset: 0.0992968268, Gamma: 1 / 0.45);

    /// <summary>From ROMM RGB, whose line ends at 1/512 in linear light.</summary>
    public static TransferCurve ProPhoto => new(Knee: 1 / 32.0, Slope: 16, Offset: 0, Gamma: 1.8);

    /// <summary>A power that keeps the sign of its base.</summary>
    public static double Power(double value, double exponent) =>
        Math.CopySign(Math.Pow(Math.Abs(value), exponent), value);

    public Channels Decode(Channels color) => new(Decode(color.A), Decode(color.B), Decode(color.C));

    public Channels Encode(Channels color) => new(Encode(color.A), Encode(color.B), Encode(color.C));

    private double Decode(double value)
    {
        if (Math.Abs(value) <= Knee)
        {
            return value / Slope;
        }

        return Power((value + Math.CopySign(Offset, value)) / (1 + Offset), Gamma);
    }

    private double Encode(double value)
    {
        if (Math.Abs(value) <= Knee / Slope)
        {
            return value * Slope;
        }

        return ((1 + Offset) * Power(value, 1 / Gamma)) - Math.CopySign(Offset, value);
    }
}
