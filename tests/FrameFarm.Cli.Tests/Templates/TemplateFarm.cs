using System.Net.Http.Json;

namespace FrameFarm.Cli.Tests.Templates;

[CollectionDefinition]
public sealed class OnTemplateFarm : ICollectionFixture<TemplateFarm>;

/// <summary>One real server with a key, and one host that it may call.</summary>
public sealed class TemplateFarm : IAsyncLifetime
{
    public const string Card = """
        width: 160
        height: 40
        inputs:
          name: {type: text, required: true, description: Who it is for}
          spent: {type: number, default: 5}
          avatar: image
        scenes:
          - html: '{{name}} {{spent}}{{#avatar}}<img src="{{avatar}}">{{/avatar}}'
            duration: 1f
        """;

    private const string Key = "a key";

    public HttpClient Http { get; } =
        new()
        {
            DefaultRequestHeaders = { Authorization = new("Bearer", Key) },
            Timeout = Eventually.Patience,
        };

    /// <summary>Has no key.</summary>
    public HttpClient Stranger { get; } = new();

    internal Workplace Place { get; } =
        new()
        {
            Variables =
            {
                ["FRAMEFARM_API_KEY"] = Key,
                ["FRAMEFARM_WEBHOOK_SECRET"] = "a secret",
                ["FRAMEFARM_MAX_DOWNLOAD_SIZE"] = "10K",
                ["FRAMEFARM_MAX_UNPACKED_SIZE"] = "90M",
            },
        };

    internal PictureHost Host { get; } = new();

    public async ValueTask InitializeAsync()
    {
        string[] hosts = ["--webhook-hosts", Host.Authority, "--download-hosts", Host.Authority];
        var (_, url) = await Place.HostAsync(["serve", "--workers", "2", .. hosts]);
        Http.BaseAddress = Stranger.BaseAddress = new Uri(url);
        await Http.PutAsync("/api/templates/card", HttpCalls.Yaml(Card)).Expect(201);
    }

    /// <summary>
    /// The frame of a story that has no variables, which is what a template's should equal.
    /// </summary>
    public Task<byte[]> FrameWithAsync(string html)
    {
        var story = new
        {
            width = 160,
            height = 40,
            scenes = new[] { new { html, duration = "1f" } },
        };
        return Http.RenderAsync("/api/jobs?format=png", JsonContent.Create(story));
    }

    /// <summary>That of the card with a square of this colour.</summary>
    public Task<byte[]> FrameWithSquareAsync(string colour) =>
        FrameWithAsync($"Ada 5<img src=\"data:image/svg+xml,{HttpCalls.Square(colour)}\">");

    public ValueTask DisposeAsync()
    {
        Http.Dispose();
        Stranger.Dispose();
        Host.Dispose();
        return Place.DisposeAsync();
    }
}
