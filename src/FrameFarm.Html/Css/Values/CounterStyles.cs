using System.Globalization;
using System.Text;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// The predefined counter styles that are supported. Their symbols and ranges are from
/// https://drafts.csswg.org/css-counter-styles-3/#predefined-counters
/// </summary>
internal static class CounterStyles
{
    private const string Latin = "abcdefghijklmnopqrstuvwxyz";
    private const string Greek = "αβγδεζηθικλμνξοπρστυφχψω";
    private const string Hiragana =
        "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん";
    private const string Katakana =
        "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン";

    /// <summary>4000 would need a numeral for 5000.</summary>
    private const int LargestRoman = 3999;

    // csharpier-ignore
    private static readonly (int Worth, string Numeral)[] RomanNumerals =
    [
        (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"),
        (100, "C"), (90, "XC"), (50, "L"), (40, "XL"),
        (10, "X"), (9, "IX"), (5, "V"), (4, "IV"),
        (1, "I"),
    ];

    public static bool Has(string style) => TryFormat(style, 1) is not null;

    public static string Format(string style, int value) => TryFormat(style, value) ?? Decimal(value);

    /// <summary>A list item's marker: the number with its suffix.</summary>
    public static string Marker(string style, int value) => Format(style, value) + Suffix(style);

    private static string Suffix(string style) =>
        style switch
        {
            "cjk-decimal" or "hiragana" or "katakana" => "、",
            _ when Symbol(style) is not null => " ",
            _ => ". ",
        };

    private static string? TryFormat(string style, int value) =>
        style switch
        {
            "none" => "",
            "decimal" => Decimal(value),
            "decimal-leading-zero" => Decimal(value).PadLeft(2, '0'),
            "lower-roman" => Roman(value).ToLowerInvariant(),
            "upper-roman" => Roman(value),
            "lower-alpha" or "lower-latin" => Alphabetic(value, Latin),
            "upper-alpha" or "upper-latin" => Alphabetic(value, Latin).ToUpperInvariant(),
            "lower-greek" => Alphabetic(value, Greek),
            "hiragana" => Alphabetic(value, Hiragana),
            "katakana" => Alphabetic(value, Katakana),
            "cjk-decimal" => Digits(value, digit => "〇一二三四五六七八九"[digit]),

            // Unicode keeps each of these scripts' digits in order, from its zero.
            "arabic-indic" => Digits(value, digit => (char)('\u0660' + digit)),
            "persian" => Digits(value, digit => (char)('\u06F0' + digit)),
            "devanagari" => Digits(value, digit => (char)('\u0966' + digit)),
            "bengali" => Digits(value, digit => (char)('\u09E6' + digit)),
            "thai" => Digits(value, digit => (char)('\u0E50' + digit)),
            _ => Symbol(style),
        };

    private static string? Symbol(string style) =>
        style switch
        {
            "disc" => "•",
            "circle" => "◦",
            "square" => "■",
            "disclosure-open" => "▾",
            "disclosure-closed" => "▸",
            _ => null,
        };

    private static string Decimal(int value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Digits(int value, Func<int, char> spell) =>
        string.Concat(Decimal(value).Select(c => c == '-' ? c : spell(c - '0')));

    /// <summary>
    /// Counts with no zero, so that z is followed by aa. Under one, it falls back to decimal.
    /// </summary>
    private static string Alphabetic(int value, string letters)
    {
        var text = value < 1 ? Decimal(value) : "";
        for (; value > 0; value = (value - 1) / letters.Length)
        {
            text = letters[(value - 1) % letters.Length] + text;
        }

        return text;
    }

    private static string Roman(int value)
    {
        if (value is < 1 or > LargestRoman)
        {
            return Decimal(value);
        }

        var text = new StringBuilder();
        foreach (var (worth, numeral) in RomanNumerals)
        {
            text.Insert(text.Length, numeral, count: value / worth);
            value %= worth;
        }

        return text.ToString();
    }
}
