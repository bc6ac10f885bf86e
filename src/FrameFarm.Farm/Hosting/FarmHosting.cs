using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;

namespace FrameFarm.Farm.Hosting;

/// <summary>Makes a host part of a durable farm.</summary>
internal static class FarmHosting
{
    private const string ClusterName = "framefarm";

    /// <summary>
    /// Adds a silo and its workers: a member of a cluster on PostgreSQL, or on SQLite a whole farm.
    /// </summary>
    /// <param name="database">Its schema must have been installed.</param>
    public static TBuilder AddFarmNode<TBuilder>(
        this TBuilder host,
        FarmOptions options,
        IStore store,
        Database database,
        ClusterNetwork network
    )
        where TBuilder : IHostApplicationBuilder
    {
        var sendsWebhooks = host.Services.Any(service => service.ServiceType == typeof(IJobNotifier));
        host.UseOrleans(silo =>
        {
            (
                database is PostgresDatabase postgres
                    ? silo.JoinCluster(postgres, network)
                    : silo.UseNoNetwork()
            )
                .Configure<ClusterOptions>(NameCluster)
                .Configure<SiloOptions>(own => own.SiloName = options.NodeName)
                .AddAdoNetGrainStorageAsDefault(storage =>
                    storage.Configure<Serializer>(
                        (ado, serializer) =>
                        {
                            ado.Invariant = database.Invariant;
                            ado.ConnectionString = database.ConnectionString;
                            ado.GrainStorageSerializer = new StoredFormat(serializer);
                        }
                    )
                );
            silo.Services.PostConfigure<GrainTypeOptions>(types =>
                types.Classes.RemoveWhere(type => !sendsWebhooks && type == typeof(NotifierGrain))
            );
        });
        host.Services.AddRenderNode(options)
            .AddSingleton(store)
            .AddSingleton<IOutputPublisher, StorePublisher>()
            .AddSingleton<OrleansFarmClient>()
            .Configure<HostOptions>(hosting =>
                hosting.ShutdownTimeout = options.DrainFor + TimeSpan.FromSeconds(20)
            );
        return host;
    }

    /// <summary>
    /// Removes jobs that have been over for this long, files that no job has used since, and results that do
    /// not fit.
    /// </summary>
    public static IServiceCollection AddRetention(
        this IServiceCollection services,
        TimeSpan keepFor,
        long maxResultBytes
    ) =>
        services.AddHostedService(provider =>
            ActivatorUtilities.CreateInstance<Retention>(provider, keepFor, maxResultBytes)
        );

    public static void NameCluster(ClusterOptions cluster) =>
        cluster.ClusterId = cluster.ServiceId = ClusterName;

    private static ISiloBuilder JoinCluster(
        this ISiloBuilder silo,
        PostgresDatabase database,
        ClusterNetwork network
    )
    {
        var address = network.Address ?? database.FindOwnAddress();
        silo.UseAdoNetClustering(ado =>
                (ado.Invariant, ado.ConnectionString) = (database.Invariant, database.ConnectionString)
            )
            .ConfigureEndpoints(
                address,
                network.SiloPort > 0 ? network.SiloPort : ClusterNetwork.FindFreePort(address),
                network.GatewayPort
            )
            .Configure<ClusterMembershipOptions>(membership =>
            {
                // Three missed probes find a dead or frozen silo in about the time that its leases take to
                // lapse.
                membership.ProbeTimeout = membership.MaxProbeTimeout = TimeSpan.FromSeconds(2);

                // A silo that joins waits for all that the table calls alive, so after a crash of all, their
                // rows must go stale soon.
                membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
                membership.DefunctSiloExpiration = TimeSpan.FromDays(1);
            });
        return network.Certificate is { } certificate
            ? silo.UseTls(certificate, ClusterNetwork.TrustOnly(certificate))
            : silo;
    }
}
