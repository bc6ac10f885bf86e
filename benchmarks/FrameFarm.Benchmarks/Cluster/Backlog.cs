using System.Diagnostics;
using System.Net.Http.Headers;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// What submitting, listing and searching cost on a farm with a long history and a long queue, against a new
/// one. Both servers run at once, and take the requests in turn.
/// </summary>
internal sealed class Backlog : IDisposable
{
    private const int Rounds = 600;

    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan IdleFor = TimeSpan.FromSeconds(30);

    private static readonly (string Name, Func<Backlog, int, Task> Send)[] Requests =
    [
        ("list", (farm, _) => farm.GetAsync("")),
        ("list by state", (farm, _) => farm.GetAsync("?state=succeeded")),
        ("search", (farm, round) => farm.GetAsync($"?name={CustomerOf(round % 90)}")),
        ("submit and finish", (farm, round) => farm.SubmitAsync(round)),
    ];

    private readonly HttpClient _http = new()
    {
        BaseAddress = new($"http://127.0.0.1:{Background.FreePort()}"),
    };
    private readonly Background? _postgres;
    private readonly Database _database;
    private readonly string[] _options;
    private readonly string _data;
    private Background? _server;

    private Backlog(string kind, string data)
    {
        _data = Directory.CreateDirectory(data).FullName;
        _options = ["--urls", $"{_http.BaseAddress}", "--data-dir", data, "--max-request-rate", "1M"];
        _database = new SqliteDatabase(Path.Combine(data, "jobs.db"));
        if (kind == "postgres")
        {
            _postgres = Background.Postgres(out var connection);
            _database = new PostgresDatabase(connection);
            _options = [.. _options, "--postgres", connection];
        }
    }

    /// <param name="arguments">The database.</param>
    public static void Run(Bench bench, string[] arguments)
    {
        foreach (var kind in arguments is [var one] ? [one] : new[] { "sqlite", "postgres" })
        {
            using var small = new Backlog(kind, bench.Fresh($"{kind}-small"));
            using var large = new Backlog(kind, bench.Fresh($"{kind}-large"));
            CompareAsync(kind, small, large).GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        _server?.Dispose();
        _postgres?.Dispose();
        _http.Dispose();
    }

    private static async Task CompareAsync(string kind, Backlog small, Backlog large)
    {
        await small.StartAsync(ended: 90, waiting: 10);
        await large.StartAsync(ended: 100_000, waiting: 10_000);
        await Task.Delay(Settling);

        var before = (Small: small._server!.ProcessorTime, Large: large._server!.ProcessorTime);
        await Task.Delay(IdleFor);
        Console.WriteLine(
            $"{kind}: idle, the server takes {(large._server.ProcessorTime - before.Large) / IdleFor:P1} of a core "
                + $"with 10,000 jobs waiting, and {(small._server.ProcessorTime - before.Small) / IdleFor:P1} with 10"
        );
        foreach (var (name, send) in Requests)
        {
            var (few, many) = (new List<double>(), new List<double>());
            for (var round = 0; round < Rounds; round++)
            {
                few.Add(await TimeAsync(() => send(small, round)));
                many.Add(await TimeAsync(() => send(large, round)));
            }

            // The first half lets the runtime compile the busy code.
            var (fewTime, manyTime) = (MedianOf(few[(Rounds / 2)..]), MedianOf(many[(Rounds / 2)..]));
            Console.WriteLine(
                $"{kind}: {name}: {manyTime:F2} ms against {fewTime:F2} ms, {manyTime / fewTime:F2} times"
            );
        }
    }

    private static async Task<double> TimeAsync(Func<Task> send)
    {
        var clock = Stopwatch.StartNew();
        await send();
        return clock.Elapsed.TotalMilliseconds;
    }

    private static double MedianOf(List<double> times) => times.Order().ElementAt(times.Count / 2);

    /// <summary>Six letters that few other customers have.</summary>
    private static string CustomerOf(int number) =>
        string.Concat(
            JobIds
                .For($"{number}")[..12]
                .Chunk(2)
                .Select(pair => (char)('a' + (Convert.ToInt32(new(pair), 16) % 26)))
        );

    /// <summary>
    /// The jobs that wait do so for a browser, so the server's own workers are idle and cannot take them.
    /// </summary>
    private async Task StartAsync(int ended, int waiting)
    {
        Versions versions;
        using (Serve())
        {
            using var client = new HttpFarmClient($"{_http.BaseAddress}");
            await SubmitAsync(-1);
            versions = (await client.ListNodesAsync())[0].Versions;
        }

        using (var silo = await BareSilo.StartAsync(_database, new FolderStore(Path.Combine(_data, "store"))))
        {
            var spec = BareSilo.Job(OutputFormat.Png, hours: 0) with
            {
                Frames = [new FrameRange(0, 1)],
                BrowserFrames = [new FrameRange(0, 1)],
            };
            foreach (var some in Enumerable.Range(0, ended + waiting).Chunk(1000))
            {
                var jobs = some.Select(number =>
                    RecordOf(spec.On(versions), number, hasEnded: number < ended)
                );
                await StoreAsync(silo.Services, [.. jobs]);
            }

            await silo.StopAsync();
        }

        _server = Serve();
    }

    private static JobRecord RecordOf(JobSpec spec, int number, bool hasEnded) =>
        new()
        {
            Spec = spec with { Name = $"Spring offer for {CustomerOf(number)}" },
            State = hasEnded ? JobState.Succeeded : JobState.Queued,
            SubmittedAt = DateTimeOffset.UtcNow,
            FinishedAt = hasEnded ? DateTimeOffset.UtcNow : null,
        };

    /// <summary>Writes what these jobs' coordinators would have.</summary>
    private static async Task StoreAsync(IServiceProvider silo, JobRecord[] records)
    {
        var grains = silo.GetRequiredService<IGrainFactory>();
        var storage = silo.GetRequiredService<IGrainStorage>();
        var jobs = Array.ConvertAll(records, record => new Job(JobIds.For(null), record, TimeProvider.System)
        {
            IsSettled = record.FinishedAt is not null,
        });
        await Parallel.ForEachAsync(
            jobs,
            new ParallelOptions { MaxDegreeOfParallelism = 8 },
            async (job, _) =>
                await storage.WriteStateAsync(
                    "job",
                    grains.Coordinator(job.Listing.Id).GetGrainId(),
                    new GrainState<JobRecord>(job.Record)
                )
        );
        await silo.GetRequiredService<JobTable>().SaveAsync([.. jobs.Select(job => job.Listing)]);
    }

    private Background Serve() => new(["./framefarm", "serve", .. _options], "is up");

    private Task<string> GetAsync(string query) => _http.GetStringAsync($"/api/jobs{query}");

    /// <summary>Waits for the job's end too, which takes in all that the queue does for it.</summary>
    private async Task SubmitAsync(int round)
    {
        var story = $"{{width: 64, height: 36, scenes: [{{html: '{round}', duration: 1f}}]}}";
        var body = new StringContent(story, new MediaTypeHeaderValue("application/yaml"));
        using var answer = await _http.PostAsync("/api/jobs?format=png&name=Another offer", body);
        await _http.GetStringAsync($"{answer.EnsureSuccessStatusCode().Headers.Location}/events");
    }
}
