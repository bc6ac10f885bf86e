using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Playing;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

public sealed class PageErrorTests : IDisposable
{
    private static readonly StoryOptions Short = TestSite.Small with { Duration = "3f" };

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("<script>\n\nmissing()</script>", "index.html", 3, "ReferenceError: missing is not defined")]
    [InlineData("<script src='js/broken.js'></script>", "js/broken.js", 2, "SyntaxError")]
    [InlineData("<script type=module src='js/late.js'></script>", "js/late.js", 3, "Error: Too late")]
    [InlineData(
        "<script src='lib.min.js'></script><script>\nsetTimeout(() => refuse(), 200)</script>",
        "index.html",
        2,
        "Refused"
    )]
    [InlineData("<script>\n\n\nframefarm.duration = '2s'</script>", "index.html", 4, "a number of seconds")]
    [InlineData(
        "<script>framefarm.onFrame(async (frame) => {\nif (frame == 2) throw new Error('Last') })</script>",
        "index.html",
        2,
        "Last"
    )]
    public async Task An_error_in_a_script_names_its_file_and_line(
        string body,
        string file,
        int line,
        string message
    )
    {
        _site.Folder.Write("js/broken.js", "let a = 1;\nlet b = ;");
        _site.Folder.Write(
            "js/late.js",
            "setTimeout(async () => {\n  await null;\n  throw new Error('Too late');\n}, 150)"
        );
        _site.Folder.Write("lib.min.js", "function refuse(){throw new Error('Refused')}");

        var error = await Assert.ThrowsAsync<StoryException>(() =>
            _site.LoadBodyAsync(body, EngineChoice.Skia, Short)
        );

        Assert.Equal((_site.Folder.PathOf(file), line), (error.Diagnostic.File, error.Diagnostic.Line));
        Assert.Contains(message, error.Diagnostic.Message);
    }

    [Theory]
    [InlineData("<script src='mian.js'></script>", "The script mian.js was not found. Did you mean main.js?")]
    [InlineData("<script src='https://example.invalid/a.js'></script>", "is not downloaded")]
    [InlineData(
        "<script>setTimeout(() => (location.href = 'other.html'), 50)</script>",
        "loads another in its place"
    )]
    public async Task A_page_that_cannot_be_played_says_why(string body, string message)
    {
        _site.Folder.Write("main.js", "");
        _site.Folder.Write("other.html", "");

        var error = await Assert.ThrowsAsync<StoryException>(() =>
            _site.LoadBodyAsync(body, EngineChoice.Skia, Short)
        );

        Assert.Contains(message, error.Message);
    }

    [Theory]
    [InlineData("setTimeout(() => { for (;;); }, 150)", "A script does not end")]
    [InlineData("framefarm.waitFor(new Promise(() => {}))", "framefarm.waitFor is never settled")]
    public async Task A_frame_that_never_ends_is_stopped(string script, string message)
    {
        var options = Short with { Limits = LimitSet.Defaults.With(Limit.FrameSeconds, 4) };

        var error = await Assert.ThrowsAsync<BrowserException>(() =>
            _site.LoadBodyAsync($"<script>{script}</script>", EngineChoice.Skia, options)
        );

        Assert.Contains(message, error.Message);
        Assert.Contains("--max-frame-seconds", error.Message);
    }

    [Fact]
    public async Task What_the_page_does_not_get_is_warned_of()
    {
        var story = await _site.LoadBodyAsync(
            """
            <svg><circle r="9"><animate attributeName="cx" to="99" begin="click"/></circle></svg>
            <script>
              fetch("absent.json");
              fetch("log", { method: "POST" });
              new AudioContext().createOscillator().start();
            </script>
            """,
            EngineChoice.Skia,
            Short
        );

        string[] topics =
        [
            "absent.json was not found",
            "POST to log was not sent",
            "Web Audio",
            "the page has SMIL",
        ];
        Assert.All(topics, topic =>
            Assert.Contains(story.Warnings, warning => warning.Message.Contains(topic))
        );
    }

    [Fact]
    public void Without_trust_the_warning_says_to_add_it()
    {
        var story = StoryLoader.Load(
            _site.Folder.Write("index.html", "<script>document.write('Hi')</script>")
        );

        Assert.Contains("--trusted", Assert.Single(story.Warnings).Message);
    }
}
