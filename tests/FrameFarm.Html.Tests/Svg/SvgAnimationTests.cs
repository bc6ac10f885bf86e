using FrameFarm.Html.Editing;
using FrameFarm.Html.Raster;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Svg;

public sealed class SvgAnimationTests
{
    private const string Html = """
        <style>.lit circle { fill: gold }</style>
        <svg width="0" height="0">
          <linearGradient id="fade"><stop id="stop"/><stop offset="1" stop-color="red"/></linearGradient>
          <filter id="soft"><feGaussianBlur id="blur" stdDeviation="1"/></filter>
          <clipPath id="window"><rect id="pane" width="170" height="100"/></clipPath>
          <path id="tile" d="M0 0h20v20z" stroke="var(--edge, gray)"/>
        </svg>
        <div hidden><svg><symbol id="symbol"><circle id="icon" cx="10" cy="10" r="5"/></symbol></svg></div>
        <svg id="svg" width="200" height="120" viewBox="0 0 200 120">
          <g id="group" stroke="navy" clip-path="url(#window)">
            <circle id="dot" cx="30" cy="30" r="20" stroke-dasharray="40"/>
            <rect x="70" y="10" width="50" height="30" fill="url(#fade)" filter="url(#soft)"/>
            <use id="copy" href="#tile" x="140" y="10"/>
            <use href="#symbol" x="100" y="60"/>
            <text id="label" x="10" y="90">Hello</text>
          </g>
        </svg>
        """;

    [Theory]
    [InlineData("dot", "r", "28")]
    [InlineData("dot", "style", "stroke-dashoffset: 15")]
    [InlineData("dot", "style", "opacity: 0.5; transform: scale(1.5)")]
    [InlineData("group", "transform", "rotate(10)")]
    [InlineData("group", "stroke", "red")]
    [InlineData("group", "class", "lit")]
    [InlineData("group", "style", "font-size: 30px")]
    [InlineData("group", "style", "visibility: hidden")]
    [InlineData("label", "style", "display: none")]
    [InlineData("stop", "stop-color", "lime")]
    [InlineData("blur", "stdDeviation", "4")]
    [InlineData("pane", "width", "40")]
    [InlineData("tile", "d", "M0 0h25v40z")]
    [InlineData("copy", "href", "#dot")]
    [InlineData("copy", "style", "fill: teal")]
    [InlineData("copy", "style", "--edge: red")]
    [InlineData("svg", "style", "--edge: red")]
    [InlineData("icon", "r", "9")]
    [InlineData("svg", "viewBox", "0 0 100 100")]
    [InlineData("svg", "width", "90")]
    [InlineData("svg", "style", "fill: green")]
    public void A_change_shows_as_if_the_page_had_been_written_so_and_can_be_undone(string id, string attribute, string value)
    {
        using var page = TestPage.Open(Html);
        using var written = TestPage.Open(Html);
        written.Build(() => written.Document.GetElementById(id)!.SetAttribute(attribute, value));
        using var rasterizer = new Rasterizer(page, 1);
        var before = Draw();

        var changed = Draw(new Edit(page.Document.GetElementById(id)!, EditKind.Attribute, attribute, value));

        Assert.NotEqual(before, changed);
        Assert.Equal(Snapshot.Of(written).Pixels, changed);
        Assert.Equal(before, Draw());
        Assert.Empty(page.Warnings);

        byte[] Draw(params Edit[] edits)
        {
            page.Show(edits);
            rasterizer.Draw();
            return rasterizer.Pixels.ToArray();
        }
    }
}
