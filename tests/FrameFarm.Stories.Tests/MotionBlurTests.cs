using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

public sealed class MotionBlurTests
{
    private const string Tween = "{selector: '#a', to: {x: 80}, duration: 1s, easing: linear}";

    private static readonly StoryOptions Blurred = new() { MotionBlur = 4 };

    // The square is 10 pixels wide and moves 8 a frame, so it starts frame 1 at 8.
    [Theory]
    [InlineData(null, new[] { 0, 64, 128, 191, 255, 255 })]
    [InlineData(360.0, new[] { 0, 64, 64, 128, 128, 191 })]
    public void A_tween_is_spread_over_the_way_that_it_goes_while_the_shutter_is_open(
        double? shutter,
        int[] alphas
    )
    {
        using var story = new YamlStory(
            YamlStory.Squares(Tween, "#b, #c { display: none }"),
            Blurred with
            {
                Shutter = shutter,
            }
        );

        Assert.Equal(alphas, Enumerable.Range(7, 6).Select(x => (int)(story.Pixel(1, x, 5) >> 24)));
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void A_CSS_animation_is_blurred_as_a_tween_is() =>
        YamlStory.AssertAlike(
            YamlStory.Squares(
                "{selector: '#b', to: {y: 0}, duration: 1s}",
                "#a { animation: go 1s linear both } @keyframes go { to { translate: 80px } }"
            ),
            YamlStory.Squares(Tween),
            Blurred
        );

    // The slide takes five frames, so the scenes meet at 80 on frame 3, and at 60 on the next.
    [Fact]
    public void A_slide_between_scenes_is_blurred()
    {
        using var story = new YamlStory(
            """
            css: "p { margin: 0; height: 60px; background: red } .blue { background: blue }"
            scenes:
              - {html: <p></p>, duration: 5f, transition: {name: slideLeft, duration: 5f, easing: linear}}
              - {html: <p class=blue></p>, duration: 5f}
            """,
            Blurred with
            {
                Shutter = 360,
            }
        );

        Assert.Equal(
            [0xFFFF0000, 0xFFBF0040, 0xFF800080, 0xFF4000BF, 0xFF0000FF],
            [.. Enumerable.Range(0, 5).Select(step => story.Pixel(3, 62 + (5 * step), 5))]
        );
    }

    [Fact]
    public void Nothing_is_blended_across_a_cut_and_a_still_frame_shares_the_cache()
    {
        const string Cut = "scenes: [{html: a, duration: 2f}, {html: b, duration: 2f}]";
        using var blurred = new YamlStory(Cut, Blurred with { Shutter = 360 });
        using var sharp = new YamlStory(Cut);
        using var ofBlurred = new FrameRenderer(blurred.Bundle);
        using var ofSharp = new FrameRenderer(sharp.Bundle);

        Assert.All(Enumerable.Range(0, 4), frame =>
        {
            Assert.Equal(ofSharp.Render(frame).Pixels.ToArray(), ofBlurred.Render(frame).Pixels.ToArray());
            Assert.Equal(ofSharp.Fingerprint(frame), ofBlurred.Fingerprint(frame));
        });
        Assert.Empty(ofBlurred.Render(2).Damage);
    }

    [Fact]
    public void Each_blur_of_a_moving_frame_has_its_own_fingerprint()
    {
        StoryOptions[] blurs = [new(), Blurred, Blurred with { Shutter = 90 }, new() { MotionBlur = 5 }];

        Assert.Distinct(
            blurs.Select(options =>
            {
                using var story = new YamlStory(YamlStory.Squares(Tween), options);
                using var renderer = new FrameRenderer(story.Bundle);
                return renderer.Fingerprint(3);
            })
        );
    }

    [Fact]
    public void A_frame_does_not_depend_on_those_before_it_and_only_what_moves_is_damaged()
    {
        using var story = new YamlStory(
            YamlStory.Squares(
                "{selector: '#a', to: {x: 590, rotate: 90}, duration: 0.6s}, "
                    + "{selector: '#b', to: {y: 0}, duration: 0.3s}"
            ),
            new StoryOptions
            {
                Width = 601,
                Height = 150,
                MotionBlur = 7,
            }
        );
        using var renderer = new FrameRenderer(story.Bundle);
        renderer.Render(0);

        Assert.All([5, 8, 2, 3, 3, 7, 0], frame =>
        {
            using var fresh = new FrameRenderer(story.Bundle);
            var painted = renderer.Render(frame);
            Assert.Equal(fresh.Render(frame).Pixels.ToArray(), painted.Pixels.ToArray());
            Assert.All(painted.Damage, area => Assert.Equal(0, area.Top));
        });
    }

    [Theory]
    [InlineData(180, null, "--motion-blur", "An angle goes in --shutter")]
    [InlineData(1, null, "--motion-blur", "from 2 to 64")]
    [InlineData(8, 0.0, "--shutter", "more than 0 and at most 360")]
    [InlineData(8, double.NaN, "--shutter", "more than 0 and at most 360")]
    [InlineData(null, 90.0, "--shutter", "needs --motion-blur")]
    public void A_wrong_value_is_refused(int? samples, double? shutter, string flag, string mend)
    {
        var options = new StoryOptions { MotionBlur = samples, Shutter = shutter };

        var error = YamlStory.ErrorOf(YamlStory.Squares(Tween), options);

        Assert.Equal(flag, error.File);
        Assert.Contains(mend, error.Message);
    }

    [Fact]
    public void What_moves_in_whole_frames_gives_a_warning()
    {
        using var story = new TestStory();

        var loaded = story.Load(TestStory.Animating("""{"prop": "left", "value": 50}"""), options: Blurred);

        Assert.Contains("not blurred", Assert.Single(loaded.Warnings).Message);
    }
}
