using FrameFarm.Farm.Files;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Farm.Tests;

public sealed class LocalFarmTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_job_keeps_its_bundle_however_many_others_come_after_it()
    {
        // No worker starts until it knows its versions, so every job has been submitted before the first is
        // rendered.
        var versions = new TaskCompletionSource<Versions>(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var farm = new LocalFarm(Specs.Options(workers: 1) with { Versions = versions.Task });
        var jobs = new List<Task<JobStatus>>();
        foreach (var width in Enumerable.Range(1, 12))
        {
            var submitted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            jobs.Add(RenderAsync(farm, width, _ => submitted.TrySetResult()));
            await Task.WhenAny(submitted.Task, jobs[^1]);
        }

        versions.SetResult(Specs.Versions);

        Assert.All(await Task.WhenAll(jobs), job => Assert.True(job.State == JobState.Succeeded, job.Error));
    }

    [
        Theory,
        InlineData(nameof(ICoordinatorGrain.SubmitAsync)),
        InlineData(nameof(ICoordinatorGrain.GetStatusAsync))
    ]
    public async Task A_render_goes_on_after_a_call_has_timed_out_in_a_suspended_process(string method)
    {
        var suspension = new Suspension(method);
        await using var farm = new LocalFarm(
            Specs.Options(workers: 1) with
            {
                Versions = suspension.Versions,
            },
            logging => logging.Services.AddSingleton<IOutgoingGrainCallFilter>(suspension)
        );

        var job = await RenderAsync(farm, width: 8, _ => { });

        Assert.Equal((JobState.Succeeded, 1), (job.State, job.FramesRendered));
    }

    private Task<JobStatus> RenderAsync(LocalFarm farm, int width, Action<JobStatus> progress)
    {
        var bundle = StoryLoader
            .Load(_folder.Write("story.yaml", $"{{width: {width}, height: 8, scenes: [{{duration: 1f}}]}}"))
            .Bundle;
        var spec = JobSpec.For(
            bundle,
            new RenderSettings(OutputFormat.Png),
            Specs.Versions,
            LimitSet.Defaults
        );
        var output = new LocalOutput(_folder.PathOf($"{width}"), OutputFormat.Png, isWholeStory: true);
        return farm.RenderAsync(
            bundle,
            spec,
            new FolderStore(_folder.PathOf("cache")),
            output,
            progress,
            default
        );
    }

    /// <summary>
    /// Loses the first answer to a method. Workers wait for that, so the job cannot end before it.
    /// </summary>
    private sealed class Suspension(string method) : IOutgoingGrainCallFilter
    {
        private readonly TaskCompletionSource<Versions> _versions = new(
            TaskCreationOptions.RunContinuationsAsynchronously
        );

        public Task<Versions> Versions => _versions.Task;

        public async Task Invoke(IOutgoingGrainCallContext context)
        {
            await context.Invoke();
            if (context.MethodName == method && _versions.TrySetResult(Specs.Versions))
            {
                throw new TimeoutException();
            }
        }
    }
}
