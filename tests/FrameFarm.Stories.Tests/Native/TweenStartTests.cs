using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

public sealed class TweenStartTests
{
    private const string Acts = ".far { left: 40px } .big { transform: scale(2) } .blue { background: blue }";

    [Theory]
    [InlineData(
        "{act: far, selector: '#a', duration: 1s}, {selector: '#a', to: {left: "
            + "0}, duration: 1s}, {act: off, selector: '#a'}"
    )]
    [InlineData(
        "{selector: '#a', to: {left: 0}, duration: 1s, position: 1s}, {act: far, selector: '#a', position: 0s}"
    )]
    public void A_tween_starts_from_the_acts_before_it(string steps)
    {
        using var story = new YamlStory(Squares(steps, Acts));

        Assert.Equal([40, 40, 20], story.Lefts("#a", 9, 10, 15));
    }

    [Fact]
    public void A_part_of_a_transform_keeps_the_others_that_an_act_gave()
    {
        using var story = new YamlStory(
            Squares(
                "{act: big, selector: '#a', duration: 1s}, {selector: '#a', to: {x: 10}}, {hold: 1s}",
                Acts
            )
        );

        Assert.Equal([5, -5, 20, 20], story.Box(15, "#a")!);
    }

    [Theory]
    [InlineData("from: {x: 30}")]
    [InlineData("to: {transform: 'translateX(30px)'}")]
    public void An_act_takes_a_transform_back_from_an_earlier_tween(string tween)
    {
        using var story = new YamlStory(
            Squares($"{{selector: '#a', {tween}}}, {{act: big, selector: '#a', duration: 1s}}", Acts)
        );

        Assert.Equal([-5, -5, 20, 20], story.Box(10, "#a")!);
    }

    [Fact]
    public void The_transition_of_such_an_act_plays_and_a_later_tween_starts_from_its_end()
    {
        using var story = new YamlStory(
            Squares(
                "{selector: '#a', from: {y: 30}}, {act: big, selector: '#a'}, "
                    + "{selector: '#a', to: {x: 10}}, {hold: 1s}",
                Acts + " p { transition: transform 1s linear }"
            )
        );

        Assert.Equal([-2.5, -2.5, 15, 15], story.Box(10, "#a")!);
        Assert.Equal([5, -5, 20, 20], story.Box(20, "#a")!);
    }

    [Fact]
    public void An_act_leaves_to_a_tween_what_it_does_not_change_or_only_hands_down()
    {
        using var story = new YamlStory(
            Squares(
                "{selector: '#a', to: {x: 30, color: red}}, {act: blue, selector: '#a'}, {act: pale, duration: 1s}",
                Acts + " .pale { color: pink }"
            )
        );

        Assert.Equal((30, "red"), (story.Lefts("#a", 10)[0], story.Value(10, "#a", "color")));
    }

    [Theory, InlineData("blue"), InlineData("linear-gradient(90deg, blue, blue)")]
    public void A_background_starts_from_its_gradient(string to)
    {
        using var story = new YamlStory(
            Squares(
                $"{{selector: '#c', to: {{background: '{to}'}}, duration: 1s}}",
                "#c { background: linear-gradient(90deg, lime, lime) }"
            )
        );

        Assert.Equal((0xFF00FF00, 0xFF00CC33), (story.Pixel(0, 5, 5), story.Pixel(2, 5, 5)));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void A_hold_may_have_a_position()
    {
        using var story = new YamlStory(Squares("{hold: 1s}, {hold: 1s, position: 2s}"));

        Assert.Equal(30, story.FrameCount);
    }

    [Fact]
    public void A_warning_that_is_met_twice_is_counted_once()
    {
        using var story = new YamlStory(Squares("{loop: 2, steps: [{selector: '#z', to: {x: 1}}]}"));

        Assert.Single(story.Warnings);
    }

    [Fact]
    public void An_act_takes_away_every_class_of_the_one_before()
    {
        using var story = new YamlStory(
            Squares(
                "{act: far blue, selector: '#c', duration: 1s}, {act: off, selector: '#c', duration: 1s}",
                Acts
            )
        );

        Assert.Equal((0xFF0000FF, 0xFFFF0000), (story.Pixel(5, 45, 5), story.Pixel(15, 5, 5)));
    }

    [Theory]
    [InlineData("7", "+=5 bonus", 10, "+=5 bonus")]
    [InlineData("none", "+=5", 10, "+=5")]
    [InlineData("7", "+=5", 10, "12")]
    [InlineData("0", "-1", 1, "0")]
    [InlineData("0%", "100%", 3, "30%")]
    [InlineData("0.0 sq. m", "1.0 sq. m", 3, "0.3 sq. m")]
    public void Text_counts_only_between_numbers(string from, string to, int frame, string shown)
    {
        using var story = new YamlStory(
            Squares(
                $"{{selector: '#a', from: {{text: '{from}'}}, to: {{text: '{to}'}}, duration: 1s}}, {{hold: 1s}}"
            )
        );

        Assert.Equal(shown, story.Value(frame, "#a", "text"));
    }
}
