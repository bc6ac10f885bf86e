using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Media;
using FrameFarm.Media.Pictures;
using FrameFarm.Media.Video;

namespace FrameFarm.Farm.Stitching;

/// <summary>Makes one video or animation of a job's results.</summary>
internal sealed class FileStitcher(ResultStore results, BundleStore bundles, FarmOptions options)
{
    private const int FetchesAtOnce = 8;

    public async Task WriteAsync(JobSpec job, string path, CancellationToken cancellation)
    {
        using var folder = results.NewScratch();
        var parts = await FetchAsync(job, folder.Path, cancellation);
        var loop = job.Encoding.Loop;
        switch (job.Format)
        {
            case OutputFormat.Gif:
                var files = parts.ConvertAll(part => part.Path);
                await GifWriter.WriteAsync(files, job.Rate, loop, path, cancellation);
                break;
            case OutputFormat.Apng:
                await ApngWriter.WriteAsync(parts, job.Rate, loop, path, cancellation);
                break;
            case OutputFormat.Webp:
                await WebPWriter.WriteAsync(parts, job.Rate, loop, path, cancellation);
                break;
            default:
                var video = await DescribeVideoAsync(job, parts, cancellation);
                await SegmentJoiner.JoinAsync(video, path, cancellation);
                break;
        }
    }

    /// <summary>
    /// Each stretch of the story that the job renders, with the frame of the output at which it starts.
    /// </summary>
    private static IEnumerable<(FrameRange Range, int At)> CutsOf(JobSpec job)
    {
        var position = 0;
        foreach (var range in job.Frames)
        {
            yield return (range, position);
            position += range.Count;
        }
    }

    /// <summary>Where only some frames are rendered, their sound and their markers go with them.</summary>
    private async Task<VideoContents> DescribeVideoAsync(
        JobSpec job,
        List<EncodedSegment> segments,
        CancellationToken cancellation
    )
    {
        var bundle = await bundles.GetAsync(job.Bundle).WaitAsync(cancellation);
        await using var source = options.Engine.Open(bundle, job.Scale, options.Limits);
        var files = await source.ListSoundsAsync(cancellation);

        var fps = job.Rate.PerSecond;
        var sounds =
            from file in files
            from cut in CutsOf(job)
            let excerpt = file.Sound.Excerpt(cut.Range.Start / fps, cut.Range.End / fps, cut.At / fps)
            where excerpt is not null
            select (MediaFile.Open(file.Content), excerpt);
        var chapters =
            from marker in bundle.Outline.Markers
            from cut in CutsOf(job)
            where marker.Frame >= cut.Range.Start && marker.Frame < cut.Range.End
            select new Chapter(marker.Name, marker.Frame - cut.Range.Start + cut.At);
        var container = SettingsRules.ContainerOf(job.Format)!.Value;
        return new VideoContents(container, job.Video!.Codec, job.Rate, segments)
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
        var parts = await results.OfJob(job, cancellation).ToListAsync(cancellation);
        var keys = parts.Select(part => part.Key).Distinct();
        var parallelism = new ParallelOptions
        {
            MaxDegreeOfParallelism = FetchesAtOnce,
            CancellationToken = cancellation,
        };
        try
        {
            Directory.CreateDirectory(folder);
            await Parallel.ForEachAsync(keys, parallelism, async (key, stop) =>
                await results.CopyToAsync(key, PathOf(key), stop)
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
