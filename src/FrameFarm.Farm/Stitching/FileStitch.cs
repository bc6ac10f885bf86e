using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Media;
using FrameFarm.Media.Pictures;
using FrameFarm.Media.Video;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Stitching;

/// <summary>Makes one video or animation of a job's results.</summary>
internal sealed class FileStitch(ResultShelf results, BundleShelf bundles)
{
    private const int FetchesAtOnce = 8;

    public async Task WriteAsync(JobSpec job, string path, CancellationToken cancellation)
    {
        using var folder = results.NewScratch();
        var parts = await FetchAsync(job, folder.Path, cancellation);
        await (
            job.Format switch
            {
                OutputFormat.Gif => GifWriter.WriteAsync(
                    [.. parts.Select(part => part.Path)],
                    job.Rate,
                    job.Encoding.Loop,
                    path,
                    cancellation
                ),
                OutputFormat.Apng => ApngWriter.WriteAsync(
                    parts,
                    job.Rate,
                    job.Encoding.Loop,
                    path,
                    cancellation
                ),
                OutputFormat.Webp => WebPWriter.WriteAsync(
                    parts,
                    job.Rate,
                    job.Encoding.Loop,
                    path,
                    cancellation
                ),
                _ => SegmentJoiner.JoinAsync(
                    FilmOf(job, await bundles.GetAsync(job.Bundle).WaitAsync(cancellation), parts),
                    path,
                    cancellation
                ),
            }
        );
    }

    /// <summary>Where only some frames are rendered, their sound and their markers go with them.</summary>
    private static VideoContents FilmOf(JobSpec job, Bundle bundle, List<EncodedSegment> segments)
    {
        var position = 0;
        var fps = job.Rate.PerSecond;
        var cuts = Array.ConvertAll(job.Frames, range =>
            (Range: range, At: (position += range.Count) - range.Count)
        );
        var sounds =
            from planned in bundle.Sounds
            from cut in cuts
            let excerpt = planned.Sound.Excerpt(cut.Range.Start / fps, cut.Range.End / fps, cut.At / fps)
            where excerpt is not null
            select (MediaFile.Open(bundle.Blobs[planned.Blob]), excerpt);
        var chapters =
            from marker in bundle.Outline.Markers
            from cut in cuts
            where marker.Frame >= cut.Range.Start && marker.Frame < cut.Range.End
            select new Chapter(marker.Name, marker.Frame - cut.Range.Start + cut.At);
        return new VideoContents(job.Format.Container!.Value, job.Video!.Codec, job.Rate, segments)
        {
            Sounds = [.. sounds],
            Chapters = [.. chapters],
        };
    }

    /// <summary>Parts that show the same have one key, and are fetched once.</summary>
    private async Task<List<EncodedSegment>> FetchAsync(
        JobSpec job,
        string folder,
        CancellationToken cancellation
    )
    {
        var parts = await results.OfJob(job).ToListAsync(cancellation);
        try
        {
            Directory.CreateDirectory(folder);
            await Parallel.ForEachAsync(
                parts.Select(part => part.Key).Distinct(),
                new ParallelOptions
                {
                    MaxDegreeOfParallelism = FetchesAtOnce,
                    CancellationToken = cancellation,
                },
                async (key, stop) => await results.CopyToAsync(key, PathOf(key), stop)
            );
        }
        catch (IOException error) when (DiskFullException.IsCause(error))
        {
            throw results.Full(error);
        }

        return [.. parts.Select(part => new EncodedSegment(PathOf(part.Key), part.Frames.Count))];

        string PathOf(string key) => Path.Combine(folder, Path.GetFileName(key));
    }
}
