namespace FrameFarm.Stories.Tables;

/// <summary>A CSV file or a sheet, from its header down.</summary>
/// <param name="HasTitles">Something stands above the header.</param>
internal sealed record Table(TableRecord Header, bool HasTitles, List<TableRecord> Body, bool IsSheet)
{
    /// <summary>What a message calls the place of a record.</summary>
    public string PlaceOf(TableRecord record) =>
        IsSheet ? $"row {record.Line} of the sheet" : $"line {record.Line}";

    /// <summary>A cell's name in a spreadsheet, such as <c>AB12</c>.</summary>
    /// <param name="column">From 0.</param>
    public static string CellName(TableRecord record, int column) => $"{LettersOf(column)}{record.Line}";

    private static string LettersOf(int column) =>
        (column < 26 ? "" : LettersOf((column / 26) - 1)) + (char)('A' + (column % 26));
}
