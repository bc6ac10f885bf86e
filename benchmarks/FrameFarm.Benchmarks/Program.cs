using FrameFarm.Benchmarks;
using FrameFarm.Benchmarks.Chaos;
using FrameFarm.Benchmarks.Cluster;
using FrameFarm.Benchmarks.Stages;
using FrameFarm.Benchmarks.Workloads;

(string Name, string Summary, Action<Bench, string[]> Run)[] all =
[
    ("compare", "against HyperFrames and x264 alone; takes workloads' names, and --no-peer", Comparison.Run),
    ("reuse", "what an unchanged story, an edit and a batch render again", Reuse.Run),
    ("growth", "time and memory as stories get longer, fuller and larger", Growth.Run),
    ("page", "time and memory as a page with scripts gets longer", LongPage.Run),
    ("scale", "two nodes against one, each on a core of its own", ScaleOut.Run),
    ("dispatch", "ranges a second through one coordinator on PostgreSQL", Dispatch.Run),
    (
        "batch",
        "a farm's large batch against a small one; takes sqlite or postgres, and rows",
        BatchGrowth.Run
    ),
    ("backlog", "requests and idling with 110,000 jobs against 100; takes sqlite or postgres", Backlog.Run),
    ("crowd", "real grains with 10,000 workers that only wait; takes workers and jobs", Crowd.Run),
    ("chaos", "200 jobs through kills, freezes and outages, against a calm run; takes a seed", ChaosRun.Run),
    ("stitch", "a long job's end with a head start and without; takes an s3:// URL", StitchTail.Run),
    ("soak", "a server's memory over many different jobs; takes their number", Soak.Run),
    ("preview", "scrubbing against a screenshot by Chromium, and playback at half size", Preview.Run),
    ("clip", "a title over a 1080p clip, against ffmpeg transcoding the clip", TitleOverClip.Run),
    (
        "footage",
        "each process's memory on a farm, over 3 and 30 minutes of footage; takes minutes",
        LongFootage.Run
    ),
    ("stages", "layout, paint, PNG and YUV, one frame at a time", StageCases.Run),
];

var chosen = all.Where(benchmark => args is [] || benchmark.Name == args[0]).ToList();
if (chosen.Count == 0)
{
    Console.Error.WriteLine(
        "Usage: benchmarks/run [NAME [ARGUMENT...]]. With no name, it runs all of these:"
    );
    Array.ForEach(all, benchmark => Console.Error.WriteLine($"  {benchmark.Name, -8} {benchmark.Summary}"));
    return 2;
}

foreach (var (name, _, run) in chosen)
{
    Console.WriteLine($"## {name}");
    using var bench = new Bench();
    run(bench, [.. args.Skip(1)]);
}

return 0;
