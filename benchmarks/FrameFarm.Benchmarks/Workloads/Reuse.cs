namespace FrameFarm.Benchmarks.Workloads;

/// <summary>Renders promo-1080p again after small changes, with one cache throughout.</summary>
internal static class Reuse
{
    private const int BatchSize = 20;

    public static void Run(Bench bench, string[] _)
    {
        var original = Bench.Story("promo-1080p");
        var folder = bench.Fresh("promo");
        var cache = bench.Fresh("cache");
        var text = File.ReadAllText(original);
        var story = Path.Combine(folder, "story.json");
        Directory.CreateDirectory(Path.Combine(folder, "assets"));
        File.Copy(
            Path.Combine(Path.GetDirectoryName(original)!, "assets/photo.jpg"),
            Path.Combine(folder, "assets/photo.jpg")
        );

        var first = Render("first render", text);
        Render("unchanged", text);
        Render("another greeting", text.Replace("Hello Ada", "Hello Grace", StringComparison.Ordinal));
        Render("a longer first scene", PromoEdits.LengthenFirstScene(text));

        var rows = bench.Fresh("rows.csv");
        File.WriteAllLines(rows, ["name", .. Enumerable.Range(1, BatchSize).Select(row => $"Guest {row}")]);
        File.WriteAllText(story, PromoEdits.GreetByVariable(text));
        var batch = Bench.Render(
            story,
            "--data",
            rows,
            "--cache-dir",
            bench.Fresh("cache"),
            "-o",
            bench.Fresh("out") + "/{{name}}.mp4"
        );
        Console.WriteLine(
            $"a batch of {BatchSize} greetings: {batch.Seconds:F2} s, "
                + $"{batch.Seconds / first.Seconds:F1} times one video"
        );

        Outcome Render(string label, string content)
        {
            File.WriteAllText(story, content);
            var outcome = Bench.Render(story, "--cache-dir", cache, "-o", bench.Fresh("promo.mp4"));
            Console.WriteLine(
                $"{label}: {outcome.Seconds:F2} s, "
                    + $"{outcome["framesRendered"]} of {outcome["frameCount"]} frames rendered"
            );
            return outcome;
        }
    }
}
