using System.Runtime.InteropServices;
using CsCheck;
using FrameFarm.Html.Images;
using FrameFarm.Html.Tests.Harness;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Images;

public sealed class BitmapTests
{
    private static readonly Gen<SKRect> Areas = Gen.Select(
        Gen.Float[-30, 60],
        Gen.Float[-30, 60],
        Gen.Float[25, 200],
        Gen.Float[17, 200],
        SKRect.Create
    );

    public static byte[] Asset(string name) =>
        File.ReadAllBytes(Path.Combine(TestPage.PagesFolder, "images", "assets", name));

    [Theory]
    [InlineData("tiles.jpg")]
    [InlineData("disc.png")]
    public void A_scaled_bitmap_is_within_rounding_of_what_Skia_draws(string name)
    {
        var file = Open(name);
        using var image = file.Decode(0)!;
        using var paint = new SKPaint { IsAntialias = true };

        Areas.ForSamples(50, area =>
        {
            var own = Draw(canvas =>
                new BitmapPicture(file, () => Assert.Fail(name)).Draw(canvas, area, pixelated: false)
            );
            var skia = Draw(canvas =>
                canvas.DrawImage(image, area, new SKSamplingOptions(SKFilterMode.Linear), paint)
            );

            // Skia's weights are sixteenths, each way.
            Assert.InRange(own.DistancesFrom(skia).Max(), 0, 2 * 256 / 16);
        });
    }

    [Fact]
    public void Any_part_is_scaled_to_the_same_pixels_as_in_the_whole()
    {
        var size = new SKSizeI(53, 31);
        var source = new uint[size.Width * size.Height];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(source.AsSpan()));
        var whole = SKRectI.Create(128, 128);
        var parts = Gen.Select(Gen.Int[0, 90], Gen.Int[0, 90], Gen.Int[1, 33], Gen.Int[1, 5], SKRectI.Create);
        var upOrDown = Gen.Select(Gen.Int[-9, 60], Gen.Float[-9, 60], (left, top) =>
            SKRect.Create(left, top, size.Width, size.Height)
        );

        Gen.Select(Gen.OneOf(Areas, upOrDown), parts)
            .ForSamples(300, sample =>
            {
                var (area, part) = sample;
                var all = Scale(area, whole);
                var some = Scale(area, part);
                for (var y = 0; y < part.Height; y++)
                {
                    Assert.Equal(
                        all.AsSpan(((part.Top + y) * whole.Width) + part.Left, part.Width),
                        some.AsSpan(y * BilinearScaler.StrideOf(part), part.Width)
                    );
                }
            });

        uint[] Scale(SKRect area, SKRectI part)
        {
            var target = new uint[BilinearScaler.StrideOf(part) * part.Height];
            BilinearScaler.Scale(source, size, area, part, target);
            return target;
        }
    }

    [Theory]
    [InlineData(5.5f)]
    [InlineData(100)]
    public void The_edge_of_a_white_shape_stays_white_at_any_size(float size)
    {
        var picture = new BitmapPicture(Open("disc.png"), () => Assert.Fail("The disc is sound."));

        var pixels = Draw(canvas => picture.Draw(canvas, SKRect.Create(size, size), pixelated: false))
            .Chunk(4)
            .ToList();

        Assert.Contains(pixels, pixel => pixel[3] is > 0 and < 255);
        Assert.All(pixels, pixel => Assert.Equal(pixel[3], pixel[0]));
    }

    [Fact]
    public void The_pixels_unused_for_longest_are_dropped_when_the_budget_is_spent()
    {
        var bitmaps = new DecodedBitmaps(budget: 15_000);
        var first = Open("tiles.png");
        var second = Open("tiles.gif");
        var third = Open("tiles.webp");

        var kept = Use(first);
        var dropped = Use(second);
        Use(first);
        Use(third);

        Assert.InRange(bitmaps.BytesHeld, 1, 15_000);
        Assert.Same(kept, Use(Open("tiles.png")));
        Assert.NotSame(dropped, Use(second));

        SKImage? Use(BitmapFile file)
        {
            using var lease = bitmaps.Borrow(file, 0);
            return lease.Image;
        }
    }

    [Fact]
    public void Pixels_of_closed_pages_are_dropped_past_their_own_budget_and_those_of_open_pages_stay()
    {
        var open = Open("tiles.png");
        var older = Open("tiles.gif");
        var newer = Open("tiles.webp");
        var bitmaps = new DecodedBitmaps(budget: long.MaxValue, spareBudget: BytesOf(newer));
        Array.ForEach([open, older, newer, open], file => bitmaps.Borrow(file, 0).Dispose());

        bitmaps.Release(new HashSet<BitmapFile> { older, newer });

        Assert.Equal(BytesOf(open) + BytesOf(newer), bitmaps.BytesHeld);

        static long BytesOf(BitmapFile file) => (4 * file.Size.Width * file.Size.Height) + file.ByteCount;
    }

    private static BitmapFile Open(string name)
    {
        Assert.True(
            BitmapFile.TryOpen(Asset(name), LimitSet.Defaults, out var file, out var problem),
            problem
        );
        return file;
    }

    private static byte[] Draw(Action<SKCanvas> draw)
    {
        using var surface = SKSurface.Create(
            new SKImageInfo(160, 160, SKColorType.Bgra8888, SKAlphaType.Premul)
        );
        draw(surface.Canvas);
        using var pixels = surface.PeekPixels();
        return pixels.GetPixelSpan().ToArray();
    }
}
