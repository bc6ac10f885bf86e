using CsCheck;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Raster;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Raster;

public class RoundMaskTests
{
    private const int Samples = 16;

    [Fact]
    public void A_pixel_keeps_as_much_of_the_drawing_as_the_clip_covers_of_it() =>
        Gen.Int.ForSamples(60, seed =>
        {
            var random = new Random(seed);
            var box = SKRect.Create(Between(-20, 20), Between(-20, 20), Between(5, 60), Between(5, 60));
            var radius = Between(2, Math.Min(box.Width, box.Height) / 2);
            var keepsOutside = random.Next(2) == 0;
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
                    Assert.Equal(
                        keepsOutside ? 1 - covered : covered,
                        (row[x] & 0xFF) / 255.0,
                        tolerance: 0.08
                    );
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
    public void Only_circular_corners_on_an_upright_box_are_masked(
        float x,
        float y,
        float scaleX,
        float scaleY,
        float skew,
        bool isMasked
    )
    {
        var corner = new SKPoint(x, y);
        var matrix = SKMatrix.CreateScale(scaleX, scaleY) with { SkewX = skew };
        var clip = new InsideClip(new RoundedRect(SKRect.Create(90, 40), corner, corner, corner, corner));
        Assert.Equal(isMasked, RoundMask.For(clip, matrix) is not null);
    }

    // A corner that is a hair larger than the others leaves the clip to Skia.
    [Theory]
    [InlineData("overflow: hidden", "background: linear-gradient(20deg, red, #00f8)")]
    [InlineData("overflow: hidden; opacity: 0.5; scale: -1.3", "background: red; opacity: 0.7")]
    [InlineData(
        "overflow: hidden; box-shadow: 5px 9px 20px black",
        "overflow: hidden; border-radius: 90px; background: #f008"
    )]
    public void A_page_differs_from_Skias_clipping_only_in_how_edges_are_smoothed(string outer, string inner)
    {
        var differences = Paint("60px").DistancesFrom(Paint("60px 60px 60px 60.001px")).ToList();

        Assert.InRange(differences.Max(), 1, 80);
        Assert.InRange(differences.Count(difference => difference > 4), 0, differences.Count / 200);

        byte[] Paint(string radii)
        {
            using var page = TestPage.Open(
                "<body style='background: linear-gradient(gold, #fff0)'><div style='margin: "
                    + "40px 90px; width: 400px; height: 170px; "
                    + $"border-radius: {radii}; {outer}'><div style='margin-left: -30px; "
                    + $"width: 500px; height: 150px; {inner}'>",
                600,
                260
            );
            return Snapshot.Of(page).Pixels;
        }
    }

    // The outer clip goes to Skia in the first column of tiles, and is of no concern to the second. It clips
    // a moved box as one.
    [Theory]
    [InlineData("border-radius: 90px 0 0", "")]
    [InlineData("border-radius: 90px / 99px", "")]
    [InlineData(
        "border-radius: 90px",
        "<div style='height: 9px; width: 99px; backdrop-filter: blur(1px)'></div>"
    )]
    public void An_edge_has_no_step_where_tiles_meet(string outer, string sibling)
    {
        using var page = TestPage.Open(
            "<body style='margin: 0; background: white'><div style='margin: 10px; "
                + $"height: 200px; overflow: hidden; {outer}'>"
                + "<div style='translate: 1px'>"
                + "<div style='margin: 20px; height: 90px; overflow: hidden; border-radius: 12px; translate: 0 0.5px'>"
                + "<div style='height: 200px; margin-top: -20px; "
                + "background: linear-gradient(#000a, #001a), #000'></div>"
                + $"</div>{sibling}",
            768,
            256
        );
        var pixels = Snapshot.Of(page).Pixels;

        Assert.Contains(Column(200).Chunk(4), pixel => pixel[1] is > 9 and < 246);
        Assert.Equal(Column(200), Column(300));

        IEnumerable<byte> Column(int x) =>
            pixels.Chunk(4 * 768).SelectMany(row => row[(4 * x)..(4 * (x + 1))]);
    }

    [Fact]
    public void A_backdrop_inside_a_round_clip_sees_nothing_that_was_clipped_away()
    {
        // The red dot is wholly in the corner that is cut off.
        Assert.Equal(Paint("#f000"), Paint("#f00"));

        static byte[] Paint(string dot)
        {
            using var page = TestPage.Open(
                "<body style='margin: 0; background: white'><div style='width: 60px; "
                    + "height: 60px; overflow: hidden; border-radius: 30px'>"
                    + $"<div style='translate: 1px'><div style='width: 6px; height: 6px; background: {dot}'></div>"
                    + "<div style='height: 60px; margin-top: -6px; backdrop-filter: blur(6px)'></div>",
                64,
                64
            );
            return Snapshot.Of(page).Pixels;
        }
    }

    private static double Coverage(SKRect box, float radius, int x, int y) =>
        Enumerable
            .Range(0, Samples * Samples)
            .Average(sample =>
            {
                var point = new SKPoint(
                    x + (((sample % Samples) + 0.5f) / Samples),
                    y + (((sample / Samples) + 0.5f) / Samples)
                );
                var centre = new SKPoint(
                    Math.Min(Math.Max(point.X, box.Left + radius), box.Right - radius),
                    Math.Min(Math.Max(point.Y, box.Top + radius), box.Bottom - radius)
                );
                return SKPoint.Distance(point, centre) <= radius ? 1.0 : 0;
            });
}
