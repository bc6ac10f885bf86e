using Amazon.Runtime;
using Amazon.S3;

namespace FrameFarm.Testing;

/// <summary>moto's imitation of S3 on loopback, with one bucket and made-up credentials.</summary>
public sealed class Moto : IAsyncLifetime
{
    public const string Bucket = "renders";

    private readonly int _port = Daemon.FreePort();
    private Daemon _server = null!;

    public IAmazonS3 Client { get; private set; } = null!;

    /// <summary>What a process needs to use this server, and to look nowhere else.</summary>
    public Dictionary<string, string> Variables =>
        new()
        {
            ["AWS_ENDPOINT_URL_S3"] = $"http://127.0.0.1:{_port}",
            ["AWS_ACCESS_KEY_ID"] = "test",
            ["AWS_SECRET_ACCESS_KEY"] = "test",
            ["AWS_REGION"] = "us-east-1",
            ["AWS_EC2_METADATA_DISABLED"] = "true",
        };

    public async ValueTask InitializeAsync()
    {
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        _server = new Daemon(Tool.Describe("moto_server", "--host", "127.0.0.1", "--port", $"{_port}"));
        await _server.WaitForAsync("Running on");
        var config = new AmazonS3Config
        {
            ServiceURL = Variables["AWS_ENDPOINT_URL_S3"],
            ForcePathStyle = true,
            AuthenticationRegion = "us-east-1",
        };
        Client = new AmazonS3Client(new BasicAWSCredentials("test", "test"), config);
        await Client.PutBucketAsync(Bucket);
    }

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return _server.DisposeAsync();
    }
}
