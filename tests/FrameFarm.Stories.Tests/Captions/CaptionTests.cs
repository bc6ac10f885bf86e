using System.Runtime.InteropServices;
using System.Text;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Captions;

public sealed class CaptionTests : IDisposable
{
    private const string Srt =
        "1\n00:00:00,200 --> 00:00:00,400\nOne\n\n2\n00:00:00,300 --> 00:00:00,550\n<i>Twö</i>\n";

    private const string Vtt =
        "WEBVTT - a title\nKind: captions\n\nNOTE not\nshown\n\nfirst\n00:00.200 --> "
        + "00:00.400\nOne\n\n\n00:00.300 --> 00:00.550\n<i>Twö";

    private const string Head = "WEBVTT\n\n00:00.000 --> 00:01.000";
    private const string Stamped = "WEBVTT\n\n00:00.100 --> 00:00.900\na <00:00.300>b<00:00.700>";

    /// <summary>Each word is a block of 10 by 10 pixels, and they start at the top left.</summary>
    private const string Blocks =
        "p { margin: 0; font-size: 0 } .word { display: inline-block; width: 10px; height: 10px; vertical-align: top }";

    /// <summary>A cue is a red block of 20 by 10 pixels, 10 above the frame's foot.</summary>
    private const string AtFoot =
        "p { position: absolute; inset: auto 0 10px; margin: 0; font: 0/10px serif; text-align: center } "
        + ".cue { display: inline-block; width: 20px; height: 10px; vertical-align: top; background: red }";

    private const uint Red = 0xFFFF0000;
    private const uint Lime = 0xFF00FF00;
    private const uint Blue = 0xFF0000FF;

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

    [Fact]
    public void A_word_is_to_come_then_current_then_past()
    {
        using var story = Story(
            Stamped,
            $"{Blocks} .future {{ background: blue }} .current {{ background: red }} .past {{ background: lime }}"
        );
        Assert.Empty(story.Warnings);
        Assert.Equal([0, Red, Red, Lime, Lime, Lime, Lime, Lime, Lime, 0], ColorsAt(story, 5));
        Assert.Equal([0, Blue, Blue, Red, Red, Red, Red, Lime, Lime, 0], ColorsAt(story, 15));
    }

    [Theory]
    [InlineData(".word { opacity: 0; transition: opacity .4s linear } .word:not(.future) { opacity: 1 }", 3)]
    [InlineData(".future { opacity: 0 } .current { animation: in var(--word-duration) linear }", 3)]
    [InlineData(".cue { display: block; animation: in calc(var(--cue-duration) / 2) linear }", 1)]
    public void Css_moves_cues_and_words_whatever_was_shown_before(string css, int start)
    {
        using var story = Story(
            Stamped,
            $"{Blocks} .word {{ background: black }} @keyframes in {{ from {{ opacity: 0 }} }} {css}"
        );
        Assert.Empty(story.Warnings);
        foreach (var step in (int[])[2, 0, 4, 1, 3, 2])
        {
            Assert.InRange((story.Pixel(start + step, 15, 5) >> 24) - (step * 255 / 4.0), -1, 1);
            Assert.Equal(0u, story.Pixel(9, 15, 5));
        }
    }

    [Fact]
    public void Frames_are_the_same_in_any_order()
    {
        using var story = Story(
            $"{Stamped}\n\n00:00.200 --> 00:00.600 line:50%\nc d e\n\n00:00.400 --> 00:01.000 line:50%\nf g",
            "p { margin: 0 } .word { transition: color .3s } .current { color: red; font-weight: bold }",
            "data-words=2"
        );
        using var reused = new FrameRenderer(story.Bundle);
        foreach (var frame in (int[])[5, 2, 9, 3, 4, 0, 7, 6, 1, 8, 5])
        {
            using var fresh = new FrameRenderer(story.Bundle);
            Assert.Equal(fresh.Render(frame).Pixels.ToArray(), reused.Render(frame).Pixels.ToArray());
        }
    }

    [Fact]
    public void A_line_of_one_space_does_not_end_a_cue()
    {
        using var story = Story($"{Head}\n \nHELLO\n", AtFoot);
        Assert.Equal((40, 40), CornerOf(story, Red));
    }

    [Theory]
    [InlineData("בוקר טוב<b>!</b>", "", true)]
    [InlineData("Hello\nمرحبا<b>!</b>", "", true)]
    [InlineData("Hello<b>!</b>", "", false)]
    [InlineData("Hello<b>!</b>", "dir=rtl", false)]
    [InlineData("OK טוב<b>!</b>", "dir=rtl", true)]
    [InlineData("בוקר <b>טוב</b>", "data-words=2", true)]
    public void A_line_runs_in_the_direction_of_its_own_letters(
        string cue,
        string attributes,
        bool endsOnLeft
    )
    {
        using var story = Story(
            $"{Head}\n{cue}",
            "p { margin: 0; text-align: center; color: transparent } "
                + "b { background: red } .word { display: inline-block }",
            attributes
        );
        Assert.Equal(endsOnLeft, CornerOf(story, Red).X < 45);
    }

    [Theory]
    [InlineData("\nx", 40, 40)]
    [InlineData(" align:center position:50% size:100%\nx", 40, 40)]
    [InlineData(" line:0\nx", 40, 0)]
    [InlineData(" line:2\nx", 40, 20)]
    [InlineData(" line:-1\nx", 40, 50)]
    [InlineData(" line:25%\nx", 40, 15)]
    [InlineData(" line:100%\nx", 40, 50)]
    [InlineData(" line:50%,end\nx", 40, 20)]
    [InlineData(" line:75%,center\nx", 40, 40)]
    [InlineData(" align:start\nx", 0, 40)]
    [InlineData(" align:start\nא", 80, 40)]
    [InlineData(" position:30%\nx", 20, 40)]
    [InlineData(" position:10%,line-left size:50% align:right line:0\nx", 40, 0)]
    [InlineData("\n{\\an8}x", 40, 3)]
    [InlineData("\n{\\an4}x", 5, 25)]
    [InlineData("\n{\\an3}x", 80, 40)]
    public void A_cue_goes_where_its_file_puts_it(string rest, int x, int y)
    {
        using var story = Story(Head + rest, AtFoot);
        Assert.Empty(story.Warnings);
        Assert.Equal((x, y), CornerOf(story, Red));
    }

    [Fact]
    public void Cues_with_one_place_do_not_cover_each_other()
    {
        using var story = Story($"{Head} line:0\na\n\n00:00.000 --> 00:01.000 line:0\nb", AtFoot);
        Assert.Equal([Red, Red, 0], new[] { 5, 15, 25 }.Select(y => story.Pixel(0, 50, y)));
    }

    [Theory]
    [InlineData("data-file-styles=false", null)]
    [InlineData("style=translate:0", "A translate on this element")]
    public void A_files_places_give_way_to_the_story(string attributes, string? said)
    {
        using var story = Story($"{Head} line:0\nx", AtFoot, attributes);
        Assert.Equal((40, 40), CornerOf(story, Red));
        Assert.Equal(said, story.Warnings.SingleOrDefault()?.Message[..said!.Length]);
    }

    [Theory]
    [InlineData("<font color=\"#0000ff\"><b>x", "", Blue)]
    [InlineData("<c.blue><b>x", "", Blue)]
    [InlineData("<c.blue><b>x", ".blue { color: lime }", Lime)]
    public void A_files_colours_show_unless_css_has_its_own(string cue, string css, uint color)
    {
        using var story = Story(
            $"{Head}\n{cue}",
            $"p {{ margin: 0 }} b {{ display: block; background: currentcolor }} {css}"
        );
        Assert.Equal(color, story.Pixel(0, 50, 5));
    }

    private static YamlStory Story(string cues, string css, string attributes = "") =>
        new(
            $"css: '{css}'\nscenes: [{{html: '<p data-captions=cues {attributes}></p>', duration: 1s}}]",
            options: null,
            ("cues", cues)
        );

    private static IEnumerable<uint> ColorsAt(YamlStory story, int x) =>
        Enumerable.Range(0, story.FrameCount).Select(frame => story.Pixel(frame, x, 5));

    /// <summary>The first pixel of the first frame that has a colour.</summary>
    private static (int X, int Y) CornerOf(YamlStory story, uint color)
    {
        using var renderer = new FrameRenderer(story.Bundle);
        var index = MemoryMarshal.Cast<byte, uint>(renderer.Render(0).Pixels.Span).IndexOf(color);
        Assert.True(index >= 0, "No pixel has the colour.");
        return (index % renderer.Width, index / renderer.Width);
    }
}
