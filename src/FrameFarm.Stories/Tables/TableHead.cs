using FrameFarm.Animation;

namespace FrameFarm.Stories.Tables;

/// <summary>The first records of a table, and which of them is most like a header.</summary>
internal sealed class TableHead
{
    /// <summary>Enough to tell separators and sheets apart, without reading a long file once for each.</summary>
    private const int RecordsSampled = 50;

    private const int MostTitles = 10;

    private readonly List<TableRecord> _sample;
    private readonly HashSet<string> _wanted;

    /// <param name="wanted">Names that columns are expected to have.</param>
    public TableHead(IEnumerable<TableRecord> records, IEnumerable<string> wanted)
    {
        _wanted = [.. wanted.Select(Spelling.Plain)];
        _sample = [.. records.Take(RecordsSampled)];
        Titles = CountTitlesByNames() ?? CountTitlesByShape();
    }

    /// <summary>How many records stand above the header.</summary>
    public int Titles { get; }

    /// <summary>Null if the table is empty.</summary>
    public TableRecord? Header => _sample.ElementAtOrDefault(Titles);

    /// <summary>
    /// How likely this reading is the right one. More is better, and the earlier parts decide first.
    /// </summary>
    public (int WantedColumns, bool IsDivided, int FittingRows, int Columns) Merit
    {
        get
        {
            if (Header is not { } header)
            {
                return default;
            }

            var fittingRows = _sample.Skip(Titles).Count(row => row.Cells.Length == header.Cells.Length);
            return (WantedIn(header), header.Filled > 1, fittingRows, header.Filled);
        }
    }

    private int WantedIn(TableRecord record) =>
        record.Cells.Select(Spelling.Plain).Distinct().Count(_wanted.Contains);

    /// <summary>The header is the first record with the most wanted names. Null if none has any.</summary>
    private int? CountTitlesByNames()
    {
        var counts = _sample.Take(MostTitles).Select(WantedIn).ToList();
        var most = counts.DefaultIfEmpty().Max();
        return most > 0 ? counts.IndexOf(most) : null;
    }

    /// <summary>
    /// A title is narrower than the header, and is either one cell or set off by an empty line.
    /// </summary>
    private int CountTitlesByShape()
    {
        for (var at = 1; at < Math.Min(_sample.Count - 1, MostTitles); at++)
        {
            if (LooksLikeHeader(_sample[at], titles: _sample[..at]))
            {
                return at;
            }
        }

        return 0;
    }

    private static bool LooksLikeHeader(TableRecord record, List<TableRecord> titles)
    {
        var isMostlyWords = record.Cells.Count(cell => cell.Any(char.IsLetter)) * 2 > record.Filled;
        var widestTitle = titles.Max(title => title.Filled);
        var isSetOff = record.FollowsGap || (isMostlyWords && widestTitle == 1);
        return isSetOff && record.Filled > widestTitle && !titles.Exists(CouldBeItsHeader);

        bool CouldBeItsHeader(TableRecord above) =>
            above.Filled > 1 && above.Cells.Length == record.Cells.Length && above.Cells[^1] != "";
    }
}
