using System.Text.RegularExpressions;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Css.Registry;

namespace FrameFarm.Html.Tests.Css;

/// <summary>Keeps docs/css.md true. A star in a name there stands for any run of characters.</summary>
public sealed partial class SupportTableTests
{
    private static readonly string Manual = File.ReadAllText(Repository.PathOf("docs", "css.md"));
    private static readonly string[] KnownToChromium = File.ReadAllLines(
        Path.Combine(ComputedValueTests.Folder, "properties.chromium.txt")
    );

    [Fact]
    public void The_table_of_properties_lists_all_that_are_supported_and_no_other()
    {
        var patterns = CodeIn("Properties")
            .Select(name => new Regex($"^{name.Replace("*", ".*")}$"))
            .ToList();
        var names = PropertyRegistry.All.Select(property => property.Name).ToList();

        Assert.DoesNotContain(names, name => !patterns.Exists(pattern => pattern.IsMatch(name)));
        Assert.DoesNotContain(patterns, pattern => !names.Exists(pattern.IsMatch));
        Assert.Empty(
            KnownToChromium
                .Where(name =>
                    PropertyRegistry.Find(name) is null && patterns.Exists(pattern => pattern.IsMatch(name))
                )
                .ToList()
        );
    }

    [Fact]
    public void The_lists_of_unsupported_properties_and_elements_are_the_engines_own()
    {
        Assert.Equal(OtherProperties.Unsupported.Split(' ', '\n'), CodeIn("Properties that give a warning"));
        Assert.Equal(UnsupportedFeatures.Elements.Split(' '), CodeIn("Elements that give a warning"));
    }

    [Fact]
    public void Every_property_that_Chromium_knows_is_supported_or_warned_of_or_harmless() =>
        Assert.Empty(
            KnownToChromium
                .Where(name => PropertyRegistry.Find(name) is null && !OtherProperties.IsKnown(name))
                .ToList()
        );

    [Theory]
    [InlineData("Supported syntax", 0)]
    [InlineData("Syntax that gives a warning", 1)]
    public void Each_example_gives_as_many_warnings_as_its_heading_says(string heading, int warnings) =>
        Assert.All(CodeIn(heading), example =>
        {
            var css =
                example.StartsWith('@') || example.EndsWith('}') ? example
                : example.Contains(": ") ? $"p {{ {example} }}"
                : $"{example} {{ top: 0 }}";
            using var page = new StyledDocument($"<style>{css}</style><p></p>", ("base.css", ""));

            Assert.Equal(warnings, page.Warnings.Count);
        });

    private static List<string> CodeIn(string heading)
    {
        var section = Manual
            .Split("\n## ")
            .Single(each => each.StartsWith($"{heading}\n", StringComparison.Ordinal));
        var code = CodePattern().Matches(section).Select(match => match.Groups[1].Value).ToList();
        Assert.NotEmpty(code);
        return code;
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex CodePattern();
}
