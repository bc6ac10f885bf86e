using System.Diagnostics;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Tests.Text;

public sealed class LineBreaksTests
{
    [Theory]
    [InlineData("one |two,  |three")]
    [InlineData("well-|known |-5 |12-|34 |a/b.c")]
    [InlineData("no\u00A0break |zero\u200B|width |word\u2060joiner")]
    [InlineData("dash|—|dash |é-|è")]
    [InlineData("猫|で|す。|「名|前」|は")]
    [InlineData("中|文|CSS|中|100%|元")]
    [InlineData("说|“你|好”|吗")]
    [InlineData("🇯🇵|🇫🇷|👩‍👩‍👧|👍🏽|😀")]
    public void Lines_may_end_at_the_bars(string marked) =>
        Assert.Equal(marked, Mark(marked, WordBreak.Normal));

    /// <summary>
    /// Unicode 15's LineBreakTest.txt cannot hold these. Each is as Chromium 156 breaks it.
    /// </summary>
    [Theory]
    [InlineData("中|«中")] // LB19a
    [InlineData("中»|中")]
    [InlineData("中“é")]
    [InlineData("é”中")]
    [InlineData("a |–ab |b")] // LB20a
    [InlineData("a |–|1 |b")]
    [InlineData("–|éé")]
    [InlineData("א־éé")] // LB21a
    [InlineData("א–|א")]
    [InlineData("א\u00AD|é")]
    [InlineData("é |$（.5")] // LB25
    [InlineData("é |1é/|٥")]
    [InlineData("é |١/٥")]
    [InlineData("é |é.٥")]
    public void The_newer_rules_of_Unicode_hold(string marked) =>
        Assert.Equal(marked, Mark(marked, WordBreak.Normal));

    /// <summary>As Chromium 156 breaks each of the 94 × 94 pairs.</summary>
    [Fact]
    public void Two_ASCII_characters_part_only_after_a_hyphen_or_question_mark_or_before_a_bracket()
    {
        var printable = Enumerable.Range('!', 94).Select(code => (char)code).ToList();
        foreach (var first in printable)
        {
            var expected = first switch
            {
                '-' => printable.Except("!$),./0123456789:;?]}"),
                '?' => printable.Except("!\"'),./:;?]}"),
                _ => "!\"#%&)*+,.:;=>\\]|}~".Contains(first) ? "(<[{" : "",
            };

            var parted = printable.Where(second =>
                LineBreaks.IsAllowed([first, second], 1, WordBreak.Normal)
            );

            Assert.Equal($"{first} {string.Concat(expected)}", $"{first} {string.Concat(parted)}");
        }
    }

    /// <summary>Were each place to look back over the whole row, this would take many minutes.</summary>
    [Theory]
    [InlineData("🇯🇵", true)]
    [InlineData("\u200E", false)]
    public void A_long_row_takes_linear_time(string grapheme, bool parts)
    {
        const int Count = 200_000;
        var text = string.Concat(Enumerable.Repeat(grapheme, Count));
        var clock = Stopwatch.StartNew();
        for (var index = 1; index < Count && clock.Elapsed.TotalMinutes < 1; index++)
        {
            Assert.Equal(parts, LineBreaks.IsAllowed(text, index * grapheme.Length, WordBreak.KeepAll));
        }

        Assert.InRange(clock.Elapsed.TotalMinutes, 0, 1);
    }

    [Fact]
    public void Break_all_parts_letters_but_not_their_punctuation() =>
        Assert.Equal("a|b|c,", Mark("abc,", WordBreak.BreakAll));

    [Fact]
    public void Keep_all_parts_only_words() =>
        Assert.Equal("모든 |인간", Mark("모든 인간", WordBreak.KeepAll));

    private static string Mark(string marked, WordBreak mode)
    {
        var text = marked.Replace("|", "", StringComparison.Ordinal);
        return string.Concat(
            text.Select((unit, i) => i > 0 && LineBreaks.IsAllowed(text, i, mode) ? $"|{unit}" : $"{unit}")
        );
    }
}
