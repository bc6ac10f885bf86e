using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Svg;

public sealed class SvgAnimationTests
{
    private const string Html = """
        <style>.lit circle { fill: gold }</style>
        <svg width="0" height="0">
          <linearGradient id="fade"><stop id="stop"/><stop offset="1" stop-color="red"/></linearGradient>
          <filter id="soft"><feGaussianBlur id="blur" stdDeviation="1"/></filter>
          <filter id="shift"><feOffset id="offset" dx="2"/></filter>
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
        <div style="height: 9px; background: red; filter: url(#shift)"></div>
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
    [InlineData("offset", "dx", "9")]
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
    public void A_change_shows_as_if_the_page_had_been_written_so_and_can_be_undone(
        string id,
        string attribute,
        string value
    )
    {
        using var page = TestPage.Open(Html);
        using var written = TestPage.Open(Html);
        written.Build(() => written.Document.GetElementById(id)!.SetAttribute(attribute, value));
        using var rasterizer = Snapshot.RasterizerOf(page, 1);
        var before = Draw();
        var fingerprint = page.Fingerprint(1);

        var changed = Draw(new Edit(page.Document.GetElementById(id)!, EditKind.Attribute, attribute, value));

        Assert.NotEqual(before, changed);
        Assert.Equal(Snapshot.Of(written).Pixels, changed);
        Assert.NotEqual(fingerprint, page.Fingerprint(1));
        Assert.Equal(written.Fingerprint(1), page.Fingerprint(1));
        Assert.Equal(before, Draw());
        Assert.Equal(fingerprint, page.Fingerprint(1));
        Assert.Empty(page.Warnings);

        byte[] Draw(params Edit[] edits)
        {
            page.Show(edits);
            rasterizer.Draw();
            return rasterizer.Pixels.ToArray();
        }
    }

    [Theory]
    [InlineData("""<svg><image href="part.svg" width="9" height="9"/></svg>""")]
    [InlineData("""<svg><use href="part.svg#part"/></svg>""")]
    [InlineData(
        """<svg width="0" height="0" style="width: 9px; height: 9px"><svg><use href="part.svg#part"/></svg></svg>"""
    )]
    [InlineData(
        """<svg><filter id="f"><feImage href="part.svg"/></filter></svg><p style="filter: url(#f)">Hi</p>"""
    )]
    public void The_fingerprint_follows_the_files_that_an_SVG_shows(string html)
    {
        Assert.Equal(FingerprintWith("red"), FingerprintWith("red"));
        Assert.NotEqual(FingerprintWith("red"), FingerprintWith("blue"));

        byte[]? FingerprintWith(string color)
        {
            using var folder = new TempFolder();
            folder.Write(
                "part.svg",
                $"""<svg xmlns="http://www.w3.org/2000/svg"><circle id="part" r="9" fill="{color}"/></svg>"""
            );
            using var page = TestPage.Open(html, folder: folder.Root);
            return page.Fingerprint(1);
        }
    }

    [Theory]
    [InlineData("""<text y="20" font-family="Brand">Hi</text>""")]
    [InlineData("""<circle r="4ch" font-family="Brand"/>""")]
    [InlineData(
        """<path d="M0 9H9" style="font-family: Brand; stroke: red; stroke-width: calc(1px + 2EX)"/>"""
    )]
    public void The_fingerprint_follows_the_face_that_a_family_stands_for(string content)
    {
        Assert.NotEqual(FingerprintWith("Liberation Sans"), FingerprintWith("Liberation Serif"));

        byte[]? FingerprintWith(string face)
        {
            using var page = TestPage.Open(
                $$"""
                <style>@font-face { font-family: Brand; src: local("{{face}}") }</style>
                <svg style="display: block">{{content}}</svg>
                """
            );
            return page.Fingerprint(1);
        }
    }
}
