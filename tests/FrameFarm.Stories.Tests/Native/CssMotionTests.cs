using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Native;

public sealed class CssMotionTests
{
    private const string Slide =
        "p { left: 0; transition: left 1s linear } .on { left: 100px } .half { left: 50px }";
    private const string Run = "@keyframes run { from { left: 0 } to { left: 100px } }";

    [Theory]
    [InlineData("acts-inferred")]
    [InlineData("acts-interrupted")]
    [InlineData("page-modern-css")]
    [InlineData("page-timing")]
    [InlineData("page-transforms")]
    public void Frames_look_like_Chromiums_even_when_rendered_backwards(string name)
    {
        var folder = Repository.PathOf("tests", "reference", "motion", name);
        var reference = new ReferenceCase(folder);
        var options = name.StartsWith("page", StringComparison.Ordinal)
            ? new StoryOptions
            {
                Width = 480,
                Height = 270,
                Fps = "20",
                Duration = "2s",
            }
            : null;
        var story = StoryLoader.Load(folder, options);
        using var renderer = new FrameRenderer(story.Bundle);

        Assert.Empty(story.Warnings);
        Assert.Equal(reference.Expected.GetProperty("frameCount").GetInt32(), story.Bundle.Facts.FrameCount);
        foreach (var (frame, expected) in reference.Pictures().Reverse())
        {
            var difference = PictureDifference.Between(
                expected,
                renderer.Render(frame).Pixels.Span,
                renderer.Width,
                renderer.Height
            );
            Assert.True(difference.IsMatch, $"Frame {frame} is {difference}.");
        }
    }

    [Fact]
    public void An_act_between_two_frames_starts_at_its_own_time()
    {
        using var story = new YamlStory(YamlStory.Squares("{hold: 250ms}, {act: on, selector: '#a'}", Slide));

        Assert.Equal(13, story.FrameCount);
        Assert.Equal([0, 5, 95], story.Lefts("#a", 2, 3, 12));
    }

    [Fact]
    public void An_act_that_reverses_another_takes_only_as_long_as_that_had_run()
    {
        using var story = new YamlStory(
            YamlStory.Squares("{act: on, selector: '#a', duration: 400ms}, {act: off, selector: '#a'}", Slide)
        );

        Assert.Equal(8, story.FrameCount);
        Assert.Equal([40, 20], story.Lefts("#a", 4, 6));
    }

    [Fact]
    public void Parallel_acts_are_played_in_the_order_of_time()
    {
        const string steps = """
            [{steps: [{act: on, selector: '#a'}, {act: half, selector: '#a'}]},
             {steps: [{hold: 500ms}, {act: on, selector: '#b'}]}],
            {loop: 2, steps: [{act: on, selector: '#c'}, {act: off, selector: '#c'}]}
            """;
        using var story = new YamlStory(YamlStory.Squares(steps.ReplaceLineEndings(" "), Slide));

        Assert.Equal(60, story.FrameCount);
        Assert.Equal([50, 75], story.Lefts("#a", 5, 15));
        Assert.Equal([0, 50], story.Lefts("#b", 5, 10));
        Assert.Equal([20, 80, 20], story.Lefts("#c", 22, 32, 42));
    }

    [Fact]
    public void A_scenes_animations_start_with_the_scene_and_the_stages_with_the_story()
    {
        using var story = new YamlStory(
            $$"""
            css: "{{Run}} p { position: absolute; animation: run 2s linear }"
            stage: <p id=a>a</p>
            scenes: [{duration: 1s}, {html: <p id=b>b</p>, duration: 1s}]
            """
        );

        Assert.Equal([60], story.Lefts("#a", 12));
        Assert.Equal([10], story.Lefts("#b", 12));
    }

    [Fact]
    public void An_image_that_only_a_keyframe_shows_goes_into_the_bundle()
    {
        const string css =
            "@keyframes flash { 50% { background-image: url(dot.svg) } } #c { animation: flash 1s }";
        const string dot =
            "<svg xmlns='http://www.w3.org/2000/svg'><rect width='10' height='10' fill='blue'/></svg>";

        using var story = new YamlStory(YamlStory.Squares("{hold: 1s}", css), null, ("dot.svg", dot));

        Assert.Equal([0xFFFF0000, 0xFF0000FF], new[] { story.Pixel(0, 5, 5), story.Pixel(5, 5, 5) });
    }

    [Theory]
    [InlineData("none", null, 1)]
    [InlineData("run 1s 0.5s 2", null, 75)]
    [InlineData("run 1s infinite", "10f", 10)]
    public void A_page_lasts_as_long_as_its_animations_or_as_it_is_told(
        string animation,
        string? duration,
        int frames
    )
    {
        using var folder = new TempFolder();
        var page = folder.Write("page.html", $"<style>{Run} body {{ animation: {animation} }}</style>");

        Assert.Equal(
            frames,
            StoryLoader.Load(page, new StoryOptions { Duration = duration }).Bundle.Facts.FrameCount
        );
    }

    [Fact]
    public void An_endless_page_asks_for_a_duration()
    {
        using var folder = new TempFolder();
        var page = folder.Write("page.html", $"<style>{Run} body {{ animation: run 1s infinite }}</style>");

        Assert.Contains(
            "--duration",
            Assert.Throws<StoryException>(() => StoryLoader.Load(page)).Message,
            StringComparison.Ordinal
        );
    }
}
