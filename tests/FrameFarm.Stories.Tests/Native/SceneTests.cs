using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Native;

public sealed class SceneTests
{
    private const uint Red = 0xFFFF0000;
    private const uint Blue = 0xFF0000FF;

    private const string Notes = """
        css: "p { position: absolute; margin: 0; width: 10px; height: 10px }"
        stage: <p id=ball></p><p id=wall></p>
        objects: {ball: "#ball", wall: "#wall"}
        scenes:
          - id: a
            segments: {ball: {style.marginLeft: [{start: 0, end: 1, from: 0, to: 10}]}}
          - id: b
            needs: [ball]
            segments: {ball: {style.marginLeft: [{start: 0, end: 2, to: 50, easing: true}]}}
          - id: c
            wait: 1s
            segments: {ball: {y: {start: 1, end: -1, to: "=time * 10 + duration + index", easing: false}}}
            choices: [{label: Again, goto: a}]
        """;

    private static string TwoColors(string transition) =>
        $$"""
            css: "div div div { height: 60px }"
            scenes:
              - {html: '<div style="background: red"></div>', duration: 1s, transition: {{transition}}}
              - {html: '<div style="background: blue"></div>', duration: 1s}
            """;

    [Fact]
    public void The_stage_keeps_its_state_from_scene_to_scene()
    {
        using var story = new YamlStory(Notes);

        Assert.Equal([0, 5, 10, 30, 50, 50], story.Lefts("#ball", 0, 5, 10, 20, 30, 49));
        Assert.Equal([0, 1, 6], new[] { 39, 40, 45 }.Select(frame => story.Box(frame, "#ball")![1]));
        Assert.Equal(
            [true, false, true],
            new[] { 9, 10, 30 }.Select(frame => story.Box(frame, "#wall") is not null)
        );
        Assert.Equivalent(
            new OutlineScene("c", 30, 40, 50, [new("Again", "a")]),
            story.Bundle.Outline.Scenes[2]
        );
    }

    [Fact]
    public void Only_a_scene_that_is_an_ending_says_so_in_the_bundle()
    {
        using var story = new YamlStory(
            """
            vars: {won: true}
            scenes:
              - {duration: 1s}
              - {duration: 1s, ending: false}
              - {duration: 1s, ending: true}
              - {duration: 1s, ending: =won}
            """
        );

        Assert.Equal([null, null, true, true], story.Bundle.Outline.Scenes.Select(scene => scene.IsEnding));
    }

    [Theory]
    [InlineData("stage: <div id=a></div>\nscenes: [{duration: 1s}]")]
    [InlineData("scenes: [{html: <div id=a></div>, duration: 1s}]")]
    public void The_stage_and_each_scene_fill_the_frame(string yaml)
    {
        using var story = new YamlStory($"css: '#a {{ height: 100%; background: red }}'\n{yaml}");

        Assert.Equal([0, 0, 100, 60], story.Box(0, "#a")!);
    }

    [Fact]
    public void A_route_runs_through_the_scenes_between_within_a_second()
    {
        using var story = new YamlStory(Notes, new StoryOptions { Route = ["a", "c", "b"] });

        Assert.Equal(
            [("a", 0), ("c", 20), ("b", 50)],
            story.Bundle.Outline.Scenes.Select(scene => (scene.Id, scene.Start))
        );
        Assert.Equal(70, story.FrameCount);
        Assert.Equal([9, 10, 30, 50, 50, 16, 10, 30], story.Lefts("#ball", 9, 10, 15, 20, 40, 49, 50, 60));
    }

    [Fact]
    public void A_route_ends_before_its_last_scene_gives_way()
    {
        using var story = new YamlStory(TwoColors("slideLeft"), new StoryOptions { Route = ["scene1"] });

        Assert.Equal((5, Red), (story.FrameCount, story.Pixel(4, 99, 30)));
    }

    [Fact]
    public void A_transition_gives_its_tweens_their_duration_and_easing()
    {
        using var story = new YamlStory(
            TwoColors("{duration: 1s, easing: easeInQuad, in: {from: {x: 100}}}")
        );

        Assert.Equal((Red, Blue), (story.Pixel(10, 74, 30), story.Pixel(10, 75, 30)));
    }

    [Fact]
    public void A_label_and_a_text_are_filled_as_plain_text()
    {
        using var story = new YamlStory(
            """
            scenes:
              - id: a
                vars: {name: A & <b>}
                html: <p id=p></p>
                steps: [{selector: p, set: {text: "Hi {{name}}"}}]
                choices: [{label: "Ask {{name}}", goto: a}]
            """
        );

        Assert.Equal(
            ("Hi A & <b>", "Ask A & <b>"),
            (story.Value(0, "#p", "text"), story.Bundle.Outline.Scenes[0].Choices[0].Label)
        );
    }

    [Fact]
    public void A_length_and_a_colour_reach_a_style_element()
    {
        using var story = new YamlStory(
            """
            vars: {left: -1.5em, width: 50%, color: "#f00"}
            scenes:
              - html: '<style>p { margin: 0 {{left}}; width: {{width}}; height: 9px;
                  background: {{color}} }</style><p></p>'
                duration: 1s
            """
        );

        Assert.Equal((Red, 0u), (story.Pixel(0, 25, 0), story.Pixel(0, 26, 0)));
    }

    [Theory]
    [InlineData("0.5", 5, 4)]
    [InlineData("100f", 100, 50)]
    public void A_duration_cuts_the_story_short_or_holds_its_last_frame(
        string duration,
        int frames,
        double left
    )
    {
        using var story = new YamlStory(Notes, new StoryOptions { Duration = duration });

        Assert.Equal((frames, left), (story.FrameCount, story.Box(frames - 1, "#ball")![0]));
    }

    [Theory]
    [InlineData("slideLeft", Red, Blue)]
    [InlineData("wipe", Blue, Red)]
    [InlineData("{name: slideLeft, easing: 'steps(1)'}", Red, Red)]
    [InlineData("{in: {from: {x: 100%}, duration: 1s}}", Red, Blue)]
    [InlineData(
        "{steps: [[{selector: in, from: {x: -100%}, duration: 1s}, {selector: out, to: {x: 100%}, duration: 1s}]]}",
        Blue,
        Red
    )]
    public void A_transition_is_halfway_at_the_cut(string transition, uint left, uint right)
    {
        using var story = new YamlStory(TwoColors(transition));

        Assert.Equal(20, story.FrameCount);
        Assert.Equal((left, right), (story.Pixel(10, 45, 30), story.Pixel(10, 55, 30)));
        Assert.Equal((Red, Blue), (story.Pixel(5, 50, 30), story.Pixel(15, 50, 30)));
    }

    [Theory]
    [InlineData("crossFade")]
    [InlineData("zoom")]
    public void A_fade_between_opaque_scenes_stays_opaque(string transition)
    {
        using var story = new YamlStory(TwoColors(transition));

        var corner = story.Pixel(10, 0, 0);

        Assert.Equal(0xFFu, corner >> 24);
        Assert.InRange(corner & 0xFF, 120u, 135u);
    }

    [Fact]
    public void A_scene_in_a_file_is_reused_with_other_data_in_one_slot()
    {
        const string Card = """
            vars: {color: black, shift: 0}
            html: '<div class=card style="height: 60px; background: {{color}}"></div>'
            steps: [{selector: .card, duration: 1s, from: {x: =shift}}]
            """;
        using var story = new YamlStory(
            """
            scenes:
              - html: '<div class=slot style="margin-left: 50px"></div>'
                steps:
                  - hold: 1s
                  - scene: {file: parts/card.yaml, renderTo: .slot, vars: {color: red}}
                  - scene: {file: parts/card.yaml, renderTo: .slot, vars: {color: "#00f", shift: 20}}
            """,
            files: ("parts/card.yaml", Card)
        );

        Assert.Equal([0, Red, 0, Blue], new[] { 9, 10, 20, 29 }.Select(frame => story.Pixel(frame, 55, 30)));
        Assert.Equal(0u, story.Pixel(15, 45, 30));
    }

    [Theory]
    [InlineData("{{name}}", "<b>\"Ada\" & {{co}}", 0)]
    [InlineData("<i title={{name}}></i>", "", 1)]
    [InlineData("{{{name}}}", "\"Ada\" & {{co}}", 1)]
    [InlineData("{{#items}}{{n}}{{unit}} {{/items}}", "1kg 2kg ", 0)]
    [InlineData(
        "{{#tags}}[{{.}}]{{/tags}}{{^none}}!{{/none}}{{#off}}no{{/off}}{{! a comment }}",
        "[x][y]!",
        0
    )]
    [InlineData("{{shop.town}}", "Oslo", 0)]
    public void A_template_keeps_text_as_text(string template, string text, int elements)
    {
        var options = new StoryOptions
        {
            Vars = new Dictionary<string, string> { ["name"] = "<b>\"Ada\" & {{co}}" },
        };
        using var story = new YamlStory(
            "vars: {name: replaced, unit: kg, off: false, items: [{n: 1}, {n: 2}], tags: [x, y], shop: {town: Oslo}}\n"
                + $"scenes: [{{duration: 1s, html: '<p id=p>{template}</p>'}}]",
            options
        );
        using var compiled = BundleCompiler.Compile(
            story.Bundle,
            Plugins.PluginList.None,
            new Budget(LimitSet.Defaults)
        );

        var paragraph = compiled.Page.Document.GetElementById("p")!;

        Assert.Equal((text, elements), (paragraph.TextContent, paragraph.ChildElementCount));
        Assert.All(paragraph.Children, child => Assert.InRange(child.Attributes.Length, 0, 1));
    }
}
