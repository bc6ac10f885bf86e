namespace FrameFarm.Media.Sounds;

/// <summary>Converts to and from decibels, in which full scale is 0.</summary>
internal static class Decibels
{
    public static double ToGain(double decibels) => Math.Pow(10, decibels / 20);

    /// <param name="power">The mean square of some samples.</param>
    public static double OfPower(double power) => 10 * Math.Log10(power);
}
