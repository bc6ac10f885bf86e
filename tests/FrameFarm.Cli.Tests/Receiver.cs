using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;

namespace FrameFarm.Cli.Tests;

/// <summary>A web server on loopback that notes each request, and fails the first.</summary>
internal sealed class Receiver : IDisposable
{
    private readonly HttpListener _listener = new();

    public Receiver()
    {
        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = ListenAsync();
    }

    public string Url { get; } = $"http://127.0.0.1:{Daemon.FreePort()}/";

    public ConcurrentQueue<(NameValueCollection Headers, string Body)> Requests { get; } = [];

    public int FirstStatus { get; init; } = 500;

    public void Dispose() => _listener.Close();

    private async Task ListenAsync()
    {
        while (_listener.IsListening)
        {
            var context = await _listener.GetContextAsync();
            Requests.Enqueue(
                (
                    context.Request.Headers,
                    await new StreamReader(context.Request.InputStream).ReadToEndAsync()
                )
            );
            context.Response.StatusCode = Requests.Count == 1 ? FirstStatus : 204;
            context.Response.Close();
        }
    }
}
