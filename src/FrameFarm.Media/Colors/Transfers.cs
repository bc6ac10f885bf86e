namespace FrameFarm.Media.Colors;

/// <summary>
/// Between signals from 0 to 1 and light, by table 3 of https://www.itu.int/rec/T-REC-H.273.
/// </summary>
internal static class Transfers
{
    /// <summary>
    /// In cd/m². How bright white paper is in HDR, by https://www.itu.int/pub/R-REP-BT.2408, section 2.1.
    /// </summary>
    public const double ReferenceWhite = 203;

    /// <summary>
    /// That of the display for which BT.709 is graded: https://www.itu.int/rec/R-REC-BT.1886.
    /// </summary>
    private const double VideoGamma = 2.4;

    /// <summary>White is 1, and PQ goes beyond it. HLG gives the scene's light, whose peak is 1.</summary>
    public static double ToLight(SignalCurve curve, double signal) =>
        curve switch
        {
            SignalCurve.Gamma22 => Math.Pow(signal, 2.2),
            SignalCurve.Gamma28 => Math.Pow(signal, 2.8),
            SignalCurve.Linear => signal,
            SignalCurve.Log100 => signal > 0 ? Math.Pow(10, 2 * (signal - 1)) : 0,
            SignalCurve.Log316 => signal > 0 ? Math.Pow(10, 2.5 * (signal - 1)) : 0,
            SignalCurve.Srgb => signal <= 0.04045 ? signal / 12.92 : Math.Pow((signal + 0.055) / 1.055, 2.4),
            SignalCurve.Pq => NitsOfPq(signal) / ReferenceWhite,
            SignalCurve.Smpte428 => Math.Pow(signal, 2.6) * 52.37 / 48,
            SignalCurve.Hlg => SceneLightOfHlg(signal),
            _ => Math.Pow(signal, VideoGamma),
        };

    /// <param name="curve">That of sRGB or of BT.709.</param>
    public static double ToSignal(SignalCurve curve, double light)
    {
        if (curve != SignalCurve.Srgb)
        {
            return Math.Pow(light, 1 / VideoGamma);
        }

        return light <= 0.0031308 ? light * 12.92 : (1.055 * Math.Pow(light, 1 / 2.4)) - 0.055;
    }

    /// <summary>
    /// What HLG's reference display multiplies a scene's light by, which depends on its luminance:
    /// https://www.itu.int/rec/R-REC-BT.2100, table 5.
    /// </summary>
    public static double GainOfHlg(double luminance) =>
        Math.Pow(luminance, 0.2) * ColorTags.UsualPeak / ReferenceWhite;

    /// <summary>BT.2100, table 4.</summary>
    private static double NitsOfPq(double signal)
    {
        var root = Math.Pow(signal, 1 / 78.84375);
        var share = Math.Max(root - 0.8359375, 0) / (18.8515625 - (18.6875 * root));
        return 10_000 * Math.Pow(share, 1 / 0.1593017578125);
    }

    private static double SceneLightOfHlg(double signal) =>
        signal <= 0.5
            ? signal * signal / 3
            : (Math.Exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
}
