using System.Collections.Concurrent;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Stitching;

/// <summary>Publishes straight to where the person who runs this process wants each output.</summary>
internal sealed class LocalPublisher(
    ResultStore results,
    FileStitcher files,
    ConcurrentDictionary<string, LocalOutput> outputs
) : IOutputPublisher
{
    public Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation)
    {
        return outputs[jobId].WriteAsync(WriteAsync, cancellation);

        Task WriteAsync(string path) =>
            job.Format.IsSequence
                ? CopyFramesAsync(job, path, cancellation)
                : files.WriteAsync(job, path, cancellation);
    }

    private Task CopyFramesAsync(JobSpec job, string folder, CancellationToken cancellation) =>
        Parallel.ForEachAsync(results.OfJob(job, cancellation), cancellation, async (frame, stop) =>
        {
            var name = LocalOutput.NameOfFrame(frame.Frames.Start, job.Format);
            await results.CopyToAsync(frame.Key, Path.Combine(folder, name), stop);
        });
}
