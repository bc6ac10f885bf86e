using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.TestStory;

namespace FrameFarm.Stories.Tests;

/// <summary>What the references cannot show: where FrameFarm mends ABeamer, or adds to it.</summary>
public sealed class ModelTests : IDisposable
{
    private readonly TestStory _story = new();

    [Theory]
    [InlineData(""" "easing": "=t / 2" """, "t * 10 + vot", "10.5")]
    [InlineData(""" "value": 7, "valueText": "=t" """, "t * 10 + vot", "71")]
    [InlineData(""" "value": 3, "path": {"handler": "=[t, t]"} """, "t * 10 + vpt", "33")]
    public void The_variables_of_an_animations_last_frame_are_there_for_the_next(
        string first,
        string expression,
        string value
    )
    {
        var bundle = _story
            .Load(
                Animating(
                    $$"""{"prop": "data-a", {{first}}}, {"prop": "data-b", "value": "={{expression}}"}"""
                )
            )
            .Bundle;

        Assert.Equal(value, ValueAt(bundle, 2, "#a", "data-b"));
    }

    [Fact]
    public void A_pause_alone_in_its_batch_delays_the_next_batch()
    {
        var bundle = _story
            .Load(
                """
                [[{"tasks": [{"handler": "add-stills", "params": {"duration": "1s"}}]}],
                 [{"selector": "#a", "props": [{"prop": "left"}]}]]
                """
            )
            .Bundle;

        Assert.Equal(11, bundle.Facts.FrameCount);
        Assert.Null(ValueAt(bundle, 9, "#a", "left"));
    }

    [Fact]
    public void A_value_may_have_a_unit_and_a_time_may_lack_one()
    {
        var bundle = _story.Load(Animating("""{"prop": "left", "value": "50px", "duration": "25"}""")).Bundle;

        Assert.Equal("50px", ValueAt(bundle, 24, "#a", "left"));
        Assert.Equal(25, bundle.Facts.FrameCount);
    }

    [Fact]
    public void BeamToIX_stories_are_read_too()
    {
        var json = JsonOf(Animating("""{"prop": "left", "value": 50}""")).Replace("abeamer", "beamtoix");

        Assert.Equal(
            0xFFFF0000,
            PixelAt(StoryLoader.Load(_story.Folder.Write("story.json", json)).Bundle, 2, 55, 5)
        );
    }

    [Fact]
    public void A_stray_end_tag_does_not_close_the_story() =>
        Assert.Equal(
            "9px",
            ValueAt(
                _story.Load(Animating("""{"prop": "left", "value": 9}"""), "</div>" + TwoBoxes).Bundle,
                2,
                "#a",
                "left"
            )
        );

    [Fact]
    public void Variables_from_outside_reach_expressions_as_text_never_markup()
    {
        var options = new StoryOptions
        {
            Vars = new Dictionary<string, string> { ["first-name"] = "<b>Ada" },
            VarsJson = """{"n": {"m": 2}}""",
        };
        using var renderer = new FrameRenderer(
            _story
                .Load(Animating("""{"prop": "text", "valueText": "=firstName + n.m"}"""), options: options)
                .Bundle
        );

        var frame = renderer.Inspect(0);

        Assert.Equal("<b>Ada2", frame.Values["#a"]["text"]);
        Assert.DoesNotContain("#a > :nth-child(1)", frame.Boxes.Keys);
    }

    [Fact]
    public void The_seed_chooses_the_random_numbers()
    {
        var scenes = Animating("""{"prop": "text", "valueText": "=random()"}""");
        string? Draw(long seed) =>
            ValueAt(_story.Load(scenes, options: new() { Seed = seed }).Bundle, 1, "#a", "text");

        Assert.Equal(Draw(1), Draw(1));
        Assert.NotEqual(Draw(1), Draw(2));
    }

    [Fact]
    public void Aliases_give_names_in_another_language()
    {
        var json = JsonOf(Animating("""{"prop": "left", "value": "=se(1, 40, 0)", "easing": "aceleração"}"""))
            .Replace(
                "\"fps\"",
                """ "aliases": {"functions": {"se": "iff"}, "easings": {"aceleração": "easeInQuad"}}, "fps" """
            );

        Assert.Equal(
            "10px",
            ValueAt(StoryLoader.Load(_story.Folder.Write("story.json", json)).Bundle, 1, "#a", "left")
        );
    }

    [Fact]
    public void A_scene_keeps_the_display_that_its_CSS_gives_and_shows_only_in_its_turn()
    {
        const string Pause = """[[{"tasks": [{"handler": "add-stills", "params": {"duration": 1}}]}]]""";
        const string Html =
            "<div class='abeamer-scene'><p id='a'></p></div><div class='abeamer-scene'><p id='b'></p></div>";
        var bundle = _story
            .Load(
                $"{Pause}, {Pause}",
                Html,
                ".abeamer-scene { display: flex } p { margin: auto; padding: 5px }"
            )
            .Bundle;
        using var renderer = new FrameRenderer(bundle);

        Assert.Equal([45, 25, 10, 10], renderer.Inspect(1).Boxes["#b"]);
        Assert.DoesNotContain("#a", renderer.Inspect(1).Boxes.Keys);
    }

    [Fact]
    public void Visible_restores_the_display_that_a_class_gave()
    {
        var scenes = Animating(
            """
            {"prop": "class", "valueText": ["+wide"], "duration": 1},
            {"prop": "visible", "value": 0, "position": 1, "duration": 1},
            {"prop": "visible", "value": 1, "position": 2, "duration": 1}
            """
        );
        var bundle = _story
            .Load(scenes, "<div class='abeamer-scene'><span id='a'>a</span></div>", ".wide { display: flex }")
            .Bundle;
        using var renderer = new FrameRenderer(bundle);

        Assert.Equal(100, renderer.Inspect(2).Boxes["#a"][2]);
    }

    [Theory]
    [InlineData("li:first", "1")]
    [InlineData("li:eq(-1)", "4")]
    [InlineData("li:gt(0):lt(2)", "23")]
    [InlineData("li:odd, li:contains('one')", "124")]
    [InlineData("ul:last > li:first", "3")]
    [InlineData("li:not(:first)[id!=n4]", "23")]
    [InlineData("li:hidden", "2")]
    [InlineData("ul:has(#n4) li", "34")]
    public void Selectors_are_jQuerys(string selector, string expected)
    {
        const string Html =
            "<div class='abeamer-scene'><ul><li id=n1>one<li id=n2 hidden></ul><ul><li id=n3><li id=n4></ul></div>";
        using var renderer = new FrameRenderer(
            _story.Load($$"""[[{"selector": "{{selector}}", "props": [{"prop": "opacity"}]}]]""", Html).Bundle
        );

        Assert.Equal(expected, string.Concat(renderer.Inspect(0).Values.Keys.Select(key => key[^1])));
    }

    [Fact]
    public void Decipher_scrambles_within_each_class_and_reveals_in_order()
    {
        var bundle = _story
            .Load(
                """
                [[{"selector": "#a", "duration": 4,
                   "tasks": [{"handler": "decipher",
                     "params": {"text": "Ab-12", "iterations": 4, "revealDirection": "toRight"}}]}]]
                """
            )
            .Bundle;

        Assert.Matches(@"^[A-Z][a-z]-12$", ValueAt(bundle, 0, "#a", "text"));
        Assert.Matches(@"^[A-Z]b-12$", ValueAt(bundle, 1, "#a", "text"));
        Assert.Equal("Ab-12", ValueAt(bundle, 3, "#a", "text"));
    }

    public void Dispose() => _story.Dispose();
}
