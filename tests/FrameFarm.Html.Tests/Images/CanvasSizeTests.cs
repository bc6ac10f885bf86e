using FrameFarm.Html.Images;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Images;

public sealed class CanvasSizeTests
{
    [Theory]
    [InlineData("", 300, 150)]
    [InlineData("width=200px height=+20.9", 200, 20)]
    [InlineData("width=1e2 height=0", 1, 0)]
    [InlineData("width=-5 height=tall", 300, 150)]
    public void A_side_is_the_leading_digits_of_its_attribute(string attributes, int width, int height)
    {
        using var page = TestPage.Open($"<canvas {attributes}></canvas>");

        Assert.Equal(new SKSize(width, height), CanvasPicture.SizeOf(page.Document.QuerySelector("canvas")!));
    }
}
