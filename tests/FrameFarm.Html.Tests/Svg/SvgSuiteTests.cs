using System.Text.Json;
using FrameFarm.Html.Tests.Harness;
using FrameFarm.Limits;

namespace FrameFarm.Html.Tests.Svg;

/// <summary>scripts/svg-suite runs this, on the sheets that Chromium has made of a folder of files.</summary>
public sealed class SvgSuiteTests
{
    private const double LeastShare = 0.975;
    private const int BytesInPixel = 4;

    private static readonly string Folder = Environment.GetEnvironmentVariable("SVG_SHEETS") ?? "";

    [Fact(Explicit = true)]
    public void Nearly_every_file_of_a_suite_looks_as_it_does_in_Chromium()
    {
        var index = File.ReadAllText(Path.Combine(Folder, "sheets.json"));
        var sheets = JsonSerializer.Deserialize<Sheets>(index, JsonSerializerOptions.Web)!;

        var differences = new List<Difference>();
        foreach (var (number, names) in sheets.Names.Chunk(sheets.Columns * sheets.Columns).Index())
        {
            var sheet = Snapshot.Read(Path.Combine(Folder, $"sheet{number}.png"));
            var found = names.Select((name, place) => Compare(sheets, name, Cut(sheet, sheets, place)));
            differences.AddRange(found.OfType<Difference>());
        }

        var total = sheets.Names.Length;
        var matches = total - differences.Count;
        var silent = differences.Count(difference => difference.Warning is null);
        File.WriteAllLines(
            Path.Combine(Folder, "report.txt"),
            [
                .. differences.Select(each => $"{each.Name}: {each.Warning ?? "NO WARNING"}"),
                $"{matches} of {total} match ({100.0 * matches / total:0.0}%). {silent} differ with no warning.",
            ]
        );
        Assert.True(matches >= LeastShare * total, $"Only {matches} of {total} files match.");
    }

    private static Snapshot Cut(Snapshot sheet, Sheets sheets, int place)
    {
        var side = sheets.Side;
        var (row, column) = Math.DivRem(place, sheets.Columns);
        var starts = Enumerable.Range(row * side, side).Select(y => (y * sheet.Width) + (column * side));
        var lines = starts.Select(at => sheet.Pixels[(at * BytesInPixel)..((at + side) * BytesInPixel)]);
        return new Snapshot([.. lines.SelectMany(line => line)], side, side);
    }

    /// <summary>Null if the engine's picture matches.</summary>
    private static Difference? Compare(Sheets sheets, string name, Snapshot expected)
    {
        var side = sheets.Side;
        var url = Uri.EscapeDataString(name);
        var html =
            $"<body style='margin: 0'><img src='{url}' width={side} height={side} style='float: left'>";
        using var page = TestPage.Open(html, side, side, sheets.Suite);
        try
        {
            page.Prepare();
            var actual = Snapshot.Of(page);
            if (actual.DifferenceFrom(expected).IsMatch)
            {
                return null;
            }

            actual.SaveBeside(
                expected,
                Path.Combine(Folder, "differences", Path.ChangeExtension(name, "png"))
            );
            return new Difference(name, page.Warnings is [var first, ..] ? first.Message : null);
        }
        catch (LimitException refusal)
        {
            return new Difference(name, refusal.Message);
        }
    }

    private sealed record Sheets(string Suite, int Side, int Columns, string[] Names);

    private sealed record Difference(string Name, string? Warning);
}
