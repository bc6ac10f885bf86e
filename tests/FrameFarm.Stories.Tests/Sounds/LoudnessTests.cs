namespace FrameFarm.Stories.Tests.Sounds;

public sealed class LoudnessTests(Studio studio) : IClassFixture<Studio>
{
    /// <summary>Beats whose peaks are some 17 dB over their loudness.</summary>
    private const string Beats = @"0.3*(sin(2*PI*180*t)+sin(2*PI*1300*t))*(0.05+exp(-60*mod(t\,0.4)))";

    [Theory]
    [InlineData("[music.wav, voice.wav]", -23)]
    [InlineData("{src: voice.wav, volume: 0.02}", -14)]
    [InlineData("beats.wav", -14)]
    [InlineData("beats.wav", -10)]
    public async Task The_mix_has_its_loudness_with_room_over_its_peaks(string audio, int target)
    {
        await studio.MakeAsync("beats.wav", Beats, seconds: 4);

        var (loudness, peak) = await studio.MeterAsync(
            $"loudness: {target}\nscenes: [{{duration: 4s, audio: {audio}}}]"
        );

        Assert.Equal(target, loudness, 0.3);
        Assert.InRange(peak, -30, -0.5);
    }

    [Theory]
    [InlineData("audio: {src: music.wav, loudness: -20 LUFS}", -20)]
    [InlineData("audio: {src: music.wav, loudness: -20, volume: 0.5}", -26)]
    [InlineData("html: <video src=talk.mov data-loudness=-18></video>", -18)]
    [InlineData("audio: {src: beats.wav, loudness: -11}", -11)]
    public async Task A_track_has_its_loudness_before_its_volume(string scene, int expected)
    {
        await studio.MakeAsync("beats.wav", Beats, seconds: 4);

        var (loudness, _) = await studio.MeterAsync($"scenes:\n  - duration: 4s\n    {scene}");

        Assert.Equal(expected, loudness, 0.3);
    }

    [Fact]
    public void A_route_keeps_the_gain_of_the_whole()
    {
        const string Story = """
            loudness: -14
            scenes:
              - {id: loud, duration: 2s, audio: music.wav}
              - {id: soft, duration: 2s, audio: {src: music.wav, volume: 0.1}}
            """;

        var whole = studio.Hear(Story);
        var route = studio.Hear(Story, new StoryOptions { Route = ["soft"] });

        Assert.Equal(whole.Samples[(whole.Samples.Length / 2)..], route.Samples);
    }

    [Fact]
    public void Silence_is_warned_of()
    {
        var story = studio.Load("loudness: -14\nscenes: [{duration: .5s, audio: voice.wav}]");

        Assert.Contains("silent", Assert.Single(story.Warnings).Message);
    }

    [Theory]
    [InlineData("loudness: 14", "from -60 to -5 LUFS")]
    [InlineData("loudness: true", "from -60 to -5 LUFS")]
    [InlineData("audio: {src: music.wav, pan: 2}", "from -1, the left")]
    [InlineData("audio: {src: music.wav, duck: {atack: 1s}}", "attack")]
    [InlineData("audio: {src: music.wav, duck: {amount: 50%}}", "dB")]
    public void A_wrong_value_is_refused(string field, string said)
    {
        var error = Assert.Throws<StoryException>(() => studio.Load($"{field}\nscenes: [{{duration: 1s}}]"));

        Assert.Contains(said, error.Message);
    }

    [Theory]
    [InlineData("quad", 4)]
    [InlineData("5.1", 6)]
    [InlineData("7.1", 8)]
    public async Task Surround_that_would_clip_in_stereo_is_turned_down_as_a_whole(
        string layout,
        int channels
    )
    {
        var tone = string.Join('|', Enumerable.Repeat(@"if(lt(t\,1)\,0.9\,0.09)*sin(2*PI*200*t)", channels));
        await studio.MakeAsync("surround.wav", $"{tone}:c={layout}", seconds: 2);

        var mix = studio.Hear("scenes: [{duration: 2s, audio: surround.wav}]");

        Assert.Equal(0.891, mix.Level(200, 0.5), 0.002);
        Assert.Equal(0.0891, mix.Level(200, 1.5), 0.0002);
    }

    [Fact]
    public async Task Of_many_channels_with_no_layout_the_first_two_are_heard()
    {
        var channels = Enumerable.Range(1, 10).Select(number => $"{number}/10*sin(2*PI*200*t)");
        await studio.MakeAsync("recorder.wav", string.Join('|', channels), seconds: 1);

        var mix = studio.Hear("scenes: [{duration: 1s, audio: recorder.wav}]");

        Assert.Equal(0.1, mix.Level(200, 0.5), 0.001);
        Assert.Equal(0.2, mix.Level(200, 0.5, channel: 1), 0.001);
    }

    [Theory]
    [InlineData("FL+FC")]
    [InlineData("BL+BR")]
    public async Task Speakers_that_cannot_be_folded_are_heard_as_left_and_right(string layout)
    {
        var tones = $"0.1*sin(2*PI*200*t)|0.2*sin(2*PI*200*t):c={layout}";
        await studio.MakeAsync($"{layout}.wav", tones, seconds: 1);

        var mix = studio.Hear($"scenes: [{{duration: 1s, audio: {layout}.wav}}]");

        Assert.Equal(0.1, mix.Level(200, 0.5), 0.001);
        Assert.Equal(0.2, mix.Level(200, 0.5, channel: 1), 0.001);
    }

    [Fact]
    public async Task Surround_that_fits_keeps_its_level()
    {
        await studio.MakeAsync("centre.wav", "0|0|0.5*sin(2*PI*200*t)|0|0|0:c=5.1", seconds: 1);

        var mix = studio.Hear("scenes: [{duration: 1s, audio: centre.wav}]");

        Assert.Equal(0.5 * Math.Sqrt(0.5), mix.Level(200, 0.5), 0.002);
    }
}
