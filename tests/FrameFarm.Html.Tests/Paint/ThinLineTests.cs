using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Paint;

public sealed class ThinLineTests
{
    private const string Css = """
        body { margin: 0; background: white; color: transparent; font: 12px/24px sans-serif }
        div, td { width: 24px; height: 24px; padding: 0; background: white }
        td { border: 1px solid black }
        """;

    /// <summary>
    /// Each page has some black lines, which the row or the column that is 12px in crosses.
    /// </summary>
    [Theory]
    [InlineData("<table style='border-collapse: collapse'><tr><td><td><td><tr><td><td><td></table>", 4, 3)]
    [InlineData("<div style='border: 1px solid black'><div></div></div>", 2, 2)]
    [InlineData(
        "<div style='border: 1px solid black; display: flex; overflow: hidden'><div></div></div>",
        2,
        2
    )]
    [InlineData("<div style='border-bottom: 1px solid black'></div><div></div>", 0, 1)]
    [InlineData(
        "<div style='columns: 2; gap: 12px; column-rule: 1px solid black; width: 60px'><div></div><div></div></div>",
        1,
        0
    )]
    [InlineData("<span style='border: 1px solid black; padding: 2px'>Text</span>", 2, 2)]
    public void A_line_of_one_pixel_is_one_pixel_wide_at_any_smaller_scale(string html, int across, int down)
    {
        foreach (var scale in (float[])[0.25f, 0.5f, 0.75f])
        {
            for (var offset = 0; offset < 4; offset++)
            {
                using var page = TestPage.Open(
                    $"<style>{Css}</style><body style='padding: {offset}px'>{html}"
                );
                var picture = Snapshot.Of(page, scale);
                var middle = (int)((offset + 12) * scale);

                var inRow = Enumerable.Range(0, picture.Width).Count(x => picture.At(x, middle).Red < 64);
                var inColumn = Enumerable.Range(0, picture.Height).Count(y => picture.At(middle, y).Red < 64);

                Assert.Equal((scale, offset, across, down), (scale, offset, inRow, inColumn));
            }
        }
    }
}
