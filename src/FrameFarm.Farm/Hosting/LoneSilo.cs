using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Serialization.Configuration;
using Orleans.Statistics;
using Orleans.Storage;
using Polly;
using Polly.Registry;

namespace FrameFarm.Farm.Hosting;

/// <summary>
/// A silo that is a cluster by itself. It opens no socket, so it needs no port and nothing outside can reach
/// it.
/// </summary>
internal static class LoneSilo
{
    public static ISiloBuilder UseNoNetwork(this ISiloBuilder silo)
    {
        silo.UseLocalhostClustering(gatewayPort: 0);

        // Every grain is local, and room for a million addresses would take 18 MB.
        silo.Configure<GrainDirectoryOptions>(directory => directory.CacheSize = 1000);
        foreach (var listener in silo.Services.Where(IsSiloListener).ToList())
        {
            silo.Services.Remove(listener);
            silo.Services.AddKeyedSingleton<IConnectionListenerFactory>(
                listener.ServiceKey,
                new DeafListener()
            );
        }

        return silo;
    }

    /// <summary>
    /// A silo with no network, whose jobs end with its process. It reads no bytes from outside, and has
    /// nowhere else to place a grain, so its start is spared the list of types that may be read, a ring of
    /// many buckets, the pipeline that retries a placement, and the counters by which silos share their load.
    /// </summary>
    public static ISiloBuilder UseNoNetworkOrStorage(this ISiloBuilder silo) =>
        silo.UseNoNetwork()
            .Configure<TypeManifestOptions>(types => types.AllowAllTypes = true)
            .Configure<ConsistentRingOptions>(ring => ring.UseVirtualBucketsConsistentRing = false)
            .ConfigureServices(services =>
                services
                    .AddSingleton<IGrainStorage, NoStorage>()
                    .AddSingleton<IEnvironmentStatisticsProvider, NoStatistics>()
                    .AddSingleton<ResiliencePipelineProvider<string>, NoRetries>()
            );

    /// <summary>Kestrel's listener has the same type, but no key.</summary>
    private static bool IsSiloListener(ServiceDescriptor service) =>
        service.IsKeyedService && service.ServiceType == typeof(IConnectionListenerFactory);

    private sealed class DeafListener : IConnectionListenerFactory, IConnectionListener
    {
        private readonly TaskCompletionSource<ConnectionContext?> _unbound = new();

        public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.Loopback, 0);

        public ValueTask<IConnectionListener> BindAsync(
            EndPoint endpoint,
            CancellationToken cancellationToken = default
        ) => new(this);

        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) =>
            new(_unbound.Task);

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

        public ValueTask DisposeAsync()
        {
            _unbound.TrySetResult(null);
            return ValueTask.CompletedTask;
        }
    }

    private sealed class NoRetries : ResiliencePipelineProvider<string>
    {
        public override bool TryGetPipeline(string key, out ResiliencePipeline pipeline)
        {
            pipeline = ResiliencePipeline.Empty;
            return true;
        }

        public override bool TryGetPipeline<TResult>(string key, out ResiliencePipeline<TResult> pipeline)
        {
            pipeline = ResiliencePipeline<TResult>.Empty;
            return true;
        }
    }

    private sealed class NoStatistics : IEnvironmentStatisticsProvider
    {
        public EnvironmentStatistics GetEnvironmentStatistics() => default;
    }

    private sealed class NoStorage : IGrainStorage
    {
        public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
            Task.CompletedTask;

        public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
            Task.CompletedTask;

        public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
            Task.CompletedTask;
    }
}
