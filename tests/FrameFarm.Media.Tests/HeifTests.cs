using FrameFarm.Limits;
using FrameFarm.Media.Heif;
using SkiaSharp;

namespace FrameFarm.Media.Tests;

/// <summary>
/// avifenc and heif-enc made the files in Pictures from one picture of 192 by 128 pixels, whose quarters are
/// red, green, blue and white. Where it has alpha, its right half is half clear. phone.heic is laid out as an
/// iPhone's photos are: a turned grid of tiles that reach past its edge, with a profile on the tiles and no
/// nclx box.
/// </summary>
public sealed class HeifTests
{
    private const string Upright = "C84020 28B446 2060C0 E6DCD2";
    private const string HalfClear = "C84020 8028B446 2060C0 80E6DCD2";

    /// <summary>The colours that are converted are those that Chromium shows.</summary>
    [Theory]
    [InlineData("odd.avif", 191, 127, Upright)]
    [InlineData("deep.avif", 192, 128, Upright)]
    [InlineData("lossless.avif", 192, 128, Upright)]
    [InlineData("alpha.avif", 192, 128, HalfClear)]
    [InlineData("premultiplied.avif", 192, 128, HalfClear)]
    [InlineData("grid.avif", 192, 128, HalfClear)]
    [InlineData("turned.avif", 128, 192, "28B446 E6DCD2 C84020 2060C0")]
    [InlineData("flipped.avif", 192, 128, "2060C0 E6DCD2 C84020 28B446")]
    [InlineData("mirrored.avif", 128, 192, "C84020 2060C0 28B446 E6DCD2")]
    [InlineData("cropped.avif", 96, 128, "28B446 28B446 E6DCD2 E6DCD2")]
    [InlineData("grey.avif", 192, 128, "656565 7D7D7D 585858 DEDEDE")]
    [InlineData("hlg.avif", 192, 128, "E60000 00AA1B 004AA9 F6D1BE")]
    [InlineData("p3.avif", 192, 128, "DA2E02 00B733 0062C7 E8DCD1")]
    [InlineData("pq.avif", 192, 128, "FF0000 00FF00 0026FF FFD4B3")]
    [InlineData("profile.avif", 192, 128, "502BD3 C15935 73CB2B E3DBEB")]
    [InlineData("phone.heic", 128, 192, "73CC2B 512BD1 E3DBEB C15935")]
    [InlineData("odd.heic", 191, 127, Upright)]
    [InlineData("deep.heic", 192, 128, Upright)]
    [InlineData("alpha.heic", 192, 128, HalfClear)]
    public void A_picture_has_its_size_and_its_colours(string name, int width, int height, string quarters)
    {
        using var image = HeifImage.Open(Read(name), LimitSet.Defaults)!;

        Assert.Equal(new SKSizeI(width, height), image.Size);
        AssertShows(quarters, image, frame: 0);
    }

    [Fact]
    public void Any_frame_of_a_sequence_can_be_read_first()
    {
        using var image = HeifImage.Open(Read("moving.avif"), LimitSet.Defaults)!;

        Assert.Equal([0.1, 0.1, 0.1], image.Delays);
        AssertShows("2060C0 80E6DCD2 C84020 8028B446", image, frame: 2);
        AssertShows(HalfClear, image, frame: 0);
        AssertShows("8028B446 C84020 80E6DCD2 2060C0", image, frame: 1);
    }

    [Fact]
    public void An_alpha_without_a_size_has_that_of_its_picture()
    {
        // The first property of the second item is its size, and the index 0 means none.
        var file = Read("alpha.avif");
        var firstItem = file.AsSpan().IndexOf("ipma"u8) + 12;
        file[firstItem + 3 + file[firstItem + 2] + 3] = 0;
        using var image = HeifImage.Open(file, LimitSet.Defaults)!;

        AssertShows(HalfClear, image, frame: 0);
    }

    [Fact]
    public void A_picture_is_held_to_the_limit_before_it_is_decoded()
    {
        var file = Read("odd.avif");
        var size = file.AsSpan(file.AsSpan().IndexOf("ispe"u8) + 8, 8);
        size[1] = size[5] = 1;

        Assert.Throws<LimitException>(() => HeifImage.Open(file, LimitSet.Defaults));
    }

    [Theory]
    [InlineData("grid.avif")]
    [InlineData("moving.avif")]
    [InlineData("phone.heic")]
    public void A_file_that_is_cut_short_or_overwritten_is_refused_and_nothing_worse(string name)
    {
        var file = Read(name);
        var pixels = file.AsSpan().IndexOf("mdat"u8) + 4;
        for (var length = 32; length < file.Length; length++)
        {
            Assert.Throws<InvalidDataException>(() =>
                HeifImage.Open(file.AsMemory(0, length), LimitSet.Defaults)
            );
        }

        for (var at = 0; at < pixels; at++)
        {
            byte[] changed = [.. file[..at], (byte)~file[at], .. file[(at + 1)..]];
            var error = Record.Exception(() => HeifImage.Open(changed, LimitSet.Defaults)?.Dispose());
            Assert.True(error is null or InvalidDataException or LimitException, $"At {at}: {error}");
        }

        file.AsSpan((pixels + file.Length) / 2).Fill(0xEE);
        using var image = HeifImage.Open(file, LimitSet.Defaults)!;
        Assert.Throws<InvalidDataException>(() =>
            image.Decode(image.Delays.Count - 1, new Budget(LimitSet.Defaults))
        );
    }

    private static byte[] Read(string name) =>
        File.ReadAllBytes(Repository.PathOf("tests", "FrameFarm.Media.Tests", "Pictures", name));

    private static void AssertShows(string quarters, HeifImage image, int frame)
    {
        using var pixels = image.Decode(frame, new Budget(LimitSet.Defaults));
        using var bitmap = SKBitmap.FromImage(pixels);
        foreach (var (quarter, wanted) in quarters.Split(' ').Select(SKColor.Parse).Index())
        {
            var (row, column) = Math.DivRem(quarter, 2);
            var found = bitmap.GetPixel(8 + (column * (bitmap.Width - 16)), 8 + (row * (bitmap.Height - 16)));
            Footage.AssertNear(
                [wanted.Red, wanted.Green, wanted.Blue, wanted.Alpha],
                [found.Red, found.Green, found.Blue, found.Alpha],
                levels: 4
            );
        }
    }
}
