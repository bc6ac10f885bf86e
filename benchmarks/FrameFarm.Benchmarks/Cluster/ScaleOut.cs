using FrameFarm.Farm.Client;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>Renders storm-1080p to MP4 on one node and then on two, each pinned to a core of its own.</summary>
internal static class ScaleOut
{
    public static void Run(Bench bench, string[] _)
    {
        using var postgres = Background.Postgres(out var connection);
        var (data, url) = (bench.Fresh("farm"), $"http://127.0.0.1:{Background.FreePort()}");
        string[] shared = ["--postgres", connection, "--data-dir", data];
        using var server = new Background(["./framefarm", "serve", "--workers", "0", "--urls", url, .. shared], "is up");
        using var first = Node(0);
        var one = MedianSeconds();
        using var second = Node(1);
        var two = MedianSeconds();
        Console.WriteLine($"one node {one:F2} s, two nodes {two:F2} s: {one / two:F2} times as fast");

        Background Node(int core) => new(["taskset", "--cpu-list", $"{core}", "./framefarm", "node", "--workers", "1", .. shared], "is up");

        // The first run warms the nodes' code.
        double MedianSeconds() => Enumerable.Range(0, 4).Select(_ => Seconds()).ToList().Skip(1).Order().ElementAt(1);

        double Seconds()
        {
            Bench.Run(["./framefarm", "cache", "clear", "--cache-dir", Path.Combine(data, "store")]);
            Bench.Render(Bench.Story("storm-1080p"), "-o", bench.Fresh("storm.mp4"), "--farm", url);
            using var farm = new HttpFarmClient(url);
            var job = farm.ListAsync(1).GetAwaiter().GetResult().Jobs[0];
            return job.FramesCached == 0
                ? (job.FinishedAt!.Value - job.SubmittedAt).TotalSeconds
                : throw new InvalidOperationException("The store was not empty.");
        }
    }
}
