using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

/// <summary>The fields <c>if</c> and <c>each</c>.</summary>
public sealed class RepeatTests
{
    private const string Vars = """
        vars: {plan: gold, vip: true, none: [], ids: [a, b, c],
          towns: [{name: Oslo, stays: [1, 2]}, {name: Lima, stays: []}, {name: Pune, stays: [3]}]}

        """;

    private const string Tour =
        Vars
        + """
            scenes:
              - {duration: 1s, wait: 0s, transition: wipe,
                 choices: [{label: Offer, goto: offer}, {label: Go, goto: town}]}
              - {id: offer, if: "=plan != 'gold'", duration: 1s}
              - {id: town, each: =towns, if: "{{item.stays}}", html: "<p id=t{{index}}>{{item.name}}</p>",
                 duration: "{{= length(item.stays)}}s", transition: {name: zoom, duration: "{{= index + 2}}f"}}
              - {duration: 1s}
            """;

    [Fact]
    public void Scenes_keep_their_ids_whichever_are_skipped()
    {
        using var story = new YamlStory(Tour);

        var scenes = story.Bundle.Outline.Scenes;
        Assert.Equal(
            [("scene1", 0), ("town-1", 10), ("town-3", 30), ("scene4", 40)],
            scenes.Select(scene => (scene.Id, scene.Start))
        );
        Assert.Equal([new OutlineChoice("Go", "town-1")], scenes[0].Choices);
        Assert.NotNull(story.Box(6, "#t0"));
        Assert.Null(story.Box(28, "#t2"));
        Assert.NotNull(story.Box(29, "#t2"));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void A_route_plays_all_the_repeats_and_leaves_out_what_is_skipped()
    {
        using var story = new YamlStory(Tour, new StoryOptions { Route = ["offer", "town", "town-2"] });

        Assert.Equal(["town-1", "town-3"], story.Bundle.Outline.Scenes.Select(scene => scene.Id));
        Assert.Contains("is skipped", ErrorOf(Tour, new StoryOptions { Route = ["offer"] }).Message);
    }

    [Theory]
    [InlineData("true", true)]
    [InlineData("'no'", true)]
    [InlineData("[0]", true)]
    [InlineData("-1", true)]
    [InlineData("false", false)]
    [InlineData("'false'", false)]
    [InlineData("'FALSE'", false)]
    [InlineData("''", false)]
    [InlineData("0", false)]
    [InlineData("'0'", false)]
    [InlineData("[]", false)]
    public void A_condition_and_a_section_agree_on_what_is_true(string value, bool isTrue)
    {
        using var story = new YamlStory(
            $"vars: {{x: {value}}}\n"
                + Squares(
                    "hold: 1f, {hold: 1f, if: =x}, {hold: 2f, if: '{{x}}'}, {hold: 4f, if: '{{#x}}y{{/x}}'}"
                )
        );

        Assert.Equal(isTrue ? 8 : 1, story.FrameCount);
    }

    [Theory]
    [InlineData(
        "{each: =ids, selector: '#{{item}}', to: {x: =index * 10}}",
        "{selector: '#a', to: {x: 0}}, {selector: '#b', to: {x: 10}}, {selector: '#c', to: {x: 20}}"
    )]
    [InlineData(
        "[{each: [b, '{{ids.2}}'], selector: '#{{item}}', to: {x: 9}}]",
        "{selector: '#b, #c', to: {x: 9}}"
    )]
    [InlineData("{each: '{{none}}', hold: 1s}, {if: false, act: x}", "")]
    [InlineData(
        "{each: =towns, as: town, steps: [{each: =item.stays, "
            + "marker: '{{townIndex}}{{town.name}}{{item}}'}]}",
        "marker: 0Oslo1, marker: 0Oslo2, marker: 2Pune3"
    )]
    [InlineData("{each: [1, 2], steps: [label: l, hold: 1s, {hold: '{{item}}s', position: l}]}", "hold: 3s")]
    [InlineData(
        "{scene: {each: =ids, if: =index, html: '{{item}}', duration: 2f}}",
        "scene: {html: b, duration: 2f}, scene: {html: c, duration: 2f}"
    )]
    [InlineData(
        "{each: =ids, scene: {vars: {id: '{{item}}'}, html: '{{id}}', duration: 2f}, if: =index < 1}",
        "scene: {html: a, duration: 2f}"
    )]
    [InlineData(
        "{each: [1, 2], selector: '#a', duration: 5f, props: [{prop: left, valueStart: 0px, value: 20}],"
            + " oscillator: {handler: harmonic, params: {cycles: =item}}}",
        "{selector: '#a', duration: 5f, props: [{prop: left, valueStart: 0px, value: 20}], "
            + "oscillator: harmonic},"
            + " {selector: '#a', duration: 5f, props: [{prop: left, valueStart: 0px, value: 20}],"
            + " oscillator: {handler: harmonic, params: {cycles: 2}}}"
    )]
    [InlineData("{enabled: false, tasks: [{handler: add-stills, params: {duration: 1s}}]}", "")]
    [InlineData("{enabled: =not vip, tasks: [{handler: add-stills, params: {duration: 1s}}]}", "")]
    [InlineData(
        "{if: =vip, enabled: '{{vip}}', tasks: [{handler: add-stills, params: {duration: 1s}}]}",
        "hold: 1s"
    )]
    public void Steps_play_as_if_they_were_written_out(string steps, string writtenOut) =>
        AssertAlike(Vars + Squares($"{steps}, hold: 1f"), Squares($"{writtenOut}, hold: 1f".TrimStart(',')));

    [Fact]
    public void A_section_numbers_the_rows_that_steps_select()
    {
        using var story = new YamlStory(
            Vars
                + """
                scenes:
                  - html: "{{#towns}}<p id=row{{index}}></p>{{/towns}}"
                    steps: [{each: =towns, selector: "#row{{index}}", set: {text: =item.name}}, hold: 1f]
                """
        );

        Assert.Equal("Pune", story.Value(0, "#row2", "text"));
    }

    [Fact]
    public void Variables_called_item_and_index_stand_outside_a_repeat()
    {
        using var story = new YamlStory(
            "vars: {item: tea, index: 7, length: 2, sum: 3, list: [1]}\n"
                + Squares(
                    "{each: [1], hold: 1f}, "
                        + "marker: '{{#list}}{{item}}{{index}}{{@index}}{{/list}}{{= length + sum(sum)}}'"
                )
        );

        Assert.Equal("tea705", Assert.Single(story.Bundle.Outline.Markers).Name);
    }

    [Theory]
    [InlineData("{if: false, duration: 1s}, {each: =none, duration: 1s}", "skip every scene")]
    [InlineData("{if: vip, duration: 1s}", "must be true, false, one variable")]
    [InlineData("{if: '{{plan}} == gold', duration: 1s}", "or an expression")]
    [InlineData("{each: towns, duration: 1s}", "=towns")]
    [InlineData("{each: =plan, duration: 1s}", "split(")]
    [InlineData("{as: town, duration: 1s}", "there is none")]
    [InlineData("{each: =ids, id: =plan, duration: 1s}", "Two scenes have the id \"gold\"")]
    [InlineData("{each: =towns, html: '{{item.nmae}}', duration: 1s}", "Did you mean \"name\"?")]
    [InlineData("{steps: [{if: false, hold: 1s, positon: 1s}]}", "Did you mean \"position\"?")]
    public void A_wrong_one_says_how_to_mend_it(string scenes, string advice) =>
        Assert.Contains(advice, ErrorOf($"{Vars}scenes: [{scenes}]").Message);

    [Fact]
    public void Items_count_against_the_limit_on_steps_even_if_they_are_skipped()
    {
        var limits = LimitSet.Defaults.With(Limit.Steps, 12);
        var yaml = Vars + Squares("{each: =ids, steps: [{each: =ids, if: false, hold: 1f}]}, hold: 1f");

        Assert.Contains("--max-steps", ErrorOf(yaml, new StoryOptions { Limits = limits }).Message);
    }
}
