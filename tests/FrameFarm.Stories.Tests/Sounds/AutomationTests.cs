namespace FrameFarm.Stories.Tests.Sounds;

public sealed class AutomationTests(Studio studio) : IClassFixture<Studio>
{
    [Theory]
    [InlineData("stage: <audio src=music.wav></audio>", "audio", "attr.data-volume")]
    [InlineData("stage: <audio id=m src=music.wav></audio>", "'#m'", "volume")]
    [InlineData("audio: {id: m, src: music.wav}", "m", "volume")]
    [InlineData("audio: {id: m, src: music.wav}", "'#m'", "attr.data-volume")]
    public void A_volume_is_tweened_with_its_easing(string music, string selector, string property) =>
        studio
            .Hear(
                $$"""
                {{music}}
                scenes:
                  - duration: 1s
                  - steps:
                      - {selector: {{selector}}, duration: 1s, to: { {{property}}: 0.2}, easing: easeInQuad}
                      - {selector: {{selector}}, position: 1.53s, set: { {{property}}: +=0.5} }
                      - hold: 1s
                """
            )
            .AssertMusic((0.9, 1), (1.55, 0.758), (2.05, 0.2), (2.51, 0.2), (2.54, 0.7), (3.4, 0.7));

    [Fact]
    public void Each_repeat_of_a_scene_moves_its_own_track_from_its_own_volume() =>
        studio
            .Hear(
                """
                scenes:
                  - each: [0, 1]
                    audio: {id: m, src: music.wav, volume: 0.5}
                    segments: {m: {volume: {start: 0, end: 1, to: "{{item}}"}}}
                """
            )
            .AssertMusic((0.1, 0.45), (0.9, 0.05), (1.1, 0.55), (1.9, 0.95));

    [Fact]
    public void A_pan_keeps_the_power_of_a_centred_sound()
    {
        var mix = studio.Hear(
            """
            audio: {id: m, src: music.wav, pan: -1}
            scenes: [{steps: [{hold: 1s}, {selector: m, duration: 2s, to: {pan: 1}}, {hold: 1s}]}]
            """
        );

        (double, double, double)[] expected =
        [
            (0.5, 1.414, 0),
            (1.5, 1.307, 0.541),
            (2, 1, 1),
            (3.5, 0, 1.414),
        ];
        foreach (var (seconds, left, right) in expected)
        {
            Assert.Equal(left * 0.4, mix.Level(Studio.Music, seconds), 0.003);
            Assert.Equal(right * 0.4, mix.Level(Studio.Music, seconds, channel: 1), 0.003);
        }
    }

    [Fact]
    public void A_pan_that_stands_still_is_an_attribute_too()
    {
        var mix = studio.Hear("scenes: [{duration: 1s, html: <audio src=music.wav data-pan=1></audio>}]");

        Assert.Equal(0, mix.Level(Studio.Music, 0.5), 1e-6);
        Assert.Equal(0.566, mix.Level(Studio.Music, 0.5, channel: 1), 0.001);
    }

    [Theory]
    [InlineData("crossFade", 0.924, 0.634, 0.707)]
    [InlineData("cut", 1, 1, 1)]
    public void A_transition_can_cross_fade_the_scenes_sounds(
        string how,
        double atCut,
        double leaving,
        double entering
    )
    {
        var mix = studio.Hear(
            $$"""
            scenes:
              - {duration: 2s, audio: music.wav, transition: {name: wipe, audio: {{how}} } }
              - {duration: 1s, html: <video src=talk.mov data-trim-start=1s></video>}
            """
        );

        mix.AssertMusic((1.45, 1), (1.99, atCut), (2.25, leaving), (2.55, 0));
        Assert.Equal(entering, mix.Level(Studio.Voice, 2.25) / 0.3, 0.015);
        Assert.Equal(1, mix.Level(Studio.Voice, 2.55) / 0.3, 0.015);
    }

    [Theory]
    [InlineData("video", "attr.data-rate: 2", "does nothing")]
    [InlineData("video", "attr.muted: 1", "does nothing")]
    [InlineData("video", "attr.data-fade-in: 1", "does nothing")]
    [InlineData("source", "attr.src: talk.mov", "its first file")]
    [InlineData("video", "volume: 50", "from 0 to 16")]
    [InlineData("audio", "volume: 0.5", "muted")]
    [InlineData("p", "pan: 1", "Check the selector")]
    public void A_tween_that_cannot_act_is_warned_of(string selector, string values, string said)
    {
        var story = studio.Load(
            $$"""
            scenes:
              - html: <video><source src=talk.mov></video><audio src=music.wav muted></audio><p></p>
                steps: [{selector: {{selector}}, set: { {{values}} } }, {hold: 1s}]
            """
        );

        Assert.Contains(said, Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public void A_track_has_no_style()
    {
        var error = Assert.Throws<StoryException>(() =>
            studio.Load("audio: {id: m, src: music.wav}\nscenes: [{steps: [{selector: m, to: {x: 1}}]}]")
        );

        Assert.Contains("Only the \"volume\"", error.Message);
    }
}
