using System.Diagnostics;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Tests.Text;

public sealed class BidiTests
{
    [Theory]
    [InlineData("ab אב cd", false, "00011000")]
    [InlineData("אב 12 גד", false, "11122111")]
    [InlineData("אב 1,5%", true, "1112222")]
    [InlineData("ع 1-2", true, "11212")]
    [InlineData("a (אב) c", false, "00011000")]
    [InlineData("אב (גד) c", false, "111111100")]
    [InlineData("\u2067a!\u2069 1", false, "021000")]
    [InlineData("a\u202Ebc\u202Cd", false, "001110")]
    [InlineData("ab \tcd ", true, "2211221")]
    [InlineData("1 אב!", null, "21111")]
    [InlineData("ab \u00AD", true, "2211")]
    [InlineData("a\u05F5", false, "01")] // Unassigned, in the Hebrew block.
    public void Each_character_gets_its_level(string text, bool? isRightToLeft, string expected)
    {
        var levels = new byte[text.Length];

        Bidi.Resolve(text, isRightToLeft, levels);

        Assert.Equal(expected, string.Concat(levels));
    }

    /// <summary>
    /// Were each to search the rest of the text for a letter, this would take many minutes.
    /// </summary>
    [Fact]
    public void A_long_row_of_open_isolates_takes_linear_time()
    {
        var text = new string('\u2068', 500_000) + "a";
        var levels = new byte[text.Length];
        var clock = Stopwatch.StartNew();

        Bidi.Resolve(text, isRightToLeft: false, levels);

        Assert.InRange(clock.Elapsed.TotalMinutes, 0, 1);
        Assert.Equal(124, levels[^1]);
    }

    [Fact]
    public void Runs_are_reversed_once_for_each_level()
    {
        (char Name, int Level)[] runs = [('a', 0), ('b', 1), ('c', 2), ('d', 2), ('e', 1), ('f', 0)];

        Bidi.Reorder(runs.AsSpan(), run => run.Level);

        Assert.Equal("aecdbf", string.Concat(runs.Select(run => run.Name)));
    }
}
