namespace FrameFarm.Media.Colors;

/// <summary>
/// Brings HDR's light into SDR's, where reference white is 1 in both. It is straight up to a knee, and from
/// there a quadratic Bézier curve that reaches 1 at the peak.
/// </summary>
/// <param name="Knee">The light at which the straight part ends.</param>
/// <param name="Gain">Of the straight part.</param>
internal sealed record ToneCurve(double Knee, double Gain, double Peak)
{
    /// <summary>
    /// How far the curve's control point is, along the straight line, from the knee to white.
    /// </summary>
    private const double Tension = 0.65;

    /// <summary>
    /// Shadows and skin stay as bright as they are in SDR, as BT.2408 has them, so footage can be cut with
    /// other footage. With the usual peak, reference white comes out at 88% of the signal.
    /// </summary>
    public static ToneCurve ForFootage(double peak) => new(Knee: 0.6, Gain: 1, peak);

    /// <summary>
    /// Chromium dims all up to reference white, to a half at most, which leaves room above it.
    /// </summary>
    public static ToneCurve ForPictures(double peak)
    {
        var share = Math.Log(peak) / Math.Log(ColorTags.UsualPeak / Transfers.ReferenceWhite);
        return new ToneCurve(Knee: 1, Gain: 1 - (Math.Min(share, 1) / 2), peak);
    }

    public double Map(double light)
    {
        if (light <= Knee || light >= Peak)
        {
            return light <= Knee ? light * Gain : 1;
        }

        // This solves a t² + b t = c for the point of the curve that is at this light.
        var control = double.Lerp(Knee, 1 / Gain, Tension);
        var (a, b, c) = (Knee - (2 * control) + Peak, 2 * (control - Knee), light - Knee);
        var t = 2 * c / (b + Math.Sqrt((b * b) + (4 * a * c)));
        return double.Lerp(double.Lerp(Knee, control, t) * Gain, double.Lerp(control * Gain, 1, t), t);
    }
}
