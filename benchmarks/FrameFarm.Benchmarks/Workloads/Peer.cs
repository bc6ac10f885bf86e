using System.Text.Json.Nodes;
using FrameFarm.Chromium.Browsers;

namespace FrameFarm.Benchmarks.Workloads;

/// <summary>HyperFrames, and the workloads as pages that it can render. It needs Node.js 22 or later.</summary>
internal static class Peer
{
    private const string Home = "benchmarks/peer";

    /// <summary>Writes a project in which GSAP plays the story, and gives its folder.</summary>
    /// <param name="story">Null for the WebGL page.</param>
    public static string WritePage(Bench bench, string? story)
    {
        if (!Directory.Exists($"{Home}/node_modules"))
        {
            Bench.Run(["npm", "install", "--silent", "--ignore-scripts", "--no-package-lock"], Home);
        }

        var folder = Directory.CreateDirectory(bench.Fresh("page")).FullName;
        string[] scripts =
        [
            "node_modules/gsap/dist/gsap.min.js",
            "node_modules/three/build/three.min.js",
            "timeline.js",
        ];
        CopyTo(folder, scripts.Select(script => $"{Home}/{script}"));
        var html = story is null ? File.ReadAllText($"{Home}/knot.html") : PageOf(story);
        File.WriteAllText($"{folder}/index.html", html);
        if (Path.Join(Path.GetDirectoryName(story), "assets") is var assets && Directory.Exists(assets))
        {
            CopyTo(Directory.CreateDirectory($"{folder}/assets").FullName, Directory.GetFiles(assets));
        }

        return folder;
    }

    /// <summary>
    /// The seconds of the whole command, with a worker for each core. Its draft quality is x264's ultrafast.
    /// </summary>
    public static double Render(string page, string output)
    {
        var browser = BrowserLocator.Require();
        string[] settings =
        [
            $"PRODUCER_HEADLESS_SHELL_PATH={browser}",
            $"HYPERFRAMES_BROWSER_PATH={browser}",
            "HYPERFRAMES_NO_UPDATE_CHECK=1",
            "HYPERFRAMES_NO_TELEMETRY=1",
            "DO_NOT_TRACK=1",
        ];

        // Root gives it a network with only loopback, so that it neither listens outside nor waits for fonts.
        string[] isolate = Environment.IsPrivilegedProcess
            ? ["unshare", "-n", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh"]
            : [];
        string[] form = Path.HasExtension(output)
            ? ["--quality", "draft", "--crf", "18"]
            : ["--format", "png-sequence"];
        string[] render =
        [
            "render",
            page,
            "--output",
            output,
            "--workers",
            $"{Environment.ProcessorCount}",
            "--quiet",
        ];
        return Bench
            .Time([
                "env",
                .. settings,
                .. isolate,
                $"{Home}/node_modules/.bin/hyperframes",
                .. render,
                .. form,
            ])
            .Seconds;
    }

    private static void CopyTo(string folder, IEnumerable<string> files)
    {
        foreach (var file in files)
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }
    }

    private static string PageOf(string story)
    {
        var plan = JsonNode.Parse(File.ReadAllText(story))!["config"]!["abeamer"]!;
        var facts = JsonNode.Parse(File.ReadAllText($"{Path.GetDirectoryName(story)}/expected/values.json"))!;
        var seconds = (double)facts["frameCount"]! / (double)plan["fps"]!;
        var css = string.Concat(plan["css"]!.AsArray().Select(rule => (string?)rule!["text"]));
        var html = string.Concat(plan["html"]!.AsArray().Select(line => (string?)line));
        return $$"""
            <!doctype html>
            <meta charset="utf-8">
            <script src="gsap.min.js"></script>
            <script src="timeline.js"></script>
            <style>
              body { margin: 0; font-family: Arial }
              .abeamer-story, .abeamer-scene { position: absolute; left: 0; top: 0 }
              .abeamer-story, .abeamer-scene { overflow: hidden; line-height: 1.15 }
              {{css}}
              .abeamer-scene + .abeamer-scene { display: none }
            </style>
            <div class="abeamer-story" data-composition-id="main" data-start="0" data-duration="{{seconds}}"
              data-width="{{plan["width"]}}" data-height="{{plan["height"]}}">{{html}}</div>
            <script>
              const animations = {{plan["animations"]!.ToJsonString()}};
              window.__timelines = { ...window.__timelines, main: timelineOf({ animations, fps: {{plan[
                "fps"
            ]}} }) };
            </script>
            """;
    }
}
