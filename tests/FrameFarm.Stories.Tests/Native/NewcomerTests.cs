using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

/// <summary>What people write before they have read the manual either works or says what is wrong.</summary>
public sealed class NewcomerTests
{
    private const string Vars = "vars: {name: <Al>, tint: blue, sales: [3, 5]}\n";

    [Theory]
    [InlineData("stage: <h1>We are #1 in town</h1>", 2, "cuts this text short")]
    [InlineData("stage: <h1>Say #hello</h1>", 2, "cuts this text short")]
    [InlineData("vars:\n  border: 1px solid #fff", 3, "cuts this text short")]
    [InlineData("scenes:\n  - steps:\n    - selector: main #logo", 4, "cuts this text short")]
    [InlineData(
        "scenes:\n  - steps:\n    - {selector: #a, to: {x: 1}}\n    - hold: 1s",
        4,
        "This # starts a comment"
    )]
    [InlineData(
        "css: |\n  p { color: #fff }\nscenes:\n  - steps: [{selector: #a}]\n  - html: a",
        5,
        "This # starts a comment"
    )]
    [InlineData("css: |\n  p { color: #fff }\nstage: Note: a", 4, "not valid YAML")]
    [InlineData("vars: {a:1}", 2, "Write a: 1")]
    [InlineData("vars: {a: 1, b:2}", 2, "Write b: 2")]
    public void A_slip_in_YAML_is_named(string yaml, int line, string advice)
    {
        var error = ErrorOf(yaml);

        Assert.Contains(advice, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Theory, InlineData("#fade in"), InlineData("# 1st"), InlineData("#todo"), InlineData("#10 frames")]
    public void A_comment_stays_a_comment(string comment)
    {
        using var story = new YamlStory($"scenes:\n  - duration: 1s {comment}");

        Assert.Equal(10, story.FrameCount);
    }

    [Theory]
    [InlineData(
        "{selector: '#a', tasks: [{handler: typewriter, params: {text: a, cursr: true}}]}",
        "Did you mean \"cursor\"?"
    )]
    [InlineData(
        "{selector: '#a', tasks: [{handler: shape, params: {shape: circle, radius: 5, width: 5}}]}",
        "no use of \"width\""
    )]
    [InlineData(
        "{selector: h1, tasks: [{handler: factory, params: {count: 1, content: a}}]}",
        "the task is skipped"
    )]
    public void A_parameter_that_has_no_effect_is_warned_of(string step, string advice)
    {
        using var story = new YamlStory(Squares($"{step}, hold: 1s"));

        Assert.Contains(advice, Assert.Single(story.Warnings).Message);
    }

    [Theory]
    [InlineData("colors: red", "fillColors")]
    [InlineData("title: {caption: A, fontsize: 20}", "Did you mean \"fontSize\"?")]
    public void So_is_one_of_a_chart(string parameter, string advice)
    {
        using var story = new YamlStory(Chart($"data: [[1]], y0Line: {{color: red}}, {parameter}"));

        Assert.Contains(advice, Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public void A_chart_takes_its_figures_and_its_words_from_variables()
    {
        using var filled = new YamlStory(
            Chart("data: [=sales], title: '{{name}}', legend: ['{{tint}}'], labelsX: ['{{tint}}', b]")
        );
        using var written = new YamlStory(
            Chart("data: [[3, 5]], title: <Al>, legend: [blue], labelsX: [blue, b]")
        );

        Assert.Equal(PixelsOf(written), PixelsOf(filled));
    }

    [Fact]
    public void An_axis_shows_no_rounding_errors()
    {
        using var worked = new YamlStory(Chart("data: [[1, 2, 3]]"));
        using var written = new YamlStory(Chart("data: [[1, 2, 3]], labelsY: [0, 0.6, 1.2, 1.8, 2.4, 3]"));

        Assert.Equal(PixelsOf(written), PixelsOf(worked));
    }

    [Fact]
    public void A_file_that_is_not_JSON_is_not_quoted_whole() =>
        Assert.EndsWith(
            "end the file's name in .yaml.",
            ErrorOf(Squares("scene: a.json"), files: ("a.json", "needs: a\nhtml: b")).Message
        );

    [Fact]
    public void A_chart_of_bare_numbers_is_shown_the_form() =>
        Assert.Contains("[[1, 2, 3]]", ErrorOf(Chart("data: [4, 5]")).Message);

    [Theory]
    [InlineData("tasks: [{handler: typewriter, params: {text: 'Hi {{name}}'}}]", 9, "text", "Hi <Al>")]
    [InlineData(
        "tasks: [{handler: decipher, params: {text: 'Hi {{name}}', iterations: 2}}]",
        9,
        "text",
        "Hi <Al>"
    )]
    [InlineData("to: {color: '{{tint}}'}", 10, "color", "blue")]
    [InlineData("from: {text: $0.00}, to: {text: $9.50}", 5, "text", "$4.75")]
    [InlineData("from: {text: Only 9 left}, to: {text: Only 3 left}", 5, "text", "Only 6 left")]
    public void Variables_and_prices_show(string motion, int frame, string property, string value)
    {
        using var story = new YamlStory(
            Vars + Squares($"{{selector: '#a', duration: 1s, {motion}}}, hold: 1s")
        );

        Assert.Equal(value, story.Value(frame, "#a", property));
    }

    [Theory]
    [InlineData("{{change}}", "+=5")]
    [InlineData("+={{amount}}", "12")]
    public void Only_the_story_can_make_a_text_relative(string written, string shown)
    {
        var steps =
            $"{{selector: '#a', set: {{text: 7}}}}, hold: 1s, {{selector: '#a', set: {{text: '{written}'}}}}, hold: 1s";
        using var story = new YamlStory("vars: {change: '+=5', amount: 5}\n" + Squares(steps));

        Assert.Equal(shown, story.Value(15, "#a", "text"));
    }

    [Fact]
    public void A_variable_that_is_split_stays_text()
    {
        const string Split =
            "{selector: '#a', tasks: [{handler: text-split, params: {text: '{{name}}', splitBy: word}}]}";
        using var story = new YamlStory(Vars + Squares($"{Split}, hold: 1s"));

        Assert.True(story.Box(0, "#a > :nth-child(1)")![2] > 20);
    }

    [Theory, InlineData("'p { color: {{tint}} }'", "var(--x)"), InlineData("main.css", "\"stylesheets\"")]
    public void What_does_not_belong_in_css_is_shown_its_place(string css, string advice)
    {
        using var story = new YamlStory($"css: {css}\nscenes: [duration: 1s]");

        Assert.Contains(advice, story.Warnings[0].Message);
    }

    [Fact]
    public void A_path_from_another_machine_is_explained() =>
        Assert.Contains(
            "counts from the story's folder",
            ErrorOf(@"scenes: [{html: '<img src=C:\me\a.png>', duration: 1s}]").Message
        );

    private static byte[] PixelsOf(YamlStory story)
    {
        using var renderer = new FrameRenderer(story.Bundle);
        return renderer.Render(0).Pixels.ToArray();
    }

    private static string Chart(string parameters) =>
        Vars
        + $$$"""
            scenes:
              - html: <canvas width=100 height=60></canvas>
                steps: [{selector: canvas,
                  tasks: [{handler: chart, params: {chartType: bar, {{{parameters}}} }}]}, hold: 1s]
            """;
}
