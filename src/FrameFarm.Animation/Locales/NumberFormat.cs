using System.Globalization;

namespace FrameFarm.Animation.Locales;

/// <summary>Writes numbers and amounts as <c>Intl.NumberFormat</c> does with its default options.</summary>
internal static class NumberFormat
{
    /// <summary>From here on, a number might not fit in a <see cref="decimal"/>.</summary>
    private const double LargestDecimal = 7e27;

    public static string Plain(double number, Locale locale, bool grouped)
    {
        var (whole, fraction) = Digits(Math.Abs(number), decimals: 3);
        var text = Join(whole, fraction.TrimEnd('0'), locale, "marks", grouped);
        return double.IsNegative(number) && !double.IsNaN(number)
            ? locale["negative"].Replace("#", text, StringComparison.Ordinal)
            : text;
    }

    /// <summary>As in 1.2M, 12M and 123M: a whole number of the locale's units, or else two digits.</summary>
    public static string Compact(double number, Locale locale)
    {
        if (!double.IsFinite(number))
        {
            return Plain(number, locale, grouped: false);
        }

        // Rounding may carry into the next unit, as it does from 999,999.
        var size = Math.Abs(number);
        var (unit, _) = CompactUnit(size, locale);
        var rounded = RoundForCompact(size / unit) * unit;
        (unit, var pattern) = CompactUnit(rounded, locale);

        var amount = rounded / unit;
        var text = Plain(number < 0 ? -amount : amount, locale, grouped: amount >= 10_000);
        return pattern.Replace("#", text, StringComparison.Ordinal);
    }

    public static string Currency(double amount, Locale locale, string code)
    {
        if (code.Length != 3 || !code.All(char.IsAsciiLetter))
        {
            throw new AnimationException(
                $"'{code}' is not a currency. Give its three-letter code, such as 'EUR'."
            );
        }

        code = code.ToUpperInvariant();
        var (whole, fraction) = Digits(Math.Abs(amount), DecimalsOf(code, locale));
        var number = Join(whole, fraction, locale, "moneyMarks", grouped: true);
        var symbol = locale.Lookup(code) ?? code;

        // In a pattern, # stands for the number and ¤ for the symbol. A letter never touches a digit.
        var pattern = locale.Nth("money", amount < 0 ? 1 : 0);
        if (!char.IsSymbol(symbol[^1]))
        {
            pattern = pattern.Replace("¤#", "¤\u00A0#", StringComparison.Ordinal);
        }

        if (!char.IsSymbol(symbol[0]))
        {
            pattern = pattern.Replace("#¤", "#\u00A0¤", StringComparison.Ordinal);
        }

        pattern = pattern.Replace("#", number, StringComparison.Ordinal);
        return pattern.Replace("¤", symbol, StringComparison.Ordinal);
    }

    /// <summary>
    /// The table lists each pattern after the power of ten from which it serves, and that of its unit.
    /// </summary>
    private static (double Unit, string Pattern) CompactUnit(double size, Locale locale)
    {
        var entries = locale["compact"].Split('|').Select(entry => entry.Split(':', 3));
        var serving = entries.LastOrDefault(entry => size >= PowerOfTen(entry[0]));
        return serving is null ? (1, "#") : (PowerOfTen(serving[1]), serving[2]);

        static double PowerOfTen(string exponent) => JsNumber.ParseFloat($"1e{exponent}");
    }

    private static double RoundForCompact(double size)
    {
        var decimals = size switch
        {
            >= 10 => 0,
            >= 1 => 1,
            >= 0.1 => 2,
            _ => 3,
        };
        var (whole, fraction) = Digits(size, decimals);
        return JsNumber.ParseFloat($"{whole}.{fraction}");
    }

    private static int DecimalsOf(string currency, Locale locale)
    {
        if (locale["noDecimals"].Contains(currency, StringComparison.Ordinal))
        {
            return 0;
        }

        return locale["threeDecimals"].Contains(currency, StringComparison.Ordinal) ? 3 : 2;
    }

    /// <summary>
    /// Rounds the digits that the number prints as, so that 1.005 goes up although its double is a little
    /// less.
    /// </summary>
    private static (string Whole, string Fraction) Digits(double size, int decimals)
    {
        if (!double.IsFinite(size))
        {
            return (double.IsNaN(size) ? "NaN" : "∞", "");
        }

        var invariant = CultureInfo.InvariantCulture;
        var printed = JsNumber.Format(size);
        if (size >= LargestDecimal && printed.Split("e+") is [var mantissa, var exponent])
        {
            var digits = mantissa.Replace(".", "", StringComparison.Ordinal);
            return (digits.PadRight(int.Parse(exponent, invariant) + 1, '0'), new string('0', decimals));
        }

        var exact = decimal.Parse(printed, NumberStyles.Float, invariant);
        var rounded = Math.Round(exact, decimals, MidpointRounding.AwayFromZero);
        var parts = rounded.ToString("F3", invariant).Split('.');
        return (parts[0], parts[1][..decimals]);
    }

    /// <param name="marks">
    /// The fact that lists the decimal mark, the mark between groups, the fewest digits that are grouped, and
    /// the size of each group but the last, which has three.
    /// </param>
    private static string Join(string whole, string fraction, Locale locale, string marks, bool grouped)
    {
        var decimalMark = locale.Nth(marks, 0);
        var groupMark = locale.Nth(marks, 1);
        var fewestGrouped = int.Parse(locale.Nth(marks, 2), CultureInfo.InvariantCulture);
        var groupSize = int.Parse(locale.Nth(marks, 3), CultureInfo.InvariantCulture);
        if (grouped && whole.Length >= fewestGrouped)
        {
            for (var at = whole.Length - 3; at > 0; at -= groupSize)
            {
                whole = whole.Insert(at, groupMark);
            }
        }

        var text = fraction.Length > 0 ? whole + decimalMark + fraction : whole;
        return string.Concat(text.Select(c => char.IsAsciiDigit(c) ? locale["digits"][c - '0'] : c));
    }
}
