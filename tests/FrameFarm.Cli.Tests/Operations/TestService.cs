using System.Collections.Concurrent;
using FrameFarm.Farm;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Server.Operations;
using FrameFarm.ServiceDefaults;
using FrameFarm.Stories;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Cli.Tests.Operations;

/// <summary>A node with its probes inside the test's own process, so that a test can break its parts.</summary>
internal sealed class TestService : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly HttpClient _http = new();
    private readonly ConcurrentQueue<string> _lines = [];
    private readonly WebApplication _app;
    private readonly SqliteDatabase _database;
    private Task? _stopping;

    public TestService(Action<IServiceCollection>? change = null)
    {
        _database = new SqliteDatabase(Folder.PathOf("jobs.db"));
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Logging.AddProvider(this).SetMinimumLevel(LogLevel.Warning);
        var options = new FarmOptions(new SkiaEngine(), LimitSet.Defaults) { Workers = 1 };
        builder.AddFarmNode(
            options,
            new FolderStore(Folder.PathOf("store")),
            _database,
            new ClusterNetwork()
        );
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, OwnedLifetime>().AddOperations();
        UseClockFor<RenderNode>(builder.Services);
        UseClockFor<OutageWatch>(builder.Services);
        change?.Invoke(builder.Services);
        _app = builder.Build().MapDefaultEndpoints();
    }

    public TempFolder Folder { get; } = new();

    /// <summary>It drives the roll calls, the heartbeats and the log's periods.</summary>
    public FakeTimeProvider Clock { get; } = new();

    public string Log => string.Join('\n', _lines);

    public async Task StartAsync()
    {
        await _database.InstallAsync(default);
        await _app.StartAsync();
    }

    public Task StopAsync() => _stopping ??= Get<HostShutdown>().StopAsync(_app, Task.CompletedTask);

    public T Get<T>()
        where T : notnull => _app.Services.GetRequiredService<T>();

    public async Task<string> ProbeAsync(string path)
    {
        using var answer = await _http.GetAsync(_app.Urls.Single() + path);
        return $"{(int)answer.StatusCode} {await answer.Content.ReadAsStringAsync()}";
    }

    public Task ExpectAsync(string path, string answer) =>
        RunUntilAsync(async () => await ProbeAsync(path) == answer);

    /// <summary>Lets the clock run fast meanwhile.</summary>
    public Task RunUntilAsync(Func<Task<bool>> condition) =>
        Eventually.TrueAsync(
            () =>
            {
                Clock.Advance(OutageWatch.AskEvery);
                return condition();
            },
            () => Log
        );

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _http.Dispose();
        Folder.Dispose();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    void IDisposable.Dispose() { }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => _lines.Enqueue($"{formatter(state, exception)} {exception?.Message}");

    private void UseClockFor<T>(IServiceCollection services)
        where T : class =>
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<T>(provider, Clock));
}
