using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Stitching;

/// <summary>Publishes into the store, as one file: a sequence becomes a zip.</summary>
internal sealed class StorePublisher(IStore store, FileStitcher files) : IOutputPublisher
{
    public async Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation)
    {
        using var draft = NewDraft(jobId, job);
        await draft.PublishAsync(job, cancellation);
    }

    public IOutputDraft NewDraft(string jobId, JobSpec job)
    {
        var key = StoreKeys.Output(jobId);
        return job.Format.IsSequence
            ? new ZipDraft(job, store, key)
            : new FileDraft(job, new ResultStore(store), files, DeliverAsync);

        async Task DeliverAsync(Func<string, Task> write, CancellationToken cancellation)
        {
            using var scratch = store.NewScratch();
            await write(scratch.Path);
            cancellation.ThrowIfCancellationRequested();
            await store.PutAsync(key, scratch.Path, cancellation);
        }
    }
}
