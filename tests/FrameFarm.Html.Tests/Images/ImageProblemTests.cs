using System.Text;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Images;

public sealed class ImageProblemTests : IDisposable
{
    private const string Square =
        """<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">"""
        + """<title>Café</title><path d="M0 0h9v9H0z" fill="red"/></svg>""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("""<img id="logo" src="gone.png">""", """<img id="logo"> at line 1""")]
    [InlineData("""<svg><image href="gone.png"/></svg>""", "<image> at line 1")]
    public void A_missing_image_is_an_error_that_names_the_file_and_the_element(string html, string place)
    {
        using var page = TestPage.Open(html, folder: _folder.Root);
        page.Prepare();

        var error = new PageWarning(
            place,
            "The image gone.png was not found. Check its name and folder.",
            IsError: true
        );
        Assert.Equal([error], page.Warnings);
    }

    [Theory]
    [InlineData("tiles.png")]
    [InlineData("tiles.jpg")]
    [InlineData("tiles.gif")]
    [InlineData("tiles.webp")]
    public void Half_a_file_is_an_error(string name)
    {
        var bytes = BitmapTests.Asset(name);

        Assert.True(Assert.Single(Show(bytes[..(bytes.Length * 3 / 4)]).Warnings).IsError);
    }

    [Fact]
    public void Damage_behind_a_sound_header_is_an_error()
    {
        var bytes = BitmapTests.Asset("tiles.png");
        bytes.AsSpan(60, 100).Fill(0xFF);

        Assert.Contains("is damaged", Assert.Single(Show(bytes).Warnings).Message);
    }

    [Theory]
    [InlineData("", "is not a PNG, JPEG, WebP, GIF, AVIF, HEIC or SVG")]
    [InlineData("Not found", "is not a PNG, JPEG, WebP, GIF, AVIF, HEIC or SVG")]
    [InlineData("<html><body>Not found</body></html>", "It starts with <html>")]
    [InlineData("<svg>\n<g></svg>", "Line 2")]
    [InlineData("<svg>\n<xmlns/></svg>", "\"xmlns\" is not allowed here. Line 2")]
    [InlineData(" <?xml version='1.0'?><svg/>", "must be the first")]
    public void A_file_that_is_no_image_is_an_error_that_says_why(string text, string reason)
    {
        var error = Assert.Single(Show(Encoding.UTF8.GetBytes(text)).Warnings);

        Assert.True(error.IsError);
        Assert.Contains(reason, error.Message);
    }

    [Fact]
    public void An_animated_image_shows_its_first_frame_until_the_page_is_given_a_time()
    {
        var (corner, warnings) = Show(BitmapTests.Asset("moving.gif"));

        Assert.Equal(new SKColor(0xE6, 0x39, 0x46), corner);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16", "\uFEFF<?xml version='1.0' encoding='UTF-8'?>")]
    [InlineData("utf-16BE", "\uFEFF<?xml version='1.0' encoding='UTF-16'?>")]
    [InlineData("iso-8859-1", "<?xml version='1.0' encoding='windows-1252'?>")]
    public void An_SVG_file_is_read_in_the_encoding_that_it_marks(string encoding, string start)
    {
        var (corner, warnings) = Show(Encoding.GetEncoding(encoding).GetBytes(start + Square));

        Assert.Empty(warnings);
        Assert.Equal(SKColors.Red, corner);
    }

    [Theory]
    [InlineData("<g style='position-area: top'/>")]
    [InlineData("<set attributeName='x' to='1' begin='1 o clock'/>")]
    public void A_warning_from_inside_an_SVG_file_names_the_file(string content)
    {
        var (corner, warnings) = Show(
            Encoding.UTF8.GetBytes(Square.Replace("</svg>", content + "</svg>", StringComparison.Ordinal))
        );

        Assert.Equal(SKColors.Red, corner);
        Assert.Contains("picture", Assert.Single(warnings).Place);
    }

    [Fact]
    public void An_SVG_file_reads_no_other_file()
    {
        var other = new Uri(_folder.Write("other.txt", "<path d='M0 0h9v9H0z'/>"));
        _folder.Write("square.svg", Square);

        var (corner, warnings) = Show(
            Encoding.UTF8.GetBytes(
                $"""
                <!DOCTYPE svg [<!ENTITY other SYSTEM "{other}">]>
                <svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">&other;<image href="square.svg"/></svg>
                """
            )
        );

        Assert.Equal(0, corner.Alpha);
        Assert.Equal("<image> at picture:2", Assert.Single(warnings).Place);
    }

    private (SKColor Corner, PageWarning[] Warnings) Show(byte[] file)
    {
        File.WriteAllBytes(_folder.PathOf("picture"), file);
        using var page = TestPage.Open(
            """<img src="picture" style="position: absolute; inset: 0">""",
            folder: _folder.Root
        );
        return (Snapshot.Of(page).At(1, 1), [.. page.Warnings]);
    }
}
