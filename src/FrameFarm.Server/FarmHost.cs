using FrameFarm.Chromium.Painting;
using FrameFarm.Farm;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stores;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Operations;
using FrameFarm.Server.Preview;
using FrameFarm.Server.Projects;
using FrameFarm.Server.Requests;
using FrameFarm.Server.Webhooks;
using FrameFarm.ServiceDefaults;
using FrameFarm.Stories;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;

namespace FrameFarm.Server;

/// <summary>Runs a server or a node until it is told to stop, and then drains it.</summary>
internal static partial class FarmHost
{
    /// <summary>
    /// Room for the longest list of frames that a command line can carry, with its commas escaped.
    /// </summary>
    private const int LongestRequestLine = 512 * 1024;

    /// <param name="api">With null, the process is a node: it answers health checks and nothing else.</param>
    /// <exception cref="BadRequestException">A setting is wrong.</exception>
    public static async Task RunAsync(NodeSettings node, ApiSettings? api, CancellationToken stop)
    {
        var addresses = Access.ParseUrls(node.Urls, mustBeLoopback: api is { ApiKey: null });
        var builder = CreateBuilder(addresses);
        builder
            .Services.AddSingleton(node)
            .AddSingleton<SentStories>()
            .AddSingleton<BatchDownloads>()
            .AddSingleton<ProjectShelf>()
            .AddSingleton<IProjectReader, ProjectReader>();
        if (api is not null)
        {
            builder
                .Services.AddFarmApi(api)
                .AddSingleton<IJobNotifier>(provider => provider.GetRequiredService<WebhookSender>());
            WebhookSender.Validate(api);
        }

        var browser = HostBrowser.For(node, stop);
        var lackOfBrowser = await HostBrowser
            .CheckAsync(browser, node, isServer: api is not null)
            .WaitAsync(stop);

        Directory.CreateDirectory(node.DataFolder);
        using var soleUse = node.Postgres is null ? LockDataFolder(node.DataFolder) : null;
        Database database = node.Postgres is null
            ? new SqliteDatabase(Path.Combine(node.DataFolder, "jobs.db"))
            : new PostgresDatabase(node.Postgres);

        var engine = new MixedEngine(new SkiaEngine(node.Plugins), node.AllowsScripts);
        var options = new FarmOptions(engine, node.Limits)
        {
            Workers = node.Workers,
            Memory = node.Memory ?? FarmOptions.MachineMemory,
            Versions = NodeVersions.ProbeAsync(engine, stop),
            Browser = browser,
        };

        // A call that hangs may not heed its token, so a signal ends the wait for it.
        var opening = Task.Run(() => OpenStoreAsync(node, database, stop), stop);
        await Task.WhenAll(opening, options.Versions).WaitAsync(stop);
        var store = await opening;

        builder.AddServiceDefaults(FarmTelemetry.Name).AddFarmNode(options, store, database, node.Network);
        builder.Services.AddOperations();
        if (api is not null)
        {
            builder.Services.AddRetention(api.Retention, api.CacheBytes);
        }

        if (api?.Preview is { } preview)
        {
            builder.Services.AddPreview(preview);
        }

        var app = builder.Build();
        app.MapDefaultEndpoints();
        if (api is not null)
        {
            app.MapFarmApi(api);
        }

        if (lackOfBrowser is not null)
        {
            LogNoBrowser(app.Logger, lackOfBrowser);
        }

        await ServeAsync(app, api is null ? "Node" : "Server", options, stop);
    }

    private static async Task ServeAsync(
        WebApplication app,
        string role,
        FarmOptions options,
        CancellationToken stop
    )
    {
        var shutdown = app.Services.GetRequiredService<HostShutdown>();
        var starting = Task.Run(() => app.StartAsync(stop), CancellationToken.None);
        try
        {
            await starting.WaitAsync(stop);
            var urls = string.Join(", ", app.Urls);
            LogStarted(app.Logger, role, options.NodeName, options.Workers, urls);
            using var either = CancellationTokenSource.CreateLinkedTokenSource(
                stop,
                app.Lifetime.ApplicationStopping
            );
            await Task.Delay(Timeout.Infinite, either.Token).EndedAsync();
        }
        finally
        {
            await shutdown.StopAsync(app, starting);
        }
    }

    /// <summary>
    /// An empty builder, so that no settings file in the working folder can open another address.
    /// </summary>
    private static WebApplicationBuilder CreateBuilder(string[] urls)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ApplicationName = "FrameFarm.Server" }
        );
        builder.Configuration.AddInMemoryCollection(
            new Dictionary<string, string?>
            {
                ["Logging:LogLevel:Default"] = "Warning",
                ["Logging:LogLevel:FrameFarm"] = "Information",

                // Orleans warns at length of each message to a lost silo. What the farm makes of the loss, it
                // logs itself.
                ["Logging:LogLevel:Orleans"] = "Error",
                ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "None",

                // It would log each failed probe, whose cause has been logged where it arose.
                ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "None",
            }
        );
        builder.Configuration.AddEnvironmentVariables();
        builder
            .Logging.AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(console =>
            {
                console.SingleLine = true;
                console.TimestampFormat = "HH:mm:ss ";
            });
        builder
            .WebHost.UseKestrelCore()
            .UseUrls(urls)
            .ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestLineSize = LongestRequestLine);
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, OwnedLifetime>();
        return builder;
    }

    /// <summary>Installs the database too, which knows what folder the store is.</summary>
    private static async Task<IStore> OpenStoreAsync(
        NodeSettings node,
        Database database,
        CancellationToken stop
    )
    {
        if (node.Store?.StartsWith(S3Store.Scheme, StringComparison.Ordinal) is true)
        {
            var bucket = S3Store.FromEnvironment(node.Store, Path.Combine(node.DataFolder, "scratch"));

            // It is touched only to find out now whether it can be reached.
            await Task.WhenAll(database.InstallAsync(stop), bucket.TouchAsync(StoreKeys.Output(""), stop));
            return bucket;
        }

        await database.InstallAsync(stop);
        return node.Store is null
            ? new FolderStore(Path.Combine(node.DataFolder, "store"))
            : await new KnownFolders(database).OpenAsync(node.Store);
    }

    /// <summary>Two silos that do not know of each other must not share their jobs.</summary>
    private static FileStream LockDataFolder(string folder)
    {
        try
        {
            return new FileStream(
                Path.Combine(folder, "jobs.lock"),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None
            );
        }
        catch (IOException)
        {
            throw new BadRequestException(
                $"Another server is using {folder}. Give this one its own --data-dir, or give both --postgres."
            );
        }
    }

    [LoggerMessage(LogLevel.Warning, "Frames that need a browser will wait for another node. {Reason}")]
    private static partial void LogNoBrowser(ILogger log, string reason);

    [LoggerMessage(LogLevel.Information, "{Role} {Name} is up with {Workers} workers, listening on {Urls}")]
    private static partial void LogStarted(ILogger log, string role, string name, int workers, string urls);
}
