using k8s;
using k8s.Models;

namespace FrameFarm.Cli.Tests;

/// <summary>
/// Holds the container's files to Kubernetes' own types and to the program that they start.
/// </summary>
public sealed class DeploymentTests : IAsyncDisposable
{
    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Theory, InlineData("settings.yaml"), InlineData("secrets.example.yaml"), InlineData("network.yaml")]
    public void A_manifest_has_no_unknown_field_or_wrong_type(string name) => Assert.NotEmpty(Load(name));

    [Theory, InlineData("server.yaml"), InlineData("nodes.yaml"), InlineData("script-nodes.yaml")]
    public async Task A_deployments_arguments_start_a_process_that_answers_its_probes(string name)
    {
        var pod = Load(name).OfType<V1Deployment>().Single().Spec.Template;
        Assert.Equal(
            pod.Metadata.Labels,
            Load(name).OfType<V1PodDisruptionBudget>().Single().Spec.Selector.MatchLabels
        );

        await using var postgres = new Postgres();
        await postgres.InitializeAsync();
        _here.Variables["FRAMEFARM_POSTGRES"] = await postgres.CreateDatabaseAsync();
        var container = pod.Spec.Containers.Single();
        foreach (var variable in container.Env.Where(variable => variable.Value is not null))
        {
            _here.Variables[variable.Name] = variable.Value;
        }

        var (process, url) = await _here.HostAsync([.. container.Args]);
        using var http = new HttpClient { BaseAddress = new Uri(url) };
        foreach (
            var probe in new[] { container.StartupProbe, container.ReadinessProbe, container.LivenessProbe }
        )
        {
            Assert.Equal("Healthy", await http.GetStringAsync(probe.HttpGet.Path));
        }

        Assert.Equal(0, await process.EndAsync("TERM"));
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

    private static List<object> Load(string name) =>
        KubernetesYaml.LoadAllFromString(
            File.ReadAllText(Repository.PathOf("docker", "kubernetes", name)),
            null,
            strict: true
        );
}
