using System.Drawing;

namespace FrameFarm.Html.Tests.Layout;

public sealed class LayoutCaseTests
{
    /// <summary>Where the generated cases are. A folder of others can be named in its place.</summary>
    internal static readonly string Folder = Environment.GetEnvironmentVariable("LAYOUT_CASES")
        ?? Repository.PathOf("tests", "FrameFarm.Html.Tests", "Layout", "Cases");

    public static TheoryData<string> Kinds() =>
        [.. Directory.GetFiles(Folder, "*.json").Select(file => Path.GetFileName(file)).Order()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Generated_pages_have_the_boxes_that_Chromium_gives_them(string kind) =>
        AssertAllMatch(Path.Combine(Folder, kind));

    [Theory]
    [InlineData("block.json")]
    [InlineData("flex.json")]
    [InlineData("grid.json")]
    public void The_reference_cases_have_the_boxes_that_Chromium_gives_them(string kind)
    {
        var path = Repository.PathOf("..", "shared", "reference", "layout", kind);
        Assert.SkipUnless(File.Exists(path), "There is no ../shared beside the checkout.");

        AssertAllMatch(path);
    }

    [Theory]
    [InlineData(0, "1 elements, not 0")]
    [InlineData(2, "1 elements, not 2")]
    public void A_case_with_too_few_or_too_many_boxes_differs(int count, string difference)
    {
        var box = new RectangleF(0, 0, 10, 10);
        var right = new LayoutCase("one", "* { margin: 0; width: 10px; height: 10px }", "<p></p>", [box]);
        var wrong = right with { Boxes = [.. Enumerable.Repeat(box, count)] };
        using var page = right.Open();

        Assert.Null(right.FindDifference(page));
        Assert.EndsWith(difference, wrong.FindDifference(page));
    }

    private static void AssertAllMatch(string path)
    {
        const int MostShown = 40;
        var cases = LayoutCase.Read(path);
        using var page = cases[0].Open();

        var differences = cases
            .OrderBy(one => one.Html.Length)
            .Select(one => one.FindDifference(page))
            .OfType<string>()
            .ToList();

        Assert.True(
            differences.Count == 0,
            $"{differences.Count} of {cases.Count} differ:\n{string.Join('\n', differences.Take(MostShown))}"
        );
    }
}
