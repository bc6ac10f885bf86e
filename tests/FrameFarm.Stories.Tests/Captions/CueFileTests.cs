using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Captions;

public sealed class CueFileTests
{
    private const string First = "00:00:01,000 --> 00:00:02,000";
    private const string Second = "00:00:03,000 --> 00:00:04,000";
    private const string Head = "WEBVTT\n\n00:01.000 --> 00:02.000";
    private const string Next = "00:03.000 --> 00:04.000\nb";

    [Theory]
    [InlineData($"{Head}\n \na\n\n{Next}")]
    [InlineData($"{Head}\n\t\n \na\n \n\n{Next}")]
    [InlineData($"{Head}\n\na\n\n{Next}")]
    [InlineData($"{Head}\na\n \nname\n{Next}")]
    [InlineData($"{Head}\na\n{Next}")]
    [InlineData($"{Head}\na\n\nNOTE this --> that\nand more\n\n{Next}")]
    [InlineData($"{Head}\na\n\nNOTE\n{Next}")]
    [InlineData($"WEBVTT\tA title\nKind: captions\n00:01.000-->00:02.000\na\n\n2 - name\n{Next}")]
    [InlineData($"1\n{First}\na\n\n2\n{Second}\nb\n\n\n\u001A")]
    [InlineData($"1\n{First}\n \na\n \n2\n{Second}\nb")]
    [InlineData($"1\r\r\n{First}\r\r\na\r\r\n\r\r\n2\r\r\n{Second}\r\r\nb")]
    [InlineData($"1\n\n{First}\n\na\n\n\n\n2\n\n{Second}\n\nb")]
    [InlineData($"1\n{First}\na\n\n\uFEFF1\n{Second}\nb\n\n2\n00:00:05,000 --> 00:00:06,000\n\n")]
    [InlineData($"{First}\na\n\n{Second}\nb")]
    [InlineData("1\n0:0:1 -> 0:0:2.0\na\n2\n00:00:03:000 —> 00:00:04, 000\nb")]
    public void A_file_as_people_save_it_reads_as_a_clean_one(string text)
    {
        var file = new TestCaptions(text);
        Assert.Equal("1-2 a | 3-4 b", file.Texts);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData($"{Head}\na\n \nc\n\n{Next}", "a//c")]
    [InlineData($"{Head}\n \nNOTE well\n\n{Next}", "NOTE well")]
    [InlineData($"{Head}\n \n42\n\n{Next}", "42")]
    [InlineData($"1\n{First}\na\n\nc\n\n2\n{Second}\nb", "a/c")]
    [InlineData($"1\n{First}\n42\n\n{Second}\nb", "42")]
    [InlineData($"1\n{First}\n\n42\n\n2\n{Second}\nb", "42")]
    [InlineData($"1\n{First}\nleft --> right\n\n2\n{Second}\nb", "left --> right")]
    public void A_cue_keeps_all_of_its_text(string text, string first) =>
        Assert.Equal($"1-2 {first} | 3-4 b", new TestCaptions(text).Texts);

    [Theory]
    [InlineData("00:02.500 --> soon\nx", "This cue is left out.")]
    [InlineData("00:09.000 --> 00:08.000\nx", "This cue is left out.")]
    [InlineData("stray\nwords", "This text is in no cue")]
    [InlineData("STYLE\n::cue { color: red }", "A STYLE block is not used.")]
    public void WebVtt_goes_on_after_what_it_leaves_out_and_says_so(string block, string said)
    {
        var file = new TestCaptions($"{Head}\na\n\n{block}\n\n{Next}");
        var warning = Assert.Single(file.Warnings);
        Assert.Equal(("1-2 a | 3-4 b", 6), (file.Texts, warning.Line));
        Assert.StartsWith(said, warning.Message);
    }

    [Theory]
    [InlineData($"1\n{First}\na\n\n2\n00:00:02,000 --> 00:00:01,000\nx", "a.vtt:6:")]
    [InlineData($"1\n{First}\na\n\n2\n00:00:02,000 --> soon\nx", "a.vtt:6:")]
    [InlineData($"1\n{First}\na\n\n2\n00:00:02,000 00:00:03,000\nx", "a.vtt:6:")]
    [InlineData($"1\n{First}\na\n\n2\nx", "a.vtt:5:")]
    [InlineData("[Script Info]\nTitle: x", "a.vtt:1:")]
    public void Bad_srt_is_named_by_its_line(string text, string place) =>
        Assert.StartsWith(place, Assert.Throws<StoryException>(() => new TestCaptions(text)).Message);

    [Theory]
    [InlineData(First, "a < b & c &amp; d\ne", "a &lt; b &amp; c &amp; d<br>e", 0)]
    [InlineData(First, "<img src=x><b onclick=y>", "&lt;img src=x&gt;&lt;b onclick=y&gt;", 0)]
    [InlineData(
        First,
        "<v.loud Ann \"A\"><c.a.b>x</c></i>",
        "<span class='loud' data-voice='Ann &quot;A&quot;'><span class='a b'>x</span></span>",
        0
    )]
    [InlineData(First, "<B><I>x</B>y</I>z<br/>{i}w{/i}", "<b><i>x</i></b><i>y</i>z<br><i>w</i>", 0)]
    [InlineData(First, @"{\an8\i1}x{\i0\c&H0000FF&}y", "<i>x</i><font color='#FF0000'>y</font>", 0)]
    [InlineData(First, @"{\pos(1,2)}<font face=Arial color='red'>x</font>", "<font color='red'>x</font>", 2)]
    [InlineData(Head, "<b><i>x</b>y</i>z", "<b><i>xy</i>z</b>", 0)]
    [InlineData(
        Head,
        "<ruby>今日<rt>きょう</ruby><00:01.500>は",
        "<span class='word'><ruby>今日<rt>きょう</rt></ruby></span><span class='word'>は</span>",
        0
    )]
    [InlineData(Head, "<blink>x</blink> {i}", "x {i}", 1)]
    [InlineData(Head, "<laughs> x <door slams>", "&lt;laughs&gt; x &lt;door slams&gt;", 0)]
    [InlineData(
        Head,
        "<c.yellow.bg_blue>x",
        "<span style='background: blue'><font color='yellow'><span class='yellow bg_blue'>x</span></font></span>",
        0
    )]
    [InlineData(Head, "Hi!\nשלום!", "Hi!<br><span dir='rtl'>שלום!</span>", 0)]
    [InlineData(
        Head,
        "<i>a <00:01.500>b<b>c</b></i>",
        "<i><span class='word'>a</span> <span class='word'>b<b>c</b></span></i>",
        0
    )]
    public void A_cues_tags_become_elements_and_the_rest_stays_text(
        string head,
        string cue,
        string html,
        int warnings
    )
    {
        var file = new TestCaptions($"{head}\n{cue}");
        Assert.Equal((html, warnings), (file.Html, file.Warnings.Count));
    }

    [Theory]
    [InlineData("a <00:01.200>b<00:01.400> <00:01.600>c", null, "a[1-1.2] b[1.2-1.4] c[1.6-2]")]
    [InlineData("<00:01.200>a b<00:09.000>", null, "a[1.2-2] b[1.2-2]")]
    [InlineData("<00:01.200>a bcd", 1, "a[1.2-1.4] | bcd[1.4-2]")]
    [InlineData("a b\nc d", 3, "a[1-1.25] b[1.25-1.5] c[1.5-1.75] | d[1.75-2]")]
    [InlineData("ka<00:01.200>ra <00:01.500>o", 1, "ka[1-1.2]ra[1.2-1.5] | o[1.5-2]")]
    [InlineData("今日<00:01.500>は", 1, "今日[1-1.5] | は[1.5-2]")]
    public void A_word_lasts_from_its_stamp_until_the_next(string cue, int? words, string expected) =>
        Assert.Equal(expected, new TestCaptions($"{Head}\n{cue}", words).Words);

    [Theory]
    [InlineData(" ")]
    [InlineData("")]
    public void Rolling_captions_show_each_line_once(string space)
    {
        var file = new TestCaptions(
            $"""
            WEBVTT
            Kind: captions
            Language: en

            00:00:01.000 --> 00:00:01.990 align:start position:0%
            {space}
            so<00:00:01.200><c> here</c><00:00:01.500><c> goes</c>

            00:00:01.990 --> 00:00:02.000 align:start position:0%
            so here goes
            {space}

            00:00:02.000 --> 00:00:02.990 align:start position:0%
            so here goes
            no

            00:00:02.990 --> 00:00:03.000 align:start position:0%
            no
            {space}

            00:00:03.000 --> 00:00:04.000 align:start position:0%
            no
            no<00:00:03.500><c> way</c>
            """
        );
        Assert.Equal("so[1-1.2] here[1.2-1.5] goes[1.5-2] | no[2-3] | no[3-3.5] way[3.5-4]", file.Words);
        Assert.Empty(file.Warnings);
        Assert.All(file.Cues, cue => Assert.Null(cue.Placement));
    }

    [Fact]
    public void A_song_that_repeats_a_line_is_not_taken_to_roll() =>
        Assert.Equal(
            "1-2 la la | 2-3 la la/oh",
            new TestCaptions($"{Head}\nla la\n\n00:02.000 --> 00:03.000\nla la\noh").Texts
        );
}
