using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Layout;

public sealed class LayoutLimitTests
{
    /// <summary>
    /// Each of these lays a child out more than once, so without its cache forty levels would never end.
    /// </summary>
    [Theory]
    [InlineData("display: flex")]
    [InlineData("display: flex; flex-flow: column wrap")]
    [InlineData("display: grid; align-items: baseline")]
    [InlineData("display: table")]
    [InlineData("float: left")]
    public void Deeply_nested_containers_are_laid_out(string style)
    {
        var nested = string.Concat(Enumerable.Repeat($"<div style='{style}; padding: 1px'>", 40));
        using var page = TestPage.Open($"{nested}<div style='width: 10px; height: 10px'>");

        Assert.Equal(90, page.BoundingBoxes()[page.Document.QuerySelector("div")!].Height);
    }

    [Theory]
    [InlineData(
        "<div style='display: grid'><p style='grid-area: 2000000000 / -2000000000 / span 2000000000'><p><p>"
    )]
    [InlineData(
        "<div style='display: grid; grid: repeat(auto-fill, 0px) / repeat(auto-fit, 0px); "
            + "width: 1e9px; height: 1e9px'><p>"
    )]
    [InlineData(
        "<div style='display: grid; grid-template-columns: 1e30fr 1e-30fr'><p style='grid-column: span 99999 a'><p>"
    )]
    [InlineData(
        "<div style='display: flex; gap: 1e38px'><p style='flex: 1e38 1e38 1e38px'><p style='margin: -1e38px'>"
    )]
    [InlineData(
        "<div style='aspect-ratio: 1e-30; width: 1e30%'><p style='float: left; height: 1e30%'><p style='float: left'>"
    )]
    [InlineData(
        "<div style='columns: 2000000000 0px; height: 0; gap: 0'><p>a b c d e f<p style='height: 1e30px'>"
    )]
    [InlineData(
        "<p style='float: left; width: 99%; height: 1e9px; shape-outside: circle(1e30px); "
            + "shape-margin: 1e30px'></p>Words"
    )]
    [InlineData(
        "<table><col span=99999><tr><td colspan=99999 rowspan=99999><td rowspan=0 colspan=-3 width=900%><tr></table>"
    )]
    public void Absurd_numbers_give_finite_boxes(string html)
    {
        using var page = TestPage.Open(html);

        Assert.All(page.BoundingBoxes().Values, box => Assert.True(float.IsFinite(box.Right + box.Bottom)));
    }

    [Theory]
    [InlineData("<div style='columns: 2'><div><h1 style='column-span: all'>", "column-span")]
    [InlineData("<p style='float: left; shape-outside: linear-gradient(red, blue)'>", "shape-outside")]
    [InlineData("<p style='writing-mode: vertical-rl'>縦書き", "upright")]
    [InlineData("<p style='writing-mode: vertical-rl; text-orientation: upright'>", "text-orientation")]
    [InlineData("<p style='writing-mode: vertical-rl'><canvas></canvas>", "pictures")]
    [InlineData("<table style='writing-mode: vertical-rl'>", "tables")]
    public void What_cannot_be_laid_out_as_written_gives_one_warning(string html, string subject)
    {
        using var page = TestPage.Open(html);

        page.Prepare();

        Assert.Contains(subject, Assert.Single(page.Warnings).Message, StringComparison.Ordinal);
    }
}
