using System.Buffers.Binary;
using System.Text;
using FrameFarm.Cli.Rendering;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Tests;

public sealed class BatchTests : IAsyncDisposable
{
    private const string Ada = """{"name":"Ada, \"Zoë\"","id":"007","score":-1.5}""";

    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task Each_good_row_gets_its_own_film_and_each_bad_one_its_number()
    {
        _here.Folder.Write(
            "story.json",
            SampleStory.Json(4).Replace("\"value\": 260", "\"value\": \"=reach * 2\"")
        );
        _here.Folder.Write("rows.csv", "name,reach\nAda,10\n../Eve,10\nBob,far\nADA,20\nCy,50\nDi\nEd,10\n");
        var result = await _here.RunAsync(
            "render",
            "story.json",
            "--data",
            "rows.csv",
            "-o",
            "out/{{name}}.mp4",
            "--var",
            "reach=0",
            "--json"
        );

        Assert.Equal(2, result.Status);
        Assert.Contains("\"failedRows\":[2,3,4,6],\"framesRendered\":8,\"framesCached\":4", result.Text);
        Assert.Contains("rows.csv: row 3: story.json:", result.Errors);
        Assert.Equal(["Ada.mp4", "Cy.mp4", "Ed.mp4"], _here.List("out"));
        await _here.JsonAsync(
            "render",
            "story.json",
            "--vars",
            """{"reach": 50}""",
            "-o",
            "alone.mp4",
            "--no-cache",
            "--json"
        );
        Assert.Equal(_here.Read("alone.mp4"), _here.Read("out/Cy.mp4"));
        Assert.NotEqual(_here.Read("out/Ada.mp4"), _here.Read("out/Cy.mp4"));
    }

    [Theory]
    [InlineData("a.csv", "name,id,score\n\"Ada, \"\"Zoë\"\"\",007,-1.5")]
    [InlineData("a.csv", "sep=;\r\nname; id ;score;\r\n;;;\r\n\"Ada, \"\"Zoë\"\"\"; 007;-1.5;\r\n\r\n")]
    [InlineData("a.tsv", "name\tid\tscore\nAda, \"Zoë\"\t007\t-1.5\n")]
    [InlineData("a.json", $"[\n{Ada},\n]")]
    [InlineData("a.jsonl", $"\n{Ada}\n")]
    public void Every_form_of_a_row_reads_the_same(string name, string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            File.WriteAllText(_here.Folder.PathOf(name), text, encoding);
            var row = Assert.Single(RowFile.Read(_here.Folder.PathOf(name), LimitSet.Defaults));
            Assert.Equal(
                (null, "Ada, \"Zoë\"", "007", -1.5m),
                (row.Fault, row.TextOf("name"), row.TextOf("id"), (decimal)row.Values["score"]!)
            );
        }
    }

    [Theory]
    [InlineData("a.csv", "a,b\n1,2\n1,2,3\n1,2")]
    [InlineData("a.csv", "a,b\n1,2\n\"1\"x,2\n1,2")]
    [InlineData("a.json", "[{}, 7, {}]")]
    [InlineData("a.jsonl", "{}\n{oops\n{}")]
    public void A_malformed_row_spoils_only_itself(string name, string text) =>
        Assert.Equal(
            [false, true, false],
            RowFile
                .Read(_here.Folder.Write(name, text), LimitSet.Defaults)
                .Select(row => row.Fault is not null)
        );

    [Fact]
    public void Json_lines_whose_first_is_broken_are_not_taken_for_a_table() =>
        Assert.Equal(
            [null, "1"],
            RowFile
                .Read(_here.Folder.Write("a.jsonl", "rows\n{\"n\": 1}"), LimitSet.Defaults)
                .Select(row => row.TextOf("n"))
        );

    [Theory, InlineData(""), InlineData("name\n"), InlineData("a,a\n1,2")]
    public void A_file_with_no_usable_rows_is_refused(string text) =>
        Assert.Throws<StoryException>(() =>
            RowFile.Read(_here.Folder.Write("a.csv", text), LimitSet.Defaults)
        );

    [Fact]
    public async Task Each_row_is_rendered_at_each_size_and_a_warning_names_its_rows()
    {
        _here.Folder.Write(
            "story.yaml",
            """
            css: "p { colr: red }"
            scenes: [{html: '<p style="{{side}}: 0">{{name}} {{width}}</p>', duration: 1f}]
            """
        );
        _here.Folder.Write("rows.csv", "name,side\nAda,top\nBob,tpo\n");
        var result = await _here.RunAsync([
            .. "render story.yaml --data rows.csv --sizes 64x32,32x32 --json".Split(' '),
            "-o",
            @"out\{{name}}-{{width}}x{{height}}.png",
        ]);

        Assert.Equal(0, result.Status);
        Assert.Equal(["Ada-32x32.png", "Ada-64x32.png", "Bob-32x32.png", "Bob-64x32.png"], _here.List("out"));
        Assert.Equal(64, BinaryPrimitives.ReadInt32BigEndian(_here.Read("out/Bob-64x32.png").AsSpan(16)));
        Assert.Collection(
            result.Errors.Split('\n').Where(line => line.StartsWith("warning", StringComparison.Ordinal)),
            line => Assert.Matches("rows.csv: every row: .*colr", line),
            line => Assert.Matches("rows.csv: row 2: .*tpo", line)
        );
        Assert.Contains("\"rows\":[2]", result.Text);
    }

    [Theory]
    [InlineData("a-{{width}}.mp4", "10x20,10x30", "two sizes would get the same name")]
    [InlineData("{{width}}x{{height}}.mp4", "10x20,10x30", "every row would get this same name")]
    [InlineData("a.mp4", "10x20,1080p", "\"1080p\" is not a size")]
    [InlineData("a.mp4", "10x20, 10X20", "given twice")]
    [InlineData("a.mp4", "99999999999x20", "--max-width")]
    public void Sizes_that_cannot_be_rendered_or_told_apart_are_refused(
        string pattern,
        string sizes,
        string cause
    )
    {
        Row[] rows = [new(1, []), new(2, [])];

        var error = Assert.Throws<BadRequestException>(() =>
            new OutputTemplate(pattern, rows, FrameSize.ParseList(sizes, LimitSet.Defaults))
        );

        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_name_has_the_rows_own_width_or_else_waits_for_the_storys()
    {
        Row[] rows = [new(1, new() { ["Width"] = "12 cm" }), new(2, new() { ["Width"] = "" })];
        var template = new OutputTemplate("{{width}}.mp4", rows);

        Assert.Equal([false, true], rows.Select(template.WaitsForSize));
        Assert.Equal(
            ["12 cm.mp4", "640.mp4"],
            rows.Select(row => template.Take(row, new FrameSize(640, 360)))
        );
    }

    [Theory]
    [InlineData("=1+1", "C:/out/=1+1/a.mp4")]
    [InlineData("Conrad", "C:/out/Conrad/a.mp4")]
    [InlineData("nul.txt", null), InlineData("COM1", null), InlineData("D:", null), InlineData("...", null)]
    [InlineData(".. ", null), InlineData("<b>", null), InlineData("Why?", null)]
    public void On_Windows_a_name_that_it_forbids_is_refused(string name, string? path)
    {
        Row[] rows = [new(1, new() { ["name"] = name })];
        var template = new OutputTemplate(@"C:\out\{{name}}\a.mp4", rows) { IsForWindows = true };

        if (path is null)
        {
            Assert.Contains(
                "on Windows",
                Assert.Throws<BadRequestException>(() => template.Take(rows[0])).Message
            );
        }
        else
        {
            Assert.Equal(path, template.Take(rows[0]));
        }
    }

    [Theory]
    [InlineData("out/{{name}}/a.mp4", "..")]
    [InlineData("out/{{name}}{{name}}/a.mp4", ".")]
    [InlineData("{{name}}.mp4", "/elsewhere")]
    [InlineData("{{name}}/a.mp4", " ")]
    [InlineData("{{name}}.mp4", "a\\b")]
    public void A_value_cannot_lead_out_of_its_folder(string pattern, string name)
    {
        Row[] rows = [new(1, new() { ["name"] = name })];
        var template = new OutputTemplate(pattern, rows);
        Assert.Throws<BadRequestException>(() => template.Take(rows[0]));
    }
}
