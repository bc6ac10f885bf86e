using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Clips;

public sealed class ClipTests(ClipTests.Files files) : IClassFixture<ClipTests.Files>
{
    [Theory]
    [InlineData("", "duration: media", "0 2 4 6 8 10 12 14 16 18")]
    [InlineData(
        "data-start=.2s data-trim-start=.5s data-trim-end=.8s",
        "duration: .7s",
        "10 10 10 12 14 15 15"
    )]
    [InlineData("data-trim-end=300ms loop", "duration: .8s", "0 2 4 0 2 4 0 2")]
    [InlineData("data-rate=2.5 data-start=.1s", "duration: media", "0 0 5 10 15")]
    [InlineData("data-rate=.25", "duration: .5s", "0 0 1 1 2")]
    [InlineData("data-rate=fit", "duration: .5s", "0 4 8 12 16")]
    public void A_clip_starts_with_its_scene_and_plays_as_it_is_told(
        string attributes,
        string length,
        string frames
    )
    {
        var story = Load(
            $"scenes: [{{duration: .3s}}, {{html: '<video src=clip.mp4 {attributes}></video>', {length}}}]"
        );
        Assert.Empty(story.Warnings);
        Assert.Equal(frames, Shown(story.Bundle, from: 3));
    }

    [Fact]
    public void A_misspelt_attribute_is_warned_of()
    {
        var story = Load(
            "scenes: [{html: '<video src=clip.mp4 data-trimstart=.5s data-owner=me></video>', duration: .1s}]"
        );
        Assert.EndsWith("Did you mean \"data-trim-start\"?", Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public void A_clip_is_laid_out_and_styled_like_an_image()
    {
        var bundle = Load(
            """
            css: "#b {position: absolute; left: 50px; top: 0; width: 10px; border-radius: 50%; opacity: .5}"
            scenes:
              - html: <video><source src=clip.mp4></video><video id=b src=clip.mp4 data-trim-start=.9s></video>
                duration: .1s
            """
        ).Bundle;
        Assert.Equal(0xFF050505, TestStory.PixelAt(bundle, 0, 39, 19));
        Assert.Equal(
            [0u, 0u, 0u, 0u],
            new[] { (40, 0), (0, 20), (55, 5), (50, 0) }.Select(at =>
                TestStory.PixelAt(bundle, 0, at.Item1, at.Item2)
            )
        );
        Footage.AssertNear([44, 44, 44, 128], BitConverter.GetBytes(TestStory.PixelAt(bundle, 0, 55, 2)), 1);
    }

    [Fact]
    public void Frames_are_the_same_in_any_order_and_named_by_what_they_show()
    {
        var bundle = Load(
            "scenes: [{html: '<video src=clip.mp4 data-rate=.25 style=\"rotate: 9deg; "
                + "width: 90px\"></video>', duration: .6s}]"
        ).Bundle;
        using FrameRenderer forwards = new(bundle),
            backwards = new(bundle);
        var frames = Enumerable.Range(0, 6).Select(frame => forwards.Render(frame).Pixels.ToArray()).ToList();
        Assert.All(Enumerable.Range(0, 6).Reverse(), frame =>
            Assert.Equal(frames[frame], backwards.Render(frame).Pixels.ToArray())
        );
        Assert.True(bundle.Contents.ShowsClips);
        Assert.Equal(
            [2, 2, 2],
            Enumerable.Range(0, 6).CountBy(forwards.Fingerprint).Select(same => same.Value)
        );
    }

    [Theory]
    [InlineData(
        """
            {"tasks": [{"handler": "add-flyover", "params": {"handler": "video-sync"}}]},
            {"tasks": [{"handler": "add-stills", "params": {"duration": 5}}]}
            """,
        "0 2 4 6 8",
        1
    )]
    [InlineData(
        """{"selector": "#video", "duration": 4, "props": [{"prop": "currentTime", "valueStart": 0.8, "value": 0}]}""",
        "16 10 5 0",
        0
    )]
    [InlineData("""{"tasks": [{"handler": "add-stills", "params": {"duration": 3}}]}""", "0 0 0", 0)]
    public void An_abeamer_story_seeks_its_clip(string animations, string frames, int sounds)
    {
        const string Html = "<div class='abeamer-scene'><video id='video' src='clip.mp4'></video></div>";
        var story = StoryLoader.Load(
            files.Folder.Write("story.json", TestStory.JsonOf($"[[{animations}]]", Html))
        );
        Assert.Equal((frames, sounds), (Shown(story.Bundle, 0), story.Bundle.Sounds.Count));
    }

    [Fact]
    public void Sounds_end_with_their_scenes_and_follow_a_route_while_the_storys_own_play_through()
    {
        var story = Load(
            """
            audio: [{src: clip.mp4, loop: true, volume: 0.5}]
            scenes:
              - {id: a, html: '<video src=clip.mp4 data-start=.1s></video><video src=clip.mp4 muted></video>',
                 duration: .5s}
              - {id: b, audio: {src: clip.mp4, trimEnd: .4s, rate: 2}, steps: [{hold: .3s}]}
            """,
            new StoryOptions { Route = ["a", "b", "b"] }
        );
        Assert.Equal(
            [(0, 1.4), (0.1, 0.5), (0.5, 0.7), (1.1, 1.3)],
            story
                .Bundle.Sounds.Select(one => (Math.Round(one.Sound.Start, 6), Math.Round(one.Sound.End, 6)))
                .Order()
        );
    }

    [Fact]
    public void A_film_shows_through_what_is_clear_and_is_heard()
    {
        var options = new StoryOptions { BackgroundMovie = files.Folder.PathOf("clip.mp4") };
        var bundle = Load(
            "scenes: [{html: '<div style=\"margin-top: 30px; height: 9px; "
                + "background: #f008\"></div>', duration: 1.2s}]",
            options
        ).Bundle;
        Assert.Equal("0 2 4 6 8 10 12 14 16 18 19 19", Shown(bundle, 0));
        Footage.AssertNear([2, 2, 138, 255], BitConverter.GetBytes(TestStory.PixelAt(bundle, 0, 99, 35)), 1);
        Assert.Single(bundle.Sounds);
        Assert.True(bundle.Contents.ShowsClips);
        using var renderer = new FrameRenderer(bundle);
        Assert.Equal(11, Enumerable.Range(0, 12).Select(renderer.Fingerprint).Distinct().Count());
    }

    [Theory]
    [InlineData(
        "html: '<video id=v src=absent.mp4></video>'",
        "<video id=\"v\">",
        "absent.mp4 was not found"
    )]
    [InlineData("html: '<video src=story.yaml></video>'", "src", "story.yaml is damaged")]
    [InlineData("html: '<video src=clip.mp4 data-rate=0></video>'", "data-rate", "from 0.0625 to 16")]
    [InlineData(
        "html: '<video src=clip.mp4 data-trim-start=2s></video>'",
        "data-trim-start",
        "the file lasts 1s"
    )]
    [InlineData("html: '<video src=clip.mp4 data-start=soon></video>'", "data-start", "is not a time")]
    [InlineData("audio: [{src: absent.mp3}]", "audio[0].src", "absent.mp3 was not found")]
    [InlineData("audio: [{src: clip.mp4, fadeout: 1s}]", "audio[0]", "fadeOut")]
    [InlineData("duration: media", "duration", "no clip or sound")]
    public void Bad_media_is_named_when_the_story_is_loaded(string scene, string place, string said)
    {
        var error = Assert.Throws<StoryException>(() =>
            Load($"scenes: [{{steps: [{{hold: 1s}}], {scene}}}]")
        );
        Assert.Contains(place, error.Message);
        Assert.Contains(said, error.Message);
    }

    [Theory]
    [InlineData("'{{voice}}'", 10)]
    [InlineData("[{src: '{{none}}'}, =voice]", 10)]
    [InlineData("=voices", 10)]
    [InlineData("{src: '{{voice}}', start: '{{half}}s', rate: '{{half}}'}", 25)]
    [InlineData("{src: =voice, duration: 3s, rate: =how, loop: '{{half}}', volume: '{{half}}'}", 30)]
    public void A_scene_lasts_as_long_as_the_voice_that_a_variable_names(string audio, int frames)
    {
        var story = Load(
            "vars: {none: '', voice: clip.mp4, voices: [clip.mp4], half: 0.5, how: fit, length: media}\n"
                + $"scenes: [{{duration: =length, audio: {audio}}}]"
        );

        Assert.Equal(frames, story.Bundle.Facts.FrameCount);
        Assert.Single(story.Bundle.Sounds);
    }

    internal static string Shown(Bundle bundle, int from)
    {
        using var renderer = new FrameRenderer(bundle);
        return string.Join(
            ' ',
            Enumerable
                .Range(from, bundle.Facts.FrameCount - from)
                .Select(frame =>
                    Footage.NumberOf(renderer.Render(frame).Pixels.Span[((10 * renderer.Width) + 10) * 4])
                )
        );
    }

    private LoadedStory Load(string yaml, StoryOptions? options = null) =>
        StoryLoader.Load(
            files.Folder.Write("story.yaml", $"width: 100\nheight: 60\nfps: 10\n{yaml}"),
            options
        );

    /// <summary>One second of 20 numbered frames, with sound.</summary>
    public sealed class Files : IAsyncLifetime
    {
        internal TempFolder Folder { get; } = new();

        public async ValueTask InitializeAsync() =>
            await Footage.MakeAsync(
                Folder.PathOf("clip.mp4"),
                $"-f lavfi -i color=s=40x20:r=20:d=1 -f lavfi -i sine=d=1 -vf {Footage.Numbered} -g 6 -crf 1"
            );

        public ValueTask DisposeAsync()
        {
            Folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
