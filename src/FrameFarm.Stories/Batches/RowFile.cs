using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Limits;
using FrameFarm.Stories.Tables;

namespace FrameFarm.Stories.Batches;

/// <summary>
/// Reads a batch's rows from an xlsx workbook, CSV with a header, a JSON list of objects, or JSON Lines.
/// </summary>
internal static class RowFile
{
    /// <summary>
    /// A row that is wrong by itself is given with its fault, so that the others can go on.
    /// </summary>
    /// <param name="wanted">
    /// Names that columns are expected to have, by which a header is told from a title.
    /// </param>
    /// <param name="note">Is told of lines that are passed over.</param>
    /// <param name="inputs">The story's variables, whose types decide what a cell stands for.</param>
    /// <exception cref="StoryException">The file as a whole cannot be read, or has no rows.</exception>
    public static IReadOnlyList<Row> Read(
        string path,
        LimitSet limits,
        IEnumerable<string>? wanted = null,
        Action<string>? note = null,
        IReadOnlyList<StoryInput>? inputs = null
    )
    {
        inputs ??= [];
        string[] names = [.. wanted ?? [], .. inputs.Select(input => input.Name)];
        var tableLimits = new TableLimits(path, limits);
        tableLimits.CheckSize(File.Exists(path) ? new FileInfo(path).Length : 0);
        var content = TextFile.ReadBytes(path, tableLimits.AsStory);
        var rows = WorkbookKinds.IsXlsx(content, path)
            ? RowsOf(Workbook.Read(content, path, tableLimits, names, note))
            : ReadText(TextFile.Decode(content, path));
        return rows.Count > 0
            ? rows
            : throw new StoryException(new Diagnostic(path, "There are no rows. Give one for each video."));

        List<Row> RowsOf(Table? table) => table is null ? [] : RecordRows.Of(table, path, inputs, note);

        List<Row> ReadText(string text)
        {
            var opening = JsonRows.WithoutOpeningComments(text) is [var first, ..] ? first : ' ';
            return (Path.GetExtension(path).ToUpperInvariant(), opening) switch
            {
                (not (".CSV" or ".TSV"), '[') => JsonRows.ReadList(text, path, tableLimits),
                (".JSON" or ".JSONL" or ".NDJSON", _) or (not (".CSV" or ".TSV"), '{') => JsonRows.ReadLines(
                    text,
                    path,
                    tableLimits
                ),
                _ => RowsOf(CsvTable.Read(text, tableLimits, names)),
            };
        }
    }
}
