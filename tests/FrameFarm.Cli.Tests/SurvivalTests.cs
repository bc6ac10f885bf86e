using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FrameFarm.Cli.Tests;

/// <summary>
/// Real processes on a real PostgreSQL are harmed in mid-job, and must still write the film that a local
/// render does.
/// </summary>
/// <remarks>They often wait for a death to be noticed, so they run beside the other tests.</remarks>
[Collection(nameof(SurvivalTests))]
public sealed partial class SurvivalTests(
    Postgres postgres,
    Seaweed seaweed,
    SurvivalTests.Film film,
    ITestOutputHelper output
) : IClassFixture<Postgres>, IClassFixture<Seaweed>, IClassFixture<SurvivalTests.Film>, IAsyncDisposable
{
    private const int Frames = 4000;

    private static readonly JobRequest Request = new(new RenderSettings(OutputFormat.Mp4));

    private readonly Workplace _here = new() { Variables = { ["FRAMEFARM_WORKERS"] = "1" } };

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Theory]
    [InlineData("KILL", false)]
    [InlineData("KILL", true)]
    [InlineData("STOP", false)]
    [InlineData("STOP", true)]
    [InlineData("TERM", true)]
    public async Task A_job_outlives_a_node(string signal, bool isCoordinator)
    {
        var servers = await StartClusterAsync("serve", "serve");
        var job = await StartJobAsync(servers[0].Url, nodes: 2);
        var victim = servers.First(server =>
            server.Process.Log.Contains("coordinated from here") == isCoordinator
        );
        var finished = RenderedRanges();

        var clock = Stopwatch.StartNew();
        await victim.Process.SignalAsync(signal);
        var survivor = servers.Single(server => server != victim);
        await survivor.Process.WaitForAsync(
            Rendered().ToString(),
            Rendered().Count(survivor.Process.Log) + 2
        );
        output.WriteLine(
            $"The survivor had finished two more ranges after {clock.Elapsed.TotalSeconds:0.0} s."
        );

        await AssertFinishesAsync(survivor.Url, job, finished);
        output.WriteLine($"The job had ended after {clock.Elapsed.TotalSeconds:0.0} s.");
        if (signal == "TERM")
        {
            Assert.Equal(0, await victim.Process.EndAsync(signal));
            Assert.Distinct(RenderedRanges());
        }
    }

    [Fact]
    public async Task A_job_outlives_every_process()
    {
        var hosts = await StartClusterAsync("serve", "node");
        var job = await StartJobAsync(hosts[0].Url, nodes: 2);
        await Task.WhenAll(hosts.Select(host => host.Process.EndAsync("KILL")));
        var finished = RenderedRanges();
        var restarted = await Task.WhenAll(_here.HostAsync("serve"), _here.HostAsync("node"));
        await AssertFinishesAsync(restarted[0].Url, job, finished);
    }

    [Fact]
    public async Task A_job_outlives_a_crash_of_the_database()
    {
        var hosts = await StartClusterAsync("serve", "node");
        var job = await StartJobAsync(hosts[0].Url, nodes: 2);
        var finished = RenderedRanges();
        await postgres.CrashAndRestartAsync();
        await AssertFinishesAsync(hosts[0].Url, job, finished);
    }

    [Fact]
    public async Task A_job_outlives_a_lost_and_a_repeated_completion()
    {
        var url = (await StartClusterAsync("serve"))[0].Url;
        await _here.HostAsync("node", "--gateway-port", $"{Daemon.FreePort()}");
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.AddFarmClient(_here.Variables["FRAMEFARM_POSTGRES"], _here.Folder.PathOf("unused"));
        using var client = builder.Build();
        await client.StartAsync();
        var job = await StartJobAsync(url, nodes: 2);

        // The test plays a worker that takes a range and is never heard of again, and that reports the first
        // range twice more.
        var coordinator = client
            .Services.GetRequiredService<IGrainFactory>()
            .GetGrain<ICoordinatorGrain>(job.Id);
        var worker = new WorkerId("elsewhere", 0);
        var spec = (await coordinator.GetSpecAsync())!;
        var applicant = new Applicant(worker, new WorkerKind(spec.Versions), new FarmSize(3, 0, 3));
        Assert.IsType<Lease>(await coordinator.LeaseAsync(applicant));
        await Eventually.TrueAsync(() =>
            RenderedRanges().Exists(range => range.StartsWith("frames 0-", StringComparison.Ordinal))
        );
        await coordinator.CompleteAsync(worker, spec.Run, index: 0, framesCached: 0);
        await coordinator.CompleteAsync(worker, spec.Run, index: 0, framesCached: 0);

        await AssertFinishesAsync(url, job, RenderedRanges());
        await client.StopAsync();
    }

    [Fact]
    public async Task A_lone_server_keeps_a_job_through_a_crash_while_the_command_waits_and_removes_it_in_time()
    {
        var (server, url) = await _here.HostAsync("serve");
        Assert.Contains(
            "Another server",
            (await _here.RunAsync("serve", "--urls", "http://127.0.0.1:0")).Errors
        );
        var rendering = _here.JsonAsync("render", film.Story, "-o", "a.mp4", "--farm", url, "--json");
        await server.WaitForAsync("rendered frames", times: 2);
        await server.EndAsync("KILL");
        (server, _) = await _here.HostAsync("serve", "--urls", url);
        await rendering;
        Assert.Equal(film.Bytes, _here.Read("a.mp4"));
        Assert.Distinct(RenderedRanges());

        Assert.Equal(0, await server.EndAsync("TERM"));

        // The kill may or may not have left half a segment, or a stitch's folder. These are kept for a day,
        // whatever the retention.
        var store = _here.Folder.PathOf("home/framefarm/store");
        File.WriteAllText(new FolderStore(store).NewScratch().Path, "half a segment");
        foreach (var left in new DirectoryInfo(Path.Combine(store, "scratch")).GetFileSystemInfos())
        {
            left.LastWriteTimeUtc = DateTime.UtcNow.AddDays(-2);
        }

        using var farm = new HttpFarmClient((await _here.HostAsync("serve", "--retention", "1s")).Url);
        await Eventually.TrueAsync(() => Stored().Length == 0, () => string.Join('\n', Stored()));
        Assert.Empty((await farm.ListAsync()).Jobs);

        string[] Stored() => Directory.GetFiles(store, "*", SearchOption.AllDirectories);
    }

    [Fact]
    public async Task An_Orleans_client_renders_on_a_cluster_that_uses_TLS_and_S3()
    {
        var gateway = Daemon.FreePort();
        seaweed.Variables.ToList().ForEach(variable => _here.Variables.Add(variable.Key, variable.Value));
        _here.Variables["FRAMEFARM_STORE"] = $"s3://{Seaweed.Bucket}/farm";
        _here.Variables["FRAMEFARM_SILO_CERTIFICATE"] = WriteCertificate("farm.pem");
        await StartClusterAsync("node");
        await _here.HostAsync("node", "--gateway-port", $"{gateway}");

        using (var stranger = ClientHost(WriteCertificate("other.pem")))
        {
            await Assert.ThrowsAnyAsync<Exception>(() =>
                stranger.StartAsync(new CancellationTokenSource(TimeSpan.FromSeconds(5)).Token)
            );
        }

        using var client = ClientHost(_here.Folder.PathOf("farm.pem"));
        await client.StartAsync();
        var farm = client.Services.GetRequiredService<IFarmClient>();
        await AssertFinishesAsync(farm, await farm.SubmitAsync(StoryLoader.Load(film.Story).Bundle, Request));

        var again = await farm.SubmitAsync(StoryLoader.Load(film.Story).Bundle, Request);
        await AssertFinishesAsync(farm, again);
        Assert.Equal(Frames, (await farm.GetAsync(again.Id)).FramesCached);
        await client.StopAsync();

        IHost ClientHost(string certificate)
        {
            var builder = Host.CreateEmptyApplicationBuilder(null);
            builder.AddFarmClient(
                _here.Variables["FRAMEFARM_POSTGRES"],
                new S3Store(
                    _here.Variables["FRAMEFARM_STORE"],
                    seaweed.Client,
                    _here.Folder.PathOf("scratch")
                ),
                ClusterNetwork.LoadCertificate(certificate)
            );
            return builder.Build();
        }
    }

    [GeneratedRegex(@"rendered (frames \S+) in \S+ s, painting [1-9]")]
    private static partial Regex Rendered();

    private List<string> RenderedRanges() =>
        [.. Rendered().Matches(_here.Logs).Select(match => match.Groups[1].Value)];

    private string WriteCertificate(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest(
            "CN=framefarm",
            key,
            HashAlgorithmName.SHA256
        ).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return _here.Folder.Write(
            name,
            $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}"
        );
    }

    private async Task<(Daemon Process, string Url)[]> StartClusterAsync(params string[] commands)
    {
        _here.Variables["FRAMEFARM_POSTGRES"] = await postgres.CreateDatabaseAsync();
        return await Task.WhenAll(commands.Select(command => _here.HostAsync(command)));
    }

    /// <summary>Returns once some ranges are finished and most are not.</summary>
    private async Task<JobStatus> StartJobAsync(string url, int nodes)
    {
        using var farm = new HttpFarmClient(url);
        await Eventually.TrueAsync(
            async () => (await farm.ListNodesAsync()).Length == nodes,
            () => _here.Logs
        );
        var job = await farm.SubmitAsync(StoryLoader.Load(film.Story).Bundle, Request);
        job = await farm.WatchAsync(job.Id)
            .FirstAsync(status => status.FramesRendered >= 500)
            .AsTask()
            .WaitAsync(Eventually.Patience);
        Assert.InRange(job.FramesDone, 0, Frames / 2);
        return job;
    }

    private async Task AssertFinishesAsync(string url, JobStatus job, List<string> finished)
    {
        using var farm = new HttpFarmClient(url);
        await AssertFinishesAsync(farm, job);
        Assert.Distinct(RenderedRanges().Where(finished.Contains));
    }

    private async Task AssertFinishesAsync(IFarmClient farm, JobStatus job)
    {
        await Eventually.TrueAsync(
            async () => (job = await farm.GetAsync(job.Id)).HasEnded(),
            () => _here.Logs
        );
        Assert.True(job is { State: JobState.Succeeded, FramesDone: Frames }, $"{job}\n{_here.Logs}");
        await farm.DownloadAsync(job, _here.Folder.PathOf("a.mp4"));
        Assert.Equal(film.Bytes, _here.Read("a.mp4"));
    }

    /// <summary>The story, and what an undisturbed local render makes of it.</summary>
    public sealed class Film : IAsyncLifetime
    {
        private readonly Workplace _place = new();

        public string Story => _place.Folder.PathOf("story.json");

        public byte[] Bytes => _place.Read("film.mp4");

        public async ValueTask InitializeAsync()
        {
            _place.Folder.Write("story.json", SampleStory.Json(Frames, "<p>Hello</p>"));
            await _place.JsonAsync("render", Story, "-o", "film.mp4", "--no-cache", "--json");
        }

        public ValueTask DisposeAsync() => _place.DisposeAsync();
    }
}
