using System.IO.Compression;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Stitching;

/// <summary>Publishes into the store, as one file: an MP4, or a zip of PNG frames.</summary>
internal sealed class StorePublisher(IStore store) : IOutputPublisher
{
    // With a fixed date, one job always makes the same file.
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ResultShelf _results = new(store);

    public async Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation)
    {
        using var scratch = store.NewScratch();
        await (job.Format == OutputFormat.Mp4
            ? VideoStitch.WriteAsync(_results, job, scratch.Path, cancellation)
            : WriteZipAsync(job, scratch.Path, cancellation));
        await store.PutAsync(StoreKeys.Output(jobId), scratch.Path, cancellation);
    }

    private async Task WriteZipAsync(JobSpec job, string path, CancellationToken cancellation)
    {
        await using var zip = await ZipFile.OpenAsync(path, ZipArchiveMode.Create, cancellation);
        await foreach (var (frame, key) in _results.OfJob(job))
        {
            var entry = zip.CreateEntry(LocalOutput.NameOfFrame(frame.Start), CompressionLevel.NoCompression);
            entry.LastWriteTime = EntryDate;
            await using var target = await entry.OpenAsync(cancellation);
            await _results.CopyToAsync(key, target, cancellation);
        }
    }
}
