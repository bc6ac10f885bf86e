using System.Text;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Motion;

namespace FrameFarm.Html.Tests.Css;

public sealed class BadCssTests
{
    private static readonly string[] Samples =
        [.. Directory.GetFiles(ComputedValueTests.Folder, "*.html").Order().SelectMany(File.ReadAllLines).Where(line => line.Length > 20)];

    private static readonly string[] Scraps =
    [
        "(", ")", "{", "}", "[", "]", ";", ":", ",", "/", "\\", "'", "!", "&", "@", "#", "%", "-", "+", "*", " ", "\0", "\uD83D", "/*", "0",
        "1e39",
        "-1", "calc(1px / 0)", "calc(nan)", "99999999999", "var(--n)", "url(", "none", "auto", "inherit", "::", ":not(", "@media ",
        "@layer ",
    ];

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(0, 12)];

    public static TheoryData<string> Excesses() =>
        ["brackets", "rules", "variables", "chain", "compounds", "tracks", "sums", "layers", "nests"];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Damaged_sheets_and_attributes_leave_the_good_rule_after_them_in_force(int seed)
    {
        var random = new Random(seed);
        using var page =
            new StyledDocument($"{string.Concat(Samples.Where(line => line[0] == '<' && line[1] != 'h'))}<p id=good></p>", isStyled: false);
        foreach (var element in page.Document.QuerySelectorAll("[style]"))
        {
            element.SetAttribute("style", Damage(element.GetAttribute("style")!, random));
        }

        foreach (var css in Samples.Where(line => line[0] != '<').Select(line => Damage(line, random)).Append("#good { tab-size: 3 }"))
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
        var values =
            Samples.SelectMany(line => line.Split(';', '"')).Select(part => part.Split(':')).Where(part => part.Length == 2).ToArray();
        using var page = new StyledDocument("<p></p>");
        foreach (var property in PropertyRegistry.All.Where(property => property.Name != "all"))
        {
            var related =
                values.Where(pair => pair[0].Contains(property.Name[..Math.Min(4, property.Name.Length)], StringComparison.Ordinal));
            var value = Damage(random.GetItems([.. related, .. random.GetItems(values, 1)], 1)[0][1], random);
            page.Styles.SetOverrides(page["p"], []);
            var before = page.Value("p", property.Name);

            page.Styles.SetOverrides(page["p"], [(property.Name, value)]);

            var after = page.Value("p", property.Name);
            Assert.True(Page.Accepts(property.Name, value) || after == before, $"{property.Name}: {value}");

            var other = Damage(random.GetItems([.. related, .. random.GetItems(values, 1)], 1)[0][1], random);
            page.Styles.SetPoses(page["p"], [Pose.Between(page["p"], property.Name, null, other, (random.NextDouble() * 3) - 1).Pose!]);
            Assert.DoesNotContain("NaN", page.Value("p", property.Name), StringComparison.Ordinal);
            page.Styles.SetPoses(page["p"], []);
        }
    }

    [Theory]
    [MemberData(nameof(Excesses))]
    public void Excessive_css_neither_overflows_the_stack_nor_fills_the_memory(string kind)
    {
        var css = kind switch
        {
            "brackets" => $"p {{ width: calc{new string('(', 50_000)}",
            "rules" => Repeat(20_000, _ => "p { "),
            "nests" => $"p {{ {Repeat(40, _ => "&&&& { ")} order: 2",
            "variables" => $"p {{ --0: a; {Repeat(60, i => $"--{i + 1}: var(--{i}) var(--{i});")} content: var(--60) }}",
            "chain" => $"p {{ {Repeat(10_000, i => $"--{i}: var(--{i + 1});")} }}",
            "compounds" => $"{Repeat(20_000, _ => "* ")} p {{ order: 2 }}",
            "tracks" => "p { grid-template-columns: repeat(2000000000, 1px) }",
            "sums" => $"p {{ width: calc(1px {Repeat(20_000, _ => "+ min(1%, 1px) ")}) }}",
            _ => $"@layer a{Repeat(50_000, _ => ".a")};",
        };

        using var page = new StyledDocument($"<style>{css}</style><p style='order: 1'></p>");

        Assert.Equal(1, page.Node("p").Style.Align.Order);
    }

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    private static string Damage(string text, Random random)
    {
        var damaged = new StringBuilder(text);
        for (var wounds = random.Next(3); wounds > 0; wounds--)
        {
            var at = random.Next(damaged.Length + 1);
            damaged.Remove(at, Math.Min(random.Next(4), damaged.Length - at)).Insert(at, random.GetItems(Scraps, 1)[0]);
        }

        return damaged.ToString();
    }
}
