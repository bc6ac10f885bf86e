using System.Collections.Concurrent;
using System.Net;
using System.Text;
using FrameFarm.Limits;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Files;

public sealed class DownloadTests : IDisposable
{
    private const string Main = "@import 'more.css'; div { height: 9px; background: url(../blue.svg) }";
    private const string More = "@font-face { font-family: A; src: url(/v2/font.ttf) } p { font: 9px A }";
    private const string Blue = "<svg width='9' height='9'><rect width='9' height='9' fill='blue'/></svg>";

    private static readonly string Font = Repository.PathOf(
        "tests",
        "FrameFarm.Html.Tests",
        "Pages",
        "fonts",
        "files",
        "plain.ttf"
    );

    private readonly HttpListener _listener = new();
    private readonly ConcurrentQueue<string> _asked = [];
    private readonly TempFolder _folder = new();
    private readonly string _url = $"http://127.0.0.1:{Daemon.FreePort()}/";

    public DownloadTests()
    {
        _listener.Prefixes.Add(_url);
        _listener.Start();
        _ = ServeAsync();
    }

    public void Dispose()
    {
        _listener.Close();
        _folder.Dispose();
    }

    [Fact]
    public void Sheets_with_their_images_and_fonts_are_fetched_once_into_the_bundle()
    {
        var options = With(TimeSpan.FromMinutes(1));
        var html =
            $"<link rel=stylesheet href='{_url}latest?from=a/b'><div></div><img src='{_url}v2/blue.svg#a'><p>a</p>";
        var story = Load(html.Replace("#a", ""), options);
        var again = Load(html, options);
        _listener.Stop();

        Assert.Empty(story.Warnings);
        Assert.Equal(
            ["/latest", "/v2/blue.svg", "/v2/css/main.css", "/v2/css/more.css", "/v2/font.ttf"],
            _asked.Order()
        );
        Assert.All([story, again], one => Assert.Equal(0xFF0000FF, TestStory.PixelAt(one.Bundle, 0, 20, 10)));
    }

    [Theory]
    [InlineData("absent.png", "404 NotFound")]
    [InlineData("large.png", "--max-download-size")]
    [InlineData("stalled.png", "--max-download-seconds")]
    [InlineData("page.png", "a web page")]
    public void A_download_that_fails_says_why(string name, string cause)
    {
        var options = With(TimeSpan.FromSeconds(name == "stalled.png" ? 0.3 : 60));

        Assert.Contains(
            cause,
            Assert.Throws<StoryException>(() => Load($"<img src='{_url}{name}'>", options)).Message
        );
    }

    [Fact]
    public void Nothing_is_fetched_unless_asked_for_and_never_for_a_confined_story()
    {
        Assert.All(
            [new StoryOptions(), With(TimeSpan.FromMinutes(1)) with { ConfineFiles = true }],
            options =>
                Assert.Contains(
                    "only the command line",
                    Assert
                        .Throws<StoryException>(() => Load($"<img src='{_url}v2/blue.svg'>", options))
                        .Message
                )
        );
        Assert.Empty(_asked);
    }

    private static StoryOptions With(TimeSpan timeLimit) =>
        new()
        {
            Downloader = new(LimitSet.Defaults) { TimeLimit = timeLimit, MostBytes = 1_000_000 },
        };

    private LoadedStory Load(string html, StoryOptions options) =>
        StoryLoader.Load(_folder.Write("index.html", html), options with { Width = 60, Height = 60 });

    private async Task ServeAsync()
    {
        while (_listener.IsListening)
        {
            var context = await _listener.GetContextAsync();
            var path = context.Request.Url!.AbsolutePath;
            var response = context.Response;
            _asked.Enqueue(path);
            (response.StatusCode, response.ContentType, var body) = path switch
            {
                "/latest" => (302, "text/plain", []),
                "/v2/css/main.css" => (200, "text/css", Encoding.UTF8.GetBytes(Main)),
                "/v2/css/more.css" => (200, "text/css; charset=utf-8", Encoding.UTF8.GetBytes(More)),
                "/v2/font.ttf" => (200, "font/ttf", File.ReadAllBytes(Font)),
                "/v2/blue.svg" => (200, "image/svg+xml", Encoding.UTF8.GetBytes(Blue)),
                "/large.png" => (200, "image/png", new byte[1_000_001]),
                "/stalled.png" => (200, "image/png", new byte[10]),
                "/page.png" => (200, "text/html", "<!doctype html>"u8.ToArray()),
                _ => (404, "text/plain", Array.Empty<byte>()),
            };
            response.RedirectLocation = path == "/latest" ? "/v2/css/main.css" : null;
            await response.OutputStream.WriteAsync(body);
            if (path != "/stalled.png")
            {
                response.Close();
            }
        }
    }
}
