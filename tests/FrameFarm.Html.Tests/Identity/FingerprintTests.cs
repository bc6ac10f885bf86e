using FrameFarm.Html.Editing;
using FrameFarm.Html.Images;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Identity;

public class FingerprintTests
{
    private const string Html = """
        <h1 style="text-shadow: 0 2px 4px red; text-decoration: underline">Hello</h1>
        <ul style="background: linear-gradient(gold, teal); border: 2px dashed;
          box-shadow: 0 0 4px; filter: sepia(1)"><li>One</ul>
        <img src="images/assets/exif-2.jpg" style="clip-path: circle(40%); rotate: 5deg; opacity: 0.5">
        <p hidden>Ada</p>
        """;

    public static TheoryData<string> PaintedPages =>
        [
            .. Directory
                .EnumerateFiles(Path.Combine(TestPage.PagesFolder, "paint"), "*.html")
                .Select(path => Path.GetFileName(path)),
        ];

    [Theory]
    [InlineData("Hello", "Hallo")]
    [InlineData("<h1 style=\"", "<h1 style=\"font-family: monospace; ")]
    [InlineData("4px red", "5px red")]
    [InlineData("underline", "overline")]
    [InlineData("teal", "navy")]
    [InlineData("linear-", "radial-")]
    [InlineData("dashed", "dotted")]
    [InlineData("sepia", "invert")]
    [InlineData("<li>", "<li type=square>")]
    [InlineData("exif-2", "exif-3")]
    [InlineData("40%", "41%")]
    [InlineData("5deg", "5.01deg")]
    [InlineData("0.5", "0.51")]
    public void What_changes_the_picture_changes_the_fingerprint(string from, string to) =>
        Assert.NotEqual(FingerprintOf(Html), FingerprintOf(Html.Replace(from, to, StringComparison.Ordinal)));

    [Theory]
    [InlineData("Ada", "Grace")]
    [InlineData("gold", "#ffd700")]
    [InlineData("<p hidden>", "<img hidden src='images/assets/tiles.png'><p hidden>")]
    public void What_does_not_show_leaves_the_fingerprint_alone(string from, string to) =>
        Assert.Equal(FingerprintOf(Html), FingerprintOf(Html.Replace(from, to, StringComparison.Ordinal)));

    [Fact]
    public void The_scale_counts()
    {
        using var page = TestPage.Open("");

        Assert.NotEqual(page.Fingerprint(1), page.Fingerprint(2));
    }

    [Theory]
    [MemberData(nameof(PaintedPages))]
    public void All_that_css_paints_has_a_fingerprint(string name)
    {
        using var page = TestPage.OpenFile(Path.Combine(TestPage.PagesFolder, "paint", name));

        Assert.NotNull(page.Fingerprint(1));
    }

    [Fact]
    public void A_picture_with_no_identity_leaves_the_page_without_a_fingerprint()
    {
        using var page = TestPage.Open("<canvas></canvas>");
        Assert.NotNull(page.Fingerprint(1));

        page.Show([
            new Edit(page.Document.QuerySelector("canvas")!, EditKind.Picture, "", "", new Unknown()),
        ]);
        Assert.Null(page.Fingerprint(1));
    }

    private static string FingerprintOf(string html)
    {
        using var page = TestPage.Open(html);
        return Convert.ToHexString(page.Fingerprint(1)!);
    }

    private sealed class Unknown : Picture
    {
        public override void Draw(SKCanvas canvas, SKRect area, bool pixelated) =>
            canvas.DrawColor(SKColors.Red);
    }
}
