using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace FrameFarm.Cli.Tests.Operations;

/// <summary>Real servers and nodes lose their database or their store.</summary>
/// <remarks>They mostly wait, so they run beside the other tests.</remarks>
[Collection(nameof(OutageTests))]
public sealed class OutageTests : IAsyncDisposable
{
    private const string Abandoned = "ends without taking leave of the farm";

    private readonly Workplace _here = new() { Variables = { ["FRAMEFARM_WORKERS"] = "1" } };
    private readonly HttpClient _http = new();

    public ValueTask DisposeAsync()
    {
        _http.Dispose();
        return _here.DisposeAsync();
    }

    [Theory, InlineData("serve", "STOP"), InlineData("node", "QUIT")]
    public async Task A_process_is_unready_but_alive_in_each_outage_and_ends_without_its_database(
        string command,
        string lastSignal
    )
    {
        await using var postgres = new Postgres();
        await postgres.InitializeAsync();
        var connection = await postgres.CreateDatabaseAsync();
        var postmaster = await FindPostmasterAsync(connection);
        var store = _here.Folder.PathOf("store");
        var (process, url) = await _here.HostAsync(command, "--postgres", connection, "--store", store);
        try
        {
            await ExpectAsync(url, "200 Healthy");
            await FreezeAsync(postmaster);
            await ExpectAsync(url, "503 Unhealthy\nThe database is away.");
            await SignalAsync(postmaster, "CONT");
            await ExpectAsync(url, "200 Healthy");
            await process.WaitForAsync(
                "(?s)The database is away, and work waits.*The database is back after"
            );

            Directory.Move(store, $"{store}-away");
            await ExpectAsync(url, "503 Unhealthy\nThe store is away.");
            Directory.Move($"{store}-away", store);
            await ExpectAsync(url, "200 Healthy");

            await (lastSignal == "STOP" ? FreezeAsync(postmaster) : SignalAsync(postmaster, lastSignal));
            await ExpectAsync(url, "503 Unhealthy\nThe database is away.");
            Assert.Equal(0, await process.EndAsync("TERM"));

            // Had it waited for its timeout, that would be the reason.
            Assert.Contains($"{Abandoned}. The database is away.", process.Log);
        }
        finally
        {
            await SignalAsync(postmaster, "CONT");
        }
    }

    [Fact]
    public async Task A_start_without_the_share_waits_for_it_unless_nothing_needs_it()
    {
        var store = _here.Folder.PathOf("share");
        var (process, url) = await _here.HostAsync("serve", "--store", store, "--workers", "0");
        var story = new StringContent("{scenes: [{html: Hi, duration: 1f}]}", null, "application/yaml");
        using var accepted = await _http.PostAsync($"{url}/api/jobs?format=png", story);
        await process.EndAsync("TERM");
        Directory.Move(store, $"{store}-away");

        (process, url) = await _here.HostAsync("serve", "--store", store);
        await ExpectAsync(url, "503 Unhealthy\nThe store is away.");
        Assert.False(Path.Exists(store));
        Directory.Move($"{store}-away", store);
        Assert.Contains("succeeded", await _http.GetStringAsync($"{url}{accepted.Headers.Location}/events"));
        await process.EndAsync("TERM");
        Directory.Delete(store, recursive: true);

        (_, url) = await _here.HostAsync("serve", "--store", store);
        await ExpectAsync(url, "200 Healthy");
    }

    [Theory, InlineData("database"), InlineData("store")]
    public async Task A_signal_ends_a_start_that_waits_for_a_silent(string part)
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var port = ((IPEndPoint)silent.LocalEndpoint).Port;
        if (part == "database")
        {
            _here.Variables["FRAMEFARM_POSTGRES"] = $"Host=127.0.0.1;Port={port};Username=a;Timeout=0";
        }
        else
        {
            _here.Variables["FRAMEFARM_STORE"] = "s3://bucket/farm";
            _here.Variables["AWS_ENDPOINT_URL"] = $"http://127.0.0.1:{port}";
            _here.Variables["AWS_REGION"] = "us-east-1";
            _here.Variables["AWS_ACCESS_KEY_ID"] = "test";
            _here.Variables["AWS_SECRET_ACCESS_KEY"] = "test";
            _here.Variables["AWS_EC2_METADATA_DISABLED"] = "true";
        }

        var process = _here.Start("serve", "--urls", "http://127.0.0.1:0");
        using var unanswered = await silent.AcceptSocketAsync().WaitAsync(Eventually.Patience);
        var status = await process.EndAsync("TERM");
        Assert.True((status, process.Log.Trim()) is (143, "Interrupted."), $"{status}: {process.Log}");
    }

    private static async Task<string> FindPostmasterAsync(string connection)
    {
        await using var source = NpgsqlDataSource.Create(connection);
        var lines = await source.CreateCommand("SELECT pg_read_file('postmaster.pid')").ExecuteScalarAsync();
        return ((string)lines!).Split('\n')[0];
    }

    /// <summary>Each connection is served by a child of the postmaster.</summary>
    private static Task<ToolResult> SignalAsync(string postmaster, string signal) =>
        Tool.RunAsync(
            Tool.Describe("bash", "-c", $"kill -{signal} {postmaster} && pkill -{signal} -P {postmaster}")
        );

    /// <summary>One round of signals can miss a child, whose connection would then go on answering.</summary>
    private static Task FreezeAsync(string postmaster) =>
        Eventually.TrueAsync(
            async () =>
            {
                await SignalAsync(postmaster, "STOP");
                var list = Tool.Describe("ps", "-o", "stat=", "-p", postmaster, "--ppid", postmaster);
                var states = (await Tool.RunAsync(list)).Text.Split(
                    '\n',
                    StringSplitOptions.RemoveEmptyEntries
                );
                return states.All(state => state[0] is 'T' or 'Z');
            },
            () => "PostgreSQL's processes did not all stop."
        );

    private async Task ExpectAsync(string url, string readiness)
    {
        await Eventually.TrueAsync(
            async () => await ProbeAsync($"{url}/health") == readiness,
            () => _here.Logs
        );
        Assert.Equal("200 Healthy", await ProbeAsync($"{url}/alive"));
    }

    private async Task<string> ProbeAsync(string url)
    {
        using var answer = await _http.GetAsync(url);
        return $"{(int)answer.StatusCode} {await answer.Content.ReadAsStringAsync()}";
    }
}
