using System.Security.Cryptography.X509Certificates;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace FrameFarm.Farm.Hosting;

/// <summary>Lets a program use a cluster with no server between.</summary>
public static class ClusterAccess
{
    /// <summary>
    /// Adds an <see cref="IFarmClient"/> and an <see cref="ITemplateClient"/> that talk to a cluster's grains
    /// through a silo with a gateway port.
    /// </summary>
    /// <param name="postgres">The cluster's <c>--postgres</c>.</param>
    /// <param name="store">The cluster's <c>--store</c>: a folder, or <c>s3://bucket/prefix</c>.</param>
    /// <param name="certificate">The cluster's <c>--silo-certificate</c>, if it has one.</param>
    public static IHostApplicationBuilder AddFarmClient(
        this IHostApplicationBuilder host,
        string postgres,
        string store,
        string? certificate = null
    )
    {
        IStore opened = store.StartsWith(S3Store.Scheme, StringComparison.Ordinal)
            ? S3Store.FromEnvironment(store, Directory.CreateTempSubdirectory("framefarm-").FullName)
            : new FolderStore(store);
        var loaded = certificate is null ? null : ClusterNetwork.LoadCertificate(certificate);
        return host.AddFarmClient(postgres, opened, loaded);
    }

    internal static IHostApplicationBuilder AddFarmClient(
        this IHostApplicationBuilder host,
        string postgres,
        IStore store,
        X509Certificate2? certificate
    )
    {
        var connection = PostgresConnection.Parse(postgres).ToString();
        host.UseOrleansClient(client =>
        {
            client.Configure<ClusterOptions>(ClusterNetwork.NameCluster);
            client.UseAdoNetClustering(ado =>
            {
                ado.Invariant = PostgresConnection.Invariant;
                ado.ConnectionString = connection;
            });
            if (certificate is not null)
            {
                client.UseTls(certificate, ClusterNetwork.TrustOnly(certificate));
            }
        });
        host.Services.TryAddSingleton(TimeProvider.System);
        host.Services.AddSingleton(store)
            .AddSingleton(LimitSet.FromEnvironment())
            .AddSingleton<BundleStore>()
            .AddSingleton<OrleansFarmClient>()
            .AddSingleton<IFarmClient>(provider => provider.GetRequiredService<OrleansFarmClient>())
            .AddSingleton<ITemplateClient, OrleansTemplateClient>();
        return host;
    }
}
