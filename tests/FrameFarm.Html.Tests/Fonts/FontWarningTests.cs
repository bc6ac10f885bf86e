using FrameFarm.Html.Documents;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Fonts;

public sealed class FontWarningTests
{
    [Fact]
    public void A_missing_family_is_named_once_with_its_substitute()
    {
        var warning = Assert.Single(
            WarningsOf("<p id=a style='font-family: Nowhere, Arial'>One <b>two</b></p>")
        );

        Assert.StartsWith("<p id=\"a\">", warning.Place);
        Assert.Contains("\"Nowhere\" was found, so Liberation Sans is used", warning.Message);
    }

    [Theory]
    [InlineData("<p style='font-family: -apple-system, BlinkMacSystemFont, Helvetica, Nowhere'>Text</p>")]
    [InlineData("<p style='font-family: -apple-system, Segoe UI, Roboto, Oxygen, sans-serif'>Text</p>")]
    [InlineData("<p style='font-family: SFMono-Regular, Menlo, Consolas, monospace'>Text</p>")]
    [InlineData("<p style='width: 30px'>สวัสดีชาวโลก</p>")]
    [InlineData("<p style='font-family: Nowhere; height: 9px'></p>")]
    [InlineData("<p>a\u200Db\u00ADc\uFE0F\u2060</p>")]
    public void What_changes_nothing_gives_no_warning(string html) => Assert.Empty(WarningsOf(html));

    [Fact]
    public void A_missing_character_is_named() =>
        Assert.Contains("U+10FFFD", Assert.Single(WarningsOf("a\U0010FFFD b\U0010FFFD")).Message);

    [Fact]
    public void A_whole_missing_script_does_not_flood_the_warnings()
    {
        var warnings = WarningsOf(
            string.Concat(Enumerable.Range(0x100000, 100).Select(char.ConvertFromUtf32))
        );

        Assert.InRange(warnings.Count, 2, 20);
        Assert.EndsWith("are not listed.", warnings[^1].Message);
    }

    [Theory]
    [InlineData("absent.woff2", "was not found")]
    [InlineData("fonts/files/README.md", "is not a TTF, OTF, WOFF or WOFF2 file")]
    public void A_font_file_that_cannot_be_read_is_named(string url, string problem)
    {
        var html =
            $"<style>@font-face {{ font-family: F; src: url({url}) }}</style><p style='font-family: F'>Text";
        var message = WarningsOf(html)[0].Message;

        Assert.Contains(url, message);
        Assert.Contains(problem, message);
    }

    [Theory]
    [InlineData("Nowhere, ui-sans-serif, Segoe UI, sans-serif", "Nowhere")]
    [InlineData("Menlo, monospace", "Menlo")]
    public void A_family_that_is_no_part_of_a_system_stack_is_named(string families, string missing) =>
        Assert.StartsWith(
            $"No font named \"{missing}\" was found",
            Assert.Single(WarningsOf($"<p style='font-family: {families}'>Text")).Message
        );

    private static IReadOnlyList<PageWarning> WarningsOf(string html)
    {
        using var page = TestPage.Open(html);
        page.Prepare();
        return page.Warnings;
    }
}
