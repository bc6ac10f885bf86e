using System.Net.Http.Json;
using System.Text.Json.Nodes;
using SkiaSharp;

namespace FrameFarm.Cli.Tests.Browsers;

/// <summary>How the commands find, limit and end a browser.</summary>
public sealed class LocalBrowserTests : IAsyncDisposable
{
    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task A_bundle_needs_trust_and_its_cached_frames_need_the_same_version_but_no_browser()
    {
        _here.Folder.Write("index.html", ScriptPages.TextThenWebGl);
        await _here.RunAsync([
            "teleport",
            "index.html",
            "-o",
            "page.zip",
            .. ScriptPages.Options(frames: 12),
        ]);
        var refused = await _here.RunAsync("render", "page.zip", "-o", "frames/");
        Assert.Equal((2, true), (refused.Status, refused.Errors.Contains("--trusted")));

        Assert.Equal(12, await CountRenderedAsync("Chromium 1", otherwise: ""));
        Assert.Equal(0, await CountRenderedAsync("Chromium 1", otherwise: "exit 1"));
        Assert.Equal(2, await CountRenderedAsync("Chromium 2", otherwise: ""));

        async Task<int> CountRenderedAsync(string version, string otherwise)
        {
            var lines = $"[ \"$1\" != --version ] || exec echo {version}\n{otherwise}";
            _here.Variables["FRAMEFARM_CHROMIUM"] = ScriptPages.WriteWrapper(_here.Folder, lines);
            var result = await _here.JsonAsync("render", "page.zip", "-o", "frames/", "--trusted", "--json");
            return (int)result["framesRendered"]!;
        }
    }

    [Theory, InlineData("KILL"), InlineData("INT")]
    public async Task A_browser_in_an_endless_loop_ends_with_its_command_and_leaves_no_files(string signal)
    {
        var temporary = Directory.CreateDirectory(_here.Folder.PathOf("tmp"));
        _here.Variables["TMPDIR"] = temporary.FullName;
        _here.Folder.Write("index.html", "<script>console.log('looping'); for (;;);</script>");
        var command = _here.Start(["check", "index.html", "--ll", "1", .. ScriptPages.Options(frames: 1)]);
        await command.WaitForAsync("looping");
        var browser = Processes.Below(command.Id);
        Assert.NotEmpty(temporary.GetDirectories("framefarm-profile-*"));

        await command.EndAsync(signal);
        await Eventually.TrueAsync(() => !browser.Exists(Processes.IsRunning));
        Assert.Empty(temporary.GetDirectories());
    }

    [Fact]
    public async Task A_page_is_stopped_at_its_limit_of_memory_and_abandoned_profiles_are_removed()
    {
        var abandoned = Directory.CreateDirectory(_here.Folder.PathOf("tmp/framefarm-profile-left"));
        var foreign = Directory.CreateDirectory(_here.Folder.PathOf("tmp/framefarm-profile-not-ours"));
        _here.Folder.Write("tmp/framefarm-profile-left/in-use", "");
        abandoned.LastWriteTimeUtc = foreign.LastWriteTimeUtc = DateTime.UtcNow.AddHours(-1);
        _here.Variables["TMPDIR"] = _here.Folder.PathOf("tmp");
        _here.Folder.Write("index.html", "<script>held = new Uint8Array(4e8).fill(1); for (;;);</script>");

        var result = await _here.RunAsync([
            "check",
            "index.html",
            "--max-memory",
            "300",
            .. ScriptPages.Options(frames: 1),
        ]);

        Assert.Equal((2, true), (result.Status, result.Errors.Contains("--max-browser-memory")));
        Assert.Equal(foreign.Name, Assert.Single(foreign.Parent!.GetDirectories()).Name);
    }

    [Fact]
    public async Task Without_a_browser_a_node_with_the_flag_fails_but_the_installation_is_sound()
    {
        _here.Variables["FRAMEFARM_CHROMIUM"] = "no-such-browser";
        var node = await _here.RunAsync("node", "--allow-scripts", "--postgres", "Host=unused.invalid");
        Assert.Equal(
            (1, true),
            (node.Status, node.Errors.Contains("apt-get install chromium-headless-shell"))
        );

        var check = await _here.RunAsync("check");
        Assert.Equal((0, true), (check.Status, check.Text.Contains("note    browser")));
    }

    [Fact]
    public async Task A_browser_that_has_no_sandbox_says_how_to_give_it_one()
    {
        var complaint = "echo '[1:FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox!' >&2; exit 1";
        _here.Variables["FRAMEFARM_CHROMIUM"] = ScriptPages.WriteWrapper(_here.Folder, complaint);
        _here.Folder.Write("index.html", ScriptPages.TextThenWebGl);
        var result = await _here.RunAsync("check", "index.html", "--trusted");
        Assert.Equal((1, true), (result.Status, result.Errors.Contains("install chromium-sandbox")));
    }

    [Fact]
    public async Task The_launchers_installer_runs_only_for_a_page_with_scripts()
    {
        var bin = Directory.CreateDirectory(_here.Folder.PathOf("bin")).FullName;
        var dotnet = Chromium.Browsers.BrowserLocator.FindOnPath("dotnet")!;
        File.CreateSymbolicLink(Path.Combine(bin, "dotnet"), dotnet);
        var real = Chromium.Browsers.BrowserLocator.Require();
        var installer = _here.Folder.Write(
            "install",
            $"#!/bin/sh\necho \"asked for $*\" >&2\n/bin/ln -s '{real}' '{bin}'\n"
        );
        ScriptPages.MakeRunnable(installer);
        _here.Variables["PATH"] = bin;
        _here.Variables["FRAMEFARM_INSTALLER"] = installer;

        _here.Folder.Write("plain.html", "<p>Hello");
        Assert.DoesNotContain("asked", (await _here.RunAsync("check", "plain.html", "--trusted")).Errors);

        _here.Folder.Write("index.html", "<script>framefarm.duration = 0.1</script>");
        var result = await _here.RunAsync("check", "index.html", "--trusted", "--engine", "skia");
        Assert.Equal((0, "asked for --browser"), (result.Status, result.Errors.Trim()));
    }

    [Fact]
    public async Task The_preview_shows_the_browsers_frames_follows_a_script_and_keeps_one_browser()
    {
        _here.Folder.Write("index.html", "<!doctype html><body><script src='paint.js'></script>");
        _here.Folder.Write("paint.js", "document.body.style.background = 'red'");
        string[] options = [.. ScriptPages.Options(frames: 1), "--engine", "chromium"];
        var (server, url) = await _here.HostAsync(["serve", "index.html", .. options]);
        using var http = new HttpClient { BaseAddress = new Uri(url) };
        var revision = (await http.GetFromJsonAsync<JsonNode>("api/preview"))!["revision"];
        Assert.Equal(SKColors.Red, await ColorShownAsync());
        var first = Processes.Below(server.Id);

        _here.Folder.Write("paint.js", "document.body.style.background = 'blue'");
        await http.GetStringAsync($"api/preview?after={revision}");
        Assert.Equal(SKColors.Blue, await ColorShownAsync());
        await Eventually.TrueAsync(() => !first.Exists(Processes.IsRunning));

        // Trust in one story does not open the farm to scripts.
        using var refusal = await http.PostAsync("api/preview/jobs?format=mp4", null);
        Assert.Contains("--allow-scripts", await refusal.Content.ReadAsStringAsync());

        async Task<SKColor> ColorShownAsync()
        {
            using var picture = SKBitmap.Decode(await http.GetByteArrayAsync("api/preview/frames/0"));
            return picture.GetPixel(5, 5);
        }
    }
}
