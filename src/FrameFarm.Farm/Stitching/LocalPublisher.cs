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
    public async Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation)
    {
        using var draft = NewDraft(jobId, job);
        await (
            draft?.PublishAsync(job, cancellation)
            ?? outputs[jobId].WriteAsync(folder => CopyFramesAsync(job, folder, cancellation), cancellation)
        );
    }

    /// <summary>A sequence's frames are only moved or copied, by the cores that would else render.</summary>
    public IOutputDraft? NewDraft(string jobId, JobSpec job) =>
        job.Format.IsSequence ? null : new FileDraft(job, results, files, outputs[jobId].WriteAsync);

    private Task CopyFramesAsync(JobSpec job, string folder, CancellationToken cancellation) =>
        Parallel.ForEachAsync(results.OfJob(job, cancellation), cancellation, async (frame, stop) =>
        {
            var name = LocalOutput.NameOfFrame(frame.Frames.Start, job.Format);
            await results.CopyToAsync(frame.Key, Path.Combine(folder, name), stop);
        });
}
