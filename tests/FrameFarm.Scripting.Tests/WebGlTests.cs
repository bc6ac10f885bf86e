using System.Net;
using System.Text.RegularExpressions;
using FrameFarm.Chromium;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Downloads;
using SkiaSharp;

namespace FrameFarm.Scripting.Tests;

public sealed partial class WebGlTests : IDisposable
{
    private const string Parts =
        "<canvas id='c' width='100' height='60' style='position: absolute; left: 0; top: 0'></canvas>"
        + "<img id='i' src='flag.png' style='display: none'>";

    private const uint Red = 0xFFFF0000;

    private readonly TestProject _project = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("raw.js", "experimental-webgl")]
    [InlineData("raw.js", "webgl2")]
    [InlineData("cube.js", "")]
    public async Task An_animator_draws_what_a_plain_page_does_and_its_bundle_needs_no_browser(
        string drawing,
        string kind
    )
    {
        WriteFlag();
        _project.Folder.Write("library.js", drawing == "cube.js" ? ThreeAsOneScript() : "");
        File.Copy(
            Repository.PathOf("tests", "FrameFarm.Scripting.Tests", "Drawings", drawing),
            _project.Folder.PathOf(drawing)
        );
        var html = $"{Parts}<script src='library.js'></script><script src='{drawing}'></script>";
        var start =
            $"const draw = setUp(document.getElementById('c'), document.getElementById('i'), '{kind}');";

        var story = _project.Load(
            $$"""
            {{start}}
            const animator = new ABeamer.SimpleVirtualAnimator();
            Object.assign(animator, { selector: 'gl', animateProps: () => draw(animator.props.t) });
            story.addVirtualAnimator(animator);
            move([{ prop: 't', valueStart: 0, value: 1 }], '%gl', 4);
            """,
            html
        );
        var page = await LoadPageAsync(
            $"{html}<script>onload = () => {{ {start} framefarm.onFrame((frame) => draw(frame / 3)); }}</script>"
        );

        Assert.Empty(story.Warnings);
        Assert.Empty(story.Bundle.BrowserFrames);
        using var ours = new FrameRenderer(Repacked(story.Bundle));
        await using var theirs = new MixedEngine(new SkiaEngine(), allowsScripts: true).Open(
            page.Bundle,
            1,
            LimitSet.Defaults
        );
        var seen = new HashSet<string>();
        foreach (var frame in new[] { 0, 1, 3 })
        {
            var expected = await theirs.RenderAsync(frame, Cancellation);
            var difference = PictureDifference.Between(
                expected.Pixels.Span,
                ours.Render(frame).Pixels.Span,
                100,
                60
            );
            Assert.True(difference.IsMatch, $"Frame {frame} is {difference}.");
            Assert.True(seen.Add(Bundle.HashOf(expected.Pixels.Span)), "The drawing stands still.");
        }
    }

    [Fact]
    public void A_canvas_is_cleared_between_frames_unless_it_preserves_its_drawing_and_a_2D_one_can_copy_it()
    {
        const string Rows =
            "<style>canvas { display: block }</style><canvas width='100' height='20'></canvas>";
        var story = _project.Load(
            """
            const [plain, kept, flat] = document.querySelectorAll('canvas');
            const contexts = [plain.getContext('webgl'), kept.getContext('webgl', { preserveDrawingBuffer: true })];
            console.log(plain.getContext('2d'), plain.getContext('webgl2'), plain.getContext('webgl') === contexts[0]);
            console.log(contexts.map((gl) => gl.getContextAttributes().preserveDrawingBuffer));
            let frame = 0;
            story.onBeforeRenderFrame = () => {
              if (frame === 2) return;
              for (const gl of contexts) {
                gl.enable(gl.SCISSOR_TEST);
                gl.scissor(frame * 10, 0, 10, 20);
                gl.clearColor(1, 0, 0, 1);
                gl.clear(gl.COLOR_BUFFER_BIT);
              }
              flat.getContext('2d').drawImage(plain, 50, 0);
              frame++;
            };
            scene.addStills(3);
            """,
            Rows + Rows + Rows
        );

        Assert.Equal(["null null true", "false,true"], _project.Log);
        (int X, int Y)[] points = [(5, 10), (15, 10), (5, 30), (15, 30), (55, 50), (65, 50)];
        Assert.Equal(
            [0, Red, Red, Red, Red, Red],
            points.Select(at => TestProject.PixelAt(story, 2, at.X, at.Y))
        );
    }

    [Fact]
    public void Each_fault_is_told_at_its_line()
    {
        var story = _project.Load(
            """
            const gl = canvas.getContext('webgl'), shader = gl.createShader(gl.VERTEX_SHADER);
            gl.shaderSource(shader, 'void main() { oops; }');
            gl.compileShader(shader);
            const clip = document.createElement('video');
            try { gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, clip); }
            catch (error) { console.log(error.message); }
            scene.addStills(1);
            """
        );
        var warning = Assert.Single(story.Warnings);
        Assert.Equal(4, warning.Line);
        Assert.Matches("does not compile.*oops", warning.Message);
        Assert.Contains("a texture of VIDEO", Assert.Single(_project.Log));

        var error = _project.ErrorOf("const gl = canvas.getContext('webgl');\ngl.useProgram('red');");
        Assert.Equal(3, error.Line);
        Assert.Contains("useProgram", error.Message);
    }

    [Fact]
    public async Task A_library_at_a_URL_is_downloaded()
    {
        var url = $"http://127.0.0.1:{Daemon.FreePort()}/";
        using var server = new HttpListener { Prefixes = { url } };
        server.Start();
        var options = new StoryOptions { Downloader = new Downloader(LimitSet.Defaults) };

        var loading = Task.Run(
            () =>
                _project.Load(
                    "console.log(answer); scene.addStills(1);",
                    $"<script src='{url}library.js'></script>",
                    options
                ),
            Cancellation
        );
        var request = await server.GetContextAsync().WaitAsync(Eventually.Patience, Cancellation);
        request.Response.Close("var answer = 42;"u8.ToArray(), willBlock: true);
        await loading;

        Assert.Equal(["42"], _project.Log);
    }

    private static Bundle Repacked(Bundle bundle)
    {
        using var zip = new MemoryStream();
        BundleArchive.Write(bundle, zip);
        zip.Position = 0;
        return BundleArchive.Read(zip, LimitSet.Defaults);
    }

    /// <summary>
    /// three.js now comes only as two modules, and a project needs what a bundler would make of those.
    /// </summary>
    private static string ThreeAsOneScript()
    {
        return $"var THREE = {{}};\n{Wrapped("three.core.js")}\n{Wrapped("three.module.js")}";

        static string Wrapped(string file)
        {
            var module = File.ReadAllText(Repository.PathOf("node_modules", "three", "build", file));
            var body = ImportOrExport()
                .Replace(module, line => (line.Groups["verb"].Value, line.Groups["from"].Success) switch
                    {
                        ("import", _) => $"const {line.Groups["names"]} = THREE;",
                        (_, false) => $"Object.assign(THREE, {line.Groups["names"]});",
                        _ => "",
                    });
            return $"(() => {{\n{body}\n}})();";
        }
    }

    [GeneratedRegex(@"^(?<verb>import|export) (?<names>\{.*\})(?<from> from .*)?;", RegexOptions.Multiline)]
    private static partial Regex ImportOrExport();

    private void WriteFlag()
    {
        using var flag = new SKBitmap(2, 2);
        flag.Pixels = [SKColors.Red, SKColors.White, SKColors.Blue, SKColors.Teal];
        using var png = flag.Encode(SKEncodedImageFormat.Png, 100);
        File.WriteAllBytes(_project.Folder.PathOf("flag.png"), png.ToArray());
    }

    private Task<LoadedStory> LoadPageAsync(string body) =>
        TrustedLoader.LoadAsync(
            _project.Folder.Write("plain.html", $"<!doctype html>{body}"),
            new StoryOptions
            {
                Width = 100,
                Height = 60,
                Fps = "10",
                Duration = "0.4s",
            },
            new PageOptions { Engine = EngineChoice.Chromium }
        );
}
