using System.Globalization;

namespace FrameFarm.Animation;

/// <summary>
/// Rounds, prints and reads numbers as JavaScript does, which is what the authors of stories saw.
/// </summary>
internal static class JsNumber
{
    /// <summary>Halves go towards positive infinity.</summary>
    public static double Round(double value)
    {
        var below = Math.Floor(value);
        return value - below >= 0.5 ? below + 1 : below;
    }

    /// <summary>Halves go down, even when arithmetic has left them a little too large.</summary>
    public static double DownRound(double value) => Round(value - 0.0001);

    /// <summary>
    /// The shortest text that reads back as the value, with an exponent only below 1e-6 and from 1e21.
    /// </summary>
    public static string Format(double value)
    {
        if (value == 0)
        {
            return "0";
        }

        // .NET finds the same digits as JavaScript, but turns to an exponent sooner, and writes it otherwise.
        // https://tc39.es/ecma262/#sec-numeric-types-number-tostring
        var shortest = value.ToString("R", CultureInfo.InvariantCulture);
        var exponentAt = shortest.IndexOf('E');
        if (exponentAt < 0)
        {
            return shortest;
        }

        var mantissa = shortest[..exponentAt];
        var exponent = int.Parse(shortest.AsSpan(exponentAt + 1), CultureInfo.InvariantCulture);
        var sign = value < 0 ? "-" : "";
        var digits = mantissa.TrimStart('-').Replace(".", "", StringComparison.Ordinal);
        return exponent switch
        {
            < -6 or > 20 => string.Create(CultureInfo.InvariantCulture, $"{mantissa}e{exponent:+0;-0}"),
            < 0 => $"{sign}0.{new string('0', -exponent - 1)}{digits}",
            _ when digits.Length > exponent + 1 => sign + digits.Insert(exponent + 1, "."),
            _ => sign + digits.PadRight(exponent + 1, '0'),
        };
    }

    /// <summary>The value in base 16, with its fraction if it has one.</summary>
    public static string FormatHex(double value)
    {
        var size = Math.Abs(value);
        if (!(size < long.MaxValue))
        {
            return Format(value);
        }

        var sign = value < 0 ? "-" : "";
        var whole = ((long)size).ToString("x", CultureInfo.InvariantCulture);
        var point = size % 1 > 0 ? "." : "";
        var text = sign + whole + point;

        // Each digit uses up four bits of the fraction, so this ends.
        for (var fraction = size % 1; fraction > 0; fraction = fraction * 16 % 1)
        {
            text += "0123456789abcdef"[(int)(fraction * 16)];
        }

        return text;
    }

    /// <summary>Whether the text holds a number and nothing else.</summary>
    public static bool IsNumber(string text, out double number)
    {
        number = ParseFloat(text, out var rest);
        return double.IsFinite(number) && rest.IsWhiteSpace();
    }

    /// <summary>Rounds to 15 digits, so that 0.1 + 0.2 prints as 0.3 and not 0.30000000000000004.</summary>
    public static double WithoutNoise(double number)
    {
        var invariant = CultureInfo.InvariantCulture;
        return double.IsInteger(number) ? number : double.Parse(number.ToString("G15", invariant), invariant);
    }

    /// <summary>The number that the text starts with, or NaN.</summary>
    public static double ParseFloat(ReadOnlySpan<char> text) => ParseFloat(text, out _);

    /// <param name="rest">What follows the number, such as its unit.</param>
    public static double ParseFloat(ReadOnlySpan<char> text, out ReadOnlySpan<char> rest)
    {
        text = text.TrimStart();
        var end = SkipDigits(text, SkipSign(text, 0));
        if (text[end..] is ['.', ..])
        {
            end = SkipDigits(text, end + 1);
        }

        if (text[end..] is ['e' or 'E', ..])
        {
            // An e with no digits after it starts a unit, such as em.
            var digitsStart = SkipSign(text, end + 1);
            var digitsEnd = SkipDigits(text, digitsStart);
            if (digitsEnd > digitsStart)
            {
                end = digitsEnd;
            }
        }

        rest = text[end..];
        return double.TryParse(text[..end], NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : double.NaN;
    }

    private static int SkipSign(ReadOnlySpan<char> text, int at) =>
        text[at..] is ['+' or '-', ..] ? at + 1 : at;

    private static int SkipDigits(ReadOnlySpan<char> text, int at)
    {
        var count = text[at..].IndexOfAnyExceptInRange('0', '9');
        return count < 0 ? text.Length : at + count;
    }
}
