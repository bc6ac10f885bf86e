using System.Collections.Concurrent;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Media.Video;

namespace FrameFarm.Farm.Stitching;

internal static class VideoStitch
{
    private const int FetchesAtOnce = 8;

    public static async Task WriteAsync(ResultShelf results, JobSpec job, string path, CancellationToken cancellation)
    {
        using var folder = results.NewScratch();
        Directory.CreateDirectory(folder.Path);
        var segments = new ConcurrentDictionary<int, Segment>();
        await Parallel.ForEachAsync(
            results.OfJob(job),
            new ParallelOptions { MaxDegreeOfParallelism = FetchesAtOnce, CancellationToken = cancellation },
            async (result, stop) =>
            {
                var segment = new Segment(Path.Combine(folder.Path, $"{result.Frames.Start}"), result.Frames.Count);
                segments[result.Frames.Start] = segment;
                await results.CopyToAsync(result.Key, segment.Path, stop);
            });
        await SegmentJoiner.JoinAsync(segments.OrderBy(start => start.Key).Select(start => start.Value), job.Rate, path, cancellation);
    }
}
