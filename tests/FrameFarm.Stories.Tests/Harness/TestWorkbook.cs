using System.IO.Compression;
using System.Security;

namespace FrameFarm.Stories.Tests.Harness;

/// <summary>Writes an xlsx workbook from the XML of its rows.</summary>
internal sealed class TestWorkbook
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const int FirstOwnFormat = 164;

    private readonly List<(string Name, string State, string Rows)> _sheets = [];
    private readonly List<string> _formats = ["General"];

    /// <summary>A row of cells that hold text.</summary>
    public static string Row(params string[] texts) => $"<row>{string.Concat(texts.Select(Text))}</row>";

    public static string Text(string text) =>
        $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    /// <summary>The attribute that gives a cell a format: its code, or "id:" and a built-in one's number.</summary>
    public string Style(string format)
    {
        _formats.Add(format);
        return $"s='{_formats.Count - 1}'";
    }

    public TestWorkbook With(string rows, string name = "Sheet1", string state = "visible")
    {
        _sheets.Add((name, state, rows));
        return this;
    }

    public string WriteTo(string path)
    {
        var sheets = _sheets.Select(
            (sheet, at) =>
                $"<sheet name='{sheet.Name}' state='{sheet.State}' sheetId='{at + 1}' r:id='s{at}'/>"
        );
        var links = _sheets.Select((_, at) => Link($"s{at}", "worksheet", $"s{at}.xml"));
        var codes = _formats.Select(
            (code, at) =>
                $"<numFmt numFmtId='{FirstOwnFormat + at}' formatCode='{SecurityElement.Escape(code)}'/>"
        );
        var styles = _formats.Select(
            (code, at) =>
                $"<xf numFmtId='{(code is ['i', 'd', ':', .. var id] ? id : $"{FirstOwnFormat + at}")}'/>"
        );

        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        Add("workbook.xml", $"<workbook {Main} xmlns:r='{Links}'>{Tag("sheets", sheets)}</workbook>");
        Add("_rels/workbook.xml.rels", Tag("Relationships", links.Append(Link("f", "styles", "styles.xml"))));
        Add("styles.xml", $"<styleSheet {Main}>{Tag("numFmts", codes)}{Tag("cellXfs", styles)}</styleSheet>");
        foreach (var (at, sheet) in _sheets.Index())
        {
            Add($"s{at}.xml", $"<worksheet {Main}><sheetData>{sheet.Rows}</sheetData></worksheet>");
        }

        return path;

        void Add(string name, string xml)
        {
            using var part = new StreamWriter(zip.CreateEntry($"xl/{name}").Open());
            part.Write(xml);
        }
    }

    private static string Tag(string name, IEnumerable<string> children) =>
        $"<{name}>{string.Concat(children)}</{name}>";

    private static string Link(string id, string type, string target) =>
        $"<Relationship Id='{id}' Type='{Links}/{type}' Target='{target}'/>";
}
