using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Stories.Tables;

namespace FrameFarm.Stories.Batches;

/// <summary>Makes a batch's rows of the records of a CSV file or a sheet.</summary>
internal sealed partial class RecordRows
{
    private readonly Table _table;
    private readonly string[] _names;

    /// <summary>The variable that each column sets, if the story is known to have it.</summary>
    private readonly StoryInput?[] _inputs;
    private readonly AmountReader[] _amounts;

    private RecordRows(Table table, IReadOnlyList<StoryInput> inputs)
    {
        _table = table;
        _names = table.Header.Cells;
        var bySpelling = inputs.ToLookup(input => Spelling.Plain(input.Name));
        _inputs = Array.ConvertAll(_names, name => bySpelling[Spelling.Plain(name)].FirstOrDefault());
        _amounts = [.. _names.Select((_, column) => new AmountReader(TextsIn(column)))];
    }

    /// <exception cref="StoryException">Two columns have one name.</exception>
    public static List<Row> Of(
        Table table,
        string path,
        IReadOnlyList<StoryInput> inputs,
        Action<string>? note
    )
    {
        RefuseRepeatedNames(table.Header, path);
        var rows = new RecordRows(table, inputs);
        var shown = table.Body.FindAll(record => !record.IsHidden && !rows.IsBesideTable(record));
        foreach (var remark in rows.RemarksOn(shown))
        {
            note?.Invoke($"{path}: {remark}");
        }

        return [.. shown.Select((record, index) => rows.ToRow(record, index + 1))];
    }

    private static void RefuseRepeatedNames(TableRecord header, string path)
    {
        var byName = header.Cells.Where(name => name != "").GroupBy(Spelling.Plain);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            var both = string.Join("\" and \"", repeated.Distinct());
            var message = $"Two columns are named \"{both}\". Rename one of them.";
            throw new StoryException(new Diagnostic(path, header.Line, 1, "", message));
        }
    }

    /// <summary>The rows that a spreadsheet's author may not mean as data.</summary>
    private static IEnumerable<(TableRecord Row, string Kind)> Asides(List<TableRecord> rows)
    {
        if (rows is [var first, var second, ..] && LooksLikeUnits(first, second))
        {
            yield return (first, "units");
        }

        if (rows is [_, .., var last] && Total().IsMatch(last.Cells.First(cell => cell != "")))
        {
            yield return (last, "totals");
        }
    }

    /// <summary>A row of units has gaps and no digits, and each of its words stands over a number.</summary>
    private static bool LooksLikeUnits(TableRecord row, TableRecord below) =>
        row.Filled < below.Filled
        && !row.Cells.Any(cell => cell.Any(char.IsDigit))
        && row.Cells.Zip(below.Cells).All(pair => pair.First == "" || pair.Second.Any(char.IsDigit));

    private static string Capitalised(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    private IEnumerable<string> RemarksOn(List<TableRecord> shown)
    {
        if (_table.HasTitles)
        {
            yield return $"The header is on {_table.PlaceOf(_table.Header)}. What is above it is taken for a title.";
        }

        if (_table.Body.FindAll(record => record.IsHidden) is [var first, .. var others])
        {
            var more = others.Count > 0 ? $", and so are {others.Count} more" : "";
            yield return $"{Capitalised(_table.PlaceOf(first))} is hidden and is left out{more}. "
                + "Show a row to render it.";
        }

        if (_table.IsSheet && _table.Body.Find(record => StrayIn(record) >= 0) is { } noted)
        {
            yield return $"Cell {Table.CellName(noted, StrayIn(noted))} has no name above it, "
                + "so its column is left out.";
        }

        foreach (var (record, kind) in Asides(shown))
        {
            yield return $"{Capitalised(_table.PlaceOf(record))} looks like a row of {kind}, "
                + "and is rendered as any other. Remove it if it is one.";
        }
    }

    /// <summary>A sheet's numbers are left out, since how they show says nothing of its author's habits.</summary>
    private IEnumerable<string> TextsIn(int column) =>
        _table
            .Body.Where(record =>
                column < record.Cells.Length && record.Held.ElementAtOrDefault(column) is null
            )
            .Select(record => record.Cells[column]);

    private bool IsNamed(int column) => column < _names.Length && _names[column] != "";

    /// <summary>A sheet may have remarks beside its table, and on rows that the table has not.</summary>
    private bool IsBesideTable(TableRecord record) =>
        _table.IsSheet && !record.Cells.Where((cell, column) => cell != "" && IsNamed(column)).Any();

    /// <summary>The first column that has a value and no name, or -1.</summary>
    private int StrayIn(TableRecord record)
    {
        for (var column = 0; column < record.Cells.Length; column++)
        {
            if (record.Cells[column] != "" && !IsNamed(column))
            {
                return column;
            }
        }

        return -1;
    }

    private Row ToRow(TableRecord record, int number)
    {
        if (!_table.IsSheet && FaultOfLine(record) is { } fault)
        {
            return new Row(number, [], fault);
        }

        var values = new JsonObject();
        for (var column = 0; column < _names.Length; column++)
        {
            if (!IsNamed(column))
            {
                continue;
            }

            var held = record.Held.ElementAtOrDefault(column);
            if (held is CellFault cell)
            {
                var name = Table.CellName(record, column);
                return new Row(
                    number,
                    [],
                    $"Cell {name}, of the column \"{_names[column]}\", {cell.Complaint}"
                );
            }

            var shown = record.Cells.ElementAtOrDefault(column) ?? "";
            var value = CellValues.Of(shown, held, _inputs[column], _amounts[column]);
            if (_inputs[column]?.Default is JsonArray && shown.StartsWith('[') && value is not JsonArray)
            {
                var mend = InputValues.WordsFor(InputType.List).Mend;
                return new Row(number, [], $"The list in the column \"{_names[column]}\" is broken. {mend}");
            }

            values.Add(_names[column], value);
        }

        return new Row(number, values);
    }

    private string? FaultOfLine(TableRecord record)
    {
        if (record.HasStrayQuote)
        {
            return $"A quote on line {record.Line} is out of place. "
                + "Put the whole value in quotes, and double those in it.";
        }

        if (StrayIn(record) is >= 0 and var stray)
        {
            return $"\"{record.Cells[stray]}\" on line {record.Line} has no column. "
                + "Name every column in the header, and put quotes round a value such "
                + "as \"1,50\" that has the separator in it.";
        }

        var needed = Array.FindLastIndex(_names, name => name != "") + 1;
        return record.Cells.Length < needed
            ? $"Line {record.Line} has {record.Cells.Length} of the {needed} values that the header names."
            : null;
    }

    [GeneratedRegex("^(grand )?(totals?|sum):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();
}
