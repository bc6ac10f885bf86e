using System.Globalization;
using System.Text.RegularExpressions;
using FrameFarm.Animation;

namespace FrameFarm.Native.Tweens;

/// <summary>
/// A number as people write it, without its sign: in any script's digits, and with any marks.
/// </summary>
/// <param name="Zero">The first of its script's digits.</param>
/// <param name="GroupSize">That of each group but the last, which has three. It is 2 in India.</param>
internal sealed partial record Numeral(
    double Size,
    int Decimals,
    char? DecimalMark,
    char? GroupMark,
    int GroupSize,
    char Zero
)
{
    /// <summary>A double keeps about 15 digits, and a counter needs some of them before the point.</summary>
    private const int MostDecimals = 9;

    private const char ArabicDecimalMark = '\u066B';

    /// <summary>How many digits it has before its decimals at least, with zeros in front.</summary>
    public int Width { get; init; }

    /// <summary>
    /// Finds all that may be a numeral. A space is inside one only before just three digits.
    /// </summary>
    [GeneratedRegex(
        @"(?:\d+(?:[.,'\u2019\u066B\u066C]\d+|[ \u00A0\u2009\u202F]\d{3}(?!\d))*|(?<![\w.])\.\d+)(?:e[-+]?[0-9]+)?"
    )]
    public static partial Regex Pattern();

    /// <summary>Whether its one mark may as well part thousands as decimals, as in 1.234 and 1,234.</summary>
    public static bool IsAmbiguous(string written) => Ambiguous().IsMatch(Latin(written));

    /// <summary>Null for what is no number, such as 1.2.3.</summary>
    /// <param name="usualDecimalMark">Decides where the numeral itself is ambiguous.</param>
    public static Numeral? Read(string written, char usualDecimalMark)
    {
        var zero = written.Where(char.IsDigit).Select(digit => (char)(digit - ValueOf(digit))).First();
        var latin = Latin(written);
        if (latin.Contains('e'))
        {
            return JsNumber.IsNumber(latin, out var number)
                ? new Numeral(number, 0, null, null, 3, zero)
                : null;
        }

        var marks = latin.Where(letter => !char.IsAsciiDigit(letter)).ToList();
        var endsInFraction = IsAmbiguous(written)
            ? marks[0] == usualDecimalMark
            : marks is [.., '.' or ',' or ArabicDecimalMark] && marks.IndexOf(marks[^1]) == marks.Count - 1;
        char? decimalMark = endsInFraction ? marks[^1] : null;
        var groupMarks = marks.Where(mark => mark != decimalMark).Distinct().ToList();
        var parts = endsInFraction ? latin.Split(marks[^1]) : [latin, ""];
        var groups = groupMarks is [var mark, ..] ? parts[0].Split(mark) : [parts[0]];
        var groupSize = groups.Length > 2 ? groups[1].Length : 3;
        if (groupMarks.Count > 1 || !AreWellGrouped(groups, groupSize))
        {
            return null;
        }

        var size = JsNumber.ParseFloat($"{string.Concat(groups)}.{parts[1]}");
        var decimals = Math.Min(parts[1].Length, MostDecimals);
        char? groupMark = groupMarks.Count > 0 ? groupMarks[0] : null;
        return double.IsFinite(size)
            ? new Numeral(size, decimals, decimalMark, groupMark, groupSize, zero)
            : null;
    }

    /// <summary>
    /// A way to write the numbers between two numerals, which has all that either of them shows.
    /// </summary>
    public Numeral JoinedWith(Numeral other) =>
        this with
        {
            Decimals = Math.Max(Decimals, other.Decimals),
            DecimalMark = DecimalMark ?? other.DecimalMark,
            GroupMark = GroupMark ?? other.GroupMark,
            GroupSize = Math.Min(GroupSize, other.GroupSize),
            Zero = Zero == '0' ? other.Zero : Zero,
        };

    /// <summary>Writes another size as this numeral is written.</summary>
    public string Write(double size)
    {
        var parts = size.ToString($"F{Decimals}", CultureInfo.InvariantCulture).Split('.');
        var whole = parts[0].PadLeft(Width, '0');
        for (var at = whole.Length - 3; at > 0 && GroupMark is { } mark; at -= GroupSize)
        {
            whole = whole.Insert(at, mark.ToString());
        }

        var latin = parts is [_, var fraction] ? whole + DecimalMark + fraction : whole;
        return string.Concat(
            latin.Select(letter => char.IsAsciiDigit(letter) ? (char)(Zero + letter - '0') : letter)
        );
    }

    private static bool AreWellGrouped(string[] groups, int size) =>
        groups.Length == 1
        || (
            size is 2 or 3
            && groups[0].Length <= 3
            && groups[^1].Length == 3
            && groups[1..^1].All(group => group.Length == size)
        );

    private static int ValueOf(char digit) => CharUnicodeInfo.GetDecimalDigitValue(digit);

    private static string Latin(string written) =>
        string.Concat(
            written.Select(letter => char.IsDigit(letter) ? (char)('0' + ValueOf(letter)) : letter)
        );

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();
}
