using System.Collections.Concurrent;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Stitching;

/// <summary>Publishes straight to where the person who runs this process wants each output.</summary>
internal sealed class LocalPublisher(
    ResultShelf results,
    BundleShelf bundles,
    ConcurrentDictionary<string, LocalOutput> outputs
) : IOutputPublisher
{
    public Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation) =>
        outputs[jobId]
            .WriteAsync(
                path =>
                    job.Format.IsSequence
                        ? CopyFramesAsync(job, path, cancellation)
                        : new FileStitch(results, bundles).WriteAsync(job, path, cancellation),
                cancellation
            );

    private Task CopyFramesAsync(JobSpec job, string folder, CancellationToken cancellation) =>
        Parallel.ForEachAsync(results.OfJob(job), cancellation, async (frame, stop) =>
            await results.CopyToAsync(
                frame.Key,
                Path.Combine(folder, LocalOutput.NameOfFrame(frame.Frames.Start, job.Format)),
                stop
            )
        );
}
