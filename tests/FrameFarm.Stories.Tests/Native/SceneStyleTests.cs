using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Native;

/// <summary>Scoped CSS, and the files of scenes.</summary>
public sealed class SceneStyleTests
{
    private const uint Red = 0xFFFF0000;
    private const uint Blue = 0xFF0000FF;
    private const uint Clear = 0;

    private const string Fill = "css: 'p { margin: 0; height: 60px }'\n";

    [Theory, InlineData("url(red.svg)"), InlineData("url('../look/red.svg')")]
    public void A_sheet_that_a_scoped_scene_links_to_is_confined_and_keeps_its_paths(string url)
    {
        using var story = new YamlStory(
            Fill + "scenes: [{file: a.html, duration: 1f}, {html: <p></p>, duration: 1f}]",
            options: null,
            ("a.html", "<link rel=stylesheet href=look/a.css><p></p>"),
            ("look/a.css", $"p {{ background: {url} }}"),
            (
                "look/red.svg",
                "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='4'><path d='M0 0H4V4H0' fill='red'/></svg>"
            )
        );

        Assert.Equal([Red, Clear], Colors(story));
        Assert.Empty(story.Warnings);
    }

    [Theory]
    [InlineData("scenes: [{css: '{{rules}}', duration: 1f}]")]
    [InlineData("scenes: [{css: =rules, duration: 1f}]")]
    [InlineData("css: =rules\nscenes: [{duration: 1f}]")]
    public void Css_says_that_it_is_not_a_template(string yaml)
    {
        using var story = new YamlStory(yaml);

        Assert.Contains(story.Warnings, warning => warning.Message.Contains("CSS is not a template"));
    }

    [Theory]
    [InlineData("@scope (p) { background: red }")]
    [InlineData("@scope to (b) { p { background: red } }")]
    [InlineData("@starting-style { p { background: red } }")]
    public void A_scope_or_a_starting_style_in_a_scenes_css_is_confined_too(string css)
    {
        using var story = new YamlStory(
            $$"""
            css: 'p { margin: 0; height: 60px; transition: background 1s }'
            scenes: [{html: <p></p>, css: '{{css}}', scoped: true, duration: 1f}, {html: <p></p>, duration: 1f}]
            """
        );

        Assert.Equal([Red, Clear], Colors(story));
    }

    [Fact]
    public void A_style_element_may_say_itself_that_it_is_scoped()
    {
        using var story = new YamlStory(
            Fill
                + """
                scenes:
                  - html: "<p></p><style>p { background: blue }</style><style scoped>p { background: red }</style>"
                    duration: 1f
                  - {html: <p></p>, duration: 1f}
                """
        );

        Assert.Equal([Red, Blue], Colors(story));
    }

    [Theory]
    [InlineData("'themes/{{theme}}.css'")]
    [InlineData("[\"='themes/' + theme + '.css'\", '{{extra}}']")]
    [InlineData("=sheets")]
    public void A_variable_may_choose_the_style_sheets(string sheets)
    {
        using var story = new YamlStory(
            Fill
                + "vars: {theme: red, extra: '', sheets: [themes/blue.css]}\n"
                + $"stylesheets: {sheets}\nscenes: [{{html: <p></p>, duration: 1f}}]",
            new StoryOptions { VarsJson = """{"theme": "blue"}""" },
            ("themes/blue.css", "p { background: blue }")
        );

        Assert.Equal([Blue], Colors(story));
        Assert.Empty(story.Warnings);
    }

    [Theory]
    [InlineData("p { background: red }")]
    [InlineData("a, * { background: red }")]
    [InlineData("> p { background: red }")]
    [InlineData(":scope { background: red }")]
    [InlineData("& { background: red }")]
    [InlineData("html > body p { background: red }")]
    [InlineData(":root { --tint: red } p { background: var(--tint) }")]
    [InlineData("[data-scene] { background: red }")]
    [InlineData("p:not(:scope) { background: red }")]
    [InlineData("color: blue; background: red")]
    [InlineData("@media (width > 1px) { p { &:first-child { background: red } } }")]
    [InlineData("@keyframes k { from, to { background: red } } p { animation: k 9s }")]
    public void Scoped_rules_reach_their_scene_and_no_other(string css)
    {
        using var story = new YamlStory(
            Fill
                + $$"""
                scenes:
                  - {html: <p></p>, css: "{{css}}", scoped: true, duration: 1f}
                  - {html: <p></p>, duration: 1f}
                  - {html: "<p></p><style>{{css}}</style>", scoped: true, duration: 1f}
                """
        );

        Assert.Equal([Red, Clear, Red], Colors(story));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void Repeats_have_their_own_styles_and_keyframes()
    {
        using var story = new YamlStory(
            Fill
                + """
                scenes:
                  - each: [red, blue]
                    scoped: true
                    html: '<style>@keyframes k { from, to { background: {{item}} } }</style><p style="animation: k 9s">'
                    duration: 1f
                """
        );

        Assert.Equal([Red, Blue], Colors(story));
    }

    [Fact]
    public void A_nested_scene_takes_the_rules_round_it_and_keeps_its_own_in()
    {
        using var story = new YamlStory(
            """
            scenes:
              - html: <p></p><div></div>
                css: "p { margin: 0; height: 30px; background: red }"
                scoped: true
                steps: [scene: {renderTo: div, html: <p></p>, css: "p { background: blue }", scoped: true}, hold: 1f]
            """
        );

        Assert.Equal((Red, Blue), (story.Pixel(0, 5, 5), story.Pixel(0, 5, 45)));
    }

    [Theory]
    [InlineData("<style>p { background: {{tint}} }</style><p></p>")]
    [InlineData(
        "\uFEFF<!DOCTYPE html>\r\n<html><head><title>Card</title><style>body.on { background: {{tint}} }</style>"
            + "</head>\r\n<body class=on></body></html>"
    )]
    [InlineData("<body style='background: {{tint}}' @click=x>")]
    public void A_file_of_HTML_is_a_scene_that_keeps_its_styles_to_itself(string html) =>
        YamlStory.AssertAlike(
            Fill
                + "scenes: [{file: Card.HTML, vars: {tint: red}, duration: 1f}, {html: <p></p>, duration: 1f}]",
            Fill + "scenes: [{html: '<p style=\"background: red\"></p>', duration: 1f}, {duration: 1f}]",
            files: ("Card.HTML", html)
        );

    [Fact]
    public void A_file_may_hold_its_transition() =>
        YamlStory.AssertAlike(
            "scenes: [{file: a.yaml}, {file: a.yaml, transition: zoom}, {duration: 2f}]",
            "scenes: [{html: A, duration: 1s, transition: wipe}, "
                + "{html: A, duration: 1s, transition: zoom}, duration: 2f]",
            files: ("a.yaml", "vars: {way: wipe}\nhtml: A\nduration: 1s\ntransition: =way")
        );

    [Fact]
    public void An_empty_file_of_HTML_is_refused() =>
        Assert.Equal(
            "The file is empty.",
            YamlStory.ErrorOf("scenes: [file: a.html]", files: ("a.html", "\n")).Message
        );

    [Fact]
    public void A_tag_in_the_css_of_a_scene_is_shown_its_place()
    {
        using var story = new YamlStory("scenes: [{css: 'p { color: {{tint}} }', duration: 1f}]");

        Assert.Contains(story.Warnings, warning => warning.Message.Contains("var(--x)"));
    }

    private static IEnumerable<uint> Colors(YamlStory story) =>
        Enumerable.Range(0, story.FrameCount).Select(frame => story.Pixel(frame, 50, 30));
}
