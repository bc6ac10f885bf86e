using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FrameFarm.Limits;
using FrameFarm.Stories.Options;

namespace FrameFarm.Stories.Tables;

/// <summary>Reads the table in an xlsx workbook, with its cells as the sheet shows them.</summary>
internal sealed class Workbook
{
    /// <summary>About what a cell takes in memory beside its text. Other limits govern both.</summary>
    private const int BytesPerCell = 100;

    private readonly Dictionary<int, CellFormat> _formats = [];
    private readonly IExcelDataReader _reader;
    private readonly SheetMarks _marks;
    private readonly Budget _budget;

    /// <summary>The first date that the file leaves to its reader's locale, as it is shown here.</summary>
    private string? _localDate;

    private Workbook(IExcelDataReader reader, SheetMarks marks, Budget budget)
    {
        _reader = reader;
        _marks = marks;
        _budget = budget;
    }

    /// <summary>Null if no visible sheet has anything in it.</summary>
    /// <param name="wanted">Names that columns are expected to have.</param>
    /// <param name="note">Is told of what was decided for the user.</param>
    /// <exception cref="StoryException">The file is damaged, or past a limit.</exception>
    public static Table? Read(
        byte[] content,
        string path,
        TableLimits limits,
        IReadOnlyList<string> wanted,
        Action<string>? note
    )
    {
        // The library's settings ask for Windows-1252 as they are made, though an xlsx has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var budget = new Budget(limits.AsStory);
        try
        {
            return budget.Load(path, ReadWhole, CancellationToken.None);
        }
        catch (Exception error) when (error is not (StoryException or OutOfMemoryException))
        {
            // The library throws whatever a damaged part happens to cause.
            var message = $"This is not an xlsx workbook, or it is damaged. Save it again. {error.Message}";
            throw new StoryException(new Diagnostic(path, message), error);
        }

        Table? ReadWhole()
        {
            // An entry never unpacks to more than the length that it declares.
            using var zip = new ZipArchive(new WatchedStream(content, budget));
            limits.CheckSize(zip.Entries.Sum(entry => (double)entry.Length));
            var settings = new ExcelReaderConfiguration { SinglePassMode = true };
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(
                new WatchedStream(content, budget),
                settings
            );
            var workbook = new Workbook(reader, new SheetMarks(zip), budget);
            return workbook.ReadTable(limits, wanted, remark => note?.Invoke($"{path}: {remark}"));
        }
    }

    private Table? ReadTable(TableLimits limits, IReadOnlyList<string> wanted, Action<string> note)
    {
        var sheets = FilledSheets(wanted);
        if (sheets.Count == 0)
        {
            return null;
        }

        // Of those that are equally good, the first is taken.
        var (name, head) = sheets.MaxBy(sheet => sheet.Head.Merit.WantedColumns);
        if (sheets.Count > 1)
        {
            note($"The sheet \"{name}\" is read, and no other. To read another, hide this one.");
        }

        _reader.Reset();
        while (_reader.Name != name && _reader.NextResult()) { }

        _localDate = null;
        var body = limits.Gather(Records().Skip(head.Titles + 1));
        if (_localDate is not null)
        {
            note(
                $"Dates such as {_localDate} have a format that changes with the reader's region, and show "
                    + "here with the month first. For another order, give their cells a custom format."
            );
        }

        return new Table(head.Header!, head.Titles > 0, body, IsSheet: true);
    }

    private List<(string Name, TableHead Head)> FilledSheets(IReadOnlyList<string> wanted)
    {
        var sheets = new List<(string Name, TableHead Head)>();
        do
        {
            if (
                _reader.VisibleState == "visible"
                && new TableHead(Records(), wanted) is { Header: not null } head
            )
            {
                sheets.Add((_reader.Name, head));
            }
        } while (_reader.NextResult());
        return sheets;
    }

    /// <summary>The rows of the sheet that the reader has just come to, but for the empty ones.</summary>
    private IEnumerable<TableRecord> Records()
    {
        var linesRead = 0;
        var lastFilled = 0;
        foreach (var marks in _marks.RowsOf(_reader.Name).Where(row => row.Width > 0))
        {
            // The library gives the rows that the file leaves out too.
            while (linesRead < marks.Line && _reader.Read())
            {
                _budget.Check();
                linesRead++;
            }

            var record = RecordOf(marks, followsGap: marks.Line > lastFilled + 1);
            if (record.Filled > 0)
            {
                lastFilled = marks.Line;
                _budget.Spare(record.Cells.Sum(cell => BytesPerCell + (2L * cell.Length)));
                yield return record;
            }
        }
    }

    private TableRecord RecordOf(RowMarks marks, bool followsGap)
    {
        var cells = new string[marks.Width];
        var held = new object?[marks.Width];
        for (var column = 0; column < cells.Length; column++)
        {
            (cells[column], held[column]) = CellAt(column, marks.Cells.GetValueOrDefault(column));
        }

        return new TableRecord(cells, marks.Line, followsGap) { IsHidden = marks.IsHidden, Held = held };
    }

    private (string Shown, object? Held) CellAt(int column, object? mark)
    {
        var value = column < _reader.FieldCount ? _reader.GetValue(column) : null;
        return (value, mark) switch
        {
            (_, CellFault fault) => (fault.Shown, fault),
            (null, _) => ("", null),
            (string text, _) => (text.Trim(), null),
            (bool flag, _) => (flag ? "TRUE" : "FALSE", flag),
            (DateTimeOffset or TimeSpan, string text) => (text.Trim(), null),
            _ => Formatted(column, value),
        };
    }

    private (string Shown, object? Held) Formatted(int column, object value)
    {
        var index = _reader.GetNumberFormatIndex(column);
        if (!_formats.TryGetValue(index, out var format))
        {
            format = new CellFormat(
                index,
                _reader.GetNumberFormatString(column, provider: null) ?? "General"
            );
            _formats[index] = format;
        }

        if (value is double number && !double.IsFinite(number) || format.Show(value) is not { } shown)
        {
            return (
                "###",
                new CellFault("###", "has a number that its format cannot show. Mend one of them.")
            );
        }

        _localDate ??= format.FollowsReadersLocale ? shown : null;
        return (shown, value is double ? value : null);
    }
}
