using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Aspire.Hosting.Testing;

namespace FrameFarm.Deployment.Tests;

/// <summary>
/// Starts the AppHost with Aspire's own orchestrator and dashboard, and this machine's PostgreSQL.
/// </summary>
public sealed class AppHostTests : IDisposable
{
    private const string Story = """
        width: 64
        height: 36
        scenes:
          - {html: <p>Hello</p>, duration: 1f}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_job_is_rendered_and_is_one_trace_in_the_dashboard()
    {
        using var patience = new CancellationTokenSource(2 * Eventually.Patience);
        await using var builder = await CreateBuilderAsync();
        await using var app = await builder.BuildAsync(patience.Token);
        await app.StartAsync(patience.Token);
        await app.ResourceNotifications.WaitForResourceHealthyAsync("server", patience.Token);

        using var farm = app.CreateHttpClient("server");
        var id = await RenderAsync(farm);

        using var dashboard = app.CreateHttpClient("aspire-dashboard", "http");
        dashboard.DefaultRequestHeaders.Add("x-api-key", builder.Configuration["AppHost:DashboardApiKey"]);
        string[] expected = ["node: render frame 0", "server: POST /api/jobs/"];
        string[] trace = [];
        await Eventually.TrueAsync(
            async () =>
            {
                trace = await FindTraceAsync(dashboard, id);
                return expected.All(trace.Contains)
                    && trace.Any(span => span.EndsWith(": stitch", StringComparison.Ordinal));
            },
            () => string.Join('\n', trace)
        );
    }

    /// <summary>Gives the id of a job whose picture has been fetched.</summary>
    private static async Task<string> RenderAsync(HttpClient farm)
    {
        using var story = new StringContent(Story, Encoding.UTF8, "application/yaml");
        using var answer = await farm.PostAsync("/api/jobs?format=gif", story);
        var job = await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>();
        var id = (string)job!["id"]!;
        await Eventually.TrueAsync(
            async () =>
            {
                job = await farm.GetFromJsonAsync<JsonNode>($"/api/jobs/{id}");
                return (string?)job!["state"] is not ("queued" or "running");
            },
            () => $"{job}"
        );
        var picture = await farm.GetByteArrayAsync($"/api/jobs/{id}/output");
        Assert.Equal("GIF89a", Encoding.ASCII.GetString(picture, 0, 6));
        return id;
    }

    /// <summary>Gives the spans of the trace that names the job, each as "resource: name".</summary>
    private static async Task<string[]> FindTraceAsync(HttpClient dashboard, string job)
    {
        var answer = await dashboard.GetFromJsonAsync<JsonNode>("/api/telemetry/spans");
        var spans = (
            from resource in Items(answer!["data"], "resourceSpans")
            from scope in Items(resource, "scopeSpans")
            from span in Items(scope, "spans")
            select new
            {
                Trace = (string?)span["traceId"],
                Job = AttributeOf(span, "framefarm.job"),
                Name = $"{AttributeOf(resource["resource"], "service.name")}: {span["name"]}",
            }
        ).ToList();
        var trace = spans.Find(span => span.Job == job)?.Trace;
        return [.. spans.Where(span => span.Trace == trace).Select(span => span.Name)];
    }

    private static string? AttributeOf(JsonNode? owner, string key) =>
        Items(owner, "attributes")
            .Where(attribute => (string?)attribute["key"] == key)
            .Select(attribute => (string?)attribute["value"]!["stringValue"])
            .FirstOrDefault();

    private static IEnumerable<JsonNode> Items(JsonNode? owner, string list) =>
        owner?[list]?.AsArray().OfType<JsonNode>() ?? [];

    private Task<IDistributedApplicationTestingBuilder> CreateBuilderAsync()
    {
        // The processes that Aspire starts inherit these. No Docker answers at this address, wherever the
        // test runs.
        Environment.SetEnvironmentVariable("DOCKER_HOST", $"unix://{_folder.PathOf("no-docker")}");
        Environment.SetEnvironmentVariable("DOCKER_CONTEXT", null);
        Environment.SetEnvironmentVariable("ASPIRE_HOME", _folder.PathOf("aspire"));
        Environment.SetEnvironmentVariable("DOTNET_CLI_TELEMETRY_OPTOUT", "1");
        Environment.SetEnvironmentVariable("ASPIRE_DASHBOARD_TELEMETRY_OPTOUT", "true");
        string[] settings =
        [
            $"DataFolder={_folder.PathOf("farm")}",
            $"PostgresPort={Daemon.FreePort()}",
            "Logging:LogLevel:Default=Warning",
            "ASPIRE_VERSION_CHECK_DISABLED=true",
        ];
        return DistributedApplicationTestingBuilder.CreateAsync<Projects.FrameFarm_AppHost>(
            settings,
            (options, _) => options.DisableDashboard = false
        );
    }
}
