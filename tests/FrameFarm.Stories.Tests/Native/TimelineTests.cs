using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

/// <summary>Tweens and ABeamer's animations are compiled to one timeline.</summary>
public sealed class TimelineTests
{
    [Fact]
    public void Between_two_frames_a_tween_moves_on_and_an_ABeamer_animation_holds()
    {
        const string Tween = "{selector: '#a', to: {left: 100}, duration: 1s}";
        const string Animation = "{selector: '#b', duration: 11, props: [{prop: left, value: 100}]}";
        using var story = new YamlStory(Squares($"[{Tween}, {Animation}]", "p { left: 0 }"));

        Assert.Equal(
            ["20px", "25px", "30px"],
            new[] { 2, 2.5, 3 }.Select(at => story.Value(at, "#a", "left"))
        );
        Assert.Equal(
            ["20px", "20px", "30px"],
            new[] { 2, 2.5, 3 }.Select(at => story.Value(at, "#b", "left"))
        );
    }

    [Fact]
    public void A_tween_carries_on_from_an_animation_that_is_written_after_it_and_plays_before_it()
    {
        const string Tween = "{selector: '#a', to: {left: 80}, duration: 1s, position: 1s}";
        const string Animation = "{selector: '#a', duration: 5, props: [{prop: left, value: 40}]}";
        using var story = new YamlStory(Squares($"[{Tween}, {Animation}], hold: 1s", "p { left: 0 }"));

        Assert.Equal([40, 40, 60, 80], story.Lefts("#a", 9, 10, 15, 20));
    }

    [Theory]
    [InlineData("50", "30")]
    [InlineData("'+=20'", "20")]
    public void A_tween_of_an_attribute_starts_from_what_the_markup_gives(string to, string halfway)
    {
        using var story = new YamlStory(
            $$"""
            scenes:
              - html: <svg><circle id=c r=10 /></svg>
                steps: [{selector: '#c', to: {attr.r: {{to}} }, duration: 1s}, hold: 1s]
            """
        );

        Assert.Equal(["10", halfway], new[] { 0, 5 }.Select(frame => story.Value(frame, "#c", "@r")));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void The_properties_of_one_step_are_set_in_the_order_written_however_many_elements_it_has()
    {
        var squares = string.Concat(Enumerable.Range(0, 40).Select(index => $"<p id=p{index}></p>"));
        using var story = new YamlStory(
            $$"""
            css: "p { position: absolute; width: 10px; height: 10px }"
            scenes:
              - html: {{squares}}
                steps: [{selector: p, set: {margin: 30, marginLeft: 5} }, hold: 1s]
            """
        );

        Assert.All(Enumerable.Range(0, 40), index => Assert.Equal([5], story.Lefts($"#p{index}", 0)));
    }
}
