using System.Globalization;
using System.Text;

namespace FrameFarm.Html.Css.Values;

/// <summary>The predefined styles of CSS Counter Styles Level 3 that are supported.</summary>
internal static class CounterStyles
{
    private const string Latin = "abcdefghijklmnopqrstuvwxyz";

    public static bool Has(string style) => TryFormat(style, 1) is not null;

    public static string Format(string style, int value) => TryFormat(style, value) ?? Decimal(value);

    /// <summary>A list item's marker: the number with its suffix.</summary>
    public static string Marker(string style, int value) =>
        Format(style, value)
        + (
            Symbol(style) is not null ? " "
            : style is "cjk-decimal" or "hiragana" or "katakana" ? "、"
            : ". "
        );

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
            "lower-greek" => Alphabetic(value, "αβγδεζηθικλμνξοπρστυφχψω"),
            "hiragana" => Alphabetic(
                value,
                "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん"
            ),
            "katakana" => Alphabetic(
                value,
                "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン"
            ),
            "cjk-decimal" => Digits(value, digit => "〇一二三四五六七八九"[digit]),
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
        if (value is < 1 or > 3999)
        {
            return Decimal(value);
        }

        var text = new StringBuilder();
        ReadOnlySpan<int> worths = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
        ReadOnlySpan<string> numerals =
        [
            "M",
            "CM",
            "D",
            "CD",
            "C",
            "XC",
            "L",
            "XL",
            "X",
            "IX",
            "V",
            "IV",
            "I",
        ];
        for (var i = 0; i < worths.Length; value %= worths[i++])
        {
            text.Insert(text.Length, numerals[i], value / worths[i]);
        }

        return text.ToString();
    }
}
