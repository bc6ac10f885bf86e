using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FrameFarm.Stories.Tables;

/// <summary>What a sheet's XML says of a row, beyond what ExcelDataReader tells.</summary>
/// <param name="Line">From 1.</param>
internal sealed record RowMarks(int Line, bool IsHidden)
{
    /// <summary>How many columns it has, up to its last cell that is not empty.</summary>
    public int Width { get; set; }

    /// <summary>By column: a <see cref="CellFault"/>, or the text that a formula gave or that is inline.</summary>
    public Dictionary<int, object> Cells { get; } = [];
}

/// <summary>
/// Reads the sheets of a workbook (ECMA-376, part 1, 18.3) for what the library loses in silence: a formula
/// that has no saved value, newer errors such as #SPILL!, rows that LibreOffice has hidden, and text in a
/// date's format, which it would parse by the machine's locale.
/// </summary>
internal sealed class SheetMarks
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private static readonly CellFault Unsaved = new(
        "=",
        "has a formula whose value is not saved. Open the workbook in a spreadsheet program, and save it."
    );

    private readonly ZipArchive _zip;
    private readonly Dictionary<string, string> _pathsByName = [];

    /// <exception cref="InvalidDataException">The zip is no workbook.</exception>
    public SheetMarks(ZipArchive zip)
    {
        _zip = zip;
        var book = ElementsOf("_rels/.rels", "Relationship")
            .Where(link => AttributeOf(link, "Type").EndsWith("/officeDocument", StringComparison.Ordinal))
            .Select(link => AttributeOf(link, "Target").TrimStart('/'))
            .FirstOrDefault("xl/workbook.xml");
        var folder = book[..(book.LastIndexOf('/') + 1)];
        var targets = ElementsOf($"{folder}_rels/{book[folder.Length..]}.rels", "Relationship")
            .ToLookup(link => AttributeOf(link, "Id"), link => AttributeOf(link, "Target"));
        foreach (var sheet in ElementsOf(book, "sheet"))
        {
            var target = targets[AttributeOf(sheet, "id")].FirstOrDefault("");
            _pathsByName[AttributeOf(sheet, "name")] = target is ['/', .. var rest] ? rest : folder + target;
        }
    }

    /// <exception cref="InvalidDataException">A row or a cell is where none can be.</exception>
    public IEnumerable<RowMarks> RowsOf(string sheet)
    {
        using var xml = Open(_pathsByName.GetValueOrDefault(sheet, ""));
        RowMarks? row = null;
        var column = -1;
        while (xml?.Read() is true)
        {
            if (xml is { NodeType: XmlNodeType.Element, Depth: 2, LocalName: "row" })
            {
                if (row is not null)
                {
                    yield return row;
                }

                row = new RowMarks(LineOf(xml, row?.Line ?? 0), xml.GetAttribute("hidden") is "1" or "true");
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, Depth: 3, LocalName: "c" } && row is not null)
            {
                column = ColumnOf(xml, column);
                ReadCell(xml, row, column);
            }
        }

        if (row is not null)
        {
            yield return row;
        }
    }

    private static string AttributeOf(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static int LineOf(XmlReader row, int previous)
    {
        var line = row.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : previous + 1;
        return line > previous && line <= MostRows
            ? line
            : throw new InvalidDataException($"A sheet has a row {line} after its row {previous}.");
    }

    private static int ColumnOf(XmlReader cell, int previous)
    {
        var number = 0;
        foreach (var letter in cell.GetAttribute("r").AsSpan().TrimEnd("0123456789"))
        {
            number = Math.Min((number * 26) + char.ToUpperInvariant(letter) - 'A' + 1, MostColumns + 1);
        }

        var column = number > 0 ? number - 1 : previous + 1;
        return column < MostColumns
            ? column
            : throw new InvalidDataException("A sheet has a cell beyond its last column.");
    }

    /// <summary>Leaves the reader at the cell's end.</summary>
    private static void ReadCell(XmlReader xml, RowMarks row, int column)
    {
        if (xml.IsEmptyElement)
        {
            return;
        }

        var type = xml.GetAttribute("t");
        var isTextKept =
            type == "e" || (type is "str" or "inlineStr" or "d" && xml.GetAttribute("s") is not null);
        var (hasFormula, hasValue) = (false, false);
        var (element, text) = ("", "");
        while (xml.Read() && xml.Depth > 3)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                hasFormula |= element == "f";

                // A formula may give empty text.
                hasValue |= element == "is" || (element == "v" && type == "str");
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && element is "v" or "t")
            {
                hasValue = true;

                // No date or error is long, and joining the runs of a text without end would take for ever.
                text += isTextKept && text.Length < 100 ? xml.Value : "";
            }
        }

        row.Width = Math.Max(row.Width, column + 1);
        if (hasFormula && !hasValue)
        {
            row.Cells[column] = Unsaved;
        }
        else if (text != "")
        {
            row.Cells[column] = type == "e" ? CellFault.OfError(text) : text;
        }
    }

    private List<XElement> ElementsOf(string path, string name)
    {
        using var xml = Open(path);
        return xml is null
            ? []
            : [.. XDocument.Load(xml).Descendants().Where(one => one.Name.LocalName == name)];
    }

    private XmlReader? Open(string path)
    {
        var entry = _zip.Entries.FirstOrDefault(one =>
            one.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );
        return entry is null
            ? null
            : XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
    }
}
