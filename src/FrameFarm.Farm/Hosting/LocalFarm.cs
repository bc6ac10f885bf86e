using System.Collections.Concurrent;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories.Bundles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Hosting;

/// <summary>
/// A whole farm inside this process. It starts in the background, so the story can load meanwhile.
/// </summary>
internal sealed class LocalFarm : IAsyncDisposable
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(0.25);

    private readonly Task<IHost> _host;
    private readonly ConcurrentDictionary<string, LocalOutput> _outputs = [];
    private readonly TaskCompletionSource<FarmOptions> _options = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private IStore? _store;
    private ScratchPath? _scratch;

    public LocalFarm(FarmOptions options, Action<ILoggingBuilder>? logging = null)
        : this(logging) => Configure(options);

    /// <summary>
    /// Sets up its silo, which is most of its start, and then waits for <see cref="Configure"/>. Until then it
    /// holds nothing that must be disposed of.
    /// </summary>
    public LocalFarm(Action<ILoggingBuilder>? logging) => _host = Task.Run(() => StartAsync(logging));

    /// <summary>Call once, before all else.</summary>
    public void Configure(FarmOptions options) =>
        _options.SetResult(
            options with
            {
                DrainFor = TimeSpan.Zero,
                WaitsForStore = false,

                // There is no other node to leave a large frame to.
                Memory = Math.Max(options.Memory, WorkerKind.Plenty),
            }
        );

    /// <summary>Gives the job once it has ended, well or badly.</summary>
    /// <param name="cache">
    /// The same for every job. With none, results wait beside the output, and reach it without a copy.
    /// </param>
    /// <exception cref="BadRequestException">
    /// The job needs a browser, and this farm may run no scripts.
    /// </exception>
    public async Task<JobStatus> RenderAsync(
        Bundle bundle,
        JobSpec job,
        IStore? cache,
        LocalOutput output,
        Action<JobStatus> progress,
        CancellationToken cancellation
    )
    {
        if (job.NeedsBrowser)
        {
            var browser = await FindBrowserAsync().WaitAsync(cancellation);
            job = job with { Versions = job.Versions with { Browser = browser } };
        }

        var id = Guid.NewGuid().ToString("N");
        _outputs[id] = output;
        _store ??= cache ?? NewDisposableStore(output);

        var services = (await _host.WaitAsync(cancellation)).Services;
        using var loan = services.GetRequiredService<BundleStore>().Lend(bundle);
        var coordinator = services.GetRequiredService<IGrainFactory>().Coordinator(id);
        var retries = GrainRetries.AfterTimeouts(services.GetRequiredService<TimeProvider>());
        var status = await retries.CallAsync(() => coordinator.SubmitAsync(job), CancellationToken.None);
        while (!status!.HasEnded())
        {
            progress(status);
            status = await retries.CallAsync(() => coordinator.GetStatusAsync(ProgressEvery), cancellation);
        }

        _outputs.TryRemove(id, out _);
        return status;
    }

    /// <summary>Returns once no ffmpeg is running and no file is half written.</summary>
    public async ValueTask DisposeAsync()
    {
        using var scratch = _scratch;
        var host = await _host;
        if (!_outputs.IsEmpty)
        {
            await StopAsync(host);
            return;
        }

        // With every job ended, only workers can still be busy. The silo takes a tenth of a second to stop,
        // and nobody need wait for that.
        await host.Services.GetRequiredService<RenderNode>().StopAsync(CancellationToken.None);
        Task.Run(() => StopAsync(host)).Ignore();
    }

    private static async Task StopAsync(IHost host)
    {
        using (host)
        {
            await host.StopAsync();
        }
    }

    private Task<string> FindBrowserAsync() =>
        _options.Task.Result.Browser?.FindAsync()
        ?? throw new BadRequestException(
            "Some of this bundle's frames need a browser to run its scripts. If you trust that code, render it "
                + "with \"framefarm render --trusted\"."
        );

    private async Task<IHost> StartAsync(Action<ILoggingBuilder>? logging)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        logging?.Invoke(builder.Logging);
        builder.UseOrleans(silo => silo.UseNoNetworkOrStorage());
        builder.Services.AddSingleton(_ => _options.Task.Result).AddRenderNode();
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();

        // Nothing asks for the store or the publisher until there is a job.
        builder.Services.AddSingleton(_ => _store!);
        builder.Services.AddSingleton<IOutputPublisher>(services => new LocalPublisher(
            services.GetRequiredService<ResultStore>(),
            services.GetRequiredService<FileStitcher>(),
            _outputs
        ));

        var host = builder.Build();
        _ = host.Services.GetRequiredService<Silo>();
        await _options.Task;
        await host.StartAsync();
        return host;
    }

    private FolderStore NewDisposableStore(LocalOutput output)
    {
        _scratch = output.NewScratch();
        return new FolderStore(_scratch.Path)
        {
            IsDisposable = true,
            WhenFull = DiskFullException.MessageFor(output.Name),
        };
    }
}
