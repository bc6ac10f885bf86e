using CsCheck;
using FrameFarm.Html.Paint.Shapes;
using FrameFarm.Html.Raster;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Raster;

public class RoundMaskTests
{
    private const int Samples = 16;

    [Fact]
    public void A_pixel_keeps_as_much_of_the_drawing_as_the_clip_covers_of_it() => Gen.Int.ForSamples(60, seed =>
    {
        var random = new Random(seed);
        var box = SKRect.Create(Between(-20, 20), Between(-20, 20), Between(5, 60), Between(5, 60));
        var (radius, keepsOutside) = (Between(2, Math.Min(box.Width, box.Height) / 2), random.Next(2) == 0);
        var mask = new RoundMask(box, radius, keepsOutside);
        var part = mask.Within(SKRectI.Create(random.Next(4), random.Next(4), 40, 40));
        for (var y = part.Top; y < part.Bottom; y++)
        {
            var row = Enumerable.Repeat(uint.MaxValue, part.Width).ToArray();
            mask.Restore(new uint[part.Width], row, part.Left, y);
            for (var x = 0; x < row.Length; x++)
            {
                var covered = Coverage(box, radius, part.Left + x, y);
                Assert.Equal(0x01010101 * (row[x] & 0xFF), row[x]);
                Assert.Equal(keepsOutside ? 1 - covered : covered, (row[x] & 0xFF) / 255.0, tolerance: 0.08);
            }
        }

        float Between(float least, float most) => least + (random.NextSingle() * (most - least));
    });

    [Theory]
    [InlineData(9, 9, 1, 1, 0, true)]
    [InlineData(9, 9, -2, 2, 0, true)]
    [InlineData(8, 4, 1, 2, 0, true)]
    [InlineData(9, 5, 1, 1, 0, false)]
    [InlineData(9, 9, 1, 2, 0, false)]
    [InlineData(9, 9, 1, 1, 0.1f, false)]
    [InlineData(1, 1, 1, 1, 0, false)]
    [InlineData(30, 30, 1, 1, 0, false)]
    [InlineData(9, 9, 1e9f, 1e9f, 0, false)]
    public void Only_circular_corners_on_an_upright_box_are_masked(float x, float y, float scaleX, float scaleY, float skew, bool isMasked)
    {
        var (corner, matrix) = (new SKPoint(x, y), SKMatrix.CreateScale(scaleX, scaleY) with { SkewX = skew });
        var clip = new InsideClip(new RoundedRect(SKRect.Create(90, 40), corner, corner, corner, corner));
        Assert.Equal(isMasked, RoundMask.For(clip, matrix) is not null);
    }

    // A corner that is a hair larger than the others leaves the clip to Skia.
    [Theory]
    [InlineData("overflow: hidden", "background: linear-gradient(20deg, red, #00f8)")]
    [InlineData("overflow: hidden; opacity: 0.5; scale: -1.3", "background: red; opacity: 0.7")]
    [InlineData("overflow: hidden; box-shadow: 5px 9px 20px black", "overflow: hidden; border-radius: 90px; background: #f008")]
    public void A_page_differs_from_Skias_clipping_only_in_how_curves_are_smoothed(string outer, string inner)
    {
        var differences = Paint("60px").Zip(Paint("60px 60px 60px 60.001px"), (a, b) => Math.Abs(a - b)).ToList();

        Assert.InRange(differences.Max(), 1, 80);
        Assert.InRange(differences.Count(difference => difference > 4), 0, differences.Count / 200);

        byte[] Paint(string radii)
        {
            using var page = TestPage.Open(
                $"<body style='background: linear-gradient(gold, #fff0)'><div style='margin: 40px 90px; width: 400px; height: 170px; "
                    + $"border-radius: {radii}; {outer}'><div style='margin-left: -30px; width: 500px; height: 150px; {inner}'>",
                600,
                260);
            return Snapshot.Of(page).Pixels;
        }
    }

    private static double Coverage(SKRect box, float radius, int x, int y) => Enumerable.Range(0, Samples * Samples).Average(sample =>
    {
        var point = new SKPoint(x + (((sample % Samples) + 0.5f) / Samples), y + (((sample / Samples) + 0.5f) / Samples));
        var centre = new SKPoint(
            Math.Min(Math.Max(point.X, box.Left + radius), box.Right - radius),
            Math.Min(Math.Max(point.Y, box.Top + radius), box.Bottom - radius));
        return SKPoint.Distance(point, centre) <= radius ? 1.0 : 0;
    });
}
