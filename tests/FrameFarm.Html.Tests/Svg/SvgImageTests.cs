using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Svg;

/// <summary>
/// Chromium plays an image in real time, so an animated file is held to the same SVG inline, which is held to
/// Chromium.
/// </summary>
public sealed class SvgImageTests
{
    private const string Start = "<svg xmlns='http://www.w3.org/2000/svg' width='240' height='160'>";

    private const string Smil =
        Start
        + "<circle cy='80' r='30'><animate attributeName='cx' from='0' to='240' "
        + "dur='2s' fill='freeze'/></circle></svg>";

    private const string Css =
        Start
        + "<style>@keyframes go { to { translate: 200px; fill: red } } rect { animation: go 2s ease-in both }</style>"
        + "<rect width='40' height='90'/></svg>";

    private const string Spinner =
        Start
        + "<rect x='90' y='70' width='90' height='20'/>"
        + "<animateTransform attributeName='transform' type='scale' to='0.5' from='1' dur='2s' fill='freeze'/></svg>";

    private const string Html =
        Start
        + "<style>@keyframes go { to { width: 200px } }</style><foreignObject width='240' height='160'>"
        + "<div xmlns='http://www.w3.org/1999/xhtml' style='width: 9px; height: 50px; background: teal; "
        + "animation: go 2s both'></div></foreignObject></svg>";

    private const string AsImage = "<img src=\"URL\">";
    private const string AsBackground = "<div style='height: 160px; background: url(\"URL\")'></div>";
    private const string InSvg = "<svg width='240' height='160'><image href=\"URL\"/></svg>";

    [Theory]
    [InlineData(Smil, AsImage)]
    [InlineData(Smil, InSvg)]
    [InlineData(Spinner, AsImage)]
    [InlineData(Css, AsImage)]
    [InlineData(Css, AsBackground)]
    [InlineData(Html, AsImage)]
    public void An_animated_file_shows_what_the_same_markup_does_inline(string svg, string use)
    {
        using var inline = Open(svg);
        using var image = Open(use.Replace("URL", UrlOf(svg), StringComparison.Ordinal));
        var css = inline.StartTimeline();
        css.Advance(0, []);
        var fingerprints = new List<string>();

        foreach (var seconds in new[] { 1.6, 0.4, 3, 4 })
        {
            SmilTests.GoTo(inline, seconds, [.. css.At(seconds)]);
            SmilTests.GoTo(image, seconds);

            Assert.Equal(Snapshot.Of(inline).Pixels, Snapshot.Of(image).Pixels);
            fingerprints.Add(Convert.ToHexString(image.Fingerprint(1)!));
        }

        Assert.Equal(3, fingerprints.Distinct().Count());
        Assert.Empty(image.Warnings);
    }

    [Fact]
    public void Html_in_a_file_loads_no_other_file_and_warns_with_its_place()
    {
        using var page = Open(
            AsImage.Replace(
                "URL",
                UrlOf(
                    Start
                        + "<foreignObject>\n<img xmlns='http://www.w3.org/1999/xhtml' "
                        + "src='svg/assets/badge.svg'/></foreignObject></svg>"
                ),
                StringComparison.Ordinal
            )
        );

        page.Prepare();

        var warning = Assert.Single(page.Warnings);
        Assert.Contains("cannot be loaded by an SVG file", warning.Message);
        Assert.StartsWith("<img> at line 2 in data:", warning.Place);
        Assert.False(warning.IsError);
    }

    [Theory]
    [InlineData("width='200' height='100'")]
    [InlineData("width='80%' height='80%'")]
    public void Edits_to_inline_html_give_the_pixels_of_a_fresh_page(string size)
    {
        var html =
            $"<svg width=240 height=160><foreignObject {size}><p style='line-height: 1'>One</p></foreignObject></svg>";
        (string Selector, EditKind Kind, string Name, string Value)[] changes =
        [
            ("p", EditKind.Text, "", "Two words"),
            ("p", EditKind.Style, "color", "red"),
            ("p", EditKind.Style, "margin-left", "40px"),
            ("svg > *", EditKind.Attribute, "width", "15"),
            ("body", EditKind.Style, "font-size", "30px"),
        ];
        using var used = Open(html);
        var pictures = new HashSet<string> { Convert.ToHexString(Snapshot.Of(used).Pixels) };

        foreach (var (selector, kind, name, value) in changes)
        {
            using var fresh = Open(html);
            used.Show([new Edit(used.Document.QuerySelector(selector)!, kind, name, value)]);
            fresh.Show([new Edit(fresh.Document.QuerySelector(selector)!, kind, name, value)]);

            Assert.Equal(Snapshot.Of(fresh).Pixels, Snapshot.Of(used).Pixels);
            Assert.Equal(fresh.Fingerprint(1), used.Fingerprint(1));
            Assert.True(
                pictures.Add(Convert.ToHexString(Snapshot.Of(used).Pixels)),
                $"{name} changes nothing."
            );
        }
    }

    private static Page Open(string body) => TestPage.Open($"<body style='margin: 0; line-height: 0'>{body}");

    private static string UrlOf(string svg) => $"data:image/svg+xml,{Uri.EscapeDataString(svg)}";
}
