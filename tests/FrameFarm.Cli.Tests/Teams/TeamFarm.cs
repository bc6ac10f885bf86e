using FrameFarm.Cli.Tests.Templates;

namespace FrameFarm.Cli.Tests.Teams;

[CollectionDefinition]
public sealed class OnTeamFarm : ICollectionFixture<TeamFarm>;

/// <summary>One real server with a preview, on which each test makes teams of its own.</summary>
public sealed class TeamFarm : IAsyncLifetime
{
    /// <summary>It has as many frames as its variable says.</summary>
    public const string Story = """
        width: 32
        height: 16
        vars: {n: 1}
        scenes: [{html: Hi, duration: "{{n}}f"}]
        """;

    private const string OperatorsKey = "the operator's";

    private readonly List<HttpClient> _clients = [];

    public string Url { get; private set; } = "";

    public HttpClient Operator { get; private set; } = null!;

    internal Workplace Place { get; } = new() { Variables = { ["FRAMEFARM_API_KEY"] = OperatorsKey } };

    public async ValueTask InitializeAsync()
    {
        (_, Url) = await Place.HostAsync("serve", Place.Folder.Write("story.yaml", Story), "--workers", "1");
        Operator = ClientWith(OperatorsKey);
    }

    public HttpClient ClientWith(string? key, string? url = null)
    {
        var http = new HttpClient { BaseAddress = new Uri(url ?? Url), Timeout = Eventually.Patience };
        http.DefaultRequestHeaders.Authorization = key is null ? null : new("Bearer", key);
        _clients.Add(http);
        return http;
    }

    /// <summary>A client with a new key of this team.</summary>
    public async Task<HttpClient> JoinAsync(string team, string quota = "null")
    {
        var body = HttpCalls.Json($$"""{"name": "{{team}}", "quota": {{quota}}}""");
        return ClientWith((string?)(await Operator.PostAsync("/api/keys", body).Expect(201))["key"]);
    }

    public ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        return Place.DisposeAsync();
    }
}
