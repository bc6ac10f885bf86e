using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SkiaSharp;

namespace FrameFarm.Cli.Tests.Browsers;

/// <summary>Real processes, with real browsers, render pages that need those.</summary>
[Collection(nameof(SurvivalTests))]
public sealed class ScriptFarmTests(Postgres postgres, ScriptFarmTests.Film film)
    : IClassFixture<Postgres>,
        IClassFixture<ScriptFarmTests.Film>,
        IAsyncDisposable
{
    private const int Frames = 130;
    private const int SkiaFrames = 10;

    private readonly Workplace _here = new() { Variables = { ["FRAMEFARM_WORKERS"] = "1" } };

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task A_job_waits_for_nodes_with_browsers_and_outlives_one_of_them()
    {
        _here.Variables["FRAMEFARM_POSTGRES"] = await postgres.CreateDatabaseAsync();
        var url = (await _here.HostAsync("serve", "--gateway-port", $"{Daemon.FreePort()}")).Url;
        await AssertRefusedAsync(url);

        // This server accepts the job. Having no browser, it renders only the text.
        _here.Variables["FRAMEFARM_CHROMIUM"] = "no-such-browser";
        url = (await _here.HostAsync("serve", "--allow-scripts")).Url;
        _here.Variables.Remove("FRAMEFARM_CHROMIUM");
        var rendering = _here.Start("render", film.Bundle, "-o", "a.mp4", "--farm", url);
        var id = (await rendering.WaitForAsync(@"Job (\w+): Waiting .*--allow-scripts")).Groups[1].Value;
        using var farm = new HttpFarmClient(url);
        await Eventually.TrueAsync(async () => (await farm.GetAsync(id)).FramesRendered == SkiaFrames);
        Assert.Contains("--allow-scripts", (await _here.RunAsync("jobs", "list", "--farm", url)).Text);
        using var http = new HttpClient();
        Assert.NotEmpty(await http.GetByteArrayAsync($"{url}/api/jobs/{id}/thumbnail"));

        // The first node's page is frozen, so the node has its range in hand when it is killed.
        _here.Variables["FRAMEFARM_ALLOW_SCRIPTS"] = "true";
        var victim = _here.Start("node");
        await Eventually.TrueAsync(() => Processes.RenderersBelow(victim.Id).Count > 0, () => _here.Logs);
        var browser = Processes.Below(victim.Id);
        await Processes.SignalAsync("STOP", Processes.RenderersBelow(victim.Id));
        await _here.HostAsync("node");
        await victim.EndAsync("KILL");
        await Eventually.TrueAsync(() => !browser.Exists(Processes.IsRunning));

        await rendering.WaitForAsync("Wrote a.mp4");
        Assert.Equal(film.Bytes, _here.Read("a.mp4"));
        Assert.Null((await farm.GetAsync(id)).WaitReason);
    }

    [Fact]
    public async Task A_crash_costs_one_attempt_and_a_page_sees_no_secret_no_file_and_no_listener()
    {
        var (seen, crashed) = (_here.Folder.PathOf("environment"), _here.Folder.PathOf("crashed"));
        using var tcp = new TcpListener(IPAddress.Loopback, 0);
        tcp.Start();
        using var udp = new UdpClient((IPEndPoint)tcp.LocalEndpoint);
        var outside = _here.Folder.Write(
            "outside.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>"
        );
        _here.Folder.Write("index.html", Prying(((IPEndPoint)tcp.LocalEndpoint).Port, outside));

        _here.Variables["FRAMEFARM_WEBHOOK_SECRET"] = "open-sesame";
        _here.Variables["FRAMEFARM_CHROMIUM"] = ScriptPages.WriteWrapper(
            _here.Folder,
            $"""
            env > '{seen}'
            if [ "$1" != --version ] && mkdir '{crashed}'; then exit 1; fi
            """
        );
        var (server, url) = await _here.HostAsync("serve", "--allow-scripts");
        _here.Variables.Remove("FRAMEFARM_CHROMIUM");
        string[] options = [.. ScriptPages.Options(frames: 1), "--engine", "chromium", "--offline", "--json"];
        await _here.JsonAsync(["render", "index.html", "-o", "a.png", "--farm", url, .. options]);

        using var picture = SKBitmap.Decode(_here.Read("a.png"));
        Assert.Equal(SKColors.Lime, picture.GetPixel(60, 44));
        Assert.False(tcp.Pending());
        Assert.Equal(0, udp.Available);
        Assert.DoesNotContain("open-sesame", File.ReadAllText(seen));

        using var http = new HttpClient { BaseAddress = new Uri(url) };
        var id = (await http.GetFromJsonAsync<JsonNode>("api/jobs"))!["jobs"]![0]!["id"];
        var details = await http.GetFromJsonAsync<JsonNode>($"api/jobs/{id}/details");
        Assert.True((bool)details!["ranges"]![0]!["isRetried"]!);
        Assert.Single(server.Log.Split('\n'), line => line.Contains("frame 0 failed"));
    }

    [Fact]
    public async Task The_loss_of_a_browsers_graphics_process_costs_an_attempt_and_no_picture()
    {
        var (server, url) = await _here.HostAsync("serve", "--allow-scripts");
        var rendering = _here.Start("render", film.Bundle, "-o", "a.mp4", "--farm", url);
        var id = (await rendering.WaitForAsync(@"Submitted job (\w+)")).Groups[1].Value;
        using var farm = new HttpFarmClient(url);
        await farm.WatchAsync(id).FirstAsync(job => job.FramesDone > 0);
        await Processes.SignalAsync("KILL", Processes.OfKind("gpu-process", server.Id));

        await rendering.WaitForAsync("Wrote a.mp4");
        Assert.Contains("graphics process has crashed", server.Log);
        Assert.Equal(film.Bytes, _here.Read("a.mp4"));
    }

    /// <summary>The page ends up green only if every way has been tried, and has failed.</summary>
    private static string Prying(int port, string file) =>
        $$"""
            <!doctype html><body><script>
            const host = "127.0.0.1:{{port}}";
            const isOk = (url) => fetch(url).then((answer) => answer.ok, () => false);
            const fires = (target, good) =>
              new Promise((resolve) => {
                target.addEventListener(good, () => resolve(true));
                target.addEventListener("error", () => resolve(false));
              });
            const loads = (src) => fires(Object.assign(new Image(), { src }), "load");

            // Each refusal is expected, also that of a promise which nothing here waits for.
            addEventListener("unhandledrejection", (event) => event.preventDefault());

            async function reaches(host) {
              navigator.sendBeacon(`http://${host}/beacon`, "x");
              document.body.insertAdjacentHTML("beforeend", `<iframe hidden src="http://${host}/frame"></iframe>`);
              const code = `const socket = new WebSocket("ws://${host}/worker");
                socket.onopen = () => postMessage(true);
                socket.onerror = () => (${isOk})("http://${host}/worker").then(postMessage);`;
              const worker = new Worker(URL.createObjectURL(new Blob([code])));
              return [
                await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))),
                await isOk(`http://${host}/fetch`),
                await new WebTransport(`https://${host}/quic`).ready.then(() => true, () => false),
                await loads(`http://${host}/image`),
                await fires(new WebSocket(`ws://${host}/socket`), "open"),
              ];
            }

            async function gathers() {
              const urls = [`stun:${host}`, `turn:${host}?transport=tcp`];
              const peer = new RTCPeerConnection({ iceServers: [{ urls, username: "a", credential: "b" }] });
              peer.createDataChannel("x");
              const first = new Promise((resolve) => (peer.onicecandidate = resolve));
              await peer.setLocalDescription();
              return (await first).candidate !== null;
            }

            async function pry() {
              const file = "file://{{file}}";
              const ofFile = [await isOk(file), await loads(file), await isOk("/../..{{file}}")];
              const results = [...ofFile, ...(await reaches(host)), await gathers()];
              document.body.style.background = results.includes(true) ? "red" : "lime";
            }

            framefarm.waitFor(pry());
            </script>
            """;

    private async Task AssertRefusedAsync(string url)
    {
        var refused = await _here.RunAsync("render", film.Bundle, "-o", "a.mp4", "--farm", url);
        Assert.Equal(2, refused.Status);
        Assert.Contains("--allow-scripts", refused.Errors);

        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.AddFarmClient(_here.Variables["FRAMEFARM_POSTGRES"], _here.Folder.PathOf("unused"));
        using var client = builder.Build();
        await client.StartAsync();
        var farm = client.Services.GetRequiredService<IFarmClient>();
        var request = new JobRequest(new RenderSettings(OutputFormat.Mp4));
        var bundle = StoryLoader.Load(film.Bundle).Bundle;
        var error = await Assert.ThrowsAsync<BadRequestException>(() => farm.SubmitAsync(bundle, request));
        Assert.Contains("--allow-scripts", error.Message);
        await client.StopAsync();
    }

    /// <summary>The page's bundle, and what an undisturbed local render makes of it.</summary>
    public sealed class Film : IAsyncLifetime
    {
        private readonly Workplace _place = new();

        public string Bundle => _place.Folder.PathOf("page.zip");

        public byte[] Bytes => _place.Read("film.mp4");

        public async ValueTask InitializeAsync()
        {
            _place.Folder.Write("index.html", ScriptPages.TextThenWebGl);
            var made = await _place.RunAsync([
                "teleport",
                "index.html",
                "-o",
                Bundle,
                .. ScriptPages.Options(Frames),
            ]);
            Assert.True(made.Status == 0, made.Errors);
            await _place.JsonAsync("render", Bundle, "-o", "film.mp4", "--trusted", "--no-cache", "--json");
        }

        public ValueTask DisposeAsync() => _place.DisposeAsync();
    }
}
