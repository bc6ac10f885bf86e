using System.Text.Json;

namespace FrameFarm.Benchmarks.Workloads;

/// <summary>A story of any size, in which each dot drifts to a new place every two seconds.</summary>
internal static class Drift
{
    private const int Width = 1280;
    private const int Height = 720;
    private const int SecondsPerMove = 2;

    /// <summary>Returns the path of its file.</summary>
    public static string Write(Bench bench, int dots, int seconds)
    {
        var random = new Random(1);
        var ids = Enumerable.Range(0, dots).Select(dot => $"dot{dot}").ToList();
        var batches = Enumerable
            .Range(0, seconds / SecondsPerMove)
            .Select(_ =>
                ids.Select(id => new
                {
                    selector = $"#{id}",
                    duration = $"{SecondsPerMove}s",
                    props = new[]
                    {
                        new { prop = "left", value = random.Next(Width) },
                        new { prop = "top", value = random.Next(Height) },
                    },
                })
            );
        var css = $$"""
            .abeamer-story, .abeamer-scene { width: {{Width}}px; height: {{Height}}px; background: navy; }
            b { position: absolute; left: 0; top: 0; width: 24px; height: 24px; border-radius: 50%; background: #fc08; }
            """;
        var abeamer = new
        {
            width = Width,
            height = Height,
            fps = 30,
            html = new[]
            {
                $"<div class='abeamer-scene'>{string.Concat(ids.Select(id => $"<b id='{id}'></b>"))}</div>",
            },
            css = new[] { new { path = "", text = css } },
            animations = new[] { batches },
        };
        var path = bench.Fresh($"drift-{dots}-{seconds}.json");
        File.WriteAllText(path, JsonSerializer.Serialize(new { config = new { abeamer } }));
        return path;
    }
}
