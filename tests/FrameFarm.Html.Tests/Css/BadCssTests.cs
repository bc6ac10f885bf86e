using System.Text;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Css;

public sealed class BadCssTests
{
    private static readonly string[] Samples =
    [
        .. Directory
            .GetFiles(ComputedValueTests.Folder, "*.html")
            .Order()
            .SelectMany(File.ReadAllLines)
            .Where(line => line.Length > 20),
    ];

    // csharpier-ignore
    private static readonly string[] Scraps =
    [
        "(", ")", "{", "}", "[", "]", ";", ":", ",", "/", "\\", "'", "!", "&", "@", "#", "%", "-", "+", "*",
        " ", "\0", "\uD83D", "/*", "0", "1e39", "-1", "calc(1px / 0)", "calc(nan)", "99999999999", "var(--n)",
        "url(", "none", "auto", "inherit", "::", ":not(", "@media ", "@layer ",
    ];

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Damaged_sheets_and_attributes_leave_the_good_rule_after_them_in_force(int seed)
    {
        var random = new Random(seed);
        using var page = new StyledDocument(
            $"{string.Concat(Samples.Where(line => line[0] == '<' && line[1] != 'h'))}<p id=good></p>",
            isStyled: false
        );
        foreach (var element in page.Document.QuerySelectorAll("[style]"))
        {
            element.SetAttribute("style", Damage(element.GetAttribute("style")!, random));
        }

        foreach (
            var css in Samples
                .Where(line => line[0] != '<')
                .Select(line => Damage(line, random))
                .Append("#good { tab-size: 3 }")
        )
        {
            page.Document.Head!.AppendChild(page.Document.CreateElement("style")).TextContent = css;
        }

        page.Styles.Update();

        Assert.Equal(3, page.Node("#good").Style.Text.TabSize);
        Assert.All(page.Warnings, warning => Assert.NotEmpty(warning.Place));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_value_of_any_property_is_either_refused_or_can_be_computed_blended_and_written(int seed)
    {
        var random = new Random(seed);
        var values = Samples
            .SelectMany(line => line.Split(';', '"'))
            .Select(part => part.Split(':'))
            .Where(part => part.Length == 2)
            .ToArray();
        using var page = new StyledDocument("<p></p>");
        foreach (var property in PropertyRegistry.All.Where(property => property.Name != "all"))
        {
            var related = values.Where(pair =>
                pair[0].Contains(property.Name[..Math.Min(4, property.Name.Length)], StringComparison.Ordinal)
            );
            var value = Damage(random.GetItems([.. related, .. random.GetItems(values, 1)], 1)[0][1], random);
            page.Styles.SetOverrides(page["p"], []);
            var before = page.Value("p", property.Name);

            page.Styles.SetOverrides(page["p"], [(property.Name, value)]);

            var after = page.Value("p", property.Name);
            Assert.True(
                new CssValues(page.Styles.Budget).Accepts(property.Name, value) || after == before,
                $"{property.Name}: {value}"
            );

            var other = Damage(random.GetItems([.. related, .. random.GetItems(values, 1)], 1)[0][1], random);
            page.Styles.SetSamples(
                page["p"],
                [TestSamples.Between(property.Name, null, other, (random.NextDouble() * 3) - 1)]
            );
            Assert.DoesNotContain("NaN", page.Value("p", property.Name), StringComparison.Ordinal);
            page.Styles.SetSamples(page["p"], []);
        }
    }

    [Fact]
    public void More_tracks_than_a_browser_keeps_do_not_fill_the_memory()
    {
        using var page = new StyledDocument(
            "<p style='grid-template-columns: repeat(2000000000, 1px); order: 1'></p>"
        );

        Assert.Equal(1, page.Node("p").Style.Align.Order);
    }

    /// <summary>
    /// Each level may ask the one above about every ancestor, so with no memory of the answers none of these
    /// would end.
    /// </summary>
    [Theory]
    [InlineData("& div {", "")]
    [InlineData("div {", "")]
    [InlineData("&&&& {", "")]
    [InlineData(":is(&, & div) {", "")]
    [InlineData(":is(", " div)")]
    public void Deeply_nested_selectors_are_matched(string open, string close)
    {
        string Rule(string root, int order) =>
            close.Length == 0
                ? $"<style>{root} {{ {Repeat(40, open)} order: {order}</style>"
                : $"<style>{Repeat(40, open)}{root}{Repeat(40, close)} {{ order: {order} }}</style>";

        using var page = new StyledDocument(
            $"{Rule("div", 2)}{Rule(".absent", 3)}{Repeat(60, "<div>")}<div id=last>"
        );

        Assert.Equal(2, page.Node("#last").Style.Align.Order);
    }

    private static string Repeat(int count, string part) => string.Concat(Enumerable.Repeat(part, count));

    private static string Damage(string text, Random random)
    {
        var damaged = new StringBuilder(text);
        for (var wounds = random.Next(3); wounds > 0; wounds--)
        {
            var at = random.Next(damaged.Length + 1);
            damaged
                .Remove(at, Math.Min(random.Next(4), damaged.Length - at))
                .Insert(at, random.GetItems(Scraps, 1)[0]);
        }

        return damaged.ToString();
    }
}
