namespace FrameFarm.Stories.Tables;

/// <summary>One row of a CSV file or a sheet, which may be a title, the header or data.</summary>
/// <param name="Cells">As they show, with no spaces round them.</param>
/// <param name="Line">Its line in the file, or its row in the sheet; from 1.</param>
/// <param name="FollowsGap">The row above it is empty.</param>
internal sealed record TableRecord(string[] Cells, int Line, bool FollowsGap)
{
    public int Filled { get; } = Cells.Count(cell => cell != "");

    public bool HasStrayQuote { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>
    /// What a sheet's cells hold, where that is not text: a double, a bool or a <see cref="CellFault"/>.
    /// </summary>
    public object?[] Held { get; init; } = [];
}

/// <summary>Why a cell has no value.</summary>
/// <param name="Complaint">The rest of a sentence that starts with the cell's name.</param>
internal sealed record CellFault(string Shown, string Complaint)
{
    public static CellFault OfError(string error) => new(error, $"has the error {error}. Mend its formula.");
}
