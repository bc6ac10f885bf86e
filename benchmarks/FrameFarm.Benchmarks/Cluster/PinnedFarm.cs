using FrameFarm.Farm.Client;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>A database, a server, and nodes of one worker that are each pinned to a core.</summary>
internal sealed class PinnedFarm : IDisposable
{
    private readonly Stack<Background> _processes = [];
    private readonly string _url = $"http://127.0.0.1:{Background.FreePort()}";
    private readonly string _data;
    private readonly Bench _bench;

    public PinnedFarm(Bench bench, int nodes)
    {
        _bench = bench;
        _data = bench.Fresh($"farm-of-{nodes}");
        try
        {
            _processes.Push(Background.Postgres(out var connection));
            string[] shared = ["--postgres", connection, "--data-dir", _data];
            _processes.Push(
                new(["./framefarm", "serve", "--workers", "0", "--urls", _url, .. shared], "is up")
            );
            for (var core = 0; core < nodes; core++)
            {
                _processes.Push(
                    new(
                        [
                            "taskset",
                            "--cpu-list",
                            $"{core}",
                            "./framefarm",
                            "node",
                            "--workers",
                            "1",
                            .. shared,
                        ],
                        "is up"
                    )
                );
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>From the submission to the end of an MP4 job, with an empty store.</summary>
    public double SecondsFor(string story)
    {
        Bench.Run(["./framefarm", "cache", "clear", "--cache-dir", Path.Combine(_data, "store")]);
        Bench.Render(story, "-o", _bench.Fresh("farm.mp4"), "--farm", _url);
        using var farm = new HttpFarmClient(_url);
        var job = farm.ListAsync(1).GetAwaiter().GetResult().Jobs[0];
        return job.FramesCached == 0
            ? (job.FinishedAt!.Value - job.SubmittedAt).TotalSeconds
            : throw new InvalidOperationException("The store was not empty.");
    }

    public void Dispose()
    {
        while (_processes.TryPop(out var process))
        {
            process.Dispose();
        }
    }
}
