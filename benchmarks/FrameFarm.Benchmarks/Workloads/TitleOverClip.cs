namespace FrameFarm.Benchmarks.Workloads;

/// <summary>
/// A moving title over 20 seconds of 1080p H.264, against ffmpeg alone transcoding that clip at the same
/// settings.
/// </summary>
internal static class TitleOverClip
{
    private const string Story = """
        width: 1920
        height: 1080
        css: |
          h1 { position: absolute; left: 120px; bottom: 80px; padding: 20px 40px;
               font: 96px sans-serif; color: white; background: #0009 }
        scenes:
          - html: <video src="clip.mp4"></video><h1>A title over a clip</h1>
            duration: media
            steps: [{selector: h1, duration: 1s, from: {opacity: 0, x: -100%}}]
        """;

    public static void Run(Bench bench, string[] _)
    {
        var clip = bench.Fresh("clip.mp4");
        var story = bench.Fresh("story.yaml");
        string[] encoding = ["-c:v", "libx264", "-preset", "veryfast", "-crf", "18"];
        Bench.Run([
            "ffmpeg",
            "-nostdin",
            "-f",
            "lavfi",
            "-i",
            "testsrc2=size=1920x1080:rate=30:duration=20",
            .. encoding,
            clip,
        ]);
        File.WriteAllText(story, Story);

        var alone = Bench.MedianOfThree(() =>
            Bench.Run(["ffmpeg", "-nostdin", "-i", clip, .. encoding, bench.Fresh("alone.mp4")])
        );
        var titled = Bench.MedianOfThree(() =>
            Bench.Render(story, "--no-cache", "-o", bench.Fresh("titled.mp4"))
        );
        Console.WriteLine($"ffmpeg alone: {alone.Seconds:F2} s");
        Console.WriteLine(
            $"with a title: {titled.Seconds:F2} s, {titled.Seconds / alone.Seconds:F2} times as long"
        );
    }
}
