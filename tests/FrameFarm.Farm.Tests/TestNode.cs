using FrameFarm.Farm.Client;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FrameFarm.Farm.Tests;

/// <summary>
/// A real node inside the test's own process, so that a test can change or reach its parts.
/// </summary>
internal sealed class TestNode(IHost host) : IAsyncDisposable
{
    public OrleansFarmClient Client => Get<OrleansFarmClient>();

    public static async Task<TestNode> StartAsync(
        Database database,
        TempFolder folder,
        FarmOptions? options = null,
        Action<IServiceCollection>? change = null
    )
    {
        await database.InstallAsync(default);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        options ??= Specs.Options(workers: 1);
        builder.AddFarmNode(options, new FolderStore(folder.PathOf("store")), database, new ClusterNetwork());
        change?.Invoke(builder.Services);
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        var host = builder.Build();
        await host.StartAsync();

        // Until its first heartbeat a job would be submitted again after a pause, which a test's clock may never end.
        var node = new TestNode(host);
        if (node.Get<TimeProvider>() is TestClock)
        {
            await Eventually.TrueAsync(async () =>
                (await node.Client.ListNodesAsync()).Any(one => one.Name == options.NodeName)
            );
        }

        return node;
    }

    public T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        host.Dispose();
    }
}
