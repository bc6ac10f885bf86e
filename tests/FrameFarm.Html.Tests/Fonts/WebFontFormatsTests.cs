using FrameFarm.Html.Fonts;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Fonts;

public sealed class WebFontFormatsTests
{
    [Theory]
    [InlineData("plain.woff")]
    [InlineData("plain.woff2")]
    public void A_packed_font_has_the_glyphs_of_the_plain_one(string name) =>
        Assert.Equal(Glyphs(Read("plain.ttf")), Glyphs(Read(name)));

    [Theory]
    [InlineData("plain.woff")]
    [InlineData("plain.woff2")]
    public void A_packed_font_that_is_cut_short_is_refused(string name)
    {
        var bytes = Read(name);
        for (var length = 0; length < bytes.Length - 8; length += 61)
        {
            Assert.Null(Typeface.Open(new FontFile(bytes.AsMemory(0, length))));
        }
    }

    [Theory]
    [InlineData("plain.ttf")]
    [InlineData("plain.woff")]
    [InlineData("variable.woff2")]
    public void Damage_to_the_directory_throws_nothing(string name)
    {
        var random = new Random(1);
        for (var i = 0; i < 200; i++)
        {
            var bytes = Read(name);
            bytes[random.Next(200)] = (byte)random.Next(256);

            Assert.Null(Record.Exception(() => Typeface.Open(new FontFile(bytes))));
        }
    }

    private static byte[] Read(string name) =>
        File.ReadAllBytes(Path.Combine(TestPage.PagesFolder, "fonts", "files", name));

    private static List<string> Glyphs(byte[] file)
    {
        var typeface = Typeface.Open(new FontFile(file))!.Skia;
        using var font = new SKFont(typeface, typeface.UnitsPerEm);
        var ids = Enumerable.Range(0, typeface.GlyphCount).Select(id => (ushort)id).ToArray();
        return
        [
            .. ids.Zip(font.GetGlyphWidths(ids), (id, width) =>
                $"{width} {font.GetGlyphPath(id)?.ToSvgPathData()}"
            ),
        ];
    }
}
