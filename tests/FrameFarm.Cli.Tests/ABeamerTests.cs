using System.Text;
using System.Text.Json.Nodes;

namespace FrameFarm.Cli.Tests;

/// <summary>The commands as someone who comes from ABeamer types them.</summary>
public sealed class ABeamerTests : IAsyncDisposable
{
    private const int Frames = 70;

    private readonly Workplace _here = new();

    public ABeamerTests()
    {
        _here.Folder.Write("trail/abeamer.ini", "$abeamer-width: 96;\n$abeamer-height: 64;\n");
        _here.Folder.Write(
            "trail/index.html",
            """
            <div class="abeamer-story"><div class="abeamer-scene"><canvas width="96" height="64"></canvas></div></div>
            <script src="abeamer/js/abeamer.min.js"></script><script src="js/main.js"></script>
            """
        );
        _here.Folder.Write(
            "trail/js/main.js",
            $$"""
            const story = ABeamer.createStory(20), pen = document.querySelector('canvas').getContext('2d');
            const trail = Object.assign(new ABeamer.SimpleVirtualAnimator(), { selector: 'trail' });
            trail.onAnimateProps = () => {
              for (let row = 0; row < 20; row++) {
                pen.fillStyle = `hsl(${360 * Math.random()} 80% 50% / 0.5)`;
                pen.fillText('o', trail.props.x, 3 * row + 6);
              }
            };
            story.addVirtualAnimator(trail);
            const props = [{ prop: 'x', value: 90, easing: t => t * t }];
            story.scenes[0].addAnimations([{ selector: '%trail', duration: {{Frames}}, props }]);
            story.render();
            """
        );
    }

    [Fact]
    public async Task A_canvas_animator_and_a_function_easing_give_the_same_bytes_here_and_on_a_farm()
    {
        var (_, url) = await _here.HostAsync("serve", "--workers", "2");
        await SucceedAsync("render", "trail", "--trusted", "-o", "here/", "--workers", "1");
        await SucceedAsync("render", "trail", "--trusted", "-o", "there/", "--farm", url);

        Assert.Equal(Frames, _here.List("there").Count());
        Assert.All(_here.List("here"), name =>
            Assert.Equal(_here.Read($"here/{name}"), _here.Read($"there/{name}"))
        );
        Assert.NotEqual(_here.Read("there/frame00068.png"), _here.Read("there/frame00069.png"));
    }

    [Fact]
    public async Task Frames_get_their_pattern_and_a_report_from_which_a_gif_and_a_movie_are_made()
    {
        _here.Folder.Write("trail/shots/f999.png", "from a longer story");
        var errors = await SucceedAsync(
            "render",
            "trail",
            "--trusted",
            "--out",
            "__PROJDIR__/shots/f%03d.png",
            "--dp",
            "--server",
            "puppeteer"
        );
        Assert.Contains("note: --server has no effect", errors);
        Assert.Equal(
            [.. Enumerable.Range(0, Frames).Select(frame => $"f{frame:000}.png"), "frame-report.json"],
            _here.List("trail/shots")
        );
        var report = JsonNode.Parse(_here.Read("trail/shots/frame-report.json"))!;
        Assert.Equal(
            (96, 20, "./f%03d.png"),
            ((int)report["width"]!, (int)report["fps"]!, (string?)report["framespattern"])
        );

        await SucceedAsync("gif", "trail/shots", "--scale", "50%", "--gif-background", "black");
        await SucceedAsync("movie", "trail/shots/frame-report.json", "--movie", "trail.webm");
        Assert.Equal($"gif,48,32,{Frames}", await ProbeAsync("trail/shots/story.gif"));
        Assert.Equal($"vp9,96,64,{Frames}", await ProbeAsync("trail.webm"));
    }

    [Fact]
    public async Task A_bundle_of_a_project_needs_no_trust()
    {
        await SucceedAsync("teleport", "trail/abeamer.ini", "--trusted", "-o", "trail.zip");
        Assert.Equal(Frames, (int)(await _here.JsonAsync("inspect", "trail.zip"))["frameCount"]!);
    }

    [Theory]
    [InlineData("add --trusted", "render", "trail")]
    [InlineData("over the limit of 69", "render", "trail", "--trusted", "--max-frame-count", "69")]
    [InlineData("framefarm teleport", "render", "trail", "--trusted", "--teleport")]
    [InlineData("no pattern for frames", "render", "trail", "--trusted", "--out", "frames.png")]
    [InlineData("There are no frames", "gif", "trail")]
    [InlineData("Choose another name", "create", "trail")]
    public async Task A_mistake_is_named_with_its_mend(string message, params string[] arguments)
    {
        var result = await _here.RunAsync(arguments);
        Assert.Contains(message, result.Errors);
        Assert.Equal(2, result.Status);
        Assert.Equal(["abeamer.ini", "index.html", "js"], _here.List("trail"));
    }

    [Fact]
    public async Task A_story_may_name_only_allowed_plugins()
    {
        _here.Folder.Write("allowed.json", """{"plugins": [{"id": "abeamer.text-tasks"}]}""");
        _here.Folder.Write(
            "story.json",
            """{"config": {"abeamer": {"plugins": ["abeamer.text-tasks", {"id": "abeamer.chart-tasks"}]}}}"""
        );
        Assert.Contains(
            "\"abeamer.chart-tasks\" is not in",
            (await _here.RunAsync("render", "--allowed-plugins", "allowed.json")).Errors
        );
    }

    [Fact]
    public async Task A_new_story_renders_at_once()
    {
        await SucceedAsync("create", "new", "--width", "64", "--height", "48", "--fps", "5");
        var result = await _here.JsonAsync("render", "new", "--strict", "--json");
        Assert.Equal((64, 10), ((int)result["width"]!, (int)result["framesRendered"]!));
    }

    [Fact]
    public async Task A_new_project_can_be_teleported_and_then_needs_no_trust()
    {
        await SucceedAsync("create", "new", "--script", "--fps", "5");
        await SucceedAsync("render", "--file", "new", "--trusted", "--teleport");
        Assert.Contains("\"animations\"", Encoding.UTF8.GetString(_here.Read("new/story.json")));
        Assert.Equal(10, (int)(await _here.JsonAsync("inspect", "new", "--strict"))["frameCount"]!);
    }

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    private async Task<string> SucceedAsync(params string[] arguments)
    {
        var result = await _here.RunAsync(arguments);
        Assert.True(result.Status == 0, $"{result.Errors}\n{_here.Logs}");
        return result.Errors;
    }

    private async Task<string> ProbeAsync(string file) =>
        (
            await Tool.RunAsync(
                Tool.Describe(
                    "ffprobe",
                    [
                        "-v",
                        "error",
                        "-count_frames",
                        "-show_entries",
                        "stream=codec_name,width,height,nb_read_frames",
                        "-of",
                        "csv=p=0",
                        _here.Folder.PathOf(file),
                    ]
                )
            )
        ).Text.Trim();
}
