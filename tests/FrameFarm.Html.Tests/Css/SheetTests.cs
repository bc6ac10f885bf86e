using System.Text;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Tests.Css;

public sealed class SheetTests
{
    [Fact]
    public void Links_and_imports_are_read_relative_to_their_own_files_and_a_cycle_ends()
    {
        using var page = new StyledDocument(
            "<link rel=stylesheet href='css/main.css?v=2'><link rel=stylesheet href=print.css media=print><p></p>",
            (
                "css/main.css",
                "@import 'parts/a.css' layer(low); @import url(parts/b.css) print; p { order: 1 }"
            ),
            ("css/parts/a.css", "@import '../main.css'; body p { order: 2; background: url(../dot.png) }")
        );

        Assert.Equal("1", page.Value("p", "order"));
        Assert.Equal(
            new UrlImage("css/dot.png", "css/parts/a.css:1:43"),
            page.Node("p").Style.Background.Layers[0].Image
        );
        Assert.Empty(page.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void A_sheet_is_decoded_however_it_was_saved(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. hasMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("p::before {\r\n content: 'café' }"),
        ];

        using var page = new StyledDocument(
            $"<link rel=stylesheet href='data:text/css;base64,{Convert.ToBase64String(bytes)}'><p></p>"
        );

        Assert.Equal("café", StyledDocument.TextOf(page.Node("p")));
    }

    [Fact]
    public void A_font_face_keeps_its_usable_sources_and_its_ranges()
    {
        var rules = new RuleSet();
        const string css = """
            @font-face {
              font-family: My Face;
              src: url(a.eot?#iefix) format("embedded-opentype"), local("Mine"), url(../a.woff2) format("woff2");
              font-weight: 300 bold; font-style: italic; font-display: swap; unicode-range: U+0-7F, U+1E00, u+4??;
            }
            """;

        new SheetReader(rules, default, null, new Warnings(), new Budget(LimitSet.Defaults)).Read(
            new SourceText(css, "main.css", "css/")
        );

        var expected = new FontFaceRule("My Face", ["a.woff2"], ["Mine"], "main.css:1:1")
        {
            Weight = (300, 700),
            Slant = FontSlant.Italic,
            UnicodeRanges = [(0, 0x7F), (0x1E00, 0x1E00), (0x400, 0x4FF)],
        };
        Assert.Equal(expected, Assert.Single(rules.FontFaces));
    }

    [Fact]
    public void The_last_keyframes_of_a_name_are_kept()
    {
        using var page = new StyledDocument(
            "<style>@keyframes a { to { top: 0 } } @keyframes a { from, 25% { inset: 0 } 120% { top: 0 } }</style>"
        );

        var frame = Assert.Single(page.Styles.Keyframes["a"]);
        Assert.Equal([0, 0.25f], frame.Offsets.ToArray());
        Assert.Equal(4, frame.Block.Declarations.Count);
    }

    [Theory]
    [InlineData("left: 0", "left", "0px")]
    [InlineData("LEFT: 1.50EM", "left", "1.5em")]
    [InlineData("left: 1px !important; left: 2px", "left", "1px")]
    [InlineData("left: 5", "left", "")]
    [InlineData("color: Red", "color", "red")]
    [InlineData("background: #f00", "background-color", "rgb(255, 0, 0)")]
    [InlineData("margin: 1px 2px", "margin-left", "2px")]
    [InlineData("margin: 1px; margin-top: 2px", "margin", "2px 1px 1px")]
    [InlineData("margin-top: 2px", "margin", "")]
    [InlineData("-webkit-transform: rotate(5deg)", "transform", "rotate(5deg)")]
    [InlineData("--Gap: 1px 2px", "--Gap", "1px 2px")]
    public void An_inline_value_reads_as_a_script_would_see_it(string style, string property, string expected)
    {
        using var page = new StyledDocument($"<p style='{style}'></p>");

        Assert.Equal(expected, page.Styles.InlineValue(page["p"], property));
    }

    [Theory]
    [InlineData("left", "5px", true)]
    [InlineData("left", "5", false)]
    [InlineData("left", "5px; top: 0", false)]
    [InlineData("left", "5px !important", false)]
    [InlineData("writing-mode", "vertical-rl", true)]
    [InlineData("--anything", "{ at: all }", true)]
    [InlineData("colour", "initial", false)]
    public void A_declaration_is_accepted_if_a_browser_would_take_it(
        string property,
        string value,
        bool expected
    ) => Assert.Equal(expected, new CssValues(new Budget(LimitSet.Defaults)).Accepts(property, value));
}
