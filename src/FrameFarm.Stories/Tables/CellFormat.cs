using System.Globalization;
using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Animation.Locales;
using NumberFormat = ExcelNumberFormat.NumberFormat;

namespace FrameFarm.Stories.Tables;

/// <summary>Shows numbers and dates as a sheet's format says, and never by the machine's locale.</summary>
internal sealed partial class CellFormat
{
    /// <summary>Languages by the low ten bits of their Windows identifiers ([MS-LCID], 2.2).</summary>
    // csharpier-ignore
    private static readonly string[] Languages =
    [
        "en", "ar", "bg", "ca", "zh", "cs", "da", "de", "el", "en", "es", "fi", "fr", "he", "hu", "is", "it",
        "ja", "ko", "nl", "nb", "pl", "pt", "en", "ro", "ru", "hr", "sk", "en", "sv", "th", "tr", "ur", "id",
        "uk",
    ];

    /// <summary>The languages that write a date as 4.3.2026.</summary>
    // csharpier-ignore
    private static readonly string[] DottedDates =
        ["bg", "cs", "da", "de", "fi", "hr", "hu", "is", "nb", "pl", "ro", "ru", "sk", "tr", "uk"];

    private readonly NumberFormat _format;
    private readonly CultureInfo _culture;
    private readonly bool _isGeneral;

    /// <param name="index">Its number in the workbook. The low ones are built in.</param>
    /// <param name="code">Such as <c>#,##0.00</c>.</param>
    public CellFormat(int index, string code)
    {
        // The file does not say how these looked, so they show as in an American Excel. The library has the
        // built-in formats for accounts with and without a dollar sign the wrong way round.
        FollowsReadersLocale = index is 14 or 22;
        code = index switch
        {
            14 => "m/d/yyyy",
            22 => "m/d/yyyy h:mm",
            41 or 43 => code.Replace("\"$\"", "", StringComparison.Ordinal),
            42 or 44 => code.Replace("_(* ", "_(\"$\"* ", StringComparison.Ordinal),
            _ => code,
        };

        // "* " fills the cell's width with spaces, and text has no width to fill.
        _format = new NumberFormat(code.Replace("* ", "", StringComparison.Ordinal));
        _isGeneral = !_format.IsValid || code.ToUpperInvariant() is "GENERAL" or "@";
        _culture = _format.IsDateTimeFormat ? CultureOf(code) : CultureInfo.InvariantCulture;
    }

    /// <summary>A spreadsheet program orders such a date as its own machine does.</summary>
    public bool FollowsReadersLocale { get; }

    /// <summary>Null if the format cannot show the value, as when a number is too large for a date.</summary>
    public string? Show(object value)
    {
        var shown = value switch
        {
            double when _format.IsDateTimeFormat => null,
            double number when _isGeneral => JsNumber.Format(ToFifteenDigits(number)),

            // The library takes the logarithm of a number to find its exponent.
            0d when Exponent().Match(_format.FormatString) is { Success: true } zero => zero.Value,
            double number => _format.Format(PastTie(number), _culture),
            DateTime date when !_format.IsDateTimeFormat => date.ToString("yyyy-MM-dd", _culture),
            DateTime date => _format.Format(new DateTime(Rounded(date.Ticks)), _culture),
            TimeSpan span => _format.Format(new TimeSpan(Rounded(span.Ticks)), _culture),
            _ => null,
        };

        // What is rounded to zero loses its sign.
        shown = shown?.Trim();
        var isMinusZero =
            value is < 0d && shown is ['-', _, ..] && !shown.AsSpan().ContainsAnyInRange('1', '9');
        return isMinusZero ? shown![1..] : shown;
    }

    private static double ToFifteenDigits(double number) =>
        double.Parse(number.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A format may name the language of its months and days: [$-407] or [$-de-DE].</summary>
    private static CultureInfo CultureOf(string code)
    {
        var named = Language().Match(code);
        var tag = named.Groups["tag"].Value;
        if (named.Groups["id"].Success)
        {
            tag = Languages.ElementAtOrDefault(Convert.ToInt32(named.Groups["id"].Value, 16) & 0x3FF) ?? "";
        }

        try
        {
            var locale = Locale.Find(tag == "" ? Locale.Default : tag);
            var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            var names = culture.DateTimeFormat;

            // .NET has room for a thirteenth month.
            names.MonthNames = $"{locale["months"]}|".Split('|');
            names.AbbreviatedMonthNames = $"{locale["shortMonths"]}|".Split('|');
            names.DayNames = locale["days"].Split('|');
            names.AbbreviatedDayNames = locale["shortDays"].Split('|');

            // A bare slash stands for the language's own mark, so "d. mmmm" is saved as "d/ mmmm" in German.
            names.DateSeparator = DottedDates.Contains(tag) ? "." : "/";

            // For the formats that ask for the system's long date or time.
            names.LongDatePattern = "dddd, MMMM d, yyyy";
            names.LongTimePattern = "h:mm:ss tt";
            return culture;
        }
        catch (AnimationException)
        {
            return CultureInfo.InvariantCulture;
        }
    }

    /// <summary>A sheet rounds 2.675 up, though the nearest double is a little less.</summary>
    private double PastTie(double number)
    {
        const double TwoLastBits = 4e-16;
        var hasCondition = _format.FormatString.AsSpan().ContainsAny('<', '=', '>');
        var isExact = Math.Abs(number) >= 1e13 || (hasCondition && double.IsInteger(number));
        return isExact ? number : number + (number * TwoLastBits);
    }

    /// <summary>A time is kept as a fraction of a day, and so may fall just short of its second.</summary>
    private long Rounded(long ticks)
    {
        var showsFractions = _format.FormatString.Contains(".0", StringComparison.Ordinal);
        var unit = showsFractions ? TimeSpan.TicksPerMillisecond : TimeSpan.TicksPerSecond;
        return (long)Math.Round((decimal)ticks / unit, MidpointRounding.AwayFromZero) * unit;
    }

    [GeneratedRegex(@"\[\$-((?<id>[0-9A-Fa-f]{1,8})\]|(?<tag>[a-z]{2,3})[-\]])")]
    private static partial Regex Language();

    [GeneratedRegex(@"0(\.0+)?E\+0+")]
    private static partial Regex Exponent();
}
