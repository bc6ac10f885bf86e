using System.Globalization;
using System.IO.Compression;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Limits;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Files;

public sealed class WorkbookTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly TestWorkbook _book = new();
    private readonly List<string> _notes = [];

    public void Dispose() => _folder.Dispose();

    /// <summary>The text is what LibreOffice shows in American English.</summary>
    [Theory]
    [InlineData("12500", "\"$\"#,##0.00", "$12,500.00")]
    [InlineData("0.45", "id:9", "45%")]
    [InlineData("2.675", "0.00", "2.68")]
    [InlineData("2.5", "0", "3")]
    [InlineData("-0.001", "0.00", "0.00")]
    [InlineData("1234.5", "id:44", "$1,234.50")]
    [InlineData("7", "000", "007")]
    [InlineData("-1234.5", "#,##0.00;[Red](#,##0.00)", "(1,234.50)")]
    [InlineData("1234.5", "#,##0.00\\ [$€-407]", "1,234.50 €")]
    [InlineData("0.30000000000000004", "General", "0.3")]
    [InlineData("1E-5", "General", "0.00001")]
    [InlineData("0", "0.00E+00", "0.00E+00")]
    [InlineData("46085", "id:14", "3/4/2026")]
    [InlineData("46085", "dd.mm.yyyy", "04.03.2026")]
    [InlineData("46085", "[$-407]d. mmmm yyyy", "4. März 2026")]
    [InlineData("46085", "[$-407]d/\\ mmmm\\ yyyy;@", "4. März 2026")]
    [InlineData("46085", "[$-407]dd\\/mm\\/yyyy", "04/03/2026")]
    [InlineData("46085", "[$-F800]dddd\\,\\ mmmm\\ d", "Wednesday, March 4, 2026")]
    [InlineData("0.5", "[$-F400]h:mm:ss\\ AM/PM", "12:00:00 PM")]
    [InlineData("0.3784722", "h:mm AM/PM", "9:05 AM")]
    [InlineData("1.25347222222222", "[h]:mm:ss", "30:05:00")]
    public void A_number_is_read_as_the_sheet_shows_it_in_any_locale(
        string number,
        string format,
        string shown
    )
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.DateTimeFormat.DateSeparator = ".";
        CultureInfo.CurrentCulture = commas;

        Assert.Equal(shown, RowWith($"<c {_book.Style(format)}><v>{number}</v></c>").TextOf("v"));
    }

    [Theory]
    [InlineData("<v>12500.004</v>", "\"$\"#,##0.00", "Number", "12500.004")]
    [InlineData("<v>0.45</v>", "0%", "Number", "0.45")]
    [InlineData("<v>1.5</v>", "0.00", "Number", "1.50")]
    [InlineData("<f>1+2</f><v>3</v>", "0.0", "Number", "3.0")]
    [InlineData("<v>0.45</v>", "0%", "Text", "\"45%\"")]
    public void A_declared_number_is_the_cells_own(string content, string format, string type, string json)
    {
        var input = new StoryInput("V") { Type = Enum.Parse<InputType>(type) };

        Assert.Equal(
            json,
            RowWith($"<c {_book.Style(format)}>{content}</c>", input).Values["v"]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("t='b'><v>0</v>", "false")]
    [InlineData("t='str'><f>A1</f><v></v>", "\"\"")]
    [InlineData("t='str'><f>A1</f><v>3/4/25</v>", "\"3/4/25\"")]
    [InlineData("t='inlineStr'><is><t> [1, [2]] </t></is>", "[1,[2]]")]
    public void A_cell_that_is_no_number_is_not_changed_by_its_format(string cell, string json) =>
        Assert.Equal(json, RowWith($"<c {_book.Style("yyyy-mm-dd")} {cell}</c>").Values["v"]!.ToJsonString());

    [Theory]
    [InlineData("t='e'><f>NA()</f><v>#N/A</v>", "has the error #N/A")]
    [InlineData("t='e'><v>#SPILL!</v>", "has the error #SPILL!")]
    [InlineData("><f>1+2</f><v/>", "has a formula whose value is not saved")]
    [InlineData("><v>1E10</v>", "has a number that its format cannot show")]
    public void A_cell_with_no_value_fails_its_row(string cell, string fault) =>
        Assert.StartsWith(
            $"Cell B2, of the column \"v\", {fault}",
            RowWith($"<c {_book.Style("yyyy-mm-dd")} {cell}</c>").Fault
        );

    [Fact]
    public void The_table_is_found_among_other_sheets_titles_remarks_and_hidden_rows()
    {
        _book
            .With(TestWorkbook.Row("name") + TestWorkbook.Row("Secret"), "Old", state: "hidden")
            .With("", "Empty")
            .With(TestWorkbook.Row("Read me") + TestWorkbook.Row("Fill in the next sheet"), "Help")
            .With(
                TestWorkbook.Row("", "Customers")
                    + $"<row r='3'><c/>{TestWorkbook.Text("Name")}{TestWorkbook.Text("Town")}</row>"
                    + TestWorkbook.Row("", "Ada", "Oslo", "call her")
                    + $"<row r='7' hidden='true'><c/>{TestWorkbook.Text("Bob")}</row>"
                    + TestWorkbook.Row("", "", "", "a remark")
                    + TestWorkbook.Row("", "Cy"),
                "People"
            );

        var rows = Read(LimitSet.Defaults, new StoryInput("name"));

        Assert.Equal(
            ["""1 {"Name":"Ada","Town":"Oslo"}""", """2 {"Name":"Cy","Town":""}"""],
            rows.Select(row => $"{row.Number} {row.Values.ToJsonString()}")
        );
        Assert.Collection(
            _notes,
            note => Assert.Contains("The sheet \"People\" is read", note),
            note => Assert.Contains("header is on row 3", note),
            note => Assert.Contains("Row 7 of the sheet is hidden", note),
            note => Assert.Contains("Cell D4 has no name", note)
        );
    }

    [Theory]
    [InlineData("", "no rows")]
    [InlineData("<row><c><v>1</v>", "damaged")]
    [InlineData("<row r='2000000000'><c><v>1</v></c></row>", "damaged")]
    [InlineData("<row><c r='ZZZZZZ1'><v>1</v></c></row>", "damaged")]
    public void A_workbook_that_cannot_be_used_says_why(string rows, string cause)
    {
        _book.With(rows);

        Assert.Contains(cause, Assert.Throws<StoryException>(() => Read(LimitSet.Defaults)).Message);
    }

    [Fact]
    public void A_small_file_that_unpacks_to_too_much_is_refused()
    {
        _book.With(TestWorkbook.Row("v") + TestWorkbook.Row("1") + new string(' ', 1_000_000));

        var error = Assert.Throws<StoryException>(() =>
            Read(LimitSet.Defaults.With(Limit.BatchSize, 100_000))
        );

        Assert.Contains(Limit.BatchSize.Flag, error.Message);
    }

    [Theory, InlineData("content.xml", ".ods"), InlineData("Index/Document.iwa", ".numbers")]
    public void Another_kind_of_spreadsheet_is_refused_by_name(string entry, string kind)
    {
        var path = _folder.PathOf("table");
        using (var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create))
        {
            zip.CreateEntry(entry);
        }

        Assert.Contains(
            kind,
            Assert.Throws<StoryException>(() => RowFile.Read(path, LimitSet.Defaults)).Message
        );
    }

    private Row RowWith(string cell, params StoryInput[] inputs)
    {
        _book.With($"{TestWorkbook.Row("name", "v")}<row>{TestWorkbook.Text("Ada")}{cell}</row>");
        return Assert.Single(Read(LimitSet.Defaults, inputs));
    }

    private IReadOnlyList<Row> Read(LimitSet limits, params StoryInput[] inputs) =>
        RowFile.Read(_book.WriteTo(_folder.PathOf("a.xlsx")), limits, note: _notes.Add, inputs: inputs);
}
