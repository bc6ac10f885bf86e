using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Tests.Sounds;

public sealed class SoundFunctionTests(Studio studio) : IClassFixture<Studio>
{
    /// <summary>Each p is a bar one pixel high, so that its row tells its width.</summary>
    private const string Bars =
        "css: 'p { margin: 0; height: 1px; width: calc(var(--v, 0) * 100px); background: red }'";

    [Theory]
    [InlineData("steps: [{selector: p, set: {width: \"=100 * level('v')\"}}]")]
    [InlineData("steps: [{selector: p, set: {--v: \"{{= level('voice.wav')}}\"}}]")]
    [InlineData("steps: [{selector: p, duration: .2s, to: {--v: =level()}}]")]
    [InlineData("segments: {p: {--v: {start: 0, end: 3, to: \"=level('#v')\", easing: false}}}")]
    public void A_style_follows_the_level_on_every_frame(string motion)
    {
        var bundle = Load(
            $$"""
            scenes:
              - duration: 1s
              - html: <p></p>
                audio: {id: v, src: voice.wav, volume: 0.5, duration: 2s, fadeOut: 1s}
                duration: 3s
                {{motion}}
            """
        );

        AssertWidths(
            [0, 0, 80, 51, 20, 0],
            [.. new[] { 15, 19, 22, 25, 28, 35 }.Select(frame => Widths(bundle, frame)[0])]
        );
    }

    [Fact]
    public void Each_bar_of_a_spectrum_has_its_own_pitches()
    {
        var bundle = Load(
            """
            audio: [music.wav, {src: voice.wav, volume: 0.04}]
            stage: <p></p><p></p><p></p><p></p><p></p><p></p><p></p><p></p>
            scenes:
              - {duration: .5s, steps: [{selector: p, set: {--v: "=band('*', elIndex, elCount)"}}]}
              - duration: 2s
            """
        );

        // The voice is 30 dB under the music, which is half of a bar's range.
        Assert.Equal(
            [2],
            Widths(bundle, 5)[..8].Index().Where(bar => bar.Item > 70).Select(bar => bar.Index)
        );
        Assert.Equal([0, 0, 0, 0, 0], Widths(bundle, 5)[3..8]);
        AssertWidths([100, 0, 0, 53, 0, 0], Widths(bundle, 15)[2..8]);
    }

    [Fact]
    public void A_level_can_be_read_at_another_time_and_bands_as_a_list()
    {
        var bundle = Load(
            """
            audio: {id: v, src: voice.wav}
            scenes:
              - html: <p></p><p></p><p></p><p id=top></p>
                duration: 3s
                steps:
                  - {selector: 'p:not(#top)', set: {--v: "=level('v', elIndex - 1)"}}
                  - {selector: '#top', set: {--v: "=max(bands('v', 100))"}}
            """
        );

        AssertWidths([0, 0, 100, 0], Widths(bundle, 5)[..4]);
        AssertWidths([100, 0, 0, 0], Widths(bundle, 25)[..4]);
        Assert.InRange(Widths(bundle, 15)[3], 85, 100);
    }

    [Fact]
    public void A_renderer_reads_the_level_from_the_bundle_and_follows_the_route()
    {
        var bundle = Load(
            """
            audio: {id: v, src: voice.wav}
            scenes:
              - duration: 2s
              - {id: b, html: <p></p>, duration: 2s, steps: [{selector: p, set: {--v: "=level('v')"}}]}
            """,
            new StoryOptions { Route = ["b"] }
        );
        var halves = Enumerable.Repeat((byte)128, 120).ToArray();
        var changed = bundle.With([new("sound-levels:v", halves)]);

        AssertWidths([0, 100, 50], [Widths(bundle, 5)[0], Widths(bundle, 15)[0], Widths(changed, 15)[0]]);
    }

    [Theory]
    [InlineData("{set: {--v: \"=level('musik')\"}}", "Did you mean \"music\"?")]
    [InlineData("{from: {--v: =level()}}", "changes over time")]
    [InlineData("{set: {--v: \"=band('music', 4, 4)\"}}", "an index from 0 to 3")]
    [InlineData("{selector: music, set: {volume: =level()}}", "use \"duck\"")]
    public void A_wrong_use_is_refused(string step, string said)
    {
        var error = Assert.Throws<StoryException>(() =>
            Load($"audio: {{id: music, src: music.wav}}\nscenes: [{{duration: 1s, steps: [{step}]}}]")
        );

        Assert.Contains(said, error.Message);
    }

    private static void AssertWidths(int[] expected, int[] actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= 3);

    /// <summary>How many pixels of each row are painted.</summary>
    private static int[] Widths(Bundle bundle, int frame)
    {
        using var renderer = new FrameRenderer(bundle);
        var rows = renderer.Render(frame).Pixels.ToArray().Chunk(4).Chunk(renderer.Width);
        return [.. rows.Select(row => row.Count(pixel => pixel[3] > 0))];
    }

    private Bundle Load(string yaml, StoryOptions? options = null)
    {
        var story = studio.Load($"{Bars}\n{yaml}", options);
        Assert.Empty(story.Warnings);
        return story.Bundle;
    }
}
