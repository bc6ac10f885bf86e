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
