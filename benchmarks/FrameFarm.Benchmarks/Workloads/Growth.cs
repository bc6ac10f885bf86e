using System.Diagnostics;
using FrameFarm.Stories;

namespace FrameFarm.Benchmarks.Workloads;

/// <summary>How time and memory grow with a story's length, its number of elements and its size.</summary>
internal static class Growth
{
    public static void Run(Bench bench, string[] _)
    {
        Peak("promo-1080p to MP4", Bench.Story("promo-1080p"), "-o", bench.Fresh("promo.mp4"));
        Peak("overlay-4k to PNG", Bench.Story("overlay-4k"), "-o", bench.Fresh("frames/"));
        Peak(
            "overlay-4k at 8K, 30 frames to PNG",
            Bench.Story("overlay-4k"),
            "--scale",
            "2",
            "--frames",
            "0-29",
            "-o",
            bench.Fresh("8k/")
        );

        var brief = Drift.Write(bench, dots: 30, seconds: 20);
        var lengthy = Drift.Write(bench, dots: 30, seconds: 200);
        var once = Video(brief);
        var tenfold = Video(lengthy);
        Console.WriteLine(
            $"ten times as long: {tenfold.Seconds / once.Seconds:F1} times the time, "
                + $"{tenfold.PeakMegabytes / once.PeakMegabytes:F2} times the memory"
        );

        var bundle = StoryLoader.Load(lengthy).Bundle;
        var ends = Ratio(() => PaintAlone(0), () => PaintAlone(bundle.Facts.FrameCount - 1));
        Console.WriteLine($"its last frame alone: {ends:F2} times as long as its first");

        var few = Drift.Write(bench, dots: 300, seconds: 2);
        var many = Drift.Write(bench, dots: 3000, seconds: 2);
        var compile = Tenfold(story => StoryLoader.Load(story));
        var paint = Tenfold(PaintAll);
        Console.WriteLine(
            $"3,000 dots against 300, in a warm process: {compile:F1} times as long to compile, {paint:F1} to paint too"
        );

        // A command also pays for its start and its PNG files, which grow little with the dots and so lower
        // these ratios.
        var most = Drift.Write(bench, dots: 30_000, seconds: 2);
        var check = Check(most) / Check(many);
        var render = Frames(most) / Frames(many);
        Console.WriteLine(
            $"30,000 dots against 3,000, as whole commands: {check:F1} times as long to check, {render:F1} to render"
        );

        double Check(string story) =>
            Bench.MedianOfThree(() => Bench.Run(["./framefarm", "check", story])).Seconds;

        double Frames(string story) => Bench.Render(story, "--no-cache", "-o", bench.Fresh("dots/")).Seconds;

        Outcome Video(string story) =>
            Bench.Render(story, "--no-cache", "--workers", "2", "-o", bench.Fresh("drift.mp4"));

        // One small story can slip between two garbage collections, which it then leaves for the large one to
        // pay.
        double Tenfold(Action<string> work) =>
            10 * Ratio(() => Enumerable.Repeat(few, 10).ToList().ForEach(work), () => work(many));

        void PaintAlone(int frame)
        {
            using var renderer = new FrameRenderer(bundle);
            renderer.Render(frame);
        }
    }

    private static void Peak(string label, params string[] arguments) =>
        Console.WriteLine(
            $"{label}: {Bench.Render([.. arguments, "--no-cache", "--workers", "2"]).PeakMegabytes:F0} MB at most"
        );

    private static void PaintAll(string story)
    {
        var bundle = StoryLoader.Load(story).Bundle;
        using var renderer = new FrameRenderer(bundle);
        for (var frame = 0; frame < bundle.Facts.FrameCount; frame++)
        {
            renderer.Render(frame);
        }
    }

    /// <summary>
    /// The two take turns, and each one's best time counts, so that neither pays for the compiler's warming
    /// up.
    /// </summary>
    private static double Ratio(Action baseline, Action other)
    {
        var times = Enumerable
            .Range(0, 7)
            .Select(_ => (Baseline: Time(baseline), Other: Time(other)))
            .ToList();
        return times.Min(pair => pair.Other) / times.Min(pair => pair.Baseline);

        static TimeSpan Time(Action action)
        {
            GC.Collect();
            var start = Stopwatch.GetTimestamp();
            action();
            return Stopwatch.GetElapsedTime(start);
        }
    }
}
