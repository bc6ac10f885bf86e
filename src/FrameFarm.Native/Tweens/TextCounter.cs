using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Native.Tweens;

/// <summary>Counts from the number in one text to that in another, and keeps how they are written.</summary>
internal static partial class TextCounter
{
    /// <summary>
    /// A text with no more letters than a unit or a currency has is an amount, not a sentence.
    /// </summary>
    private const int MostLettersOfAmount = 4;

    /// <summary>The text by the progress. Null unless the two differ in one number and little else.</summary>
    public static Func<double, string>? Between(string from, string to)
    {
        if (EndsOf(from, to) is not var (first, last) || NumeralsOf(first, last) is not var (start, end))
        {
            return null;
        }

        // The words are those of the end that has them all.
        var isWordedAsLast = Lends(last, first, start);
        if (!isWordedAsLast && !Lends(first, last, end))
        {
            return null;
        }

        var (worded, other) = isWordedAsLast ? (last, first) : (first, last);
        var form = end.JoinedWith(start) with { Width = WidthOf(first, last) };
        var (origin, goal) = (first.Signed(start.Size), last.Signed(end.Size));
        var (positive, negative) = PrefixesOf(worded, other);
        return progress =>
        {
            var number = Math.Round(
                double.Lerp(origin, goal, progress),
                form.Decimals,
                MidpointRounding.AwayFromZero
            );
            return (number < 0 ? negative : positive) + form.Write(Math.Abs(number)) + worded.Suffix;
        };
    }

    /// <summary>Whether a count is plainly meant, and cannot be made.</summary>
    public static bool FailsToCount(string from, string to)
    {
        if (Bare(from) == Bare(to) || !to.Any(char.IsDigit) || Between(from, to) is not null)
        {
            return false;
        }

        var (before, after) = (Letters(from), Letters(to));
        if (!from.Any(char.IsDigit))
        {
            return before == "" && after.Length <= MostLettersOfAmount;
        }

        var areAmounts = Math.Max(before.Length, after.Length) <= MostLettersOfAmount;
        return areAmounts
            || after.Contains(before, StringComparison.Ordinal)
            || before.Contains(after, StringComparison.Ordinal);

        static string Letters(string text) => string.Concat(text.Where(char.IsLetter));
    }

    /// <summary>Each text, cut round the first number in which they differ.</summary>
    private static (CountedText From, CountedText To)? EndsOf(string from, string to)
    {
        var pairs = Numeral.Pattern().Matches(from).Zip(Numeral.Pattern().Matches(to)).ToList();
        if (pairs.Count == 0)
        {
            return null;
        }

        var (first, last) = pairs.FirstOrDefault(pair => pair.First.Value != pair.Second.Value, pairs[0]);
        return (CountedText.Around(first, from), CountedText.Around(last, to));
    }

    private static (Numeral From, Numeral To)? NumeralsOf(CountedText first, CountedText last)
    {
        var mark = DecimalMarkShownBy(first) ?? DecimalMarkShownBy(last) ?? UsualDecimalMark(first, last);
        return Numeral.Read(first.Digits, mark) is { } start && Numeral.Read(last.Digits, mark) is { } end
            ? (start, end)
            : null;
    }

    private static char? DecimalMarkShownBy(CountedText text) =>
        (Numeral.IsAmbiguous(text.Digits) ? null : Numeral.Read(text.Digits, '.')) switch
        {
            { DecimalMark: { } mark } => mark,
            { GroupMark: '.' } => ',',
            { GroupMark: ',' } => '.',
            _ => null,
        };

    /// <summary>
    /// A point. But an amount with its currency's sign behind it has no three decimals, and nobody counts
    /// from 500 down to twelve and a half as 12.500.
    /// </summary>
    private static char UsualDecimalMark(CountedText first, CountedText last)
    {
        var isFromHundreds = first.Digits.Length >= 3 && first.Digits.All(char.IsDigit);
        var isMoney =
            Bare(last.Suffix) is [var sign, ..]
            && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;
        return (isMoney || isFromHundreds) && last.Digits.Contains('.') ? ',' : '.';
    }

    /// <summary>
    /// Whether one end's words can serve for the other's too. Zero takes any unit, but 900 is not 900M.
    /// </summary>
    private static bool Lends(CountedText lender, CountedText other, Numeral ofOther)
    {
        var (prefix, suffix) = (Bare(lender.Prefix), Bare(lender.Suffix));
        var (otherPrefix, otherSuffix) = (Bare(other.Prefix), Bare(other.Suffix));
        if (
            !prefix.Contains(otherPrefix, StringComparison.Ordinal)
            || !suffix.Contains(otherSuffix, StringComparison.Ordinal)
        )
        {
            return false;
        }

        var (words, otherWords) = (prefix + suffix, otherPrefix + otherSuffix);
        var addsDigits = words.Count(char.IsDigit) > otherWords.Count(char.IsDigit);
        var addsLetters = words.Count(char.IsLetter) > otherWords.Count(char.IsLetter);
        return !addsDigits && (!addsLetters || ofOther.Size == 0);
    }

    /// <summary>A later number keeps its zeros in front, as the seconds of 1:05 do.</summary>
    private static int WidthOf(CountedText first, CountedText last)
    {
        var isLater = last.Prefix.Any(char.IsDigit);
        var isPadded = first.Digits is ['0', _] || last.Digits is ['0', _];
        return isLater && isPadded && first.Digits.Length == last.Digits.Length ? 2 : 0;
    }

    /// <summary>What stands before the numbers above zero and before those below.</summary>
    private static (string Positive, string Negative) PrefixesOf(CountedText worded, CountedText other)
    {
        var areAlike = Bare(worded.Prefix) == Bare(other.Prefix);
        if (worded.IsNegative)
        {
            return (areAlike && !other.IsNegative ? other.SignedPrefix : worded.Prefix, worded.SignedPrefix);
        }

        var negative = areAlike && other.IsNegative ? other.SignedPrefix : worded.Prefix + "-";
        var isPlainSum =
            other.Sign != '+' && Bare(worded.Prefix + worded.Suffix) == Bare(other.Prefix + other.Suffix);
        return (isPlainSum ? worded.Prefix : worded.SignedPrefix, negative);
    }

    /// <summary>Without spaces, and without the marks that steer right-to-left text.</summary>
    private static string Bare(string text) =>
        string.Concat(
            text.Where(letter =>
                !char.IsWhiteSpace(letter) && char.GetUnicodeCategory(letter) != UnicodeCategory.Format
            )
        );

    /// <summary>A sign stands before the digits, or before a currency that does, as in -R$ 5.</summary>
    [GeneratedRegex(
        @"[-+\u2212](?=\p{Cf}*(?:[A-Z]{0,3}\p{Sc}\s?|[A-Za-z/.]{1,4}\u00A0|[A-Z]{3} )?$)",
        RegexOptions.RightToLeft
    )]
    private static partial Regex SignAtEnd();

    /// <summary>A text that is cut round one of its numbers.</summary>
    /// <param name="Prefix">What stands before the digits, but for the sign.</param>
    private sealed record CountedText(
        string SignedPrefix,
        string Prefix,
        char? Sign,
        string Digits,
        string Suffix
    )
    {
        public bool IsNegative => Sign is not (null or '+');

        public static CountedText Around(Match number, string text)
        {
            var before = text[..number.Index];
            var after = text[(number.Index + number.Length)..];

            // A dash that follows a digit joins two numbers, as in a score.
            var sign = SignAtEnd().Match(before);
            var isSigned = sign.Success && !(sign.Index > 0 && char.IsDigit(before[sign.Index - 1]));
            return isSigned
                ? new CountedText(before, before.Remove(sign.Index, 1), sign.Value[0], number.Value, after)
                : new CountedText(before, before, null, number.Value, after);
        }

        public double Signed(double size) => IsNegative ? -size : size;
    }
}
