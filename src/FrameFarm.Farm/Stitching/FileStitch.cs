using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Media;
using FrameFarm.Media.Pictures;
using FrameFarm.Media.Video;

namespace FrameFarm.Farm.Stitching;

/// <summary>Makes one video or animation of a job's results.</summary>
internal sealed class FileStitch(ResultShelf results, BundleShelf bundles)
{
    private const int FetchesAtOnce = 8;

    public async Task WriteAsync(JobSpec job, string path, CancellationToken cancellation)
    {
        using var folder = results.NewScratch();
        var parts = await FetchAsync(job, Directory.CreateDirectory(folder.Path).FullName, cancellation);
        await (job.Format switch
        {
            OutputFormat.Gif => GifWriter.WriteAsync([.. parts.Select(part => part.Path)], job.Rate, job.Encoding.Loop, path, cancellation),
            OutputFormat.Apng => ApngWriter.WriteAsync(parts, job.Rate, job.Encoding.Loop, path, cancellation),
            OutputFormat.Webp => WebPWriter.WriteAsync(parts, job.Rate, job.Encoding.Loop, path, cancellation),
            _ => SegmentJoiner.JoinAsync(FilmOf(job, await bundles.GetAsync(job.Bundle).WaitAsync(cancellation), parts), path, cancellation),
        });
    }

    private static Film FilmOf(JobSpec job, Stories.Bundles.Bundle bundle, List<Segment> segments) =>
        new(job.Format.Container!.Value, job.Video!.Codec, job.Rate, segments);

    /// <summary>Parts that show the same have one key, and are fetched once.</summary>
    private async Task<List<Segment>> FetchAsync(JobSpec job, string folder, CancellationToken cancellation)
    {
        var parts = await results.OfJob(job).ToListAsync(cancellation);
        await Parallel.ForEachAsync(
            parts.Select(part => part.Key).Distinct(),
            new ParallelOptions { MaxDegreeOfParallelism = FetchesAtOnce, CancellationToken = cancellation },
            async (key, stop) => await results.CopyToAsync(key, PathOf(key), stop));
        return [.. parts.Select(part => new Segment(PathOf(part.Key), part.Frames.Count))];

        string PathOf(string key) => Path.Combine(folder, Path.GetFileName(key));
    }
}
