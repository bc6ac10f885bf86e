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
            [var fps]
                when !double.IsInteger(fps)
                    && Math.Round(fps * 1.001) is var whole and >= 24
                    && Math.Abs(fps - (whole / 1.001)) < 0.005 => (whole * 1000, 1001),
            [var fps] => (Math.Round(fps * 1000), 1000),
            [var above, var below] => (above, below),
            _ => (double.NaN, 1.0),
        };
        if (
            !double.IsInteger(numerator)
            || !double.IsInteger(denominator)
            || denominator == 0
            || numerator < denominator
        )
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

    private static double Number(string text) =>
        double.TryParse(
            text.Trim(),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : double.NaN;
}
