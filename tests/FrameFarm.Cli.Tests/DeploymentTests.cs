using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Serialization;

namespace FrameFarm.Cli.Tests;

/// <summary>
/// Holds the container's files to the program that they start. FrameFarm.Deployment.Tests holds them to
/// Kubernetes.
/// </summary>
public sealed class DeploymentTests(Postgres postgres) : IClassFixture<Postgres>, IAsyncDisposable
{
    /// <summary>These name a bucket, a file and a port that only a pod has.</summary>
    private static readonly string[] OnlyInAPod =
    [
        "FRAMEFARM_STORE",
        "FRAMEFARM_SILO_CERTIFICATE",
        "FRAMEFARM_SILO_PORT",
    ];

    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Theory, InlineData("server.yaml"), InlineData("nodes.yaml"), InlineData("script-nodes.yaml")]
    public async Task A_deployments_arguments_and_settings_start_a_process_that_answers_its_probes(
        string name
    )
    {
        var container = ContainerOf(name);
        SetVariablesOf(container);
        _here.Variables["FRAMEFARM_POSTGRES"] = await postgres.CreateDatabaseAsync();

        var (process, url) = await _here.HostAsync(container["args"].Deserialize<string[]>()!);
        using var http = new HttpClient { BaseAddress = new Uri(url) };
        foreach (var probe in new[] { "startupProbe", "readinessProbe", "livenessProbe" })
        {
            await Eventually.TrueAsync(async () =>
                (await http.GetAsync(PathOf(container, probe))).IsSuccessStatusCode
            );
        }

        Assert.Equal(0, await process.EndAsync("TERM"));
    }

    [Theory, InlineData("server.yaml"), InlineData("nodes.yaml"), InlineData("script-nodes.yaml")]
    public void A_pod_keeps_the_images_init_and_is_not_restarted_for_an_outage(string name)
    {
        var container = ContainerOf(name);
        Assert.Null(container["command"]);
        Assert.Equal("/alive", PathOf(container, "startupProbe"));
        Assert.Equal("/alive", PathOf(container, "livenessProbe"));
    }

    [Fact]
    public void Every_container_starts_under_tini()
    {
        var image = File.ReadAllLines(Repository.PathOf("docker", "Dockerfile"));
        var entry = Assert.Single(image, line => line.StartsWith("ENTRYPOINT", StringComparison.Ordinal));
        Assert.StartsWith("ENTRYPOINT [\"tini\", \"--\", ", entry);
        Assert.DoesNotContain("entrypoint:", File.ReadAllText(Repository.PathOf("docker", "compose.yaml")));
    }

    [Fact]
    public void Each_setting_is_an_option_of_the_server_and_webhooks_have_their_hosts()
    {
        var serve = CommandTree.Parse(["serve"]).CommandResult.Command;
        var options = Settings()
            .Keys.Where(name => name.StartsWith("FRAMEFARM_", StringComparison.Ordinal))
            .Select(name => $"--{name["FRAMEFARM_".Length..].Replace('_', '-').ToLowerInvariant()}")
            .ToHashSet();
        Assert.Subset(serve.Options.Select(option => option.Name).ToHashSet(), options);
        Assert.Contains("--webhook-hosts", options);
    }

    [Fact]
    public void The_image_has_the_fonts_that_the_launcher_installs()
    {
        var fonts = File.ReadLines(Repository.PathOf("scripts", "install-packages"))
            .Single(line => line.StartsWith("fonts=(", StringComparison.Ordinal));
        Assert.Contains(
            fonts["fonts=(".Length..^1],
            File.ReadAllText(Repository.PathOf("docker", "Dockerfile"))
        );
    }

    [Fact]
    public void Only_the_browsers_target_has_the_browser_that_the_launcher_installs()
    {
        var browser = File.ReadLines(Repository.PathOf("scripts", "install-packages"))
            .Single(line => line.StartsWith("browser=(", StringComparison.Ordinal));
        var stages = File.ReadAllText(Repository.PathOf("docker", "Dockerfile")).Split("\nFROM ");
        var withBrowser = Assert.Single(stages, stage => stage.Contains(browser["browser=(".Length..^1]));
        Assert.StartsWith("base AS chromium\n", withBrowser);

        // The last is the default. Both have one ffmpeg, and neither runs as root.
        Assert.StartsWith("base AS plain\n", stages[^1]);
        Assert.All([withBrowser, stages[^1]], stage => Assert.Contains("\nUSER 1654\n", stage));
    }

    private static string? PathOf(JsonNode container, string probe) =>
        (string?)container[probe]!["httpGet"]!["path"];

    private static JsonNode ContainerOf(string name) =>
        Load(name).First()["spec"]!["template"]!["spec"]!["containers"]![0]!;

    private static Dictionary<string, string> Settings() =>
        Load("settings.yaml").Single()["data"].Deserialize<Dictionary<string, string>>()!;

    private static IEnumerable<JsonNode> Load(string name) =>
        File.ReadAllText(Repository.PathOf("docker", "kubernetes", name))
            .Split("\n---\n")
            .Select(text => JsonSerializer.SerializeToNode(new Deserializer().Deserialize(text))!);

    private void SetVariablesOf(JsonNode container)
    {
        foreach (var (name, value) in Settings().ExceptBy(OnlyInAPod, setting => setting.Key))
        {
            _here.Variables[name] = value;
        }

        var secrets = container["envFrom"]!
            .AsArray()
            .Select(source => (string?)source!["secretRef"]?["name"]);
        var fields = Load("secrets.example.yaml")
            .IntersectBy(secrets, secret => (string?)secret["metadata"]!["name"])
            .SelectMany(secret => secret["stringData"]!.AsObject());
        foreach (var field in fields)
        {
            _here.Variables[field.Key] = "filled-in";
        }

        foreach (
            var variable in container["env"]!.AsArray().Where(variable => variable!["value"] is not null)
        )
        {
            _here.Variables[(string)variable!["name"]!] = (string)variable["value"]!;
        }
    }
}
