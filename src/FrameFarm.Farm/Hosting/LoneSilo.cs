using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Storage;

namespace FrameFarm.Farm.Hosting;

/// <summary>A silo that is a cluster by itself. It opens no socket, so it needs no port and nothing outside can reach it.</summary>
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
            silo.Services.AddKeyedSingleton<IConnectionListenerFactory>(listener.ServiceKey, new DeafListener());
        }

        return silo;
    }

    /// <summary>For a silo whose jobs end with its process.</summary>
    public static ISiloBuilder UseNoStorage(this ISiloBuilder silo) =>
        silo.ConfigureServices(services => services.AddSingleton<IGrainStorage, NoStorage>());

    /// <summary>Kestrel's listener has the same type, but no key.</summary>
    private static bool IsSiloListener(ServiceDescriptor service) =>
        service.IsKeyedService && service.ServiceType == typeof(IConnectionListenerFactory);

    private sealed class DeafListener : IConnectionListenerFactory, IConnectionListener
    {
        private readonly TaskCompletionSource<ConnectionContext?> _unbound = new();

        public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.Loopback, 0);

        public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default) => new(this);

        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => new(_unbound.Task);

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

        public ValueTask DisposeAsync()
        {
            _unbound.TrySetResult(null);
            return ValueTask.CompletedTask;
        }
    }

    private sealed class NoStorage : IGrainStorage
    {
        public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => Task.CompletedTask;

        public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => Task.CompletedTask;

        public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => Task.CompletedTask;
    }
}
