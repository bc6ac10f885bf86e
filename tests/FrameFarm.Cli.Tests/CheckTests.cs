namespace FrameFarm.Cli.Tests;

public sealed class CheckTests : IAsyncDisposable
{
    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task Without_Sass_a_sheet_that_needs_it_is_refused_by_name()
    {
        _here.Folder.Write("story.yaml", "{stylesheets: look.scss, scenes: [{html: Hello, duration: 1s}]}");
        _here.Folder.Write("look.scss", "$ink: red;");
        _here.Variables["FRAMEFARM_SASS"] = _here.Folder.PathOf("no-sass");

        var result = await _here.RunAsync("check", "story.yaml");

        Assert.Equal(2, result.Status);
        Assert.Contains("look.scss: This style sheet needs Sass", result.Errors);
        Assert.Contains("npm install --global sass", result.Errors);
    }

    [Fact]
    public async Task Check_names_the_row_whose_text_overflows_and_the_one_that_fails()
    {
        _here.Folder.Write(
            "story.yaml",
            """
            scenes: [{html: "<h1 style='width: 200px'>{{name}}</h1>", duration: =seconds}]
            """
        );
        _here.Folder.Write("rows.csv", "name,seconds\nAda,1s\nWolfeschlegelsteinhausen,1s\nBob,long\n");

        var rows = await _here.RunAsync("check", "story.yaml", "--data", "rows.csv", "--json");
        string[] values = ["--var", "name=Wolfeschlegelsteinhausen", "--var", "seconds=1s"];
        var strict = await _here.RunAsync(["check", "story.yaml", "--strict", .. values]);

        Assert.Equal(2, rows.Status);
        Assert.StartsWith(
            """{"rows":3,"failedRows":[3],"warnings":["rows.csv: row 2: story.yaml:1:18: <h1>""",
            rows.Text
        );
        Assert.Contains("the text \"Wolfeschlegelsteinhausen\" overflows its box", rows.Errors);
        Assert.Contains("error: rows.csv: row 3: story.yaml:1:", rows.Errors);
        Assert.Equal(2, strict.Status);
        Assert.Contains("has 1 warning, and --strict allows none", strict.Errors);
    }
}
