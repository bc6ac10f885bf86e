using FrameFarm.Html.Images;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Images;

public sealed class FrugalDecodingTests
{
    /// <summary>A PNG of 8x8 pixels in the seven passes of Adam7.</summary>
    private const string Interlaced =
        "iVBORw0KGgoAAAANSUhEUgAAAAgAAAAICAAAAAGWY9HBAAAARUlEQVR42iXF4RAAIAyA0Q8hhCGEMIQQhhDCEEIYQg"
        + "ghhBBKu9uPdw9Q1BHDAlFzzOPQ+pikRdqkS5Ouw6ZTraDah+q+D4w8HAETq82AAAAAAElFTkSuQmCC";

    public static TheoryData<string> Names =>
        [
            "tiles.png",
            "deep.png",
            "interlaced",
            "tiles.jpg",
            "progressive.jpg",
            "disc.gif",
            "disc.webp",
            "tiles.webp",
        ];

    [Theory, MemberData(nameof(Names))]
    public void The_check_finds_just_the_damage_that_decoding_would(string name)
    {
        var random = new Random(1);
        var damaged = 0;
        Assert.False(Open(Read(name), LimitSet.Defaults).IsDamaged());
        for (var round = 0; round < 200; round++)
        {
            var bytes = Read(name);
            random.NextBytes(bytes.AsSpan(random.Next(40, bytes.Length - 20), 8));
            if (TryOpen(bytes) is { } file)
            {
                using var pixels = file.Decode(file.DecodesAt(3) ? 3 : 0);
                Assert.Equal(pixels is null, file.IsDamaged());
                damaged += pixels is null ? 1 : 0;
            }
        }

        Assert.True(damaged > 0);
    }

    [
        Theory,
        InlineData("tiles.jpg", false),
        InlineData("grey.jpg", false),
        InlineData("exif-6.jpg", false),
        InlineData("progressive.jpg", true)
    ]
    public void A_JPEG_is_known_to_have_one_scan_or_several(string name, bool hasSeveral)
    {
        Assert.Equal(hasSeveral, JpegScans.AreSeveral(Read(name)));
        Assert.True(JpegScans.HaveAnEnd((byte[])[.. Read(name), .. "a clip"u8]));
        Assert.False(JpegScans.HaveAnEnd(Read(name).AsMemory(..^9)));
    }

    [Theory, MemberData(nameof(Names)), InlineData("exif-6.jpg"), InlineData("large.jpg")]
    public void A_sketch_looks_like_the_picture_and_is_never_taken_for_it(string name)
    {
        var bitmaps = new DecodedBitmaps(long.MaxValue);
        var bytes = Read(name);

        using var picture = bitmaps.Borrow(Open(bytes, LimitSet.Defaults), 1);
        using var sketch = bitmaps.Borrow(Open(bytes, LimitSet.Defaults.ForSketches()), 1);

        Assert.NotSame(picture.Image, sketch.Image);
        using var wanted = SKBitmap.FromImage(picture.Image);
        using var found = SKBitmap.FromImage(sketch.Image);
        Assert.Equal(wanted.Info.Size, found.Info.Size);
        Assert.InRange(wanted.Bytes.Zip(found.Bytes, (a, b) => Math.Abs(a - b)).Average(), 0, 8);
    }

    [Fact]
    public void Checking_a_picture_keeps_none_of_its_pixels()
    {
        using var bitmap = new SKBitmap(37, 41);
        bitmap.Erase(SKColors.Teal);
        var file = Open(bitmap.Encode(SKEncodedImageFormat.Png, 100).ToArray(), LimitSet.Defaults);

        new BitmapPicture(file, () => Assert.Fail("It is sound.")).Verify();

        Assert.False(DecodedBitmaps.Shared.HasPixelsOf(file));
    }

    [Fact]
    public void The_last_picture_of_a_closed_page_goes_too_if_it_is_over_the_budget()
    {
        var bitmaps = new DecodedBitmaps(budget: 1, spareBudget: 1);
        var file = Open(Read("tiles.png"), LimitSet.Defaults);
        bitmaps.Borrow(file, 0).Dispose();
        Assert.NotEqual(0, bitmaps.BytesHeld);

        bitmaps.Release(new HashSet<BitmapFile> { file });

        Assert.Equal(0, bitmaps.BytesHeld);
    }

    private static byte[] Read(string name) =>
        name == "interlaced" ? Convert.FromBase64String(Interlaced) : BitmapTests.Asset(name);

    private static BitmapFile Open(byte[] bytes, LimitSet limits)
    {
        Assert.True(BitmapFile.TryOpen(bytes, limits, out var file, out var problem), problem);
        return file;
    }

    /// <summary>Damage to the header may make it no picture, or a vast one.</summary>
    private static BitmapFile? TryOpen(byte[] bytes)
    {
        try
        {
            var limits = LimitSet.Defaults.With(Limit.ImagePixels, 100_000);
            return BitmapFile.TryOpen(bytes, limits, out var file, out _) ? file : null;
        }
        catch (LimitException)
        {
            return null;
        }
    }
}
