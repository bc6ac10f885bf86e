using FrameFarm.Cli.Terminal;

namespace FrameFarm.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("rendr advert", "There is no command \"rendr\". Did you mean render?")]
    [InlineData("render advert --size 9x9", "There is no option --size. Did you mean --sizes?")]
    [InlineData("render --widht 9 advert", "There is no option --widht. Did you mean --width?")]
    [InlineData("render advert out.mp4", "-o before an output.")]
    [InlineData("render advert --width 1080p", "--width: \"1080p\" is not a whole number.")]
    [InlineData("render advert --scale half", "--scale: \"half\" is not a number, such as 1.5.")]
    public void The_word_that_is_wrong_is_named(string line, string message) =>
        Assert.EndsWith(message, UsageErrors.Of(CommandTree.Parse(line.Split(' '))));
}
