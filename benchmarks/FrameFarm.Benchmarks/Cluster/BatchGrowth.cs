using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// What a row of a large batch costs against one of a small batch, whether a batch outlasts its server, and
/// how long a single job takes beside it.
/// </summary>
internal sealed class BatchGrowth : IDisposable
{
    private const int FewRows = 1000;

    /// <summary>Enough for the runtime to have compiled the busy code for good.</summary>
    private const int RowsToWarmUp = 3000;

    private const string Template = """
        width: 320
        height: 180
        inputs: {name: text, spent: number}
        scenes:
          - {html: "<h1>{{name}}</h1><p>{{spent}}</p>", duration: 1f}
        """;

    private static readonly TimeSpan PollEvery = TimeSpan.FromSeconds(0.25);

    private readonly IWatchedDatabase _database;
    private readonly HttpClient _http = new()
    {
        BaseAddress = new($"http://127.0.0.1:{Background.FreePort()}"),
    };
    private Background _server;
    private int _customers;

    private BatchGrowth(IWatchedDatabase database)
    {
        _database = database;
        _server = StartServer();
    }

    /// <param name="arguments">The database, and the size of the large batch.</param>
    public static void Run(Bench bench, string[] arguments)
    {
        var rows = arguments is [_, var many] ? int.Parse(many, CultureInfo.InvariantCulture) : 10 * FewRows;
        foreach (var kind in arguments is [var one, ..] ? [one] : new[] { "sqlite", "postgres" })
        {
            var data = bench.Fresh(kind);
            using IWatchedDatabase database =
                kind == "sqlite" ? new WatchedSqlite(data) : new WatchedPostgres(data);
            using var farm = new BatchGrowth(database);
            farm.RunAsync(kind, rows).GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        _server.Dispose();
        _http.Dispose();
    }

    private static bool HasEnded(JsonElement work) =>
        work.GetProperty("finishedAt").ValueKind != JsonValueKind.Null;

    private static StringContent Body(string text, string type) => new(text, new MediaTypeHeaderValue(type));

    private async Task RunAsync(string kind, int rows)
    {
        await ReadAsync(_http.PutAsync("/api/templates/card", Body(Template, "application/yaml")));
        await MeasureAsync(RowsToWarmUp);

        // A small batch on each side of the large one cancels any drift of the machine.
        var before = await MeasureAsync(FewRows);
        var large = await MeasureAsync(rows);
        var after = await MeasureAsync(FewRows);
        foreach (var (count, cost) in new[] { (FewRows, before), (rows, large), (FewRows, after) })
        {
            Console.WriteLine(
                $"{kind}: {count} rows: {cost.Milliseconds:F1} ms and {cost.Kilobytes:F1} KB a row"
            );
        }

        var time = 2 * large.Milliseconds / (before.Milliseconds + after.Milliseconds);
        var bytes = 2 * large.Kilobytes / (before.Kilobytes + after.Kilobytes);
        Console.WriteLine(
            $"{kind}: a row of the large batch takes {time:F2} times the time, and {bytes:F2} the bytes"
        );
        await DisturbAsync(kind, rows);
    }

    private async Task<(double Milliseconds, double Kilobytes)> MeasureAsync(int rows)
    {
        var written = await _database.CountBytesWrittenAsync();
        var clock = Stopwatch.StartNew();
        await FinishAsync(await SubmitAsync(rows), rows);
        var time = clock.Elapsed.TotalMilliseconds;
        return (time / rows, (await _database.CountBytesWrittenAsync() - written) / 1000.0 / rows);
    }

    private async Task DisturbAsync(string kind, int rows)
    {
        var alone = await TimeSingleJobsAsync();
        var batch = await SubmitAsync(rows);
        await WaitAsync(batch, status => status.GetProperty("succeeded").GetInt32() >= rows / 10);
        var beside = await TimeSingleJobsAsync();
        var waiting = (await ReadAsync(_http.GetAsync(batch))).GetProperty("queued");
        Console.WriteLine(
            $"{kind}: a single job takes {alone:F0} ms alone, and {beside:F0} ms with {waiting} rows queued"
        );

        _server.Kill();
        _server = StartServer();
        var left = (await ReadAsync(_http.GetAsync(batch))).GetProperty("queued");
        await FinishAsync(batch, rows);
        Console.WriteLine($"{kind}: the server was killed with {left} rows queued, and all {rows} succeeded");
    }

    /// <summary>The median time from a job's submission to its end, in milliseconds.</summary>
    private async Task<double> TimeSingleJobsAsync()
    {
        var times = new List<double>();
        while (times.Count < 9)
        {
            var clock = Stopwatch.StartNew();
            var values = JsonContent.Create(new { vars = new { name = $"Customer {++_customers}" } });
            var job = await ReadAsync(_http.PostAsync("/api/templates/card/jobs?format=png", values));
            await _http.GetStringAsync($"/api/jobs/{job.GetProperty("id")}/events");
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        return times.Order().ElementAt(times.Count / 2);
    }

    /// <summary>Gives the batch's path. No two rows look alike, so none is found in the store.</summary>
    private async Task<string> SubmitAsync(int rows)
    {
        var lines = Enumerable.Range(0, rows).Select(row => $"Customer {++_customers},{row % 997}");
        var table = Body(string.Join('\n', lines.Prepend("name,spent")), "text/csv");
        var batch = await ReadAsync(_http.PostAsync("/api/templates/card/batches?format=png", table));
        return $"/api/batches/{batch.GetProperty("id")}";
    }

    private async Task FinishAsync(string batch, int rows)
    {
        var status = await WaitAsync(batch, HasEnded);
        if (status.GetProperty("succeeded").GetInt32() != rows)
        {
            throw new InvalidOperationException($"Some rows did not succeed: {status}");
        }
    }

    private async Task<JsonElement> WaitAsync(string batch, Func<JsonElement, bool> until)
    {
        while (true)
        {
            var status = await ReadAsync(_http.GetAsync(batch));
            if (until(status) || HasEnded(status))
            {
                return status;
            }

            await Task.Delay(PollEvery);
        }
    }

    private static async Task<JsonElement> ReadAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        var body = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode
            ? JsonElement.Parse(body)
            : throw new InvalidOperationException(body);
    }

    private Background StartServer() =>
        new(["./framefarm", "serve", "--urls", $"{_http.BaseAddress}", .. _database.Options], "is up");
}
