using Amazon.Runtime;
using Amazon.S3;

namespace FrameFarm.Testing;

/// <summary>
/// A real SeaweedFS on loopback, with one bucket and made-up credentials. Where it is not installed, a test
/// that asks for its client or its variables is skipped.
/// </summary>
public sealed class Seaweed : IAsyncLifetime
{
    public const string Bucket = "renders";

    private const string Identities = """
        {"identities": [
          {"name": "farm", "credentials": [{"accessKey": "test", "secretKey": "test"}], "actions": ["Admin"]},
          {"name": "guest", "credentials": [{"accessKey": "guest", "secretKey": "guest"}],
           "actions": ["Read", "List"]}]}
        """;

    private static readonly string[] Services = ["master", "volume", "filer", "s3"];

    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, int> _ports = [];
    private Daemon? _server;

    public IAmazonS3 Client => field ??= ClientOf("test");

    /// <summary>What a process needs to use this server, and to look nowhere else.</summary>
    public Dictionary<string, string> Variables =>
        new()
        {
            ["AWS_ENDPOINT_URL_S3"] = Url,
            ["AWS_ACCESS_KEY_ID"] = "test",
            ["AWS_SECRET_ACCESS_KEY"] = "test",
            ["AWS_REGION"] = "us-east-1",
            ["AWS_EC2_METADATA_DISABLED"] = "true",
        };

    private string Url
    {
        get
        {
            Assert.SkipWhen(_server is null, "SeaweedFS's weed is not on the PATH. conda-forge has it.");
            return $"http://127.0.0.1:{_ports["s3.port"]}";
        }
    }

    /// <param name="user">Either <c>test</c>, or <c>guest</c>, who may only read.</param>
    public IAmazonS3 ClientOf(string user) => ScriptedS3.ClientOf(Url, new BasicAWSCredentials(user, user));

    public async ValueTask InitializeAsync()
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        if (!path.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "weed"))))
        {
            return;
        }

        foreach (
            var name in Services.SelectMany(service => new[] { $"{service}.port", $"{service}.port.grpc" })
        )
        {
            _ports[name] = Enumerable
                .Range(0, 100)
                .Select(_ => Daemon.FreePort())
                .Except(_ports.Values)
                .First();
        }

        var start = Tool.Describe(
            "weed",
            [.. Arguments(), .. _ports.Select(port => $"-{port.Key}={port.Value}")]
        );
        start.WorkingDirectory = _folder.Root;
        _server = new Daemon(start);
        await _server.WaitForAsync("Start Seaweed S3 API Server");
        await _server.WaitForAsync("added volume server");
        await Client.PutBucketAsync(Bucket);
        await WarmUpAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (_server is not null)
        {
            await _server.DisposeAsync();

            // It takes no option for where these go.
            foreach (var service in Services)
            {
                File.Delete($"/tmp/seaweedfs-{service}-grpc-{_ports[$"{service}.port.grpc"]}.sock");
            }
        }

        _folder.Dispose();
    }

    /// <summary>
    /// For its first 15 s the master keeps a second write waiting, and may fail writes that come together.
    /// </summary>
    private async Task WarmUpAsync()
    {
        foreach (var key in new[] { "first", "second" })
        {
            await Client.PutObjectAsync(
                new()
                {
                    BucketName = Bucket,
                    Key = key,
                    ContentBody = key,
                }
            );
            await Client.DeleteObjectAsync(Bucket, key);
        }
    }

    private string[] Arguments() =>
        [
            $"-logdir={_folder.Root}",
            "server",
            $"-dir={_folder.Root}",
            "-ip=127.0.0.1",
            "-ip.bind=127.0.0.1",
            "-master.telemetry=false",
            "-master.peers=none",
            "-master.volumeSizeLimitMB=256",
            "-volume.max=16",
            "-volume.minFreeSpace=0",
            "-filer.localSocket=filer.sock",
            "-s3",
            "-s3.localSocket=s3.sock",
            "-s3.port.iceberg=0",
            $"-s3.config={_folder.Write("identities.json", Identities)}",
        ];
}
