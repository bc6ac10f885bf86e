using System.Text.Json.Nodes;

namespace FrameFarm.Deployment.Tests;

/// <summary>Has a real API server judge the manifests in docker/kubernetes.</summary>
public sealed class KubernetesTests(ControlPlane cluster) : IClassFixture<ControlPlane>
{
    private const string Separator = "\n---\n";

    [Fact]
    public async Task The_manifests_are_accepted_and_so_are_the_pods_that_they_would_make()
    {
        var kustomized = await cluster.RunAsync("kustomize", Repository.PathOf("docker", "kubernetes"));

        // KEDA's kinds are known only where KEDA is installed.
        var standard = kustomized
            .Split(Separator)
            .Where(one => !one.StartsWith("apiVersion: keda.sh/", StringComparison.Ordinal));
        string[] all = [Read("secrets.example.yaml"), .. standard, Read("script-nodes.yaml")];
        var applied = await cluster.RunAsync(Apply(string.Join(Separator, all)));

        var deployments = DeploymentsIn(applied).ToList();
        Assert.Equal(
            ["framefarm-node", "framefarm-script-node", "framefarm-server"],
            deployments.Select(deployment => (string?)deployment["metadata"]!["name"]).Order()
        );
        foreach (var deployment in deployments)
        {
            await cluster.RunAsync(Apply(PodOf(deployment)));
        }

        // A Service and a budget find their pods by labels, which the server does not compare.
        foreach (var selector in SelectorsIn(applied))
        {
            var pods = await cluster.RunAsync("get", "pods", "--selector", selector, "--output=name");
            Assert.Single(pods.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        }
    }

    /// <summary>The other steps need a container engine, or pods that run.</summary>
    [Fact]
    public async Task The_recipe_applies_the_manifests_with_every_secret_that_they_name()
    {
        var commands =
            from section in File.ReadAllText(Repository.PathOf("docs", "recipe-kubernetes.md")).Split("\n## ")
            where section is ['1' or '2' or '4' or '5', '.', ..]
            from block in section.Split("```sh\n").Skip(1)
            select block.Split("```")[0];
        using var clone = new TempFolder();
        Directory.CreateSymbolicLink(clone.PathOf("docker"), Repository.PathOf("docker"));
        var shell = cluster.Describe("bash", "-ec", string.Concat(commands));
        shell.WorkingDirectory = clone.Root;

        var result = await Tool.RunAsync(shell);

        Assert.True(result.Status == 0, result.Errors);
        var applied = await cluster.RunAsync(
            "-n",
            "framefarm",
            "get",
            "deployments,secrets",
            "--output=json"
        );
        Assert.Equal([2, 2], DeploymentsIn(applied).Select(one => (int)one["spec"]!["replicas"]!));
        var expected = await cluster.RunAsync([.. Apply(Read("secrets.example.yaml")), "--dry-run=server"]);
        Assert.Equal(SecretKeysIn(expected), SecretKeysIn(applied));
    }

    [Fact]
    public async Task A_misspelt_field_is_refused()
    {
        var misspelt = Read("nodes.yaml").Replace("readinessProbe:", "readynessProbe:");
        var result = await cluster.TryAsync([.. Apply(misspelt), "--dry-run=server"]);
        Assert.NotEqual(0, result.Status);
        Assert.Contains("readynessProbe", result.Errors);
    }

    [Theory]
    [InlineData(
        "allowPrivilegeEscalation: false",
        "privileged: true",
        "must not set securityContext.privileged"
    )]
    [InlineData("type: RuntimeDefault", "type: Unconfined", "seccompProfile")]
    public async Task A_pod_with_more_rights_is_refused(string ours, string other, string reason)
    {
        // Its Deployment gets no more than a warning.
        var changed = Read("nodes.yaml").Replace(ours, other).Replace("framefarm-node", "other");
        var applied = await cluster.TryAsync([.. Apply(changed), "--dry-run=server"]);
        Assert.Equal(0, applied.Status);

        var result = await cluster.TryAsync(Apply(PodOf(DeploymentsIn(applied.Text).Single())));
        Assert.NotEqual(0, result.Status);
        Assert.Contains("is forbidden: violates PodSecurity \"restricted:", result.Errors);
        Assert.Contains(reason, result.Errors);
    }

    private static string Read(string name) =>
        File.ReadAllText(Repository.PathOf("docker", "kubernetes", name));

    private static IEnumerable<JsonNode> ObjectsIn(string list, string kind) =>
        JsonNode.Parse(list)!["items"]!
            .AsArray()
            .OfType<JsonNode>()
            .Where(one => (string?)one["kind"] == kind);

    private static IEnumerable<JsonNode> DeploymentsIn(string list) => ObjectsIn(list, "Deployment");

    private static IEnumerable<string> SecretKeysIn(string list) =>
        ObjectsIn(list, "Secret")
            .SelectMany(secret =>
                secret["data"]!.AsObject().Select(entry => $"{secret["metadata"]!["name"]}/{entry.Key}")
            )
            .Order();

    private static IEnumerable<string> SelectorsIn(string list)
    {
        var services = ObjectsIn(list, "Service").Select(service => service["spec"]!["selector"]!);
        var budgets = ObjectsIn(list, "PodDisruptionBudget")
            .Select(budget => budget["spec"]!["selector"]!["matchLabels"]!);
        return services
            .Concat(budgets)
            .Select(labels =>
                string.Join(',', labels.AsObject().Select(label => $"{label.Key}={label.Value}"))
            );
    }

    /// <summary>The pod that a controller would make from the Deployment's template.</summary>
    private static string PodOf(JsonNode deployment)
    {
        var pod = deployment["spec"]!["template"]!.DeepClone();
        pod["apiVersion"] = "v1";
        pod["kind"] = "Pod";
        pod["metadata"]!["name"] = deployment["metadata"]!["name"]!.DeepClone();
        return pod.ToJsonString();
    }

    private string[] Apply(string manifest) =>
        [
            "apply",
            "--server-side",
            "--validate=strict",
            "--output=json",
            "--filename",
            cluster.Save(manifest),
        ];
}
