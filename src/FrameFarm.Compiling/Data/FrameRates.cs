using System.Globalization;
using System.Numerics;
using FrameFarm.Bundles;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Data;

internal static class FrameRates
{
    private const int LargestNumerator = 10_010_000;

    /// <summary>
    /// Reads <c>25</c>, <c>12.5</c> or <c>30000/1001</c>. Television's <c>29.97</c> and its kin stand for
    /// their exact fractions.
    /// </summary>
    public static FrameRate Read(Datum rate, LimitSet limits)
    {
        var (numerator, denominator) = Array.ConvertAll(rate.Text.Split('/'), Number) switch
        {
            [var fps] => FractionOf(fps),
            [var above, var below] => (above, below),
            _ => (double.NaN, 1.0),
        };
        var isFraction = double.IsInteger(numerator) && double.IsInteger(denominator) && denominator != 0;
        if (!isFraction || numerator < denominator)
        {
            throw rate.Mismatch("a rate of at least 1, such as 30, 29.97 or 30000/1001");
        }

        rate.Check(limits, Limit.Fps, numerator / denominator);
        if (numerator > LargestNumerator)
        {
            throw rate.Mismatch("a fraction of smaller numbers, such as 30000/1001");
        }

        var common = (int)BigInteger.GreatestCommonDivisor((int)numerator, (int)denominator);
        return new FrameRate((int)numerator / common, (int)denominator / common);
    }

    /// <summary>
    /// NTSC's rates are whole rates from 24 up, slowed by 1000/1001 and usually written to two decimals. Any
    /// other rate is kept to three.
    /// </summary>
    private static (double Numerator, double Denominator) FractionOf(double fps)
    {
        var nominal = Math.Round(fps * 1.001);
        var isNtsc = !double.IsInteger(fps) && nominal >= 24 && Math.Abs(fps - (nominal / 1.001)) < 0.005;
        return isNtsc ? (nominal * 1000, 1001) : (Math.Round(fps * 1000), 1000);
    }

    private static double Number(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint;
        return double.TryParse(text.Trim(), Plain, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.NaN;
    }
}
