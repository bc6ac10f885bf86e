using System.ComponentModel;
using System.Diagnostics;
using Microsoft.Extensions.Configuration;

namespace FrameFarm.AppHost;

internal static class FarmDatabase
{
    private const string Name = "farm";
    private const string DefaultPort = "15432";

    /// <summary>
    /// The database that <c>ConnectionStrings__farm</c> names; else a container; else this machine's own
    /// PostgreSQL binaries.
    /// </summary>
    public static IResourceBuilder<IResourceWithConnectionString> AddFarmDatabase(
        this IDistributedApplicationBuilder builder
    )
    {
        if (builder.Configuration.GetConnectionString(Name) is not null)
        {
            return builder.AddConnectionString(Name);
        }

        if (IsDockerRunning())
        {
            return builder.AddPostgres("postgres").AddDatabase(Name);
        }

        var port = builder.Configuration["PostgresPort"] ?? DefaultPort;
        var password = builder.AddParameter(
            "postgres-password",
            new GenerateParameterDefault { Special = false },
            secret: true
        );
        builder
            .AddExecutable(
                "postgres",
                "bash",
                Path.Combine(builder.AppHostDirectory, ".."),
                "scripts/postgres",
                port
            )
            .WithEnvironment("PGPASSWORD", password);
        return builder.AddConnectionString(
            Name,
            ReferenceExpression.Create($"Host=127.0.0.1;Port={port};Username=postgres;Password={password}")
        );
    }

    private static bool IsDockerRunning()
    {
        try
        {
            using var docker = Process.Start(
                new ProcessStartInfo("docker", "ps --quiet")
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            return docker.WaitForExit(TimeSpan.FromSeconds(10)) && docker.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
