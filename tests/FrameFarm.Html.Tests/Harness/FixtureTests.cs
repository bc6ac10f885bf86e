using System.Drawing;
using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Tests.Harness;

public sealed class FixtureTests
{
    private const float BoxTolerance = 0.6f;
    private const int MostProblemsShown = 12;

    /// <summary>
    /// A page or a folder to run in place of all the fixtures. Its comparisons are saved even when they
    /// match.
    /// </summary>
    private static readonly string? Chosen = Environment.GetEnvironmentVariable("FIXTURES");

    public static TheoryData<string> Pages()
    {
        var place = Path.Combine(TestPage.PagesFolder, Chosen ?? "");
        var files = File.Exists(place)
            ? [place]
            : Directory.GetFiles(place, "*.html", SearchOption.AllDirectories);
        return
        [
            .. files
                .Select(file => file.Replace(TestPage.PagesFolder + Path.DirectorySeparatorChar, ""))
                .Order(),
        ];
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_looks_as_it_does_in_Chromium(string name)
    {
        var fixture = new Fixture(Path.Combine(TestPage.PagesFolder, name));
        var boxes = fixture.ReadBoxes();
        using var page = fixture.Open();

        List<string> problems =
        [
            .. PictureProblems(fixture, page, name),
            .. BoxProblems(boxes, page),
            .. WarningProblems(fixture, page),
        ];

        Assert.True(problems.Count == 0, string.Join('\n', problems.Take(MostProblemsShown)));
    }

    private static IEnumerable<string> PictureProblems(Fixture fixture, Page page, string name)
    {
        if (!fixture.HasPicture)
        {
            yield break;
        }

        var expected = fixture.ReadPicture();
        var actual = Snapshot.Of(page);
        var difference = actual.DifferenceFrom(expected);
        var comparison = Repository.PathOf(
            "artifacts",
            "fixtures",
            Path.GetFileName(Path.GetDirectoryName(name)) ?? "",
            Path.GetFileNameWithoutExtension(name) + ".png"
        );
        if (!difference.IsMatch || Chosen is not null)
        {
            actual.SaveBeside(expected, comparison);
        }

        if (!difference.IsMatch)
        {
            yield return $"The picture is {difference}: {comparison}";
        }
    }

    private static IEnumerable<string> BoxProblems(
        List<(string Selector, RectangleF Box)> expected,
        Page page
    )
    {
        var unmatched = page.BoundingBoxes().ToDictionary();
        foreach (var (selector, wanted) in expected)
        {
            if (
                page.Document.QuerySelector(selector) is not { } element
                || !unmatched.Remove(element, out var box)
            )
            {
                yield return $"{selector} has no box, not {Describe(wanted)}";
            }
            else if (!IsNear(box, wanted))
            {
                yield return $"{selector} is at {Describe(box)}, not {Describe(wanted)}";
            }
        }

        foreach (
            var (element, box) in unmatched.Where(extra =>
                extra.Key.LocalName != "br" && !extra.Value.Size.IsEmpty
            )
        )
        {
            yield return $"{Places.Of(element)} is at {Describe(box)}, but has no box in Chromium";
        }
    }

    private static IEnumerable<string> WarningProblems(Fixture fixture, Page page)
    {
        page.Prepare();
        return !fixture.ExpectsWarnings
                ? page.Warnings.Select(warning => $"Warning at {warning.Place}: {warning.Message}")
            : page.Warnings.Count == 0 ? ["The page expects a warning, and gave none"]
            : [];
    }

    private static bool IsNear(RectangleF a, RectangleF b) =>
        new[] { a.X - b.X, a.Y - b.Y, a.Width - b.Width, a.Height - b.Height }.All(error =>
            Math.Abs(error) <= BoxTolerance
        );

    private static string Describe(RectangleF box) =>
        $"[{box.X:0.##}, {box.Y:0.##}, {box.Width:0.##}, {box.Height:0.##}]";
}
