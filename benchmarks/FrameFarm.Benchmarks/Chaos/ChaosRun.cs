using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Benchmarks.Chaos;

/// <summary>
/// Renders the same jobs on a farm that is left in peace and on one that is harmed at random, and compares
/// all their outputs. The seed decides the harms, though not just where in the work each falls.
/// </summary>
internal static class ChaosRun
{
    private const int Jobs = 200;
    private const int Rows = 40;

    private const string Template = """
        width: 320
        height: 180
        inputs: {name: text, frames: {type: number, default: 10}}
        scenes:
          - html: <h1>{{name}}</h1>
            steps: [{selector: h1, duration: "{{frames}}f", to: {x: 200, rotation: 40}}]
            transition: {name: crossFade, duration: 6f}
          - html: <p>{{name}}</p><h2>0</h2>
            steps: [{selector: h2, duration: "{{frames}}f", to: {text: 1000}}]
        """;

    private static readonly OutputFormat[] Formats =
    [
        OutputFormat.Mp4,
        OutputFormat.Png,
        OutputFormat.Mp4,
        OutputFormat.Gif,
    ];

    /// <summary>Jobs come at this pace to the harmed farm, so that there is always work to disturb.</summary>
    private static readonly TimeSpan JobEvery = TimeSpan.FromSeconds(1);

    /// <param name="arguments">The seed.</param>
    public static void Run(Bench bench, string[] arguments)
    {
        var seed = arguments is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 1;
        RunAsync(bench, seed).GetAwaiter().GetResult();
    }

    private static async Task RunAsync(Bench bench, int seed)
    {
        string[] expected;
        await using (var calm = new ChaosFarm(bench.Fresh("calm")))
        {
            expected = await RenderAllAsync(calm.Url, TimeSpan.Zero, Task.CompletedTask);
        }

        var folder = bench.Fresh("harmed");
        await using var farm = new ChaosFarm(folder);
        var clock = Stopwatch.StartNew();
        var harming = HarmAsync(farm, new Random(seed), Jobs * JobEvery);
        var outputs = await RenderAllAsync(farm.Url, JobEvery, harming);
        var harms = (await harming).CountBy(name => name).Select(kind => $"{kind.Value} {kind.Key}");
        var wrong = outputs.Index().Where(output => output.Item != expected[output.Index]).ToList();
        var logged = new DirectoryInfo(folder).GetFiles("*.log").Sum(file => file.Length);
        Console.WriteLine(
            $"Seed {seed}: {string.Join(", ", harms)}; {farm.Restarts} restarts, {logged / 1000} KB of log"
        );
        Console.WriteLine(
            $"{outputs.Length - wrong.Count} of {outputs.Length} outputs equal the undisturbed "
                + $"ones ({Jobs} jobs, and the zip of {Rows} rows), after {clock.Elapsed.TotalSeconds:F0} s"
        );
        if (wrong.Count > 0 || expected.Any(hash => !hash.All(char.IsAsciiHexDigit)))
        {
            throw new InvalidOperationException(
                string.Join('\n', wrong.Select(one => $"{one.Index}: {one.Item}"))
            );
        }
    }

    private static async Task<List<string>> HarmAsync(ChaosFarm farm, Random random, TimeSpan time)
    {
        var harms = new List<(string Name, Task Ended)>();
        for (var planned = TimeSpan.Zero; planned < time; )
        {
            var pause = TimeSpan.FromSeconds(random.Next(2, 15));
            planned += pause;
            await Task.Delay(pause);
            harms.Add(farm.Harm(random));
        }

        await Task.WhenAll(harms.Select(harm => harm.Ended));
        return harms.ConvertAll(harm => harm.Name);
    }

    /// <summary>Gives the hash of each output, or what went wrong with it.</summary>
    private static async Task<string[]> RenderAllAsync(string url, TimeSpan pace, Task harming)
    {
        using var farm = new HttpFarmClient(url);
        var story = Upload.FromBytes("story.yaml", Encoding.UTF8.GetBytes(Template));
        await InsistAsync(() => farm.PutTemplateAsync("clip", story));
        var lines = Enumerable.Range(0, Rows).Select(row => $"Row {row},{10 + row}").Prepend("name,frames");
        var table = Upload.FromBytes("rows.csv", Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        var ofBatch = new TemplateRequest(new RenderSettings(OutputFormat.Mp4)) { IdempotencyKey = "rows" };
        var submitting = Enumerable.Range(0, Jobs).Select(SubmitAsync).ToList();
        await Task.Delay(pace * Jobs / 4);
        var batch = await InsistAsync(() => farm.SubmitBatchAsync("clip", table, ofBatch));
        await Task.WhenAll([.. submitting, harming]);

        var outputs = new List<string>();
        foreach (var job in submitting)
        {
            var id = (await job).Id;
            var ended = await InsistAsync(() => farm.WatchAsync(id).LastAsync().AsTask());
            outputs.Add(ended.Error ?? await HashAsync(() => farm.OpenOutputAsync(id)));
        }

        batch = await InsistAsync(() => farm.WaitForBatchAsync(batch.Id));
        outputs.Add(
            batch.FailedRows is [var row, ..]
                ? row.Error
                : await HashAsync(() => farm.OpenBatchOutputAsync(batch.Id))
        );
        return [.. outputs];

        async Task<JobStatus> SubmitAsync(int number)
        {
            await Task.Delay(pace * number);
            var request = new TemplateRequest(new RenderSettings(Formats[number % Formats.Length]))
            {
                Vars = new() { ["name"] = $"Job {number}", ["frames"] = 20 + (number * 37 % 130) },
                IdempotencyKey = $"{number}",
            };
            return await InsistAsync(() => farm.SubmitJobAsync("clip", request));
        }
    }

    private static Task<string> HashAsync(Func<Task<Stream>> open) =>
        InsistAsync(async () =>
        {
            await using var output = await open();
            return Convert.ToHexString(await SHA256.HashDataAsync(output));
        });

    /// <summary>As a backend would: it asks again for as long as the farm says that it is away.</summary>
    private static async Task<T> InsistAsync<T>(Func<Task<T>> ask)
    {
        while (true)
        {
            try
            {
                return await ask();
            }
            catch (FarmException error) when (error.Status == HttpStatusCode.ServiceUnavailable)
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
        }
    }
}
