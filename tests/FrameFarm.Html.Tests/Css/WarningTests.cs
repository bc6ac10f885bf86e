using FrameFarm.Limits;

namespace FrameFarm.Html.Tests.Css;

public sealed class WarningTests
{
    [Theory]
    [InlineData("p { text-emphasis: dot }", "2:5", "text-emphasis is not supported")]
    [InlineData("p { text-justify: none }", "2:5", "text-justify is not supported")]
    [InlineData("p { -webkit-transform-origin-x: 0 }", "2:5", "transform-origin-x is not supported")]
    [InlineData("p { colour: red }", "2:5", "no property called colour")]
    [InlineData("p {\n  width: 10;\n}", "3:3", "'10' is not a supported value of width")]
    [InlineData("p { width 10px }", "2:5", "not a declaration")]
    [InlineData("p { --w: red; width: var(--w) }", "2:15", "With its variables filled in")]
    [InlineData(
        "p { background: -webkit-gradient(linear, 0 0, 0 100%, from(red), to(blue)) }",
        "2:5",
        "-webkit-gradient()"
    )]
    [InlineData("p { background: url(#fade) }", "2:5", "an element as an image")]
    [InlineData("p { display: -webkit-box }", "2:5", "-webkit-box")]
    [InlineData("p { list-style-type: klingon }", "2:5", "'klingon'")]
    [InlineData("p { offset-path: url(map.svg#a) }", "2:5", "a path in another file")]
    [InlineData("p { shape-outside: shape(from 0 0, line to 9px 9px) }", "2:5", "an image or a path")]
    [InlineData("p:sideways { color: red }", "2:1", "p:sideways")]
    [InlineData("p { animation: a 1s } @keyframes a { to { margin-trim: block } }", "2:43", "margin-trim")]
    [InlineData("@container (depth > 1px) { p { color: red } }", "2:1", "(depth > 1px)")]
    [InlineData("@container style(color: red) { p { color: red } }", "2:1", "style(color: red)")]
    [InlineData("@container scroll-state(stuck: top) { p { color: red } }", "2:1", "scroll-state")]
    [InlineData("@scope p { b { color: red } }", "2:1", "The scope 'p' is not valid")]
    [InlineData("@property --n { syntax: '<length>'; inherits: false; initial-value: 1 }", "2:1", "--n")]
    [InlineData("@property --n { syntax: <length>; inherits: false; initial-value: 0 }", "2:1", "quotes")]
    [InlineData("@media (depth: 1px) { p { color: red } }", "2:1", "(depth: 1px)")]
    [InlineData("@import 'gone.css';", "2:1", "gone.css was not found")]
    [InlineData("p { color: red } @import 'late.css';", "2:18", "Move it above")]
    [InlineData("@font-face { font-family: a }", "2:1", "needs a font-family, and a src")]
    [InlineData("@font-face { font-family: a; src: url(a.ttf); size-adjust: 90% }", "2:47", "size-adjust")]
    [InlineData("p { color: red } }", "2:18", "stray brace")]
    [InlineData("p\u00A0{\u00A0color:\u00A0red }", "2:2", "no-break space")]
    [InlineData("@media all {\n\u00A0\u00A0p { color: red } }", "3:1", "no-break space")]
    public void What_would_change_the_picture_gives_one_warning_with_its_place(
        string css,
        string place,
        string words
    )
    {
        using var page = new StyledDocument($"<style>\n{css}</style><p></p><p></p>");

        var warning = Assert.Single(page.Warnings);
        Assert.Equal($"page.html:{place}", warning.Place);
        Assert.Contains(words, warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "nav { text-emphasis: dot } p:hover { margin-trim: block } p::selection { margin-trim: block }"
    )]
    [InlineData("p { --gutter: 0; margin-top: calc(-1 * var(--gutter)) }")]
    [InlineData("@container (width > 1px) { p { text-emphasis: dot } }")]
    [InlineData("p { display: none; text-emphasis: dot }")]
    [InlineData("p::after { content: '\u00A0' } /*\u00A0*/ .a\\a0 { color: red }")]
    [InlineData("p { text-emphasis: none; cursor: pointer; -webkit-font-smoothing: antialiased; *zoom: 1 }")]
    [InlineData(
        "p { -moz-box-sizing: border-box; background: -o-linear-gradient(red, blue) } ::-moz-selection { color: red }"
    )]
    [InlineData("p { position: -webkit-sticky; position: sticky; display: -webkit-box; display: flex }")]
    [InlineData(
        "@charset 'utf-8'; @page { margin: 0 } @keyframes unused { to { top: 0 } } @media print { p { top: x } }"
    )]
    [InlineData("@supports (margin-trim: block) { p { margin-trim: block } }")]
    public void What_would_change_nothing_gives_none(string css)
    {
        using var page = new StyledDocument($"<style>{css}</style><p></p>");

        Assert.Empty(page.Warnings);
    }

    [Fact]
    public void An_unsupported_element_is_named_if_it_is_displayed()
    {
        using var page = new StyledDocument(
            "<input id=week type=week><input><div hidden><marquee></marquee></div>"
        );

        Assert.Equal("<input id=\"week\"> at line 1", Assert.Single(page.Warnings).Place);
    }

    [Fact]
    public void An_animated_bad_value_gives_one_warning_and_leaves_the_former_value_in_force()
    {
        using var page = new StyledDocument("<p style='left: 1px'></p>");

        foreach (var value in new[] { "2", "3" })
        {
            page.Styles.SetOverrides(page["p"], [("left", value)]);
            Assert.Equal("1px", page.Value("p", "left"));
        }

        Assert.Equal("<p> at line 1", Assert.Single(page.Warnings).Place);
    }

    [Fact]
    public void Endless_nesting_is_an_error_and_not_a_crash() =>
        Assert.Throws<LimitException>(() =>
            new StyledDocument(string.Concat(Enumerable.Repeat("<span>", 1000)))
        );
}
