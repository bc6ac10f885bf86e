using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Stores;
using FrameFarm.Media.Video;

namespace FrameFarm.Farm.Stitching;

internal static class VideoStitch
{
    private const int FetchesAtOnce = 8;

    public static async Task WriteAsync(IStore store, JobSpec job, string path, CancellationToken cancellation)
    {
        using var folder = store.NewScratch();
        Directory.CreateDirectory(folder.Path);
        var ranges = RangePlanner.Plan(job);
        await Parallel.ForEachAsync(
            ranges,
            new ParallelOptions { MaxDegreeOfParallelism = FetchesAtOnce, CancellationToken = cancellation },
            async (range, stop) => await store.CopyToAsync(StoreKeys.Segment(job, range), PathOf(range), stop));
        await SegmentJoiner.JoinAsync(ranges.Select(range => new Segment(PathOf(range), range.Count)), job.Rate, path, cancellation);

        string PathOf(FrameRange range) => Path.Combine(folder.Path, $"{range.Start}.mp4");
    }
}
