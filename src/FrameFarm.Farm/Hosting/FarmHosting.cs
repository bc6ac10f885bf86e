using FrameFarm.Farm.Client;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Providers;
using Orleans.Serialization;
using Orleans.Storage;

namespace FrameFarm.Farm.Hosting;

/// <summary>Makes a host part of a durable farm.</summary>
internal static class FarmHosting
{
    /// <summary>What a silo may take to stop, once its workers have drained.</summary>
    private static readonly TimeSpan SiloStopsWithin = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Adds a silo and its workers: a member of a cluster on PostgreSQL, or on SQLite a whole farm.
    /// </summary>
    /// <remarks>For templates, the host must also add an <see cref="IProjectReader"/>.</remarks>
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
            if (database is PostgresDatabase postgres)
            {
                silo.JoinCluster(postgres, network);
            }
            else
            {
                silo.UseNoNetwork();
            }

            silo.Configure<ClusterOptions>(ClusterNetwork.NameCluster);
            silo.Configure<SiloOptions>(own => own.SiloName = options.NodeName);
            silo.StoreGrainsIn(database);
            if (!sendsWebhooks)
            {
                silo.Services.PostConfigure<GrainTypeOptions>(types =>
                    types.Classes.Remove(typeof(NotifierGrain))
                );
            }
        });
        host.Services.AddTables(database)
            .AddRenderNode(options)
            .AddSingleton<RowAdmission>(provider =>
                (team, row, frames) =>
                    provider.GetRequiredService<IGrainFactory>().Catalog().AdmitRowAsync(team, row, frames)
            )
            .AddSingleton<RowPreparer>()
            .AddSingleton<RowWork>()
            .AddSingleton<OrleansTemplateClient>()
            .AddSingleton(store)
            .AddSingleton<IOutputPublisher, StorePublisher>()
            .AddSingleton(provider => NewClient(provider, options))
            .Configure<HostOptions>(hosting => hosting.ShutdownTimeout = options.DrainFor + SiloStopsWithin);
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

    private static IServiceCollection AddTables(this IServiceCollection services, Database database) =>
        services
            .AddSingleton(database)
            .AddSingleton<JobTable>()
            .AddSingleton<BatchTable>()
            .AddSingleton<TemplateTable>()
            .AddSingleton<SecretTable>()
            .AddSingleton<IQueueRecord>(provider => provider.GetRequiredService<JobTable>());

    private static OrleansFarmClient NewClient(IServiceProvider provider, FarmOptions options) =>
        new(
            provider.GetRequiredService<IGrainFactory>(),
            provider.GetRequiredService<IStore>(),
            provider.GetRequiredService<BundleStore>(),
            options.Limits,
            provider.GetRequiredService<TimeProvider>()
        )
        {
            AllowsScripts = options.Browser is not null,
        };

    private static void StoreGrainsIn(this ISiloBuilder silo, Database database)
    {
        silo.AddAdoNetGrainStorageAsDefault(storage => storage.Configure<Serializer>(Configure));
        silo.Services.AddSingleton<IGrainStorage>(provider => new StorageInTurn(
            provider.GetRequiredKeyedService<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME),
            database
        ));

        void Configure(AdoNetGrainStorageOptions ado, Serializer serializer)
        {
            ado.Invariant = database.Invariant;
            ado.ConnectionString = database.ConnectionString;
            ado.GrainStorageSerializer = new StoredFormat(serializer);
        }
    }

    private static void JoinCluster(this ISiloBuilder silo, PostgresDatabase database, ClusterNetwork network)
    {
        var address = network.Address ?? database.FindOwnAddress();
        var port = network.SiloPort > 0 ? network.SiloPort : ClusterNetwork.FindFreePort(address);
        silo.ConfigureEndpoints(address, port, network.GatewayPort);
        silo.UseAdoNetClustering(ado =>
        {
            ado.Invariant = database.Invariant;
            ado.ConnectionString = database.ConnectionString;
        });
        silo.Configure<ClusterMembershipOptions>(membership =>
        {
            // Three missed probes find a dead or frozen silo in about the time that its leases take to lapse.
            membership.ProbeTimeout = TimeSpan.FromSeconds(2);
            membership.MaxProbeTimeout = membership.ProbeTimeout;

            // A silo that joins waits for all that the table calls alive, so after a crash of all, their rows
            // must go stale soon.
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
            membership.DefunctSiloExpiration = TimeSpan.FromDays(1);
        });
        if (network.Certificate is { } certificate)
        {
            silo.UseTls(certificate, ClusterNetwork.TrustOnly(certificate));
        }
    }
}
