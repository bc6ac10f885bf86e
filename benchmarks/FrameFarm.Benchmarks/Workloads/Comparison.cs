namespace FrameFarm.Benchmarks.Workloads;

/// <summary>
/// Times FrameFarm as a whole command with no cache, beside Remotion and beside x264 on frames that are
/// already made.
/// </summary>
internal static class Comparison
{
    private static readonly (string Name, string Story)[] Workloads =
    [
        ("promo-mp4", "promo-1080p"),
        ("storm-mp4", "storm-1080p"),
        ("promo-png", "promo-1080p"),
        ("storm-png", "storm-1080p"),
        ("overlay-png", "overlay-4k"),
    ];

    public static void Run(Bench bench, string[] arguments)
    {
        var named = Workloads.Where(workload => arguments.Contains(workload.Name)).ToArray();
        foreach (var (name, folder) in named.Length > 0 ? named : Workloads)
        {
            var story = Bench.Story(folder);
            var isVideo = name.EndsWith("mp4", StringComparison.Ordinal);
            var ours = "";
            var suffix = isVideo ? ".mp4" : "/";
            var seconds = Bench
                .MedianOfThree(() =>
                    Bench.Render(story, "--no-cache", "-o", ours = bench.Fresh("ours" + suffix))
                )
                .Seconds;
            Console.Write($"{name}: {seconds:F2} s, {Bench.Megabytes(ours):F1} MB");
            if (isVideo)
            {
                var floor = bench.Fresh("floor.mp4");
                Console.Write(
                    $"; {seconds / EncodeAlone(bench, story, floor):F2} times x264's "
                        + $"time and {Size(floor):F2} times its size"
                );
            }

            if (!arguments.Contains("--no-remotion"))
            {
                var theirs = bench.Fresh("theirs" + suffix);
                Console.Write(
                    $"; {Remotion(story, theirs) / seconds:F1} times Remotion's "
                        + $"speed and {Size(theirs):F2} times its size"
                );
            }

            Console.WriteLine();

            double Size(string other) => Bench.Megabytes(ours) / Bench.Megabytes(other);
        }
    }

    private static double EncodeAlone(Bench bench, string story, string output)
    {
        var frames = bench.Fresh("frames/");
        var raw = bench.Fresh("raw.y4m");
        Bench.Render(story, "--no-cache", "-o", frames);
        Bench.Run([
            "ffmpeg",
            "-v",
            "error",
            "-framerate",
            "30",
            "-i",
            frames + "frame%05d.png",
            "-pix_fmt",
            "yuv420p",
            raw,
        ]);
        Bench.Run(["sync"]);
        string[] encode =
        [
            "ffmpeg",
            "-v",
            "error",
            "-y",
            "-i",
            raw,
            "-c:v",
            "libx264",
            "-preset",
            "veryfast",
            "-crf",
            "18",
            output,
        ];
        return Bench.MedianOfThree(() => Bench.Run(encode)).Seconds;
    }

    /// <summary>
    /// From the browser's start to the finished output, as Remotion's own script measures it.
    /// </summary>
    private static double Remotion(string story, string output)
    {
        const string Home = "benchmarks/remotion";
        if (!Directory.Exists($"{Home}/node_modules"))
        {
            Bench.Run(["npm", "install", "--silent", "--no-package-lock"], Home);
        }

        // Remotion's file server listens on every interface, so root gives it a network with only loopback.
        string[] isolate = Environment.IsPrivilegedProcess
            ? ["unshare", "-n", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh"]
            : [];
        return Bench.Run([.. isolate, "node", "render.mjs", Path.GetDirectoryName(story)!, output], Home)[
            "seconds"
        ];
    }
}
