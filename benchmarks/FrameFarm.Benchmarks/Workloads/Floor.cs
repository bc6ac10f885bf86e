using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Benchmarks.Workloads;

/// <summary>
/// What x264 itself needs for a story's finished frames, on one thread at veryfast and CRF 18.
/// </summary>
/// <param name="Seconds">Its processor time, shared evenly between the cores. Reading is not counted.</param>
internal sealed partial record Floor(double Seconds, double Megabytes)
{
    /// <summary>
    /// A long story's raw frames would not fit on a disk. So a few pieces of this length, evenly spread, stand for all.
    /// </summary>
    private const int PieceLength = 750;
    private const int Pieces = 5;

    /// <param name="source">The story, and any options for it.</param>
    /// <param name="frames">Its length.</param>
    public static Floor Of(Bench bench, string[] source, int frames)
    {
        if (frames <= PieceLength)
        {
            return OfFrames(bench, source, runs: 3);
        }

        var pieces = Enumerable
            .Range(0, Pieces)
            .Select(piece => piece * (frames - PieceLength) / (Pieces - 1))
            .Select(first =>
                OfFrames(bench, [.. source, "--frames", $"{first}-{first + PieceLength - 1}"], runs: 1)
            )
            .ToList();
        var times = (double)frames / PieceLength;
        return new Floor(
            times * pieces.Average(piece => piece.Seconds),
            times * pieces.Average(piece => piece.Megabytes)
        );
    }

    private static Floor OfFrames(Bench bench, string[] source, int runs)
    {
        var frames = bench.Fresh("frames/");
        var raw = bench.Fresh("raw.y4m");
        var video = bench.Fresh("floor.mp4");
        Bench.Render([.. source, "--no-cache", "-o", frames]);
        UserSeconds([
            "-framerate",
            "30",
            "-pattern_type",
            "glob",
            "-i",
            $"{frames}*.png",
            "-pix_fmt",
            "yuv420p",
            raw,
        ]);
        Bench.Run(["sync"]);

        string[] encode =
        [
            "-i",
            raw,
            "-c:v",
            "libx264",
            "-preset",
            "veryfast",
            "-crf",
            "18",
            "-threads",
            "1",
            video,
        ];
        var median = Enumerable.Range(0, runs).Select(_ => UserSeconds(encode)).Order().ElementAt(runs / 2);
        var reading = UserSeconds(["-i", raw, "-f", "null", "-"]);
        return new Floor((median - reading) / Environment.ProcessorCount, Bench.Megabytes(video));
    }

    private static double UserSeconds(string[] arguments)
    {
        var log = Bench.Time(["ffmpeg", "-nostdin", "-nostats", "-benchmark", "-y", .. arguments]).Errors;
        return double.Parse(UserTime().Match(log).Groups[1].Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"bench: utime=([0-9.]+)s")]
    private static partial Regex UserTime();
}
