using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

public sealed class SlideTests
{
    private const string Scenes =
        "<div class='abeamer-scene' id='a'></div><div class='abeamer-scene' id='b'></div>";

    // Frame 4 is halfway through. A scene that is not on display gives the number that its CSS has.
    [Theory]
    [InlineData("slideRight", "width: 80px", "left", "40")]
    [InlineData("slideRight", "width: 5em", "left", "40")]
    [InlineData("slideRight", "display: flex; width: 80%", "left", "40")]
    [InlineData("slideTop", "height: 100%", "top", "-50")]
    public void An_ABeamer_slide_is_as_long_as_ABeamer_measures_it(
        string handler,
        string css,
        string offset,
        string halfway
    )
    {
        const string Stills = """{"handler": "add-stills", "params": {"duration": 4}}""";
        var slide =
            $$"""{"handler": "scene-transition", "params": {"handler": "{{handler}}", "duration": 4} }""";
        using var story = new TestStory();

        var loaded = story.Load(
            $$"""[[{"tasks": [{{Stills}}, {{slide}}]}]], [[{"tasks": [{{Stills}}]}]]""",
            Scenes,
            $"#a {{ {css} }}",
            new StoryOptions { Width = 300 }
        );

        Assert.Equal(halfway, TestStory.ValueAt(loaded.Bundle, 4, "#a", offset));
    }
}
