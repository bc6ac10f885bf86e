using FrameFarm.Html.Editing;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Text;

/// <summary>What must hold of any inline content, tried on seeded mixtures.</summary>
public sealed class InlineLayoutTests
{
    private const int Mixtures = 150;

    private static readonly string[] Words =
    [
        "AV",
        "To ",
        " ",
        "wave-",
        "form, ",
        "אב ",
        "(12) ",
        "مرحبا ",
        "猫。",
        "é",
        "🎉",
        "a&shy;b",
    ];

    private static readonly string[] Oddities =
    [
        "<br>",
        "<wbr>",
        "\n",
        "\t",
        "\u200B",
        "\u202E",
        "\u2069",
        "\uD83D",
        "\u0301",
        "<b></b>",
        "<ruby>猫<rt>ねこねこ</rt>a b<rt>c</rt></ruby>",
        "<ruby style='ruby-position: under'><ruby>猫猫<rt>ね</rt></ruby><rt>cat</rt></ruby>",
        "สวัสดีชาวโลก",
        "<i style='position: absolute'>x</i>",
        "<i style='float: left; width: 30px; height: 25px'></i>",
        "<i style='float: right'>x</i>",
        "<i style='display: inline-block'>x</i>",
    ];

    private static readonly string[] Styles =
    [
        "padding: 0 3px",
        "font-size: 21.3px",
        "letter-spacing: .7px",
        "font-weight: bold",
        "vertical-align: top",
        "direction: rtl",
        "unicode-bidi: isolate",
        "text-align: justify",
        "overflow-wrap: anywhere",
        "text-wrap: balance",
        "word-break: break-all",
    ];

    private static readonly string[] OddStyles =
    [
        "white-space: pre-wrap",
        "white-space: pre",
        "white-space: break-spaces",
        "white-space: pre-line",
        "font-size: 0",
        "line-height: 0",
        "margin: 0 -9px",
        "text-indent: -20px",
        "unicode-bidi: plaintext",
        "unicode-bidi: bidi-override",
        "tab-size: 0",
        "overflow: hidden; text-overflow: ellipsis; white-space: nowrap",
        "text-transform: capitalize",
        "font-variant: small-caps",
        "display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1",
        "display: contents",
        "letter-spacing: -20px",
        "text-wrap: pretty",
        "box-decoration-break: clone; padding: 4px",
    ];

    [Fact]
    public void Text_takes_one_line_at_its_max_content_width()
    {
        var random = new Random(1);
        for (var i = 0; i < Mixtures; i++)
        {
            var content = Mixture(random, Words, Styles);
            using var page = TestPage.Open(
                $"<p style='width: max-content'>{content}</p><p style='width: 99999px'>{content}</p>"
            );
            var boxes = page.BoundingBoxes();
            var heights = page
                .Document.QuerySelectorAll("p")
                .Select(paragraph => boxes[paragraph].Height)
                .ToList();

            Assert.True(heights[0] == heights[1], content);
        }
    }

    [Fact]
    public void Lines_do_not_depend_on_the_widths_that_came_before()
    {
        var random = new Random(2);
        for (var i = 0; i < Mixtures; i++)
        {
            string[] styles = [.. Styles, .. OddStyles];
            var firstLine =
                i % 4 == 0
                    ? "<style>p::first-line { font-size: 20px; text-transform: uppercase }</style>"
                    : "";
            var html =
                firstLine
                + $"<p style='{Pick(random, styles)}; "
                + $"{Pick(random, styles)}'>{Mixture(random, [.. Words, .. Oddities], styles)}";
            using var used = TestPage.Open(html);
            using var fresh = TestPage.Open(html);
            var width = random.Next(120);
            GlyphsAt(used, 0);
            GlyphsAt(used, random.Next(200));

            Assert.True(GlyphsAt(fresh, width).SequenceEqual(GlyphsAt(used, width)), html);
        }
    }

    [Theory]
    [InlineData("font-size: 1e9px")]
    [InlineData("font-size: 0.001px")]
    [InlineData("letter-spacing: 1e30px")]
    [InlineData("line-height: 1e30")]
    public void Extreme_sizes_still_give_finite_places(string style)
    {
        using var page = TestPage.Open($"<p style='{style}'>Some text</p>");

        Assert.All(GlyphsAt(page, 100), glyph =>
            Assert.True(float.IsFinite(glyph.X) && float.IsFinite(glyph.Y))
        );
    }

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];

    private static string Mixture(Random random, string[] words, string[] styles, int depth = 0) =>
        string.Concat(
            Enumerable
                .Range(0, random.Next(1, 8))
                .Select(_ =>
                    depth < 2 && random.Next(4) == 0
                        ? $"<span style='{Pick(random, styles)}'>{Mixture(random, words, styles, depth + 1)}</span>"
                        : Pick(random, words)
                )
        );

    private static List<(ushort Id, float X, float Y)> GlyphsAt(Page page, int width)
    {
        page.Show([new Edit(page.Document.QuerySelector("p")!, EditKind.Style, "width", $"{width}px")]);
        return
        [
            .. Fragments(page.LayOut()!)
                .SelectMany(text =>
                    text.Run.Glyphs.ZipExactly(text.Run.Positions)
                        .Select(glyph =>
                            (glyph.First, text.Origin.X + glyph.Second.X, text.Origin.Y + glyph.Second.Y)
                        )
                ),
        ];
    }

    private static IEnumerable<TextFragment> Fragments(Box box) =>
        (box as TextBox)?.Fragments ?? box.Children.SelectMany(Fragments);
}
