using System.Globalization;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>The peak memory of each process of a farm that lays a title over 3 and 30 minutes of footage.</summary>
internal static class LongFootage
{
    private const int LoopedSeconds = 10;

    private const string Story = """
        width: 320
        height: 180
        fps: 30
        css: "video { position: absolute } h1 { position: absolute; margin: 20px; color: white; font: 24px sans-serif }"
        scenes: [{html: <video src="clip.mp4"></video><h1>A long day</h1>, duration: media}]
        """;

    /// <param name="arguments">The lengths in minutes.</param>
    public static void Run(Bench bench, string[] arguments)
    {
        var piece = MakePiece(bench);
        foreach (var minutes in arguments is [] ? [3, 30] : Array.ConvertAll(arguments, Number))
        {
            var folder = Directory.CreateDirectory(bench.Fresh("story")).FullName;
            var clip = Path.Combine(folder, "clip.mp4");
            var repeats = (minutes * 60 / LoopedSeconds) - 1;
            Bench.Run([.. Ffmpeg($"-stream_loop {repeats} -i"), piece, "-c", "copy", clip]);
            File.WriteAllText(Path.Combine(folder, "story.yaml"), Story);
            Console.WriteLine($"{minutes} minutes, {Bench.Megabytes(clip):F0} MB: {Measure(bench, folder)}");
        }

        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }

    private static string[] Ffmpeg(string arguments) => ["ffmpeg", "-v", "error", .. arguments.Split(' ')];

    /// <summary>
    /// It has a phone's bit rate, 100 MB a minute, and as many packets. Its pictures are small and the rest is
    /// filler, since their size costs time and has no bearing on what the length costs.
    /// </summary>
    private static string MakePiece(Bench bench)
    {
        var piece = bench.Fresh("piece.mp4");
        var sources =
            $"-f lavfi -i testsrc2=s=320x180:r=30:d={LoopedSeconds} -f lavfi -i sine=r=48000:d={LoopedSeconds}";
        const string Encoding =
            "-c:v libx264 -preset veryfast -g 30 -qmin 20 -b:v 13.5M -maxrate 13.5M -bufsize 2M -x264-params filler=1";
        Bench.Run([.. Ffmpeg($"{sources} {Encoding}"), piece]);
        return piece;
    }

    private static string Measure(Bench bench, string story)
    {
        var url = $"http://127.0.0.1:{Background.FreePort()}";
        using var database = Background.Postgres(out var connection);
        string[] shared = ["--postgres", connection, "--data-dir", bench.Fresh("farm")];
        using var server = new Background(
            ["./framefarm", "serve", "--workers", "0", "--urls", url, .. shared],
            "is up"
        );
        using var node = new Background(["./framefarm", "node", "--workers", "2", .. shared], "is up");
        using var peaks = new ProcessPeaks();
        var client = Bench.Render(story, "-o", bench.Fresh("titled.mp4"), "--farm", url);
        return $"{client["frameCount"]:F0} frames in {client.Seconds:F0} s; "
            + $"peak MB of the client {client.PeakMegabytes:F0}, "
            + $"server {ProcessPeaks.Of(server.Id):F0}, node {ProcessPeaks.Of(node.Id):F0}, "
            + $"ffmpeg {peaks["ffmpeg"]:F0}, ffprobe {peaks["ffprobe"]:F0}";
    }
}
