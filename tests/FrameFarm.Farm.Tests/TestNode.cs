using FrameFarm.Farm.Client;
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
        builder.AddFarmNode(
            options ?? new FarmOptions { Workers = 1 },
            new FolderStore(folder.PathOf("store")),
            database,
            new ClusterNetwork()
        );
        change?.Invoke(builder.Services);
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        var host = builder.Build();
        await host.StartAsync();
        return new TestNode(host);
    }

    public T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        host.Dispose();
    }
}
