using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.YamlStory;

namespace FrameFarm.Stories.Tests.Native;

public sealed class PathTweenTests
{
    /// <summary>The square is 10px across, and its middle is on the path.</summary>
    [Theory]
    [InlineData("offset: path('M5 5 h40 v40') 0deg", "offsetDistance: 100%", 40, 0)]
    [InlineData("offset: path('M5 5 h40 v40') 0deg", "offsetDistance: 20", 10, 0)]
    [InlineData("offset: auto ray(0deg) 30px 0deg", "offsetPath: ray(180deg)", 25, -5)]
    [InlineData("offset: path('M5 5 h40') 100%", "offsetPath: \"path('M5 25 h80')\"", 60, 10)]
    [InlineData("offset: path('M20 20 h9') / 0 0", "offsetAnchor: 100% 100%", 15, 15)]
    public void A_tween_moves_a_box_on_its_path(string css, string to, double left, double top)
    {
        using var story = new YamlStory(
            Squares($"{{selector: '#a', duration: 1s, to: {{{to}}}}}", $"#a {{ {css} }}")
        );

        Assert.Equal([left, top], story.Box(5, "#a")![..2]);
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void A_tween_moves_the_points_of_a_shape_from_where_the_sheet_has_them()
    {
        const string Step =
            "{selector: '#a', duration: 1s, to: {clipPath: 'shape(from 0 0, line to 100% 4px, vline by 8px, close)'}}";
        using var story = new YamlStory(
            Squares(Step, "#a { clip-path: shape(from 0 0, line to 50% 0, vline by 4px, close) }")
        );

        Assert.Equal(
            "shape(from 0px 0px, line to 75% 2px, vline by 6px, close)",
            story.Value(5, "#a", "clip-path")
        );
    }
}
