using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Stories;
using Orleans.Storage;

namespace FrameFarm.Farm.Tests;

/// <summary>The test writes what a grain's twin would, on a silo that was taken for dead.</summary>
public sealed class TwinTests : IDisposable
{
    private const string Batch = "1000000000000000";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_job_and_a_batch_that_their_twins_have_ended_are_seen_to_end()
    {
        var database = new SqliteDatabase(_folder.PathOf("a.db"));
        await using var node = await TestNode.StartAsync(database, _folder, Specs.Options(workers: 0));
        var (grains, storage) = (node.Get<IGrainFactory>(), node.Get<IGrainStorage>());
        var bundle = StoryLoader.Load(_folder.Write("story.json", SampleStory.Json(3))).Bundle;
        var job = await node.Client.SubmitAsync(bundle, new JobRequest(new RenderSettings(OutputFormat.Png)));
        var batches = node.Get<BatchTable>();
        var order = new Order(new(new(OutputFormat.Png))) { Table = new("a", "b") };
        await batches.AddAsync(Batch, order, [new(1, "Ada", "{}")]);
        Assert.Equal(JobState.Queued, await StateOfBatchAsync());

        var (coordinator, stored) = (grains.Coordinator(job.Id).GetGrainId(), new GrainState<JobRecord>());
        await storage.ReadStateAsync("job", coordinator, stored);
        new Job(job.Id, stored.State!, TimeProvider.System).End(JobState.Cancelled);
        await storage.WriteStateAsync("job", coordinator, stored);
        var batch = (await batches.LoadAsync(Batch))!;
        var rows = new BatchRows(batch.Rows, TimeProvider.System);
        rows.Cancel(null);
        var ended = batch.Record with { IsOpen = false, FinishedAt = DateTimeOffset.UtcNow };
        await batches.SaveAsync(Batch, order, batch.Version, ended, rows.TakeChanges());

        await Eventually.TrueAsync(async () =>
            (await node.Client.GetAsync(job.Id)).State == JobState.Cancelled
        );
        await Eventually.TrueAsync(async () => await StateOfBatchAsync() == JobState.Cancelled);

        async Task<JobState> StateOfBatchAsync() =>
            (await grains.Batch(Batch).GetStatusAsync(listsFailedRows: false))!.State;
    }
}
