using FrameFarm.Bundles;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Clips;

/// <summary>What a browser honours on media elements either works or is warned of.</summary>
public sealed class MediaElementTests(ClipTests.Files files) : IClassFixture<ClipTests.Files>
{
    private const string Cues =
        "WEBVTT\n\n00:00.200 --> 00:00.400\nOne\n\n00:00.600 --> 00:00.800\n<i>a &lt; b";
    private const string Late = "<source src=clip.mp4#t=0.8>";

    [Theory]
    [InlineData("<video src='clip.mp4#t=0.5,0.8'>", "10 12 14", null)]
    [InlineData("<video src='clip.mp4?v=2#t=npt:00:00.7'>", "14 16 18", null)]
    [InlineData("<video src='clip.mp4#t=,0.2'>", "0 2", null)]
    [InlineData("<video src='clip.mp4#t=0.5,0.8' data-trim-start=.6s>", "12 14", null)]
    [InlineData("<video src='clip.mp4#xywh=0,0,9,9&t=0.8'>", "16 18", "\"#xywh=0,0,9,9\" has no effect")]
    [InlineData("<video src='clip.mp4#t=5,2' data-duration=.2s>", "0 2", "\"#t=5,2\" has no effect")]
    [InlineData($"<video><source src=clip.mp4 media='(orientation: portrait)'>{Late}", "16 18", null)]
    [InlineData($"<video><source src=clip.mp4#t=0.9 media='(min-width: 100px)'>{Late}", "18", null)]
    [InlineData($"<video><source src=a.m3u8 type=application/x-mpegURL>{Late}", "16 18", null)]
    [InlineData($"<video><source src=clip.mp4#t=0.9 type='video/mp4; codecs=avc1'>{Late}", "18", null)]
    [InlineData($"<video><source src=absent.webm>{Late}", "16 18", "absent.webm was not found")]
    [InlineData($"<video><source src=story.yaml>{Late}", "16 18", "The next <source> is played")]
    [InlineData("<video><source src=clip.mp4#t=0.9 media=print>", "18", "no other <source> can be")]
    [InlineData("<video src=clip.mp4#t=0.9 controls>", "18", "controls are not drawn")]
    [InlineData("<video src=clip.mp4#t=0.9 poster=a.png data-start=.1s>", "18 18", "shows its first frame")]
    [InlineData("<video src=clip.mp4#t=0.9 poster=a.png autoplay playsinline preload=none>", "18", null)]
    [InlineData("<video src=clip.mp4#t=0.9><track kind=chapters src=a.vtt>", "18", "marker")]
    [InlineData("<video src=clip.mp4#t=0.9><track default src=absent.vtt>", "18", "absent.vtt was not found")]
    [InlineData(
        "<video src=clip.mp4#t=0.9><track src=story.yaml>",
        "18",
        "left out. Line 1: This is not SRT"
    )]
    public void A_video_plays_what_a_browser_would(string html, string frames, string? said)
    {
        var story = Load($"scenes: [{{html: \"{html}</video>\", duration: media}}]");
        Assert.Equal(frames, Shown(story));
        Assert.Equal(said is null ? 0 : 1, story.Warnings.Count);
        Assert.All(story.Warnings, warning => Assert.Contains(said!, warning.Message));
    }

    [Fact]
    public void A_video_that_does_not_play_waits_at_the_start_that_its_url_names()
    {
        var json = TestStory.JsonOf(
            """[[{"tasks": [{"handler": "add-stills", "params": {"duration": 2}}]}]]""",
            "<div class='abeamer-scene'><video src='clip.mp4#t=0.5'></video></div>"
        );
        Assert.Equal("10 10", Shown(StoryLoader.Load(files.Folder.Write("story.json", json))));
    }

    [Theory]
    [InlineData("audio: 'clip.mp4#t=0.2,0.5'")]
    [InlineData(
        "html: '<audio><source src=a.wma type=audio/x-ms-wma><source src=clip.mp4#t=0.2,0.5></audio>'"
    )]
    public void A_url_trims_a_sound_too(string field)
    {
        var sound = Assert.Single(Load($"scenes: [{{{field}, duration: 1s}}]").Bundle.Sounds).Sound;
        Assert.Equal((0.2, 0.3), (Math.Round(sound.TrimStart, 6), Math.Round(sound.End, 6)));
    }

    [Fact]
    public void A_default_track_shows_at_the_foot_of_its_video_and_keeps_time_with_it()
    {
        var story = Load(
            """
            css: |
              section { display: flex; justify-content: center; padding-top: 10px } video { width: 80px }
              .cue { display: block; height: 5px; background: red; color: transparent }
            scenes:
              - duration: .1s
              - html: <section><video src="clip.mp4#t=0.3" data-rate=.5><track default src=a.vtt></video></section>
                duration: .9s
            """
        );
        Assert.Empty(story.Warnings);
        Assert.Null(story.Bundle.Contents.Subtitles);
        Assert.Equal([1, 2, 7, 8, 9], Enumerable.Range(0, 10).Where(frame => IsRed(frame, 10, 49)));
        Assert.Equal(
            [true, false, false, false, false],
            new[] { (89, 45), (90, 45), (9, 45), (50, 44), (50, 50) }.Select(at =>
                IsRed(1, at.Item1, at.Item2)
            )
        );

        bool IsRed(int frame, int x, int y) => TestStory.PixelAt(story.Bundle, frame, x, y) == 0xFFFF0000;
    }

    [Theory]
    [InlineData("<video src=clip.mp4#t=0.3,0.7 loop><track src=a.vtt srclang=pt-BR label=Olá></video>")]
    [InlineData(
        "<audio id=a src=clip.mp4#t=0.3,0.7 loop></audio>"
            + "<p data-captions=a.vtt data-follow=a data-subtitles=pt data-label=Olá hidden></p>"
    )]
    public void Subtitles_keep_time_with_a_trimmed_loop(string html)
    {
        var story = Load($"scenes: [{{html: '{html}', duration: .6s}}]");
        var track = Assert.Single(story.Bundle.Contents.Subtitles!);
        Assert.Empty(story.Warnings);
        Assert.Equal(("por", "Olá", false), (track.Language, track.Label, track.IsDefault));
        Assert.Equal([(0, 0.1, "One"), (0.3, 0.4, "<i>a &lt; b</i>"), (0.4, 0.5, "One")], CuesOf(track));
    }

    [Fact]
    public void Subtitles_end_with_their_scenes_and_follow_a_route()
    {
        var story = Load(
            """
            scenes:
              - {id: a, html: <p data-captions=a.vtt data-subtitles=en data-words=1></p>, duration: .3s}
              - {id: b, html: <p data-captions=a.vtt data-subtitles lang=en data-start=-.5s></p>, duration: .5s}
            """,
            new StoryOptions { Route = ["a", "b", "b"] }
        );

        // The way back to the start of b takes half a second.
        Assert.Equal(
            [(0.2, 0.3, "One"), (0.4, 0.6, "<i>a &lt; b</i>"), (1.4, 1.6, "<i>a &lt; b</i>")],
            CuesOf(Assert.Single(story.Bundle.Contents.Subtitles!))
        );
    }

    [Fact]
    public void Subtitles_that_overlap_share_a_cue()
    {
        var story = Load(
            """
            stage: <p data-captions=a.vtt data-subtitles></p><p data-captions=a.vtt data-subtitles data-start=.1s></p>
            scenes: [{duration: .5s}]
            """
        );
        Assert.Equal(
            [(0.2, 0.3, "One"), (0.3, 0.4, "One\nOne"), (0.4, 0.5, "One")],
            CuesOf(Assert.Single(story.Bundle.Contents.Subtitles!))
        );
    }

    private static IEnumerable<(double, double, string)> CuesOf(SubtitleTrack track) =>
        track.Cues.Select(cue => (Math.Round(cue.Start, 6), Math.Round(cue.End, 6), cue.Text));

    private static string Shown(LoadedStory story) => ClipTests.Shown(story.Bundle, from: 0);

    private LoadedStory Load(string yaml, StoryOptions? options = null)
    {
        files.Folder.Write("a.vtt", Cues);
        var path = files.Folder.Write("story.yaml", $"width: 100\nheight: 60\nfps: 10\n{yaml}");
        return StoryLoader.Load(path, options);
    }
}
