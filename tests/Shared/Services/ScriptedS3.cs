using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Amazon.Runtime;
using Amazon.S3;

namespace FrameFarm.Testing;

/// <summary>
/// A server on loopback that answers as a test tells it to, for the faults that no real S3 has on demand. It
/// starts as an empty bucket.
/// </summary>
internal sealed class ScriptedS3 : IDisposable
{
    private readonly HttpListener _listener = new();

    public ScriptedS3()
    {
        _listener.Prefixes.Add($"{Url}/");
        _listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public string Url { get; } = $"http://127.0.0.1:{Daemon.FreePort()}";

    /// <summary>A request whose response it leaves open gets no answer.</summary>
    public Func<HttpListenerContext, Task> Answer { get; set; } = call => FailAsync(call, 404, "NoSuchKey");

    public ConcurrentQueue<HttpListenerRequest> Requests { get; } = [];

    /// <summary>A client that tries nothing twice, and asks no other host for anything.</summary>
    public static IAmazonS3 ClientOf(string url, AWSCredentials credentials)
    {
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        var config = new AmazonS3Config
        {
            ServiceURL = url,
            ForcePathStyle = true,
            AuthenticationRegion = "us-east-1",
            MaxErrorRetry = 0,
        };
        return new AmazonS3Client(credentials, config);
    }

    public static Task FailAsync(HttpListenerContext call, int status, string code) =>
        SayAsync(call, $"<Error><Code>{code}</Code><Message>So it is.</Message></Error>", status);

    public static async Task SayAsync(HttpListenerContext call, string body, int status = 200)
    {
        await call.Request.InputStream.CopyToAsync(Stream.Null);
        call.Response.StatusCode = status;
        call.Response.Close(Encoding.UTF8.GetBytes(body), willBlock: true);
    }

    public void Dispose() => _listener.Abort();

    private async Task ServeAsync()
    {
        while (_listener.IsListening)
        {
            var call = await _listener.GetContextAsync();
            Requests.Enqueue(call.Request);
            _ = Task.Run(() => Answer(call));
        }
    }
}
