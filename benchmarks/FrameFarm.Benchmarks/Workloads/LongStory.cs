namespace FrameFarm.Benchmarks.Workloads;

/// <summary>Ten minutes of 1080p in 40 scenes, as a narrated report has them: each builds up, and rests.</summary>
internal static class LongStory
{
    public const string Name = "long";

    private const int Scenes = 40;

    private const string Head = """
        width: 1920
        height: 1080
        css: |
          main { height: 100%; box-sizing: border-box; padding: 110px 160px; color: white; font: 40px Arial }
          main { background: linear-gradient(135deg, hsl(var(--hue) 55% 16%), hsl(var(--hue) 60% 34%)) }
          h1 { margin: 0 0 70px; font-size: 96px }
          p { display: grid; grid-template-columns: 260px 1fr 140px; align-items: center; margin: 34px 0 }
          i { height: 56px; border-radius: 28px; background: linear-gradient(90deg, gold, tomato) }
          i { transform-origin: left }
          hr { position: absolute; inset: auto 0 0; height: 12px; margin: 0; border: 0; background: gold }
        scenes:

        """;

    /// <summary>Gives the story's path.</summary>
    public static string Write(Bench bench)
    {
        var path = bench.Fresh("long.yaml");
        File.WriteAllText(path, Head + string.Concat(Enumerable.Range(1, Scenes).Select(SceneOf)));
        return path;
    }

    private static string SceneOf(int number)
    {
        var rows = Enumerable
            .Range(1, 6)
            .Select(row => (Number: row, Share: 20 + (((number * 37) + (row * 53)) % 80)))
            .Select(row =>
                $"<p>Region {row.Number}<i style='width: {row.Share}%'></i><b>{row.Share}</b></p>"
            );
        return $$"""
              - html: "<main style='--hue: {{number * 47}}'><h1>Chapter {{number}}</h1>{{string.Concat(
                rows
            )}}<hr></main>"
                duration: 15s
                transition: {{(number % 2 == 0 ? "crossFade" : "slideLeft")}}
                steps:
                  - {selector: h1, duration: 1s, from: {y: 80, opacity: 0}, easing: easeOutCubic}
                  - {selector: p, duration: 0.8s, stagger: 0.5s, from: {x: -120, opacity: 0} }
                  - {selector: i, duration: 1.5s, stagger: 0.4s, from: {scaleX: 0}, easing: easeOutCubic}
                  - {selector: hr, duration: 3s, from: {x: -1920} }

            """;
    }
}
