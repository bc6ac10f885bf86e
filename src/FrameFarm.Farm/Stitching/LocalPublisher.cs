using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Stitching;

/// <summary>Publishes straight to where the person who runs this process wants the output.</summary>
internal sealed class LocalPublisher(IStore store, LocalOutput output) : IOutputPublisher
{
    public Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation) => output.WriteAsync(
        path => job.Format == OutputFormat.Mp4 ? VideoStitch.WriteAsync(store, job, path, cancellation) : CopyFramesAsync(job, path, cancellation),
        cancellation);

    private Task CopyFramesAsync(JobSpec job, string folder, CancellationToken cancellation) => Parallel.ForEachAsync(
        job.Frames.SelectMany(range => range.Frames()),
        cancellation,
        async (frame, stop) => await store.CopyToAsync(StoreKeys.Frame(job, frame), Path.Combine(folder, LocalOutput.NameOfFrame(frame)), stop));
}
