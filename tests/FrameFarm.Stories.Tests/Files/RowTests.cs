using System.Text.Json.Nodes;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Limits;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Files;

public sealed class RowTests : IDisposable
{
    private const string Card = """
        vars: {firstName: Nobody, price: 0}
        scenes: [{html: <p id=a></p>,
          steps: [{selector: p, set: {text: "{{firstName}} {{id}} {{price}}"}}, {hold: 1f}]}]
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.csv", "First Name ; ID;PRICE\r\n\r\n;;\r\nAda;007;1,50\r\n", "1,50")]
    [InlineData("a.csv", "Prices for March;;\n;;\nfirst_name;id;price\nAda;007;1,50", "1,50")]
    [InlineData("a.csv", "Prices, in euros, for March\n\nfirstname;id;price\nAda;007;1,50", "1,50")]
    [InlineData("a.csv", "\"sep=;\"\nPrices\nfirst-name;id;price\nAda;007;1.50", "1.50")]
    [InlineData("a.csv", "Prices\nExported today\n\nfirstName,id,price\nAda,007,\"1,50\"", "1,50")]
    [InlineData("a.txt", "Prices\rfirstName\tid\tprice\rAda\t007\t1,500.00\r", "1,500.00")]
    [InlineData(
        "a.json",
        "/* Prices */ [\n{\"FirstName \": \"Ada\", \"id\": \"007\", \"price\": 1.50,}, // one\n]",
        "1.50"
    )]
    [InlineData(
        "a.json",
        "{\n\"firstName\": \"Ada\",\n\"id\": \"007\", \"price\": 12345678901234567890\n}",
        "12345678901234567890"
    )]
    [InlineData(
        "a.jsonl",
        "// Prices\n{\"firstName\": \"Ada\", \"id\": \"007\", \"price\": 2.0,},\n\n",
        "2.0"
    )]
    public void A_row_reaches_the_picture_as_typed(string name, string text, string price)
    {
        using var story = new YamlStory(
            Card,
            Assert.Single(RowFile.Read(_folder.Write(name, text), LimitSet.Defaults)).Over(new StoryOptions())
        );

        Assert.Equal($"Ada 007 {price}", story.Value(0, "#a", "text"));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void A_variable_reaches_the_picture_as_typed_and_still_counts()
    {
        using var story = new YamlStory(
            """
            vars:
              a: 007
              b: 1,50
              c: 1.50
              twice: =c * 2
            scenes: [{html: <p id=a></p>,
              steps: [{selector: p, set: {text: "{{a}} {{b}} {{c}} {{twice}} {{d}} {{f}}"}}, {hold: 1f}]}]
            """,
            new StoryOptions
            {
                Vars = new Dictionary<string, string> { ["d"] = "1,50" },
                VarsJson = """{"f": 3.10}""",
            }
        );

        Assert.Equal("007 1,50 1.50 3 1,50 3.10", story.Value(0, "#a", "text"));
    }

    [Theory]
    [InlineData("price\n1,50\n2,50", "1,50")]
    [InlineData("My prices\nPrice\nfree, for now\n2", "free, for now")]
    public void One_column_has_no_separator(string text, string first) =>
        Assert.Equal(
            first,
            RowFile.Read(_folder.Write("a.csv", text), LimitSet.Defaults, ["price"])[0].TextOf("price")
        );

    [Theory]
    [InlineData("Prices\n\nid,price\n1,2", "header is on line 3")]
    [InlineData("name,price\n,$\nAda,2", "Line 2 looks like a row of units")]
    [InlineData("name,price\nAda,2\nTotal,2", "Line 3 looks like a row of totals")]
    public void A_line_that_may_not_be_data_is_mentioned(string text, string note)
    {
        List<string> notes = [];
        RowFile.Read(_folder.Write("a.csv", text), LimitSet.Defaults, note: notes.Add);

        Assert.Contains(note, Assert.Single(notes));
    }

    [Fact]
    public void A_decimal_comma_among_commas_is_named_as_the_cause() =>
        Assert.Contains(
            "\"50\" on line 2 has no column",
            RowFile.Read(_folder.Write("a.csv", "id,price\n7,1,50\n8,2,50"), LimitSet.Defaults)[0].Fault
        );

    [Theory]
    [InlineData("Name,name \n1,2", "\"Name\" and \"name\"")]
    [InlineData("```csv\na,b\n1,2\n```", "Markdown")]
    [InlineData("PK\u0003\u0004", "workbook")]
    public void A_table_that_cannot_be_used_says_why(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<StoryException>(() => RowFile.Read(_folder.Write("a.csv", text), LimitSet.Defaults))
                .Message
        );

    [Theory]
    [InlineData("id,prize\n1,2", "Did you mean \"price\"?")]
    [InlineData("Ada,London\nBob,Paris", "none of the columns")]
    public void Columns_that_miss_the_variables_are_warned_of(string text, string warning)
    {
        var shared = new StoryOptions { VarsJson = """{"id": 1}""" };
        using var story = new YamlStory(
            Card,
            RowFile.Read(_folder.Write("a.csv", text), LimitSet.Defaults)[0].Over(shared)
        );

        Assert.Contains(warning, Assert.Single(story.Warnings).Message);
    }

    [Theory]
    [InlineData("[1, 2]", null, "[1,2]")]
    [InlineData("[draft]", null, "\"[draft]\"")]
    [InlineData("[1]", "Text", "\"[1]\"")]
    [InlineData("$12,500.00", null, "\"$12,500.00\"")]
    [InlineData("$12,500.00", "Number", "12500.00")]
    [InlineData("-$12,500", "Number", "-12500")]
    [InlineData("1.234,50 €", "Number", "1234.50")]
    [InlineData("1,5", "Number", "1.5")]
    [InlineData("4.5%", "Number", "0.045")]
    [InlineData("12,500", "Number", "\"12,500\"")]
    [InlineData("1.500 €", "Number", "\"1.500 \\u20AC\"")]
    [InlineData("1.2.3", "Number", "\"1.2.3\"")]
    public void A_cell_is_a_list_or_an_amount_only_where_that_is_sure(string cell, string? type, string json)
    {
        var input = new StoryInput("v") { Type = type is null ? null : Enum.Parse<InputType>(type) };
        var path = _folder.Write("a.csv", $"id;v\n1;{cell}");

        var row = RowFile.Read(path, LimitSet.Defaults, inputs: [input])[0];

        Assert.Equal(json, row.Values["v"]!.ToJsonString());
    }

    [Theory]
    [InlineData("1.250", "12.500,25", "1250")]
    [InlineData("1,250", "3.5", "1250")]
    [InlineData("1,250", "3,5", "1.250")]
    [InlineData("1.250", "3", "1.250")]
    [InlineData("007", "3", "7")]
    public void The_rest_of_its_column_says_what_an_amount_is(string cell, string other, string json)
    {
        var path = _folder.Write("a.csv", $"id;v\n1;{cell}\n2;{other}");

        var rows = RowFile.Read(path, LimitSet.Defaults, inputs: [new("v") { Type = InputType.Number }]);

        Assert.Equal(json, rows[0].Values["v"]!.ToJsonString());
    }

    [Fact]
    public void A_broken_list_fails_its_row_where_the_story_expects_one()
    {
        var path = _folder.Write("a.csv", "towns\n['Oslo']");

        var rows = RowFile.Read(
            path,
            LimitSet.Defaults,
            inputs: [new("towns") { Default = new JsonArray() }]
        );

        Assert.Contains("straight double quotes", rows[0].Fault);
    }

    [Fact]
    public void Half_of_a_character_spoils_only_its_row()
    {
        var path = _folder.Write("a.jsonl", "{\"a\": \"\\ud800\"}\n{\"\\ud800\": 1}\n{\"a\": 1}");

        Assert.Equal(
            [true, true, false],
            RowFile.Read(path, LimitSet.Defaults).Select(row => row.Fault is not null)
        );
    }

    [Fact]
    public void A_hundred_thousand_rows_of_twenty_columns_are_within_the_limits()
    {
        var header = string.Join(',', Enumerable.Range(0, 20).Select(column => $"c{column}"));
        var row = $"\n{string.Join(',', Enumerable.Repeat("a", 20))}";
        var path = _folder.Write("a.csv", header + string.Concat(Enumerable.Repeat(row, 100_000)));

        Assert.Equal(100_000, RowFile.Read(path, LimitSet.Defaults).Count);
    }

    [Fact]
    public void A_row_wins_over_a_shared_variable_in_another_case()
    {
        var shared = new StoryOptions { VarsJson = """{"id": 1}""" };
        using var story = new YamlStory(
            Card,
            RowFile.Read(_folder.Write("a.csv", "ID\n2"), LimitSet.Defaults)[0].Over(shared)
        );

        Assert.Equal("Nobody 2 0", story.Value(0, "#a", "text"));
    }
}
