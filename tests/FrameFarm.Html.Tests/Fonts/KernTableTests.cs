using FrameFarm.Html.Fonts;
using FrameFarm.Html.Fonts.Woff;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace FrameFarm.Html.Tests.Fonts;

public sealed class KernTableTests
{
    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(10922, 1, true)]
    [InlineData(10923, 1, false)]
    [InlineData(3, 0, false)]
    public void A_web_font_is_kerned_only_by_a_table_that_a_browser_keeps(int pairs, int step, bool isKerned)
    {
        var font = Convert.ToBase64String(WithKerning(pairs, step));
        using var page = TestPage.Open(
            $"<style>@font-face {{ font-family: F; src: url(data:font/ttf;base64,{font}) }}</style>"
                + "<body style='font: 40px F'><span>aa</span><br><span style='font-kerning: none'>aa</span>"
        );
        var widths = page.BoundingBoxes()
            .ToDictionary()
            .Where(box => box.Key.LocalName == "span")
            .Select(box => box.Value.Width);

        Assert.Equal(isKerned ? 2 : 1, widths.Distinct().Count());
        Assert.Empty(page.Warnings);
    }

    /// <summary>The plain test font, with an old table that kerns "aa" in the place of its GPOS.</summary>
    /// <param name="step">From one pair's second glyph to the next's.</param>
    private static byte[] WithKerning(int pairs, int step)
    {
        var plain = File.ReadAllBytes(Path.Combine(TestPage.PagesFolder, "fonts", "files", "plain.ttf"));
        using var face = new SKFont(Typeface.Open(new FontFile(plain))!.Skia);
        int glyph = face.GetGlyph('a');
        using var stream = new MemoryStream();
        stream.Write(plain);
        stream.Write16(0, 1, 0, 14 + (6 * pairs), 1, pairs, 0, 0, 0);
        for (var i = 0; i < pairs; i++)
        {
            stream.Write16(glyph, glyph + (i * step), -100);
        }

        var font = stream.ToArray();
        var record = font.AsSpan(font.AsSpan().IndexOf("GPOS"u8));
        "kern"u8.CopyTo(record);
        WriteInt32BigEndian(record[8..], plain.Length);
        WriteInt32BigEndian(record[12..], font.Length - plain.Length);
        return font;
    }
}
