using System.Runtime.InteropServices;
using CsCheck;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Raster;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Raster;

public class CompositingTests
{
    private const int Width = 600;
    private const int Height = 200;

    // None has a curve, which Skia smooths a little differently where a tile cuts it.
    private static readonly string[] Looks =
    [
        "opacity: 0.6",
        "opacity: 0.3; background: none",
        "overflow: hidden",
        "isolation: isolate",
        "mix-blend-mode: multiply",
        "background: linear-gradient(90deg, red, #00f8)",
        "background: linear-gradient(gold, navy, teal)",
        "box-shadow: 3px 9px 12px black",
        "clip-path: polygon(0 0, 90px 0, 90px 20px, 400px 20px, 400px 99px, 0 99px)",
        "backdrop-filter: invert(1); background: none",
    ];

    [Fact]
    public void Rows_equal_the_scalar_reference() =>
        Gen.Select(Gen.Int[1, 70], Gen.Int[0, 255], Gen.Bool, Gen.Int)
            .ForSamples(300, (length, fraction, isWhole, seed) =>
            {
                var random = new Random(seed);
                var level = isWhole ? 255 : fraction;
                var source = Row(random, length);
                var under = Row(random, length);
                var target = new uint[length];
                var faded = Array.ConvertAll(source, pixel => Scale(pixel, level));

                Compositing.Copy(source, level / 255f, target);
                Assert.Equal(faded, target);

                Compositing.Over(source, level / 255f, under, target);
                Assert.Equal(
                    faded.Zip(under, (top, back) => top + Scale(back, 255 - (int)(top >> 24))),
                    target
                );
            });

    [Fact]
    public void Nested_clips_and_layers_are_within_rounding_of_what_Skia_draws_in_one_piece() =>
        Gen.Int.ForSamples(60, seed =>
            AssertNearSkia(
                $"<style>div {{ position: absolute; background: #0a6c }}</style>{Boxes(new Random(seed), depth: 3)}"
            )
        );

    [Theory]
    [InlineData("")]
    [InlineData("opacity: 0.5")]
    [InlineData("clip-path: inset(7px 9px)")]
    public void A_colour_that_covers_whole_tiles_is_within_rounding_of_what_Skia_draws_in_one_piece(
        string around
    ) =>
        AssertNearSkia(
            $"<body style='background: #fa08'><div style='{around}'><div style='height: 180px; "
                + "background: #1e64c8'></div>text</div>"
        );

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(-90)]
    public void A_straight_gradient_is_within_rounding_of_one_that_is_barely_turned(int degrees)
    {
        // A colour and its alpha may each round the other way.
        Assert.InRange(
            Paint($"{degrees}deg").DistancesFrom(Paint($"calc({degrees}deg + 0.0001deg)")).Max(),
            0,
            2
        );

        static byte[] Paint(string angle)
        {
            var box =
                "margin: 10px 30px; height: 120px; scale: 2 -1; "
                + $"background: linear-gradient({angle}, red, #00f8 40%, lime)";
            using var page = TestPage.Open($"<div style='{box}'>", Width, Height);
            return Snapshot.Of(page).Pixels;
        }
    }

    private static string Boxes(Random random, int depth) =>
        string.Concat(
            Enumerable
                .Range(0, depth)
                .Select(_ =>
                    $"<div style='left: {random.Next(-40, 150)}px; top: {random.Next(-20, 60)}px; "
                    + $"width: {random.Next(170, 500)}px; "
                    + $"height: {random.Next(30, 190)}px; "
                    + $"{string.Join(';', random.GetItems(Looks, 2))}'>{Boxes(random, depth - 1)}</div>"
                )
        );

    private static void AssertNearSkia(string html)
    {
        using var page = TestPage.Open(html, Width, Height);
        using var image = Offscreen.Render(
            page.Paint(1)!,
            SKMatrix.Identity,
            new SKSizeI(Width, Height),
            page.Budget
        );
        using var skia = image.PeekPixels();

        var worst = Snapshot.Of(page).Pixels.DistancesFrom(skia.GetPixelSpan().ToArray()).Max();

        Assert.True(worst <= 4, $"A channel is {worst} off in {html}");
    }

    /// <summary>Runs of clear and of opaque pixels take paths of their own.</summary>
    private static uint[] Row(Random random, int length) =>
        [
            .. from run in Enumerable.Range(0, length).Chunk(20)
            let kind = random.Next(3)
            from _ in run
            select Scale((uint)random.Next() | 0xFF000000, kind == 2 ? random.Next(256) : kind * 255),
        ];

    private static uint Scale(uint pixel, int level) =>
        MemoryMarshal.Read<uint>(
            Array.ConvertAll(BitConverter.GetBytes(pixel), channel =>
                (byte)Math.Round(channel * level / 255.0)
            )
        );
}
