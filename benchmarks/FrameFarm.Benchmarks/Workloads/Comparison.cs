namespace FrameFarm.Benchmarks.Workloads;

/// <summary>
/// Times FrameFarm as a whole command with no cache, beside HyperFrames and beside x264's own time.
/// </summary>
internal static class Comparison
{
    private static readonly Workload[] Workloads =
    [
        new("promo-mp4", "promo-1080p"),
        new("storm-mp4", "storm-1080p"),
        new("promo-png", "promo-1080p"),
        new("storm-png", "storm-1080p"),
        new("overlay-png", "overlay-4k"),
        new("knot-mp4", Story: null),
        new("promo-4k-mp4", "promo-1080p") { Flags = ["--scale", "2"], HasPage = false },
        new("promo-draft-mp4", "promo-1080p") { Flags = ["--draft"], HasPage = false },
        new("long-mp4", LongStory.Name) { HasPage = false },
    ];

    public static void Run(Bench bench, string[] arguments)
    {
        var named = Workloads.Where(workload => arguments.Contains(workload.Name)).ToArray();
        foreach (var workload in named.Length > 0 ? named : Workloads)
        {
            var figures = Measure(bench, workload, hasPeer: !arguments.Contains("--no-peer"));
            Console.WriteLine($"{workload.Name}: {string.Join("; ", figures)}");
        }
    }

    private static IEnumerable<string> Measure(Bench bench, Workload workload, bool hasPeer)
    {
        var story = workload.Story switch
        {
            null => null,
            LongStory.Name => LongStory.Write(bench),
            var folder => Bench.Story(folder),
        };
        var page = hasPeer && workload.HasPage ? Peer.WritePage(bench, story) : null;
        var theirs = page is null ? 0 : Peer.Render(page, bench.Fresh($"theirs{workload.Suffix}"));
        if (story is not null)
        {
            var (seconds, megabytes, frames) = Render([story, .. workload.Flags]);
            yield return $"{seconds:F2} s and {megabytes:F1} MB";
            if (workload.IsVideo)
            {
                var floor = Floor.Of(bench, [story, .. workload.Flags], frames);
                yield return $"{seconds / floor.Seconds:F2} times x264's time";
                yield return $"{megabytes / floor.Megabytes:F2} times its size";
            }

            if (page is not null)
            {
                yield return $"{theirs / seconds:F1} times HyperFrames' speed";
            }
        }

        if (page is not null && workload.IsVideo)
        {
            var (seconds, _, _) = Render([$"{page}/index.html", "--trusted"]);
            yield return $"as a page {seconds:F2} s, {theirs / seconds:F1} times HyperFrames' speed";
        }

        (double Seconds, double Megabytes, int Frames) Render(string[] source)
        {
            var output = "";
            var median = Bench.MedianOfThree(() =>
                Bench.Time([
                    "./framefarm",
                    "render",
                    "--json",
                    .. source,
                    "--no-cache",
                    "-o",
                    output = bench.Fresh($"ours{workload.Suffix}"),
                ])
            );
            return (median.Seconds, Bench.Megabytes(output), (int)median["frameCount"]);
        }
    }

    /// <param name="Story">Null for the WebGL page, which has none.</param>
    private sealed record Workload(string Name, string? Story)
    {
        public string[] Flags { get; init; } = [];

        /// <summary>HyperFrames can render it too.</summary>
        public bool HasPage { get; init; } = true;

        public bool IsVideo => Name.EndsWith("mp4", StringComparison.Ordinal);

        public string Suffix => IsVideo ? ".mp4" : "/";
    }
}
