using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

public sealed class TweenTests
{
    [Fact]
    public void Frames_look_like_those_that_GSAP_played()
    {
        var reference = new ReferenceCase(Repository.PathOf("tests", "reference", "motion", "tweens"));
        var bundle = reference.Load().Bundle;
        using var renderer = new FrameRenderer(bundle);

        Assert.Equal(reference.Expected.GetProperty("frameCount").GetInt32(), bundle.Facts.FrameCount);
        Assert.All(reference.Pictures(), picture =>
            Assert.True(
                PictureDifference
                    .Between(
                        picture.Pixels,
                        renderer.Render(picture.Frame).Pixels.Span,
                        renderer.Width,
                        renderer.Height
                    )
                    .IsMatch
            )
        );
    }

    [Theory]
    [InlineData("color", "'#000'", "white", "rgba(128, 128, 128, 1)")]
    [InlineData("background-color", "transparent", "'rgb(0 0 255)'", "rgba(0, 0, 255, 0.5)")]
    [InlineData("width", "10", "'+=20'", "20px")]
    [InlineData("width", "10px", "50%", "calc(5px + 25%)")]
    [InlineData("letter-spacing", "normal", "1em", "0.5em")]
    [InlineData("padding", "2px", "4px 6px", "3px 4px 3px 4px")]
    [InlineData("box-shadow", "none", "2px 4px red", "rgba(255, 0, 0, 0.5) 1px 2px 0px 0px")]
    [InlineData("filter", "none", "blur(4px) brightness(200%)", "blur(2px) brightness(1.5)")]
    [InlineData("transform", "scale(2)", "rotate(90deg)", "scale(1.5, 1.5) rotate(45deg)")]
    [InlineData("clip-path", "none", "inset(0 50%)", "inset(0 25% 0 25% round 0 0 0 0)")]
    [InlineData("z-index", "0", "3", "2")]
    [InlineData("text", "'0.0'", "'5'", "2.5")]
    [InlineData("display", "block", "none", "block")]
    public void A_value_is_blended_halfway(string property, string from, string to, string expected)
    {
        using var story = new YamlStory(
            Squares(
                $"{{selector: '#a', duration: 1s, from: {{{property}: {from}}}, to: {{{property}: {to}}}}}"
            )
        );

        Assert.Equal(expected, story.Value(5, "#a", property));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void A_later_tween_takes_over_from_where_the_property_has_got_to()
    {
        using var story = new YamlStory(
            Squares(
                "{selector: '#a', duration: 0.4s, to: {x: 0}, position: 0.5s}, "
                    + "{selector: '#a', duration: 2s, to: {x: 80}, position: 0s}"
            )
        );

        Assert.Equal([0, 16, 20, 10, 0, 0], story.Lefts("#a", 0, 4, 5, 7, 9, 19));
    }

    [Fact]
    public void A_from_value_holds_from_the_start_and_ends_at_the_elements_own()
    {
        using var story = new YamlStory(
            Squares(
                "{hold: 1s}, {selector: '#a', duration: 1s, from: {x: 200%}}, {hold: 1f}",
                "#a { left: 30px }"
            )
        );

        Assert.Equal([50, 50, 40, 30], story.Lefts("#a", 0, 10, 15, 20));
    }

    [Fact]
    public void Parts_of_a_transform_keep_the_rest_of_the_elements_own()
    {
        const string Css = "#a { left: 50px; transform: translate(-50%, 0) scale(2) }";
        using var story = new YamlStory(Squares("{selector: '#a', duration: 1s, to: {x: 20}}", Css));

        Assert.Equal([50, -5, 20, 20], story.Box(5, "#a")!);
    }

    [Theory]
    [InlineData("-=0.5s", 15)]
    [InlineData("+=5f", 25)]
    [InlineData("0.3s", 3)]
    [InlineData("mid", 10)]
    [InlineData("mid+=200ms", 12)]
    [InlineData("<", 10)]
    [InlineData("<0.1s", 11)]
    [InlineData(">-=0.1s", 19)]
    public void A_position_chooses_the_start(string position, int frame)
    {
        using var story = new YamlStory(
            Squares(
                "{hold: 1s}, {label: mid}, {hold: 1s}, {selector: '#a', set: "
                    + $"{{x: 9}}, position: '{position}'}}, {{hold: 1s}}"
            )
        );

        Assert.Equal([0, 9], story.Lefts("#a", frame - 1, frame));
    }

    [Fact]
    public void Stagger_repeats_loops_and_parallel_steps_add_up()
    {
        using var story = new YamlStory(
            Squares(
                "[{selector: p, duration: 0.4s, stagger: 0.2s, to: {x: '=40 + elIndex * 4'}}, {hold: 0.1s}], "
                    + "{selector: '#a', duration: 0.2s, repeat: 1, yoyo: true, to: {x: 0}}, "
                    + "{loop: 2, steps: [{selector: '#b', duration: 0.2s, to: {x: '+=10'}}, {marker: lap}]}"
            )
        );

        Assert.Equal(16, story.FrameCount);
        Assert.Equal([0, 24, 48], story.Lefts("#c", 4, 6, 8));
        Assert.Equal([40, 0, 20, 40], story.Lefts("#a", 8, 10, 11, 12));
        Assert.Equal([44, 54, 59], story.Lefts("#b", 12, 14, 15));
        Assert.Equal([new("lap", 14), new("lap", 16)], story.Bundle.Outline.Markers);
    }

    [Theory]
    [InlineData("steps(4)", 50)]
    [InlineData("steps(4, start)", 75)]
    [InlineData("cubic-bezier(0.25, 0.1, 0.25, 1)", 80.24)]
    [InlineData("easeInQuad", 25)]
    [InlineData("=t * t * t", 12.5)]
    public void An_easing_shapes_the_way(string easing, double halfway)
    {
        using var story = new YamlStory(
            Squares($"{{selector: '#a', duration: 1s, to: {{x: 100}}, easing: '{easing}'}}")
        );

        Assert.Equal([halfway], story.Lefts("#a", 5));
    }

    [Theory]
    [InlineData("spring", true)]
    [InlineData("spring(100, 20)", false)]
    [InlineData("spring(100, 60, 2)", false)]
    public void A_spring_comes_to_rest_and_overshoots_only_if_lightly_damped(string easing, bool overshoots)
    {
        using var story = new YamlStory(
            Squares($"{{selector: '#a', duration: 1s, to: {{x: 50}}, easing: '{easing}'}}, {{hold: 1f}}")
        );

        var lefts = story.Lefts("#a", [.. Enumerable.Range(0, 11)]);

        Assert.Equal((0, 50, overshoots), (lefts[0], lefts[10], lefts.Max() > 50));
    }

    [Fact]
    public void Tweens_and_ABeamer_animations_carry_on_from_each_other()
    {
        using var story = new YamlStory(
            Squares(
                "{selector: '#a', duration: 1s, to: {left: 20}}, {selector: '#a', "
                    + "duration: 3, props: [{prop: left, value: '+20'}]}, "
                    + "{selector: '#a', duration: 1s, to: {left: 0}}"
            )
        );

        Assert.Equal([10, 20, 30, 40, 40, 20], story.Lefts("#a", 5, 10, 11, 12, 13, 18));
    }

    [Fact]
    public void Another_rate_keeps_the_times()
    {
        var options = new StoryOptions { Fps = "29.97" };
        using var story = new YamlStory(Squares("{selector: '#a', duration: 2s, to: {x: 100}}"), options);

        Assert.Equal(
            (30_000, 1001, 60),
            (story.Bundle.Facts.FpsNumerator, story.Bundle.Facts.FpsDenominator, story.FrameCount)
        );
        Assert.Equal([50.05], story.Lefts("#a", 30));
    }
}
