using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Stories.Batches;

/// <summary>Reads the amounts of one column as spreadsheets write them: $12,500.00, 1.234,5 € or 45%.</summary>
/// <param name="column">All its cells, which may tell whether 1.250 has a decimal point.</param>
internal sealed partial class AmountReader(IEnumerable<string> column)
{
    private readonly Lazy<char?> _columnsMark = new(() => DecimalMarkOf(column));

    /// <summary>The number as JSON writes it; or null if the text is no amount, or could be either of two.</summary>
    public string? DigitsOf(string text)
    {
        var amount = Amount().Match(text);
        var figures = amount.Groups["figures"].Value;
        var mark = Doubtful().IsMatch(figures) ? MarkInDoubt(amount) : MarkIn(figures) ?? '.';
        var parts = mark == ',' ? WithComma().Match(figures) : WithPoint().Match(figures);
        if (mark is null || !parts.Success)
        {
            return null;
        }

        var whole = string.Concat(parts.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var sign = amount.Groups["minus"].Success ? "-" : "";
        var digits = $"{sign}{whole}.{parts.Groups["fraction"].Value}".TrimEnd('.');
        var number = double.Parse(digits, CultureInfo.InvariantCulture);
        if (amount.Groups["after"].Value == "%")
        {
            return (number / 100).ToString("G15", CultureInfo.InvariantCulture);
        }

        var hasLeadingZero = whole is ['0', _, ..];
        return hasLeadingZero ? number.ToString("G15", CultureInfo.InvariantCulture) : digits;
    }

    /// <summary>The one that the cells which leave no doubt agree on, if any.</summary>
    private static char? DecimalMarkOf(IEnumerable<string> cells)
    {
        var marks = cells.Select(cell => MarkIn(Amount().Match(cell).Groups["figures"].Value));
        return marks.OfType<char>().Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>The decimal mark with which alone some figures make sense; null if both or neither do.</summary>
    private static char? MarkIn(string figures) =>
        (WithPoint().IsMatch(figures), WithComma().IsMatch(figures)) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ => null,
        };

    private char? MarkInDoubt(Match amount)
    {
        var isEnglish = amount.Groups["before"].Value is "$" or "£" or "¥" && amount.Value.Contains(',');
        return _columnsMark.Value ?? (isEnglish ? '.' : null);
    }

    [GeneratedRegex(
        @"^(?<minus>[-−])?((?<before>\p{Sc})\s*(?<minus>[-−])?)?"
            + @"(?<figures>[0-9]([0-9.,'’\s]{0,24}[0-9])?)\s?(?<after>[\p{Sc}%])?\z"
    )]
    private static partial Regex Amount();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^(?<whole>[0-9]+|[1-9][0-9]{0,2}([,'’\s][0-9]{3})+)(\.(?<fraction>[0-9]+))?\z")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?<whole>[0-9]+|[1-9][0-9]{0,2}([.\s][0-9]{3})+)(,(?<fraction>[0-9]+))?\z")]
    private static partial Regex WithComma();
}
