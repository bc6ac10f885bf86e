using System.IO.Compression;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Stitching;

/// <summary>Publishes into the store, as one file: a sequence becomes a zip.</summary>
internal sealed class StorePublisher(IStore store, FileStitcher files) : IOutputPublisher
{
    // With a fixed date, one job always makes the same file.
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ResultStore _results = new(store);

    public async Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation)
    {
        using var scratch = store.NewScratch();
        if (job.Format.IsSequence)
        {
            await WriteZipAsync(job, scratch.Path, cancellation);
        }
        else
        {
            await files.WriteAsync(job, scratch.Path, cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        await store.PutAsync(StoreKeys.Output(jobId), scratch.Path, cancellation);
    }

    private async Task WriteZipAsync(JobSpec job, string path, CancellationToken cancellation)
    {
        await using var zip = await ZipFile.OpenAsync(path, ZipArchiveMode.Create, cancellation);
        await foreach (var (frame, key) in _results.OfJob(job, cancellation))
        {
            var name = LocalOutput.NameOfFrame(frame.Start, job.Format);
            var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
            entry.LastWriteTime = EntryDate;
            await using var target = await entry.OpenAsync(cancellation);
            await _results.CopyToAsync(key, target, cancellation);
        }
    }
}
