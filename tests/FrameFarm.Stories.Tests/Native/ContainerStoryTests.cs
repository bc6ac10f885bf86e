using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Native;

/// <summary>A container that grows from 10 to 110 pixels in ten frames, and passes 55 on frame 5.</summary>
public sealed class ContainerStoryTests
{
    private const uint Red = 0xFFFF0000;
    private const uint Blue = 0xFF0000FF;
    private const string Tween =
        "{selector: '#box', to: {width: 110}, duration: 1s, easing: linear}, {hold: 1s}";

    [Fact]
    public void An_image_that_a_query_shows_only_on_the_way_goes_into_the_bundle()
    {
        const string dot =
            "<svg xmlns='http://www.w3.org/2000/svg'><rect width='10' height='10' fill='blue'/></svg>";

        using var story = Story(
            Tween,
            "@container (55px < width < 65px) { p { background: url(dot.svg) } }",
            ("dot.svg", dot)
        );

        Assert.Equal(
            [Red, Blue, Red],
            new[] { story.Pixel(4, 5, 5), story.Pixel(5, 5, 5), story.Pixel(6, 5, 5) }
        );
    }

    [Theory]
    [InlineData(Tween, "")]
    [InlineData(
        "{hold: 2s}",
        "#box { animation: grow 1s linear forwards } @keyframes grow { to { width: 110px } }"
    )]
    [InlineData(
        "{act: wide}, {hold: 1s}",
        "#box { transition: width 1s linear } .wide #box { width: 110px }"
    )]
    public void A_transition_starts_when_the_container_passes_the_size(string steps, string css)
    {
        using var story = Story(
            steps,
            css + "p { transition: left 1s linear } @container (width > 55px) { p { left: 100px } }"
        );

        Assert.Equal([0, 0, 30, 100], story.Lefts("#p", 4, 5, 8, 16));
    }

    [Fact]
    public void A_tween_in_container_units_follows_the_container()
    {
        using var story = Story("{selector: p, set: {left: 50cqw}}, " + Tween, "");

        Assert.Equal([30, 55], story.Lefts("#p", 5, 15));
    }

    private static YamlStory Story(string steps, string css, params (string, string)[] files) =>
        new(
            $$"""
            css: |
              #box { container-type: inline-size; width: 10px }
              p { position: relative; left: 0; margin: 0; width: 10px; height: 10px; background: red }
              {{css}}
            scenes:
              - html: <div id="box"><p id="p"></p></div>
                steps: [{{steps}}]
            """,
            null,
            files
        );
}
