using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

/// <summary>The frame is 100 by 60, and each letter is 6 pixels wide and 10 high.</summary>
public sealed class OverflowTests
{
    private const string Ten = "MMMMMMMMMM";
    private const string Twenty = Ten + Ten;
    private const string Hold = "{hold: 1s}";

    public static TheoryData<string> ShippedStories =>
        [
            .. from parent in (string[])["examples", "benchmarks/stories"]
            from folder in Directory.GetDirectories(Repository.PathOf(parent))
            where Directory.GetFiles(folder, "story.*").Length > 0
            let name = Path.GetFileName(folder)
            where name is not ("gauge-plugin" or "page-scene" or "social")
            select $"{parent}/{name}",
        ];

    [Theory]
    [InlineData(
        $"<p style='width: 30px'>{Ten}</p>",
        Hold,
        $"<p>: At 0s, the text \"{Ten}\" overflows its box by 30px."
    )]
    [InlineData(
        $"<p style='width: 30px; overflow: hidden'>{Ten}</p>",
        Hold,
        "its box by 30px, and is cut off"
    )]
    [InlineData($"<p style='width: 30px'><b id=a>{Ten}</b></p>", Hold, "<b id=\"a\">: At 0s")]
    [InlineData($"<p dir=rtl style='width: 30px; margin-left: 50px'>{Ten}</p>", Hold, "its box by 30px")]
    [InlineData($"<p style='height: 10px'>{Ten} {Ten}</p>", Hold, "overflows its box")]
    [InlineData(
        $"<div id=card style='height: 10px'><p>{Ten} {Ten}</p></div>",
        Hold,
        "overflows <div id=\"card\">"
    )]
    [InlineData($"<p style='position: absolute; left: 50px'>{Ten}</p>", Hold, "overflows the frame by 10px.")]
    [InlineData(
        $"<p style='scale: 2; transform-origin: 0 0'>{Ten}</p>",
        Hold,
        "overflows the frame by 20px."
    )]
    [InlineData("<p style='margin-top: 70px'>Lost</p>", Hold, "\"Lost\" overflows the frame")]
    [InlineData($"<p>{Twenty}</p>", $"{{selector: p, from: {{x: 90}}, duration: 1s}}, {Hold}", "At 1s")]
    [InlineData(
        "<p style='width: 20px'>0</p>",
        $"{{selector: p, to: {{text: 10000}}, duration: 1s}}, {Hold}",
        "At 1s, the text \"10000\""
    )]
    [InlineData(
        "<p style='width: 20px'>0</p>",
        "{selector: p, to: {text: 9000}, duration: 1s}",
        "its box by 4px"
    )]
    public void Text_that_overflows_at_rest_gets_one_warning(string html, string steps, string expected)
    {
        var warning = Assert.Single(WarningsOf(html, steps));

        Assert.Contains(expected, warning.Message);
        Assert.Contains("Add data-fit", warning.Message);
    }

    [Theory]
    [InlineData($"<p data-fit style='width: 30px'>{Ten}</p>", Hold)]
    [InlineData($"<p>{Ten}</p>", $"{{selector: p, from: {{x: 200}}, duration: 1s}}, {Hold}")]
    [InlineData($"<p>{Ten}</p>", $"{{selector: p, from: {{x: -200}}, duration: 1s, position: 1s}}, {Hold}")]
    [InlineData($"<p>{Ten}</p>", $"{{selector: p, to: {{y: 200}}, duration: 1s}}, {Hold}")]
    [InlineData($"<p>{Ten}</p>", $"{{selector: p, from: {{scale: 5}}, duration: 1s}}, {Hold}")]
    [InlineData(
        $"<p style='overflow: hidden'>{Ten}</p>",
        $"{{selector: p, from: {{width: 0px}}, duration: 1s, position: 1s}}"
    )]
    [InlineData($"<p>{Twenty}{Twenty}</p>", $"{Hold}, {{selector: p, to: {{x: -150}}, duration: 4s}}")]
    [InlineData($"<p style='opacity: 0'>{Twenty}</p><p style='color: transparent'>{Twenty}</p>", Hold)]
    [InlineData($"<p style='visibility: hidden'>{Twenty}</p><p hidden>{Twenty}</p>", Hold)]
    [InlineData($"<p style='overflow: hidden; text-overflow: ellipsis'>{Twenty}</p>", Hold)]
    [InlineData(
        $"<p style='display: -webkit-box; -webkit-box-orient: vertical; "
            + $"-webkit-line-clamp: 1; overflow: hidden'>{Ten} {Ten}</p>",
        Hold
    )]
    [InlineData(
        "<p style='font: italic 40px/0.8 serif; width: fit-content; overflow: hidden'>fÅgf</p>",
        Hold
    )]
    [InlineData($"<p style='width: 1px; height: 1px; overflow: hidden'>{Ten}</p>", Hold)]
    [InlineData(
        $"<div style='width: 9px; height: 9px; position: relative'><p style='position: absolute'>{Ten}</p></div>",
        Hold
    )]
    [InlineData("<select><option>One<option>Two</select>", Hold)]
    [InlineData($"<p data-overflow>{Twenty}</p>", Hold)]
    public void Text_that_moves_or_hides_or_is_meant_so_gets_none(string html, string steps) =>
        Assert.Empty(WarningsOf(html, steps));

    [Fact]
    public void Fitted_text_that_loading_has_warned_of_is_not_named_again()
    {
        using var story = Load($"<p data-fit=9px>{Twenty}</p>", Hold);

        Assert.Contains("does not fit", Assert.Single(story.Warnings).Message);
        Assert.Empty(OverflowCheck.Of(story.Bundle, "story.yaml", new StoryOptions()));
    }

    [Fact]
    public void A_story_of_one_frame_is_at_rest_and_loading_it_says_nothing()
    {
        using var story = Load($"<p>{Twenty}</p>", "{hold: 1f}");

        Assert.Empty(story.Warnings);
        Assert.Single(OverflowCheck.Of(story.Bundle, "story.yaml", new StoryOptions()));
    }

    [Theory]
    [MemberData(nameof(ShippedStories))]
    public void No_example_has_text_that_overflows(string folder)
    {
        var story = StoryLoader.Load(Repository.PathOf(folder));

        Assert.Empty(OverflowCheck.Of(story.Bundle, folder, new StoryOptions()));
    }

    private static YamlStory Load(string html, string steps) =>
        new(
            $$"""
            css: "p { margin: 0; font: 10px/1 'Liberation Mono' } [hidden] { display: none }"
            scenes:
              - html: "{{html}}"
                steps: [{{steps}}]
            """
        );

    private static List<Diagnostic> WarningsOf(string html, string steps)
    {
        using var story = Load(html, steps);
        return OverflowCheck.Of(story.Bundle, "story.yaml", new StoryOptions());
    }
}
