using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests;

public sealed class LocalFarmTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_job_keeps_its_bundle_however_many_others_come_after_it()
    {
        // No worker starts until it knows its versions, so every job has been submitted before the first is rendered.
        var versions = new TaskCompletionSource<Versions>(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var farm = new LocalFarm(new FarmOptions { Workers = 1, Versions = versions.Task });
        var cache = new FolderStore(_folder.PathOf("cache"));
        var jobs = new List<Task<JobStatus>>();
        foreach (var row in Enumerable.Range(1, 12))
        {
            var bundle = StoryLoader.Load(_folder.Write("story.yaml", $"{{width: {row}, height: 8, scenes: [{{duration: 1f}}]}}")).Bundle;
            var spec = JobSpec.For(bundle, new RenderSettings(OutputFormat.Png), Versions.WithoutEncoder);
            var output = new LocalOutput(_folder.PathOf($"{row}"), OutputFormat.Png, isWholeStory: true);
            var submitted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            jobs.Add(farm.RenderAsync(bundle, spec, cache, output, _ => submitted.TrySetResult(), default));
            await Task.WhenAny(submitted.Task, jobs[^1]);
        }

        versions.SetResult(Versions.WithoutEncoder);

        Assert.All(await Task.WhenAll(jobs), job => Assert.True(job.State == JobState.Succeeded, job.Error));
    }
}
