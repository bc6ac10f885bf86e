using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace FrameFarm.Farm.Hosting;

/// <summary>Lets a program use a cluster with no server between.</summary>
public static class ClusterAccess
{
    /// <summary>
    /// Adds an <see cref="IFarmClient"/> that talks to a cluster's grains through a silo with a gateway port.
    /// </summary>
    /// <param name="postgres">The cluster's <c>--postgres</c>.</param>
    /// <param name="store">The cluster's <c>--store</c>: a folder, or <c>s3://bucket/prefix</c>.</param>
    /// <param name="certificate">The cluster's <c>--silo-certificate</c>, if it has one.</param>
    public static IHostApplicationBuilder AddFarmClient(
        this IHostApplicationBuilder host,
        string postgres,
        string store,
        string? certificate = null
    ) =>
        host.AddFarmClient(
            new PostgresDatabase(postgres),
            store.StartsWith(S3Store.Scheme, StringComparison.Ordinal)
                ? S3Store.FromEnvironment(store, Directory.CreateTempSubdirectory("framefarm-").FullName)
                : new FolderStore(store),
            new ClusterNetwork
            {
                Certificate = certificate is null ? null : ClusterNetwork.LoadCertificate(certificate),
            }
        );

    internal static IHostApplicationBuilder AddFarmClient(
        this IHostApplicationBuilder host,
        PostgresDatabase database,
        IStore store,
        ClusterNetwork? network = null
    )
    {
        host.UseOrleansClient(client =>
        {
            client
                .Configure<ClusterOptions>(FarmHosting.NameCluster)
                .UseAdoNetClustering(ado =>
                    (ado.Invariant, ado.ConnectionString) = (database.Invariant, database.ConnectionString)
                );
            if (network?.Certificate is { } certificate)
            {
                client.UseTls(certificate, ClusterNetwork.TrustOnly(certificate));
            }
        });
        host.Services.AddSingleton(store)
            .AddSingleton<BundleShelf>()
            .AddSingleton<IFarmClient, OrleansFarmClient>();
        return host;
    }
}
