using System.Collections.Concurrent;
using FrameFarm.Chromium.Playing;
using FrameFarm.Limits;
using FrameFarm.Stories.Downloads;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Chromium.Tests;

public sealed class DownloadTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task Modules_on_a_CDN_are_fetched_once_and_found_where_they_have_moved_to()
    {
        var asked = new ConcurrentQueue<string>();
        await using var cdn = await StartCdnAsync(asked);
        var options = TestSite.Small with { Downloader = new Downloader(LimitSet.Defaults) };

        var story = await _site.LoadBodyAsync(
            $$"""
            <script type="module">
              import { color } from "{{cdn.Urls.Single()}}/paint";
              document.body.animate({ background: [color, color] }, 300);
            </script>
            """,
            EngineChoice.Chromium,
            options
        );
        await cdn.StopAsync(TestContext.Current.CancellationToken);

        Assert.Equal("#00ff00ff", TestSite.ColorAt((await TestSite.PaintAsync(story.Bundle, [1]))[0], 5, 5));
        Assert.Equal(["/paint", "/paint@2/index", "/paint@2/colors"], asked);
    }

    private static async Task<WebApplication> StartCdnAsync(ConcurrentQueue<string> asked)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        var cdn = builder.Build();
        cdn.Urls.Add("http://127.0.0.1:0");
        cdn.Use(
            (context, next) =>
            {
                asked.Enqueue(context.Request.Path.Value!);
                return next(context);
            }
        );
        cdn.MapGet("/paint", () => Results.Redirect("/paint@2/index"));
        cdn.MapGet("/paint@2/index", () => "export * from './colors'");
        cdn.MapGet("/paint@2/colors", () => "export const color = 'lime'");
        await cdn.StartAsync();
        return cdn;
    }
}
