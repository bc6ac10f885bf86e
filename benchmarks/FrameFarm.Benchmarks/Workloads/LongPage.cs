using System.Globalization;
using FrameFarm.Stories;

namespace FrameFarm.Benchmarks.Workloads;

/// <summary>How a page's memory, and the cost of reaching a frame, grow with its length.</summary>
internal static class LongPage
{
    /// <summary>Dots that move in every frame, a counter, and a list whose items come and go.</summary>
    private const string Html = """
        <!doctype html>
        <style>
          body { margin: 0; background: #123; color: white; font: 20px sans-serif }
          i { position: absolute; width: 8px; height: 8px; border-radius: 50%; background: gold }
        </style>
        <h1></h1>
        <ul></ul>
        <script>
          const [counter, list] = document.querySelectorAll("h1, ul");
          const dots = Array.from({ length: 100 }, () => document.body.appendChild(document.createElement("i")));
          framefarm.onFrame((frame, seconds) => {
            counter.textContent = seconds.toFixed(1);
            for (const [nth, dot] of dots.entries()) {
              const [x, y] = [Math.sin(seconds * 0.7 + nth), Math.cos(seconds * 1.1 + nth * 2)];
              dot.style.transform = `translate(${320 + 300 * x}px, ${100 * y + 100}px)`;
            }
          });
          setInterval(() => {
            const item = Object.assign(document.createElement("li"), { textContent: Math.random().toFixed(4) });
            list.appendChild(item).animate({ opacity: [1, 0] }, 2000).onfinish = () => item.remove();
          }, 400);
        </script>
        """;

    public static void Run(Bench bench, string[] _)
    {
        var page = bench.Fresh("page.html");
        File.WriteAllText(page, Html);
        var once = Bench.Render([.. Options(60), "--no-cache", "--workers", "2", "-o", bench.Fresh("1.mp4")]);
        var tenfold = Bench.Render([
            .. Options(600),
            "--no-cache",
            "--workers",
            "2",
            "-o",
            bench.Fresh("10.mp4"),
        ]);
        Console.WriteLine(
            $"ten minutes against one: {tenfold.Seconds / once.Seconds:F1} times the time; "
                + $"{tenfold.PeakMegabytes:F0} MB against {once.PeakMegabytes:F0}; with the browser and ffmpeg, "
                + $"{tenfold.PeakWithChildren:F0} MB against {once.PeakWithChildren:F0}"
        );

        var zip = bench.Fresh("page.zip");
        Bench.Run(["./framefarm", "teleport", .. Options(600), "-o", zip]);
        var last = StoryLoader.Load(zip).Bundle.Facts.FrameCount - 1;
        Console.WriteLine($"its last frame alone: {Alone(last) / Alone(0):F2} times as long as its first");

        string[] Options(int seconds) =>
            [page, "--trusted", "--width", "640", "--height", "360", "--duration", $"{seconds}s"];

        double Alone(int frame)
        {
            var number = frame.ToString(CultureInfo.InvariantCulture);
            return Bench
                .MedianOfThree(() =>
                    Bench.Render(zip, "--no-cache", "--frames", number, "-o", bench.Fresh("one/"))
                )
                .Seconds;
        }
    }
}
