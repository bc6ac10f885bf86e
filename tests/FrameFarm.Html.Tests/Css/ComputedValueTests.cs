using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Tests.Css;

/// <summary>
/// The pages are not displayed, so Chromium's values owe nothing to layout. scripts/chromium/computed.js
/// captures them.
/// </summary>
public sealed class ComputedValueTests
{
    internal static readonly string Folder = Repository.PathOf(
        "tests",
        "FrameFarm.Html.Tests",
        "Css",
        "Computed"
    );

    public static TheoryData<string> Pages() =>
        [.. Directory.GetFiles(Folder, "*.html").Select(file => Path.GetFileName(file)).Order()];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_supported_property_of_every_element_has_the_value_that_Chromium_gives(string name)
    {
        var path = Path.Combine(Folder, name);
        using var page = new StyledDocument(File.ReadAllText(path));
        var captured = JsonSerializer.Deserialize<List<Dictionary<string, string>>>(
            File.ReadAllText(Path.ChangeExtension(path, "chromium.json"))
        )!;
        page.Styles.SetOverrides(page["html"], [("display", "block")]);
        var elements = page.Document.Body!.DescendantsAndSelf<IElement>().ToList();
        Assert.Equal(captured.Count, elements.Count);

        var differences =
            from element in elements
            from property in captured[0].Keys
            where PropertyRegistry.Find(property) is not null
            let actual = page.Styles.ComputedValue(element, property)
            where actual != Expected(element, property)
            select $"{Places.Of(element)}: {property} is {actual}, not {Expected(element, property)}";

        var report = string.Join('\n', differences);
        Assert.True(report.Length == 0, report);

        string Expected(IElement element, string property) =>
            captured[elements.IndexOf(element)].GetValueOrDefault(property)
            ?? Expected(element.ParentElement!, property);
    }
}
