using FrameFarm.Stories.Batches;

namespace FrameFarm.Stories.Tests.Files;

public sealed class RowWarningTests
{
    [Fact]
    public void A_warning_names_its_rows_and_one_that_all_have_is_said_once()
    {
        var warnings = new RowWarnings("a.csv");
        foreach (var row in Enumerable.Range(1, 100).Reverse())
        {
            (string Name, bool IsHad)[] all =
            [
                ("all", true),
                ("few", row is 7 or 9),
                ("many", row is >= 2 and <= 5 || row % 8 == 0),
            ];
            warnings.Add(row, all.Where(one => one.IsHad).Select(one => new Diagnostic("s.yaml", one.Name)));
        }

        Assert.Equal(
            [
                "a.csv: every row: s.yaml: all",
                "a.csv: rows 2-5, 8, 16, 24, 32, 40, 48, 56, 64, 72 and 3 more: s.yaml: many",
                "a.csv: row 7: s.yaml: few",
                "a.csv: row 9: s.yaml: few",
            ],
            warnings.Lines()
        );
    }
}
