using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

/// <summary>Each story has a ^ just before what is to be blamed.</summary>
public sealed class SourceLineTests
{
    private const string Scene = "scenes:\n  - duration: 1f\n    ";

    [Theory]
    [InlineData("html: |\n      <h1>Hi</h1>\n\n      <p>a ^<img src=gone.png></p>\n    id: a", "gone.png")]
    [InlineData("html: |\r\n      <h1>Hi</h1>\r\n      ^<img src=gone.png>\r\n", "gone.png")]
    [InlineData(
        "html: &page >- # <b>\n      <h1>Hi\n      </h1>\n      ^<img src=gone.png>\n# end",
        "gone.png"
    )]
    [InlineData("html: <h1>Hi</h1>\n      ^<img src=gone.png>", "gone.png")]
    [InlineData("html: '<h1>It''s</h1>\n      ^<img src=''gone.png''><p>it''s</p>'", "gone.png")]
    [InlineData(
        "html: \"<h1>\\u00e9\\n</h1>^<img src=\\\"gone.png\\\">\\U0001F600\\x20\\t\\\\\"",
        "gone.png"
    )]
    [InlineData("html:\n      - <h1>Hi</h1>\n      - <p>^<img src=gone.png>", "gone.png")]
    [InlineData("html: |\n      <table><tr><td>a\n      <td>^<img src=gone.png></table>", "gone.png")]
    [InlineData("html: |\n      <p>a</p>\n      ^<video src=gone.mp4></video>", "gone.mp4")]
    [InlineData("html: |\n      <p>a</p>\n      <p>^{{nmae}}</p>", "nmae")]
    [InlineData("html: |\n      <p>a</p>\n      <p>^{{= 1 +}}</p>", "")]
    [InlineData("html: |\n      <p>a</p>\n      ^{{#list}}\n      <p>b</p>", "never closed")]
    [InlineData("html: |\n      <p>a</p>\n      <p>^{{name</p>", "never closed")]
    [InlineData(
        "vars: {list: [1, 2, 3]}\n    html: |\n      {{#list}}\n      <p>{{.}}</p>\n      {{/list}}\n"
            + "      {{#none}}<img src=gone.png>{{/none}}\n      <p>{{list}} ^<img src=gone.png></p>",
        "gone.png"
    )]
    public void An_error_inside_html_has_its_own_line_and_column(string fields, string said)
    {
        var error = ErrorOf(Unmarked(Scene + fields));

        Assert.Equal(MarkIn(Scene + fields), (error.Line, error.Column));
        Assert.Contains(said, error.Message);
    }

    [Theory]
    [InlineData(Scene + "html: |\n      <p>a</p>\n      ^<p style='colour: red'>b</p>")]
    [InlineData(Scene + "html: |\n      <p>a</p><style>\n      p { top: 0;\n        ^colour: red }</style>")]
    [InlineData(Scene + "html: <p>a</p>\n    css: |\n      b { top: 0 }\n      p { ^colour: red }")]
    [InlineData(
        Scene + "html: <p>a</p>\n    scoped: true\n    css: |\n      b { top: 0 }\n      p { ^colour: red }"
    )]
    [InlineData(Scene + "html: <p>a</p>\ncss: |\n  b { top: 0 }\n\n  p { ^colour: red }")]
    [InlineData(Scene + "html: <p>a</p>\ncss: >\n  b { top: 0 }\n  p { ^colour: red }")]
    [InlineData(Scene + "id: a\nstage: |\n  <p>a</p>\n  ^<p style='colour: red'>b</p>")]
    public void A_warning_inside_html_or_css_has_its_own_line_and_column(string yaml)
    {
        using var story = new YamlStory(Unmarked(yaml));

        var warning = Assert.Single(story.Warnings);
        Assert.Equal(MarkIn(yaml), (warning.Line, warning.Column));
        Assert.Contains("colour", warning.Message);
    }

    [Theory]
    [InlineData(Scene + "html: <p>a</p>\ncss: |\n  b { top: 0 }\n  p { background: url(gone.png) }", 7)]
    [InlineData(
        Scene + "html: <p>a</p>\n    css: |\n      b { top: 0 }\n      p { background: url(gone.png) }",
        7
    )]
    public void A_missing_background_has_the_line_of_its_rule(string yaml, int line) =>
        Assert.Equal(line, ErrorOf(yaml).Line);

    [Fact]
    public void A_fault_in_a_scenes_own_file_names_that_file()
    {
        var card = ("card.html", "<!doctype html>\r\n<body>\r\n  <h1>Hi</h1>\r\n  <img src=gone.png>");

        var error = ErrorOf(Scene + "file: card.html", options: null, card);

        Assert.Equal(("card.html", 4, 3), (Path.GetFileName(error.File), error.Line, error.Column));
    }

    [Theory]
    [InlineData(
        "scenes:\n  - steps:\n      - ^{selector: p, to: {x: 1}\n      - {hold: 1s}\n  - duration: 1s",
        '{'
    )]
    [InlineData("scenes:\n  - steps:\n      - to: ^{x: 1\n        duration: 1s\n  - duration: 1s", '{')]
    [InlineData("vars: ^{a: 1, b: '}'\nscenes:\n  - duration: 1s", '{')]
    [InlineData("vars: ^{a: 1\nscenes:\n  - html: <p>{{a}}</p>\n    duration: 1s\n", '{')]
    [InlineData("scenes: [^{duration: 1s]", '{')]
    [InlineData("scenes:\n  - ^{duration: 1s", '{')]
    [InlineData("scenes:\n  - ^{duration: 1s\n", '{')]
    [InlineData("scenes:\n  - html: ^{\n    duration: 1s\n", '{')]
    [InlineData("stylesheets: ^[a.css, b.css\nscenes:\n  - duration: 1s", '[')]
    public void A_bracket_that_is_never_closed_is_named(string yaml, char bracket)
    {
        var error = ErrorOf(Unmarked(yaml));

        Assert.Contains($"this {bracket} is never closed", error.Message);
        Assert.Equal(MarkIn(yaml), (error.Line, error.Column));
    }

    [Theory]
    [InlineData("vars: {a: \"b}\nscenes:\n  - duration: 1s", 2)]
    [InlineData("vars:\n  a: b: c\nscenes:\n  - css: |\n      a: {\n", 3)]
    public void Another_fault_is_not_laid_to_a_bracket(string yaml, int line)
    {
        var error = ErrorOf(yaml);

        Assert.DoesNotContain("never closed", error.Message);
        Assert.InRange(error.Line, line, line + 2);
    }

    private static string Unmarked(string yaml) => yaml.Replace("^", "");

    /// <summary>The harness puts one line before a story.</summary>
    private static (int Line, int Column) MarkIn(string yaml)
    {
        var before = yaml.AsSpan(0, yaml.IndexOf('^'));
        return (before.Count('\n') + 2, before.Length - before.LastIndexOf('\n'));
    }
}
