using FrameFarm.Html.Images;
using FrameFarm.Limits;
using FrameFarm.Stories.Files;

namespace FrameFarm.Stories.Tests;

public sealed class FramesOnDiskTests
{
    [Fact]
    public void The_frames_that_gif_and_movie_read_do_not_fill_the_cache_of_photos()
    {
        var file = new FileInfo(
            Repository.PathOf("tests/FrameFarm.Html.Tests/Pages/images/assets/tiles.png")
        );

        Assert.Same(DecodedBitmaps.OfAnimations, CacheOf(FileOnDisk.Of(file)));
        Assert.Same(DecodedBitmaps.Shared, CacheOf(File.ReadAllBytes(file.FullName)));

        static DecodedBitmaps? CacheOf(ReadOnlyMemory<byte> png) =>
            BitmapFile.TryOpen(png, LimitSet.Defaults, out var bitmap, out _) ? bitmap.Cache : null;
    }
}
