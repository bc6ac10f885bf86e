using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Benchmarks.Workloads;

/// <summary>
/// What x264 itself needs for a story's finished frames, on one thread at veryfast and CRF 18.
/// </summary>
/// <param name="Seconds">Its processor time, shared evenly between the cores. Reading is not counted.</param>
internal sealed partial record Floor(double Seconds, double Megabytes)
{
    /// <summary>A long story's raw frames would not fit on a disk, so they are encoded in pieces.</summary>
    private const int FramesAtOnce = 600;

    /// <param name="source">The story, and any options for it.</param>
    public static Floor Of(Bench bench, string[] source)
    {
        var frames = bench.Fresh("frames/");
        var count = Bench.Render([.. source, "--no-cache", "-o", frames])["frameCount"];
        var (seconds, megabytes) = (0.0, 0.0);
        for (var first = 0; first < count; first += FramesAtOnce)
        {
            var raw = bench.Fresh("raw.y4m");
            string[] piece = ["-start_number", $"{first}", "-i", $"{frames}frame%05d.png"];
            UserSeconds(["-framerate", "30", .. piece, "-frames", $"{FramesAtOnce}", "-pix_fmt", "yuv420p", raw]);
            Bench.Run(["sync"]);

            var video = bench.Fresh("floor.mp4");
            string[] encode = ["-i", raw, "-c:v", "libx264", "-preset", "veryfast", "-crf", "18", "-threads", "1", video];
            var runs = count > FramesAtOnce ? 1 : 3;
            var median = Enumerable.Range(0, runs).Select(_ => UserSeconds(encode)).Order().ElementAt(runs / 2);
            seconds += median - UserSeconds(["-i", raw, "-f", "null", "-"]);
            megabytes += Bench.Megabytes(video);
        }

        return new Floor(seconds / Environment.ProcessorCount, megabytes);
    }

    private static double UserSeconds(string[] arguments)
    {
        var log = Bench.Run(["ffmpeg", "-nostdin", "-nostats", "-benchmark", "-y", .. arguments]).Errors;
        return double.Parse(UserTime().Match(log).Groups[1].Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"bench: utime=([0-9.]+)s")]
    private static partial Regex UserTime();
}
