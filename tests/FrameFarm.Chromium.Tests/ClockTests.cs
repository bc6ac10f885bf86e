using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

/// <summary>
/// The order of events that docs/pages.md promises. At 10 frames a second, frame n is at n × 100 ms.
/// </summary>
public sealed class ClockTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task Timers_run_at_their_own_times_and_then_one_round_of_animation_frames()
    {
        var printed = await PlayAsync(
            """
            requestAnimationFrame(function again(time) { say(`raf ${time}`); requestAnimationFrame(again) });
            setTimeout(() => { say("late"); Promise.resolve().then(() => say("promise")) }, 150);
            setTimeout(() => { say("early"); setTimeout(say, 20, "nested") }, 30);
            setTimeout(say, 0, "at once");
            clearTimeout(setTimeout(say, 10, "cancelled"));
            let ticks = 0;
            const interval = setInterval(() => { say("tick"); if (++ticks == 2) clearInterval(interval) }, 100);
            framefarm.onFrame((frame, seconds) => say(`frame ${frame} ${seconds} ${Date.now() % 1000}`));
            """,
            "3f"
        );

        // csharpier-ignore
        string[] expected =
        [
            "0 at once", "0 raf 0", "0 frame 0 0 0", "30 early", "50 nested", "100 tick", "100 raf 100",
            "100 frame 1 0.1 100", "150 late", "150 promise", "200 tick", "200 raf 200", "200 frame 2 0.2 200",
        ];
        Assert.Equal(expected, printed);
    }

    [Fact]
    public async Task What_takes_real_time_takes_none_of_the_page()
    {
        _site.Folder.Write("data.json", """{"town": "Oslo"}""");
        _site.Folder.Write("dot.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='7' height='7'/>");
        _site.Folder.Write("module.js", "export { name } from './inner.js'");
        _site.Folder.Write("inner.js", "export const name = 'module'");
        _site.Folder.Write("plain.js", "say('script')");
        _site.Folder.Write("worker.js", "onmessage = (event) => postMessage(event.data * 2)");
        var printed = await PlayAsync(
            """
            const on = (target, type) => new Promise((done) => target.addEventListener(type, done));
            setTimeout(async () => {
              say((await (await fetch("data.json?fresh")).json()).town);
              const request = new XMLHttpRequest();
              request.open("GET", "data.json");
              request.send();
              await on(request, "load");
              const image = Object.assign(new Image(), { src: "dot.svg" });
              await on(image, "load");
              say(image.width);
              say((await import("./module.js")).name);
              const script = Object.assign(document.createElement("script"), { src: "plain.js" });
              await on(document.body.appendChild(script), "load");
              const { port1, port2 } = new MessageChannel();
              port1.start();
              port2.postMessage("message");
              say((await on(port1, "message")).data);
              const worker = new Worker("worker.js");
              worker.postMessage(21);
              say((await on(worker, "message")).data);
            }, 40);
            setTimeout(say, 41, "next");
            """,
            "2f"
        );

        Assert.Equal(
            ["40 Oslo", "40 7", "40 module", "40 script", "40 message", "40 42", "41 next"],
            printed
        );
    }

    [Fact]
    public async Task An_animation_starts_with_its_task_and_sends_its_events_on_frames()
    {
        var printed = await PlayAsync(
            """
            const box = document.body.appendChild(document.createElement("div"));
            box.style = "width: 0; transition: width 200ms linear";
            box.addEventListener("transitionend", () => say("transitionend"));
            setTimeout(() => (box.style.width = "200px"), 30);
            framefarm.onFrame(() => say(getComputedStyle(box).width));
            setTimeout(() => {
              const animation = box.animate({ opacity: 0 }, 150);
              setTimeout(() => say(`${animation.playState} since ${animation.startTime}`), 40);
              animation.onfinish = () => say(`${animation.playState} at ${animation.currentTime}`);
            }, 20);
            """,
            "4f"
        );

        Assert.Equal(
            [
                "0 0px",
                "60 running since 20",
                "100 70px",
                "200 finished at 150",
                "200 170px",
                "300 transitionend",
                "300 200px",
            ],
            printed
        );
    }

    [Fact]
    public async Task What_the_browser_would_queue_for_later_comes_on_its_frame()
    {
        _site.Folder.Write("dot.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='7' height='7'/>");
        _site.Folder.Write("inner.html", "<script>setTimeout(() => parent.postMessage('frame'))</script>");
        var printed = await PlayAsync(
            """
            const add = (html) => (document.body.insertAdjacentHTML("beforeend", html), document.body.lastChild);
            const box = add("<div style='height: 9px; overflow: auto'><p style='height: 99px'></p></div>");
            const steps = [
              () => Object.assign(new Image(), { onload: () => say("image") }).setAttribute("src", "dot.svg"),
              () => Object.assign(new Image(), { src: "dot.svg?2" }).decode().then(() => say("decoded")),
              () => (indexedDB.open("a").onsuccess = () => say("database")),
              () => { onhashchange = () => say("hash"); location.hash = "two" },
              () => box.animate({ opacity: 0 }, 50).ready.then(() => say("ready")),
              () => document.startViewTransition(() => say(document.visibilityState)),
              () => { onmessage = (event) => say(event.data); add("<iframe src='inner.html'></iframe>") },
              () => { box.onscroll = () => say("scroll"); box.scrollTop = 5 },
              () => scheduler.postTask(() => say("task"), { delay: 30 }),
              () => setTimeout((late) => late.catch(() => say("caught")), 100, Promise.reject(new Error())),
            ];
            framefarm.onFrame((frame) => void steps[frame]?.());
            """,
            "11f"
        );

        // csharpier-ignore
        string[] expected =
        [
            "0 image", "100 decoded", "200 database", "300 hash", "400 ready", "500 visible", "600 frame", "800 scroll",
            "830 task", "1000 caught",
        ];
        Assert.Equal(expected, printed);
    }

    [Fact]
    public async Task GSAP_tells_the_length_when_it_is_a_module()
    {
        _site.WithLibrary("gsap/gsap-core.js");
        var story = await _site.LoadBodyAsync(
            """
            <script type="module">
              import { gsap } from "./gsap-core.js";
              gsap.to({ x: 0 }, { x: 1, duration: 1.2 });
              gsap.to(document.body, { textContent: 99, repeat: -1 });
            </script>
            """,
            EngineChoice.Skia
        );

        Assert.Equal(12, story.Bundle.Facts.FrameCount);
    }

    [Fact]
    public async Task A_loop_of_timers_without_delay_lets_time_pass()
    {
        var printed = await PlayAsync(
            """
            let turns = 0;
            (async () => { for (;; turns++) await new Promise((done) => setTimeout(done)) })();
            framefarm.onFrame(() => say(turns));
            """,
            "2f"
        );

        // As in a browser, the first six take no time, and each further one 4 ms.
        Assert.Equal(["0 6", "100 31"], printed);
    }

    [Fact]
    public async Task The_seed_and_the_variables_decide_the_bundle_and_nothing_else_does()
    {
        const string Page = """
            <script>
              document.body.append(framefarm.vars.name, Math.random(), crypto.randomUUID(), Date());
              console.log(framefarm.vars.name, new Date().toISOString(), (1234.5).toLocaleString());
            </script>
            """;
        var options = TestSite.Small with
        {
            Duration = "1f",
            Vars = new Dictionary<string, string> { ["name"] = "</script>'\"${x}" },
        };

        var hashes = new List<string>();
        foreach (var seed in new[] { 1, 1, 2 })
        {
            var story = await _site.LoadBodyAsync(Page, EngineChoice.Skia, options with { Seed = seed });
            hashes.Add(story.Bundle.Hash);
        }

        Assert.Equal(hashes[0], hashes[1]);
        Assert.NotEqual(hashes[0], hashes[2]);
        Assert.Equal("</script>'\"${x} 2025-01-01T00:00:00.000Z 1,234.5", _site.Console.First());
    }

    [Theory]
    [InlineData("setTimeout(() => (framefarm.duration = 0.7), 300)", 7)]
    [InlineData(
        "document.body.animate({ opacity: 0 }, { duration: 300, iterations: 2, delay: 200 }); setInterval(Date, 50)",
        8
    )]
    [InlineData(
        "document.body.animate({ opacity: 0 }, 500).onfinish = () => document.body.animate({ opacity: 0 }, 400)",
        9
    )]
    [InlineData("setTimeout(() => document.body.append('!'), 1150); setTimeout(() => {}, 5000)", 13)]
    [InlineData("framefarm.onFrame((frame) => frame < 5 && document.body.append('!'))", 5)]
    public async Task The_page_tells_its_length(string script, int frameCount)
    {
        var story = await _site.LoadBodyAsync($"<script>{script}</script>", EngineChoice.Skia);

        Assert.Equal(frameCount, story.Bundle.Facts.FrameCount);
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public async Task A_page_that_tells_no_length_is_asked_for_one()
    {
        const string Endless =
            "<script>requestAnimationFrame(function again() { requestAnimationFrame(again) })</script>";
        var error = await Assert.ThrowsAsync<StoryException>(() =>
            _site.LoadBodyAsync(Endless, EngineChoice.Skia)
        );
        var still = await _site.LoadBodyAsync(
            "<script>document.body.append('Hi')</script>",
            EngineChoice.Skia
        );

        Assert.Contains("--duration", error.Message);
        Assert.Contains("--duration", Assert.Single(still.Warnings).Message);
    }

    /// <summary>Gives what the script has passed to <c>say</c>, each after its time.</summary>
    private async Task<string[]> PlayAsync(string script, string duration)
    {
        var body = $"<script>const say = (text) => console.log(performance.now(), text);\n{script}</script>";
        await _site.LoadBodyAsync(body, EngineChoice.Skia, TestSite.Small with { Duration = duration });
        return [.. _site.Console];
    }
}
