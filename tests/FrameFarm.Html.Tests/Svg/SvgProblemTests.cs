using FrameFarm.Html.Tests.Harness;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Svg;

public sealed class SvgProblemTests
{
    [Theory]
    [InlineData(
        """<foreignObject width="9" height="9"><p id="x" style="container-type: size"></p></foreignObject>""",
        "container queries"
    )]
    [InlineData("""<switch><title id="x">Hi</title><rect/></switch>""", "only its first child")]
    [InlineData("""<rect id="x" width="9" height="9" filter="blur(soft)"/>""", "filter")]
    [InlineData("""<rect id="x" width="9" height="9" paint-order="stroke stroke"/>""", "paint-order")]
    [InlineData("""<rect id="x" width="9" height="9" fill="url(#gone)"/>""", "No element has the id")]
    [InlineData("""<rect id="x" width="9" height="9" mask="url(#x)"/>""", "of no use here")]
    [InlineData("""<rect id="x" width="9" height="9" fill="url(paints.svg#a)"/>""", "in another file")]
    [InlineData("""<rect id="x" width="9" height="9" fill="blurple"/>""", "fill")]
    [InlineData("""<rect id="x" width="wide" height="9"/>""", "width")]
    [InlineData("""<line id="x" x2="50cqw" stroke="red"/>""", "container unit")]
    [InlineData("""<g id="x" transform="rotate(3deg)"/>""", "transform")]
    [InlineData("""<path id="x" d="M0 0h9v9L"/>""", "path data")]
    [InlineData("""<g id="x"><use href="#x"/></g>""", "points to itself")]
    [InlineData(
        """<pattern id="x" width="1" height="1"><circle r="9" fill="url(#x)"/></pattern>"""
            + """<circle r="9" fill="url(#x)"/>""",
        "loop"
    )]
    [InlineData(
        """<filter id="f"><feOffset id="x" in="FillPaint"/></filter><path d="M0 0h9v9z" filter="url(#f)"/>""",
        "FillPaint"
    )]
    public void What_cannot_be_drawn_gives_a_warning_with_its_place_and_the_rest_is_drawn(
        string content,
        string words
    )
    {
        using var page = TestPage.Open($"<svg>\n{content}<circle cx='50' cy='50' r='20' fill='red'/></svg>");

        page.Prepare();

        var warning = Assert.Single(page.Warnings);
        Assert.Contains(words, warning.Message);
        Assert.EndsWith("id=\"x\"> at line 2", warning.Place);
        Assert.Equal(SKColors.Red, Snapshot.Of(page).At(58, 58));
    }

    [Fact]
    public void Html_that_is_masked_by_itself_gives_a_warning()
    {
        using var page = TestPage.Open(
            """
            <svg><mask id="m"><foreignObject width="50" height="50">
            <div style="height: 50px; background: white; mask: url(#m)"></div></foreignObject></mask>
            <rect width="50" height="50" mask="url(#m)"/></svg>
            """
        );

        page.Prepare();
        Snapshot.Of(page);

        Assert.Contains(page.Warnings, warning =>
            warning.Message.Contains("inside itself", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_gradient_in_a_scene_that_is_not_displayed_gives_a_warning()
    {
        using var page = TestPage.Open(
            """
            <div hidden><svg><defs><linearGradient id="g"><stop/></linearGradient></defs></svg></div>
            <svg><rect width="9" height="9" fill="url(#g)"/></svg>
            """
        );

        page.Prepare();

        Assert.Contains("not displayed", Assert.Single(page.Warnings).Message);
    }

    [Fact]
    public void Uses_that_multiply_are_refused()
    {
        var levels = Enumerable
            .Range(1, 12)
            .Select(n =>
                $"<g id='g{n}'>{string.Concat(Enumerable.Repeat($"<use href='#g{n - 1}'/>", 10))}</g>"
            );
        using var page = TestPage.Open(
            $"<svg><defs><g id='g0'/>{string.Concat(levels)}</defs><use href='#g12'/></svg>"
        );

        Assert.Contains(Limit.SvgCopies.Flag, Assert.Throws<LimitException>(page.Prepare).Message);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("-5")]
    [InlineData("1e-30")]
    [InlineData("1e30")]
    public void An_extreme_number_in_any_attribute_leaves_the_page_round_it_alone(string number)
    {
        using var page = TestPage.Open(
            """
            <body style="margin: 0; background: lime"><svg width="50" height="50">
            <linearGradient id="l" x2="N"><stop/><stop offset="N"/></linearGradient>
            <radialGradient id="r" href="#l" r="N" fr="N" gradientTransform="scale(N)"/>
            <pattern id="p" width="N" height="N"><circle r="5"/></pattern>
            <marker id="m" markerWidth="N" viewBox="0 0 N N"><circle r="5"/></marker>
            <filter id="f"><feTurbulence baseFrequency="N" numOctaves="N"/>
            <feGaussianBlur stdDeviation="R"/><feMorphology radius="R"/>
            <feDropShadow stdDeviation="R" dx="N"/>
            <feConvolveMatrix kernelMatrix="1 1 1 1" order="2" targetX="N" divisor="N"/>
            <feOffset width="N"/><feTile/></filter>
            <path id="a" d="M0 0L30 9A N N N 0 0 9 30" fill="url(#l)" stroke="url(#r)" stroke-dasharray="N"
              marker-end="url(#m)" pathLength="N"/>
            <rect width="20" height="20" rx="N" fill="url(#p)" stroke="red" stroke-width="N"/>
            <circle r="9" filter="url(#f)"/>
            <text font-size="N" textLength="N" rotate="N">a<textPath href="#a" startOffset="N">b</textPath></text>
            <image href="images/assets/tiles.png" width="N" height="30"/>
            <g transform="scale(N)"><text>a</text></g></svg>
            """.Replace("N", number, StringComparison.Ordinal).Replace(
                "\"R\"",
                number == "1e30" ? $"{Limit.Blur.Default} " : $"{number} ",
                StringComparison.Ordinal
            )
        );

        Assert.Equal(SKColors.Lime, Snapshot.Of(page).At(60, 60));
    }
}
