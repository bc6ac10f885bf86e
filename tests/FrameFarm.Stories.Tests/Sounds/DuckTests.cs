namespace FrameFarm.Stories.Tests.Sounds;

public sealed class DuckTests(Studio studio) : IClassFixture<Studio>
{
    /// <summary>-12 dB.</summary>
    private const double Low = 0.251;

    [Theory]
    [InlineData("audio: {src: music.wav, duck: voice}", "audio: {id: voice, src: voice.wav}")]
    [InlineData("audio: {src: music.wav, duck: true}", "audio: voice.wav")]
    [InlineData("audio: {src: music.wav, duck: [voice.wav]}", "audio: voice.wav")]
    [InlineData("audio: {src: music.wav, duck: '#talk'}", "html: <video id=talk src=talk.mov></video>")]
    [InlineData("audio: {src: music.wav, duck: {under: video}}", "html: <video src=talk.mov></video>")]
    [InlineData("audio: {id: voice, src: voice.wav}", "audio: {src: music.wav, duck: voice}")]
    [InlineData("stage: <audio src=music.wav data-duck></audio>", "audio: voice.wav")]
    [InlineData(
        "stage: <audio src=music.wav data-duck=.say></audio>",
        "html: <audio class=say src=voice.wav></audio>"
    )]
    public void Music_is_low_just_while_the_other_sound_is_really_heard(string story, string scene)
    {
        var mix = studio.Hear($"{story}\nscenes:\n  - duration: 4s\n    {scene}");

        mix.AssertMusic(
            (0.8, 1),
            (0.925, 0.625),
            (1.01, Low),
            (1.99, Low),
            (2.25, 0.625),
            (2.55, 1),
            (3.9, 1)
        );
        Assert.Equal(0.3, mix.Level(Studio.Voice, 1.5), 0.005);
    }

    [Theory]
    [InlineData("audio: {src: music.wav, duck: {amount: 20 dB, attack: .5s, release: .1s}}")]
    [InlineData(
        "stage: <audio src=music.wav data-duck data-duck-amount=-20 data-duck-attack=.5s data-duck-release=.1s></audio>"
    )]
    public void The_amount_and_the_times_can_be_given(string music) =>
        studio
            .Hear($"{music}\nscenes: [{{duration: 3s, audio: voice.wav}}]")
            .AssertMusic((0.45, 1), (0.75, 0.55), (1.5, 0.1), (2.05, 0.55), (2.15, 1));

    [Theory]
    [InlineData("1.3s", Low)]
    [InlineData("1.6s", 0.942)]
    public void A_short_pause_keeps_it_low_and_a_longer_one_lets_it_rise_part_of_the_way(
        string start,
        double top
    )
    {
        var mix = studio.Hear(
            $$"""
            audio: {src: music.wav, duck: true}
            scenes: [{duration: 4s, audio: [voice.wav, {src: voice.wav, start: {{start}} }]}]
            """
        );

        var levels = Enumerable.Range(200, 60).Select(at => mix.Level(Studio.Music, at / 100.0) / 0.4);
        Assert.Equal(top, levels.Max(), 0.02);
    }

    [Fact]
    public void A_duck_multiplies_a_fade_and_follows_the_route()
    {
        var mix = studio.Hear(
            """
            audio: {id: music, src: music.wav, duck: voice}
            scenes:
              - {id: a, duration: 2s, steps: [{selector: music, set: {volume: 0}}]}
              - {id: b, audio: {id: voice, src: voice.wav}, steps: [{selector: music, duration: 4s, to: {volume: 1} }]}
            """,
            new StoryOptions { Route = ["b"] }
        );

        mix.AssertMusic((0.6, 0.15), (1.6, 0.4 * Low), (2.25, 0.5625 * 0.625), (3, 0.75));
    }

    [Theory]
    [InlineData("duck: voise", "Did you mean \"voice\"?")]
    [InlineData("duck: {threshold: -6}", "never rises over -6 dB")]
    [InlineData("duck: {amount: 0.3}", "counts decibels")]
    [InlineData("duck: video", "muted")]
    public void A_duck_that_cannot_act_is_warned_of(string duck, string said)
    {
        var story = studio.Load(
            $$"""
            audio: [{src: music.wav, {{duck}} }, {id: voice, src: voice.wav}]
            scenes: [{duration: 3s, html: <video src=talk.mov muted></video>}]
            """
        );

        Assert.Contains(said, Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public void An_optional_voice_that_is_left_out_lowers_nothing() =>
        studio
            .Hear(
                """
                vars: {none: ''}
                audio: [{src: music.wav, duck: voice}, {id: voice, src: =none}]
                scenes: [{duration: 2s}]
                """
            )
            .AssertMusic((1.5, 1));
}
