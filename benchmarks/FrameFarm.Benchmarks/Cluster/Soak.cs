using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json;
using SkiaSharp;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// Whether a server's memory levels off while it renders job after job, no two with the same text, picture or
/// size.
/// </summary>
internal static class Soak
{
    private const int JobsPerSample = 25;

    private static readonly string[] Families = ["serif", "sans-serif", "monospace"];
    private static readonly string[] Greetings = ["Hello", "Привет", "مرحبا", "你好", "Hi 🎬"];

    public static void Run(Bench bench, string[] arguments) =>
        RunAsync(bench, arguments is [var jobs] ? int.Parse(jobs, CultureInfo.InvariantCulture) : 600)
            .GetAwaiter()
            .GetResult();

    private static async Task RunAsync(Bench bench, int jobs)
    {
        var url = $"http://127.0.0.1:{Background.FreePort()}";
        using var server = new Background(
            ["./framefarm", "serve", "--urls", url, "--data-dir", bench.Fresh("data")],
            "listening on"
        );
        using var http = new HttpClient { BaseAddress = new Uri(url) };
        var clock = Stopwatch.StartNew();
        var samples = new List<double>();
        Console.WriteLine($"    0 jobs: {server.Megabytes:F0} MB");
        for (var done = 0; done < jobs; done += JobsPerSample)
        {
            await Task.WhenAll(
                Enumerable.Range(done, JobsPerSample).Select(number => RenderAsync(http, number))
            );
            samples.Add(server.Megabytes);
            Console.WriteLine(
                $"{done + JobsPerSample, 5} jobs: {samples[^1]:F0} MB after {clock.Elapsed.TotalSeconds:F0} s"
            );
        }

        var quarter = Math.Max(1, samples.Count / 4);
        var before = samples.SkipLast(quarter).TakeLast(quarter).DefaultIfEmpty().Average();
        var last = samples.TakeLast(quarter).Average();
        Console.WriteLine(
            $"The last quarter's mean is {last:F0} MB, and that of the one before {before:F0} MB."
        );
    }

    private static async Task RenderAsync(HttpClient http, int number)
    {
        var random = new Random(number);
        var text =
            $"<h1 style='font: {random.Next(20, 60)}px {Families[number % 3]}'>{Greetings[number % 5]} {number}</h1>";
        var story = new
        {
            width = 320 + (2 * random.Next(160)),
            height = 180 + (2 * random.Next(90)),
            fps = 10,
            scenes = new[]
            {
                new
                {
                    html = $"{text}<img style='width: 50%; box-shadow: 0 0 9px' src='{PictureFrom(random)}'>",
                    steps = new[]
                    {
                        new
                        {
                            selector = "h1",
                            duration = "0.4s",
                            from = new { x = 100, opacity = 0 },
                        },
                    },
                },
            },
        };
        using var accepted = await http.PostAsJsonAsync(
            $"/api/jobs?format={(number % 10 == 0 ? "mp4" : "png")}",
            story
        );
        var job = accepted.Headers.Location
            ?? throw new InvalidOperationException(await accepted.Content.ReadAsStringAsync());
        await http.GetStringAsync($"{job}/events");
        var status = await http.GetFromJsonAsync<JsonElement>(job);
        if (status.GetProperty("state").GetString() != "succeeded")
        {
            throw new InvalidOperationException($"Job {number} did not succeed: {status}");
        }
    }

    private static string PictureFrom(Random random)
    {
        using var picture = new SKBitmap(random.Next(600, 1200), random.Next(400, 800));
        picture.Erase(new SKColor((uint)random.Next()).WithAlpha(byte.MaxValue));
        using var png = picture.Encode(SKEncodedImageFormat.Png, 100);
        return $"data:image/png;base64,{Convert.ToBase64String(png.AsSpan())}";
    }
}
