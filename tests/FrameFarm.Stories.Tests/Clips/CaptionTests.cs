using System.Text;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Limits;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Clips;

public sealed class CaptionTests : IDisposable
{
    private const string Srt =
        "1\n00:00:00,200 --> 00:00:00,400\nOne\n\n2\n00:00:00,300 --> 00:00:00,550\n<i>Twö</i>\n";

    private const string Vtt =
        "WEBVTT - a title\nKind: captions\n\nNOTE not\nshown\n\nfirst\n00:00.200 --> "
        + "00:00.400\nOne\n\n\n00:00.300 --> 00:00.550\n<i>Twö";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Srt, "utf-8", "\n")]
    [InlineData(Srt, "utf-16", "\r\n")]
    [InlineData(Vtt, "utf-8", " \r")]
    public void Cues_show_in_an_element_that_css_styles(string text, string encoding, string lineEnd)
    {
        File.WriteAllText(
            _folder.PathOf("cues"),
            text.ReplaceLineEndings(lineEnd),
            Encoding.GetEncoding(encoding)
        );
        var story = StoryLoader.Load(
            _folder.Write(
                "story.yaml",
                """
                {width: 100, height: 60, fps: 10, stage: <div id=c data-captions=cues></div>, scenes: [{duration: .8s}],
                 css: "#c {background: red; color: transparent; font: 10px/20px serif}
                   #c:empty {display: none} #c:has(i) {background: blue}"}
                """
            )
        );
        const uint Red = 0xFFFF0000,
            Blue = 0xFF0000FF;
        Assert.Empty(story.Warnings);
        Assert.Equal(
            [0, 0, Red, Blue, Blue, Blue, 0, 0],
            Enumerable.Range(0, 8).Select(frame => TestStory.PixelAt(story.Bundle, frame, 5, 5))
        );
        Assert.Equal(
            [0, 0, 0, Blue, 0, 0, 0, 0],
            Enumerable.Range(0, 8).Select(frame => TestStory.PixelAt(story.Bundle, frame, 5, 25))
        );
    }

    [Theory]
    [InlineData("a < b & c &amp; d\ne", "a &lt; b &amp; c &amp; d<br>e", 0)]
    [InlineData("<img src=x><b onclick=y>", "&lt;img src=x&gt;&lt;b onclick=y&gt;", 0)]
    [InlineData(
        "<v.loud Ann \"A\"><c.a.b>x</c></i>",
        "<span class=\"loud\" data-voice=\"Ann &quot;A&quot;\"><span class=\"a b\">x</span></span>",
        0
    )]
    [InlineData(@"{\an8}<font color=red>x</font>", "x", 1)]
    [InlineData("x\n2\n00:03.000 --> 00:04.000\ny", "x", 0)]
    public void A_cues_tags_become_html_and_the_rest_stays_text(string cue, string html, int warnings)
    {
        var budget = new Budget(LimitSet.Defaults);
        var cues = CaptionFile.Read($"01:02:03.5 --> 01:02:04\n{cue}", "a.vtt", (_, _) => warnings--, budget);
        Assert.Equal((new Cue(3723.5, 3724, $"<span class=\"cue\">{html}</span>"), 0), (cues[0], warnings));
    }

    [Theory]
    [InlineData("00:00:02,000 --> 00:00:01,000")]
    [InlineData("00:00:02,000 --> soon")]
    public void A_bad_time_is_named_by_its_line(string timing) =>
        Assert.StartsWith(
            "a.srt:10:",
            Assert
                .Throws<StoryException>(() =>
                    CaptionFile.Read(
                        $"{Srt}\n3\n{timing}\nx",
                        "a.srt",
                        (_, _) => { },
                        new Budget(LimitSet.Defaults)
                    )
                )
                .Message
        );
}
