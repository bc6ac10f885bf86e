using System.Collections.Concurrent;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Farm.Tests.HeadStarts;

/// <summary>Sees what a node's real drafts do early.</summary>
internal sealed class DraftWatch
{
    private int _sounds;

    public bool IsOff { get; set; }

    public Action BeforeGathering { get; set; } = () => { };

    public ConcurrentQueue<int> Gathered { get; } = [];

    /// <summary>How many drafts have been through their sound.</summary>
    public int Sounds => _sounds;

    /// <summary>How many outputs were made from a draft.</summary>
    public int Published { get; private set; }

    public void AddTo(IServiceCollection services) =>
        services.AddSingleton<IOutputPublisher>(provider => new DraftingPublisher(
            ActivatorUtilities.CreateInstance<StorePublisher>(provider),
            this
        ));

    private sealed class DraftingPublisher(StorePublisher real, DraftWatch watch) : IOutputPublisher
    {
        public Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation) =>
            real.PublishAsync(jobId, job, cancellation);

        public IOutputDraft? NewDraft(string jobId, JobSpec job) =>
            watch.IsOff ? null : new WatchedDraft(real.NewDraft(jobId, job), watch);
    }

    private sealed class WatchedDraft(IOutputDraft real, DraftWatch watch) : IOutputDraft
    {
        public async Task EncodeSoundAsync(JobSpec job, CancellationToken cancellation)
        {
            await real.EncodeSoundAsync(job, cancellation);
            Interlocked.Increment(ref watch._sounds);
        }

        public IEnumerable<int> ListWanted(Func<int, bool> isDone) => real.ListWanted(isDone);

        public async Task GatherAsync(JobSpec job, int[] ranges, CancellationToken cancellation)
        {
            watch.BeforeGathering();
            await real.GatherAsync(job, ranges, cancellation);
            Array.ForEach(ranges, watch.Gathered.Enqueue);
        }

        public async Task PublishAsync(JobSpec job, CancellationToken cancellation)
        {
            await real.PublishAsync(job, cancellation);
            watch.Published++;
        }

        public void Dispose() => real.Dispose();
    }
}
