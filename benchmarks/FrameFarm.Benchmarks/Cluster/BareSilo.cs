using FrameFarm.Farm;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>A silo in this process with all the real grains, whose workers only pretend to render.</summary>
internal static class BareSilo
{
    private static readonly SkiaEngine Engine = new();

    /// <summary>Hours of 1080p at 30 frames a second.</summary>
    public static JobSpec Job(OutputFormat format, int hours) =>
        new()
        {
            Bundle = "",
            Versions = NodeVersions.WithoutEncoder(Engine),
            Format = format,
            Width = 1920,
            Height = 1080,
            Frames = [new FrameRange(0, hours * 3600 * 30)],
        };

    /// <param name="render">Stands for the rendering of one range.</param>
    public static async Task<IHost> StartAsync(
        Database database,
        IStore store,
        int workers = 0,
        Func<CancellationToken, Task>? render = null
    )
    {
        await database.InstallAsync(default);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<Func<IRangeRenderer>>(() => new PretendRenderer(render!));
        var options = new FarmOptions(Engine, LimitSet.Defaults)
        {
            Workers = workers,
            Memory = long.MaxValue,
            DrainFor = TimeSpan.Zero,
        };
        builder.AddFarmNode(options, store, database, new ClusterNetwork());
        builder.Services.AddSingleton<IOutputPublisher>(new NoOutput());
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    /// <summary>A real stitch would find no results, and have every range leased again.</summary>
    private sealed class NoOutput : IOutputPublisher
    {
        public Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation) =>
            Task.CompletedTask;
    }

    private sealed class PretendRenderer(Func<CancellationToken, Task> render) : IRangeRenderer
    {
        public async Task<int> RenderAsync(
            Lease lease,
            RangeProgress progress,
            CancellationToken cancellation
        )
        {
            await render(cancellation);
            return 0;
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
