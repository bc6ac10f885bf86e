using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Text;

public sealed class LabelTests
{
    [Theory]
    [InlineData("AVATAR To", "Arial")]
    [InlineData("abc אב 12 🎉", "monospace")]
    [InlineData("Hamburg", "'Own', serif")]
    public void A_label_is_as_wide_as_the_same_text_in_a_line(string text, string families)
    {
        using var page = TestPage.Open(
            $$"""
            <style>@font-face { font-family: Own; src: url(fonts/files/plain.woff2) }</style>
            <span style="font: 20px {{families}}">{{text}}</span>
            """
        );
        var label = page.ShapeText(text, families, 20);
        var box = page.BoundingBoxes()[page.Document.QuerySelector("span")!];

        Assert.Equal(box.Width, label.Width, tolerance: 0.1);
        Assert.Equal(box.Height, label.Ascent + label.Descent);
    }

    [Fact]
    public void The_em_square_is_shared_by_the_typographic_ascent_and_descent()
    {
        using var page = TestPage.Open("");

        // Liberation Sans rises 1491 units and falls 431.
        Assert.Equal(100 * 431 / 1922.0, page.ShapeText("x", "Arial", 100).EmDescent, tolerance: 0.01);
    }
}
